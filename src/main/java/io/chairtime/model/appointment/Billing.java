package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Price;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The rules for paying and refunding a booking. A method that changes a booking returns its next
 * version, or the same one if there is nothing to change.
 */
public final class Billing {
  /** The payment status of a booking. */
  public enum MoneyState {
    UNPAID,
    PARTLY_PAID,
    PAID,
    REFUND_DUE,
    REFUNDED
  }

  /** What a customer is asked to pay. */
  public enum Part {
    PRICE,
    DEPOSIT
  }

  private Billing() {}

  public static MoneyState moneyStateOf(Appointment booking) {
    BookingDetails details = booking.particulars();
    if (details.refund() != null)
      return details.refund() == BookingDetails.Refund.DUE
          ? MoneyState.REFUND_DUE
          : MoneyState.REFUNDED;
    if (details.paidAt() != null) return MoneyState.PAID;
    return details.charge() == null ? MoneyState.UNPAID : MoneyState.PARTLY_PAID;
  }

  /**
   * Returns the amount to charge online. Unless {@code part} says otherwise, that is the deposit if
   * there is one, and else the whole price.
   */
  public static BigDecimal due(Appointment booking, @Nullable Part part, Instant now) {
    if (booking.particulars().hasHadMoney()) throw alreadyPaid();
    if (!takesMoney(booking, now)) throw booking.cannot("be paid");
    Price price = booking.placement().price();
    BigDecimal amount =
        part == Part.DEPOSIT || (part == null && price.deposit().signum() > 0)
            ? price.deposit()
            : price.amount();
    if (amount.signum() == 0) throw Appointment.invalidTransition("There is nothing to pay.");
    return amount;
  }

  public static boolean canBePaidOnline(Appointment booking, Instant now) {
    return takesMoney(booking, now)
        && !booking.particulars().hasHadMoney()
        && booking.placement().price().amount().signum() > 0;
  }

  /** Records that the rest of the price was paid at the front desk. */
  public static Appointment paid(Appointment booking, Instant now) {
    if (!takesMoney(booking, now)) throw booking.cannot("be paid");
    if (booking.particulars().paidAt() != null || booking.particulars().refund() != null)
      throw alreadyPaid();
    return booking.nextWithDetails(booking.particulars().paid(now));
  }

  /**
   * Records an online payment. The booking is returned unchanged if it cannot be paid online, for
   * example because it was cancelled or already paid, or if the currency differs.
   */
  public static Appointment charged(
      Appointment booking, BookingDetails.Charge charge, Instant now) {
    Price price = booking.placement().price();
    if (!canBePaidOnline(booking, now) || !charge.currency().equals(price.currency()))
      return booking;
    BookingDetails charged = booking.particulars().charged(charge);
    return booking.nextWithDetails(
        charge.amount().compareTo(price.amount()) >= 0 ? charged.paid(now) : charged);
  }

  /**
   * Starts a refund that staff asked for. An online charge becomes due for refund. Staff hand back
   * a payment at the front desk themselves, so that refund is done at once.
   */
  public static Appointment refund(Appointment booking) {
    BookingDetails details = booking.particulars();
    if (!details.hasHadMoney() || details.refund() != null)
      throw Appointment.invalidTransition("There is nothing to refund.");
    return booking.nextWithDetails(
        details.refund(
            details.charge() == null ? BookingDetails.Refund.DONE : BookingDetails.Refund.DUE));
  }

  /** Records that a PaymentIntent was refunded, if it is the one that paid for this booking. */
  public static Appointment refunded(Appointment booking, String intentId) {
    BookingDetails details = booking.particulars();
    return details.wasChargedBy(intentId) && details.refund() != BookingDetails.Refund.DONE
        ? booking.nextWithDetails(details.refund(BookingDetails.Refund.DONE))
        : booking;
  }

  /**
   * Returns {@code next} with its online charge marked as due for refund, if the change is a
   * rejection, a lapse or a cancellation before the cut-off.
   */
  public static Appointment withAnyRefund(
      Appointment current, Appointment next, BookingDeadlinePolicies policies, Instant now) {
    BookingDetails details = next.particulars();
    if (details.charge() == null
        || details.refund() != null
        || next.status().takesTime()
        || !current.status().takesTime()) return next;
    boolean owed =
        next.status() == AppointmentStatus.REJECTED
            || details.cancelReason() != null
            || new BookingDeadlineChecks(policies).letsCustomerCancel(current, now);
    return owed ? next.withDetails(details.refund(BookingDetails.Refund.DUE)) : next;
  }

  private static boolean takesMoney(Appointment booking, Instant now) {
    return !booking.status().isHold()
        && booking.status().takesTime()
        && booking.lapsed(now).isEmpty();
  }

  private static Problem alreadyPaid() {
    return Appointment.invalidTransition("The appointment has already been paid.");
  }
}
