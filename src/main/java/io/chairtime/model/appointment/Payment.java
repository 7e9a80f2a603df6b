package io.chairtime.model.appointment;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One Stripe PaymentIntent that was created for a booking.
 *
 * @param account the connected Stripe account that it belongs to, if any
 * @param detail why it failed, or why it is being refunded
 * @param refund how much of it is to go back, and how much has
 */
public record Payment(
    String intentId,
    long companyId,
    long appointmentId,
    @Nullable String account,
    BigDecimal amount,
    Currency currency,
    State state,
    @Nullable String detail,
    Instant createdAt,
    OnlineRefund refund) {
  /** The states before any money has come in. */
  public static final Set<State> UNPAID = Set.of(State.OPEN, State.FAILED, State.CANCELLED);

  /** Whether Stripe has taken the money, whatever has become of it since. */
  public boolean wasTaken() {
    return !UNPAID.contains(state);
  }

  /** The status of a payment. From {@code SUCCEEDED} on, it never returns to an unpaid state. */
  public enum State {
    OPEN,
    /** The last attempt failed, and another can be made. */
    FAILED,
    CANCELLED,
    SUCCEEDED,
    REFUND_DUE,
    REFUNDED,
    REFUND_FAILED;

    /** The status of a payment that was taken. After a partial refund it is {@code SUCCEEDED}. */
    public static State of(BigDecimal amount, OnlineRefund refund) {
      if (refund.failed()) return REFUND_FAILED;
      if (refund.awaitsStripe()) return REFUND_DUE;
      return refund.returned().compareTo(amount) >= 0 ? REFUNDED : SUCCEEDED;
    }

    public boolean awaitsMoney() {
      return this == OPEN || this == FAILED;
    }
  }
}
