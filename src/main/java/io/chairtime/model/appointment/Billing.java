package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.EpochMinutes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Currency;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rules for paying and refunding a booking. A method that changes a booking returns its next
 * version, or the same one if there is nothing to change.
 */
public final class Billing {
  /** The payment status of a booking. */
  public enum MoneyState {
    UNPAID,
    /** An online payment has been started, and its money is on its way. */
    PROCESSING,
    PARTLY_PAID,
    PAID,
    REFUND_DUE,
    /** A refund did not reach the customer, and waits for staff to try it again. */
    REFUND_FAILED,
    PARTLY_REFUNDED,
    REFUNDED
  }

  /** What a customer is asked to pay. */
  public enum Part {
    PRICE,
    DEPOSIT
  }

  private Billing() {}

  /**
   * Says where a booking's money stands. Every API, page and message takes its answer from here.
   */
  public static MoneyState moneyStateOf(Appointment booking) {
    BookingDetails details = booking.particulars();
    if (!details.hasHadMoney())
      return details.processing() == null ? MoneyState.UNPAID : MoneyState.PROCESSING;
    Balance balance = Balance.of(booking);
    if (balance.onlineRefund().failed()) return MoneyState.REFUND_FAILED;
    if (balance.onlineRefund().awaitsStripe()) return MoneyState.REFUND_DUE;
    if (details.refund() != null) return MoneyState.REFUNDED;
    if (balance.priceRefunded().signum() > 0) return MoneyState.PARTLY_REFUNDED;
    return details.paidAt() == null ? MoneyState.PARTLY_PAID : MoneyState.PAID;
  }

  /**
   * Answers for callers that know only paid and unpaid: the price was paid in full, and not all of
   * it is going back. {@code PaymentRows.IS_PAID} selects the same bookings in SQL.
   */
  public static boolean isPaid(Appointment booking) {
    return booking.particulars().paidAt() != null && booking.particulars().refund() == null;
  }

  /**
   * Returns the amount to charge online. Unless {@code part} says otherwise, that is the deposit if
   * there is one, and else the whole price.
   */
  public static BigDecimal due(Appointment booking, @Nullable Part part, Instant now) {
    if (booking.particulars().hasHadMoney()) throw alreadyPaid();
    if (booking.particulars().processing() != null) throw alreadyOnItsWay();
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
        && booking.particulars().processing() == null
        && awaitsCharge(booking);
  }

  /**
   * Whether an online payment that arrived would go on this booking. A deadline that has just
   * passed does not count, because the customer may have paid before it.
   */
  public static boolean awaitsCharge(Appointment booking) {
    return !booking.status().isHold()
        && booking.status().takesTime()
        && !booking.particulars().hasHadMoney()
        && booking.placement().price().amount().signum() > 0;
  }

  static boolean canBePaidAtDesk(Appointment booking) {
    return booking.status().takesTime() && !isSettled(booking) && !awaitsRefund(booking);
  }

  /**
   * Records that the rest of the price was paid at the front desk, also after a refund or a move
   * that raised the price.
   */
  public static Appointment paid(Appointment booking, Instant now) {
    if (!takesMoney(booking, now)) throw booking.cannot("be paid");
    if (!canBePaidAtDesk(booking))
      throw isSettled(booking)
          ? alreadyPaid()
          : Appointment.invalidTransition("A refund has yet to reach the customer.");
    BookingDetails paid = booking.particulars().paid(now);
    if (paid.balance() == null && paid.refund() == null) return booking.nextWithDetails(paid);
    return booking.nextWithDetails(
        paid.refund(null)
            .withBalance(Balance.of(booking).settledAtDesk(booking.placement().price())));
  }

  /**
   * Records an online payment. The booking is returned unchanged if it cannot be paid online, for
   * example because it was cancelled or already paid, or if the currency differs.
   */
  public static Appointment charged(
      Appointment booking, BookingDetails.Charge charge, Instant now) {
    Price price = booking.placement().price();
    if (!awaitsCharge(booking) || !charge.currency().equals(price.currency())) return booking;
    BookingDetails charged = booking.particulars().charged(charge);
    return booking.nextWithDetails(
        charge.amount().compareTo(price.amount()) >= 0 ? charged.paid(now) : charged);
  }

  /**
   * Records whether a PaymentIntent's money is on its way. If it stops being so, the deadline to
   * pay counts again, unless the appointment has begun.
   */
  public static Appointment processing(
      Appointment booking, String intentId, boolean onItsWay, Instant now) {
    BookingDetails details = booking.particulars();
    if (onItsWay)
      return details.processing() == null && awaitsCharge(booking)
          ? booking.nextWithDetails(details.awaiting(intentId))
          : booking;
    if (!intentId.equals(details.processing())) return booking;
    boolean begun = !now.isBefore(EpochMinutes.toInstant(booking.placement().start()));
    return booking.nextWithDetails(
        (begun ? details.due(details.answerBy(), null) : details).awaiting(null));
  }

  /**
   * Starts a refund that staff asked for, by default of all that the shop has. What was paid online
   * goes back first, through Stripe. Staff hand back the rest themselves, so that is done at once.
   */
  public static Appointment refund(Appointment booking, @Nullable BigDecimal amount) {
    if (!canBeRefunded(booking)) throw Appointment.invalidTransition("There is nothing to refund.");
    Balance balance = Balance.of(booking);
    if (amount != null) {
      Currency currency = booking.placement().price().currency();
      if (amount.signum() <= 0 || amount.compareTo(balance.kept()) > 0)
        throw Problem.invalid(
            "amount",
            "must be more than 0 and at most " + Price.round(balance.kept(), currency) + ".");
      if (Price.round(amount, currency).compareTo(amount) != 0)
        throw Problem.invalid("amount", "has more decimals than " + currency + " has.");
    }
    return booking.nextWithDetails(
        afterRefund(booking, balance.less(amount == null ? balance.kept() : amount)));
  }

  static boolean canBeRefunded(Appointment booking) {
    return booking.particulars().hasHadMoney() && booking.particulars().refund() == null;
  }

  /** Makes a refund that failed due again. */
  public static Appointment refundRetried(Appointment booking) {
    return withOnlineRefund(booking, OnlineRefund::retried);
  }

  /** Takes in a PaymentIntent's refunds at Stripe, if it is the one that paid for this booking. */
  public static Appointment refundsSeen(
      Appointment booking, String intentId, OnlineRefund atStripe) {
    return booking.particulars().wasChargedBy(intentId)
        ? withOnlineRefund(booking, known -> known.updatedBy(atStripe))
        : booking;
  }

  /** Records that Stripe would not make the refund that is due on a PaymentIntent. */
  public static Appointment refundGivenUp(Appointment booking, String intentId) {
    return booking.particulars().wasChargedBy(intentId)
        ? withOnlineRefund(booking, OnlineRefund::givenUp)
        : booking;
  }

  /**
   * Records that all of a PaymentIntent was refunded, if it is the one that paid for this booking.
   * The news may be old, so it changes nothing once a refund is known to have failed.
   */
  public static Appointment refunded(Appointment booking, String intentId) {
    BigDecimal all = Balance.of(booking).paidOnline();
    return refundsSeen(booking, intentId, new OnlineRefund(all, all, BigDecimal.ZERO, false));
  }

  /**
   * Returns {@code next} with the refund that the change earns. A rejection, a lapse or a
   * cancellation before the cut-off returns all that was paid online. A later cancellation or a
   * no-show returns what exceeds the deposit, if the shop keeps only that.
   */
  public static Appointment withAnyRefund(
      Appointment current, Appointment next, BookingDeadlinePolicies policies, Instant now) {
    BookingDetails details = next.particulars();
    if (details.charge() == null || !current.status().takesTime()) return next;
    boolean ends = !next.status().takesTime();
    boolean missed = next.status() == AppointmentStatus.NO_SHOW;
    Balance balance = Balance.of(next);
    BigDecimal owed = BigDecimal.ZERO;
    if (ends
        && (next.status() == AppointmentStatus.REJECTED
            || details.cancelReason() != null
            || new BookingDeadlineChecks(policies).letsCustomerCancel(current, now)))
      owed = balance.keptOnline();
    else if ((ends || missed) && current.status().isPending() && policies.keepsOnlyDeposit())
      owed = inHundredths(balance.keptOnline().subtract(next.placement().price().deposit()));
    return owed.signum() > 0 ? next.withDetails(afterRefund(next, balance.less(owed))) : next;
  }

  /** Stripe moves no thousandths, even in currencies that have them. The customer gets the rest. */
  private static BigDecimal inHundredths(BigDecimal amount) {
    return amount.setScale(2, RoundingMode.UP).setScale(amount.scale(), RoundingMode.UP);
  }

  private static Appointment withOnlineRefund(
      Appointment booking, UnaryOperator<OnlineRefund> change) {
    Balance balance = Balance.of(booking);
    OnlineRefund changed = change.apply(balance.onlineRefund());
    return changed.equals(balance.onlineRefund())
        ? booking
        : booking.nextWithDetails(afterRefund(booking, balance.with(changed)));
  }

  private static BookingDetails afterRefund(Appointment booking, Balance balance) {
    BookingDetails details = booking.particulars();
    BookingDetails.Refund whole = null;
    if (balance.kept().signum() <= 0)
      whole =
          balance.onlineRefund().outstanding().signum() > 0
              ? BookingDetails.Refund.DUE
              : BookingDetails.Refund.DONE;
    return details
        .refund(whole)
        .withDesk(booking.deskRecord().afterRefund())
        .withBalance(balance.against(booking.placement().price(), details.paidAt() != null));
  }

  private static boolean isSettled(Appointment booking) {
    return moneyStateOf(booking) == MoneyState.PAID
        && Balance.of(booking).kept().compareTo(booking.placement().price().amount()) >= 0;
  }

  private static boolean awaitsRefund(Appointment booking) {
    MoneyState state = moneyStateOf(booking);
    return state == MoneyState.REFUND_DUE || state == MoneyState.REFUND_FAILED;
  }

  private static boolean takesMoney(Appointment booking, Instant now) {
    return !booking.status().isHold()
        && booking.status().takesTime()
        && booking.lapsed(now).isEmpty();
  }

  public static Problem alreadyOnItsWay() {
    return Appointment.invalidTransition("A payment is already on its way.");
  }

  public static Problem alreadyPaid() {
    return Appointment.invalidTransition("The appointment has already been paid.");
  }
}
