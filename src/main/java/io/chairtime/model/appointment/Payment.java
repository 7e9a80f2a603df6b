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
    Instant createdAt) {
  /** The states before any money has come in. */
  public static final Set<State> UNPAID = Set.of(State.OPEN, State.FAILED, State.CANCELLED);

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

    public boolean awaitsMoney() {
      return this == OPEN || this == FAILED;
    }
  }
}
