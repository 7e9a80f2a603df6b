package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.ShopPolicies;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The steps of a booking's money. Each gives the next version, or the same if nothing changes. */
public final class Billing {
  /** Where the money stands. */
  public enum Standing {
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

  public static Standing standingOf(Appointment booking) {
    BookingDetails money = booking.particulars();
    if (money.refund() != null)
      return money.refund() == BookingDetails.Refund.DUE ? Standing.REFUND_DUE : Standing.REFUNDED;
    if (money.paidAt() != null) return Standing.PAID;
    return money.charge() == null ? Standing.UNPAID : Standing.PARTLY_PAID;
  }

  /** What can be asked for online. By default it is the deposit, where there is one. */
  public static BigDecimal due(Appointment booking, @Nullable Part part, Instant now) {
    if (booking.particulars().hasHadMoney()) throw alreadyPaid();
    if (!takesMoney(booking, now)) throw booking.cannot("be paid");
    Price price = booking.placement().price();
    BigDecimal amount =
        part == Part.DEPOSIT || (part == null && price.deposit().signum() > 0)
            ? price.deposit()
            : price.amount();
    if (amount.signum() == 0) throw Appointment.already("There is nothing to pay.");
    return amount;
  }

  public static boolean canBePaidOnline(Appointment booking, Instant now) {
    return takesMoney(booking, now)
        && !booking.particulars().hasHadMoney()
        && booking.placement().price().amount().signum() > 0;
  }

  /** All that is left of the price, at the desk. */
  public static Appointment paid(Appointment booking, Instant now) {
    if (!takesMoney(booking, now)) throw booking.cannot("be paid");
    if (booking.particulars().paidAt() != null || booking.particulars().refund() != null)
      throw alreadyPaid();
    return booking.noting(booking.particulars().paid(now));
  }

  /** A booking that has ended, or has had other money, does not take the charge. */
  public static Appointment charged(
      Appointment booking, BookingDetails.Charge charge, Instant now) {
    Price price = booking.placement().price();
    if (!canBePaidOnline(booking, now) || !charge.currency().equals(price.currency()))
      return booking;
    BookingDetails charged = booking.particulars().charged(charge);
    return booking.noting(
        charge.amount().compareTo(price.amount()) >= 0 ? charged.paid(now) : charged);
  }

  /** On the staff's word. What was paid at the desk, they hand back themselves. */
  public static Appointment refund(Appointment booking) {
    BookingDetails money = booking.particulars();
    if (!money.hasHadMoney() || money.refund() != null)
      throw Appointment.already("There is nothing to refund.");
    return booking.noting(
        money.refund(
            money.charge() == null ? BookingDetails.Refund.DONE : BookingDetails.Refund.DUE));
  }

  /** The money of a PaymentIntent has gone back. */
  public static Appointment refunded(Appointment booking, String intentId) {
    BookingDetails money = booking.particulars();
    return money.wasChargedBy(intentId) && money.refund() != BookingDetails.Refund.DONE
        ? booking.noting(money.refund(BookingDetails.Refund.DONE))
        : booking;
  }

  /**
   * The next version, with its charge due back if it is a rejection, a lapse or a timely
   * cancellation.
   */
  public static Appointment withAnyRefund(
      Appointment current, Appointment next, ShopPolicies policies, Instant now) {
    BookingDetails money = next.particulars();
    if (money.charge() == null
        || money.refund() != null
        || next.status().takesTime()
        || !current.status().takesTime()) return next;
    boolean owed =
        next.status() == AppointmentStatus.REJECTED
            || money.cancelReason() != null
            || new PolicyChecks(policies).letsCustomerCancel(current, now);
    return owed ? next.alsoNoting(money.refund(BookingDetails.Refund.DUE)) : next;
  }

  private static boolean takesMoney(Appointment booking, Instant now) {
    return !booking.status().isHold()
        && booking.status().takesTime()
        && booking.lapsed(now).isEmpty();
  }

  private static Problem alreadyPaid() {
    return Appointment.already("The appointment has already been paid.");
  }
}
