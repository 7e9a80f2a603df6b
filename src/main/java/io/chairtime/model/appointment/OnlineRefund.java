package io.chairtime.model.appointment;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;

/**
 * How much of one online payment is to go back, and how much has. It adds up all of the payment's
 * refunds, whether Chairtime asked for them or someone made them at Stripe.
 *
 * @param asked the total that the customer is to get back
 * @param returned the total of the refunds that Stripe has accepted and that have not failed
 * @param bounced the total of the refunds that Stripe accepted and that then failed
 * @param failed whether the outstanding amount waits for a person to ask again
 */
public record OnlineRefund(
    BigDecimal asked, BigDecimal returned, BigDecimal bounced, boolean failed) {
  public static final OnlineRefund NONE = new OnlineRefund(ZERO, ZERO, ZERO, false);

  /** One refund in Stripe's list for a payment. */
  public record Attempt(BigDecimal amount, boolean failed) {}

  /** Sums up Stripe's list of a payment's refunds, given oldest first. */
  public static OnlineRefund of(List<Attempt> attempts) {
    BigDecimal returned = ZERO;
    BigDecimal bounced = ZERO;
    BigDecimal missing = ZERO;
    for (Attempt attempt : attempts) {
      // A refund that follows a failed one is taken to replace it.
      missing = missing.subtract(attempt.amount).max(ZERO);
      if (attempt.failed) {
        missing = missing.add(attempt.amount);
        bounced = bounced.add(attempt.amount);
      } else returned = returned.add(attempt.amount);
    }
    return new OnlineRefund(returned.add(missing), returned, bounced, missing.signum() > 0);
  }

  public BigDecimal outstanding() {
    return asked.subtract(returned);
  }

  /** Whether Stripe should be asked for the outstanding amount. */
  public boolean awaitsStripe() {
    return !failed && outstanding().signum() > 0;
  }

  /** Raises the total to go back. This also tries again whatever had failed. */
  public OnlineRefund raisedTo(BigDecimal total) {
    return new OnlineRefund(asked.max(total), returned, bounced, false);
  }

  public OnlineRefund retried() {
    return raisedTo(asked);
  }

  public OnlineRefund givenUp() {
    return new OnlineRefund(asked, returned, bounced, outstanding().signum() > 0);
  }

  /**
   * Takes in what was read at Stripe. Both the total of all refunds and the total of the failed
   * ones can only grow there, so an old or repeated reading is recognised and changes nothing.
   */
  public OnlineRefund updatedBy(OnlineRefund atStripe) {
    int made = atStripe.returned.add(atStripe.bounced).compareTo(returned.add(bounced));
    int failures = atStripe.bounced.compareTo(bounced);
    if (made < 0 || failures < 0 || (made == 0 && failures == 0)) return this;
    OnlineRefund next =
        new OnlineRefund(asked.max(atStripe.asked), atStripe.returned, atStripe.bounced, false);
    return failed || failures > 0 ? next.givenUp() : next;
  }
}
