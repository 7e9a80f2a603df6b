package io.chairtime.model.appointment;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One PaymentIntent that was made for a booking.
 *
 * @param account the connected Stripe account that it lives in, if any
 * @param detail why it failed, or is being returned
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

  /** Where it stands. From {@code SUCCEEDED} on, it never goes back. */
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
