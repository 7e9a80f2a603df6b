package io.chairtime.payments;

import java.util.Currency;
import org.jspecify.annotations.Nullable;

/**
 * A PaymentIntent as Stripe described it at one moment.
 *
 * @param received what Stripe has taken, in its own units
 * @param error the code of the last attempt's failure, if it failed
 */
record StripeIntent(
    String id,
    String clientSecret,
    Status status,
    long received,
    Currency currency,
    @Nullable String error) {
  /** Stripe's statuses, as far as they differ for a booking. */
  enum Status {
    AWAITS_METHOD,
    /** The customer has begun to pay, for example with a bank's challenge or a voucher. */
    AWAITS_ACTION,
    PROCESSING,
    SUCCEEDED,
    CANCELLED;

    static Status named(String status) {
      return switch (status) {
        case "requires_payment_method" -> AWAITS_METHOD;
        case "processing" -> PROCESSING;
        case "succeeded" -> SUCCEEDED;
        case "canceled" -> CANCELLED;
        default -> AWAITS_ACTION;
      };
    }

    boolean awaitsCustomer() {
      return this == AWAITS_METHOD || this == AWAITS_ACTION;
    }
  }

  @Override
  public String toString() {
    return id;
  }
}
