package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.catalog.Partner;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Payment state, deadlines and notes of a booking.
 *
 * @param remarks its notes, metadata and answers to custom fields
 * @param answerBy when it lapses if it is still reserved or requested
 * @param payBy when it lapses if it is still unpaid
 * @param paidAt when its price was paid in full
 * @param charge what was paid online
 * @param refund set once all that was paid is to go back
 * @param moves how often it has been rescheduled
 * @param referral the partner that made the booking, if any
 * @param prospect the customer that a hold is intended for; only on a hold
 * @param visitor the digest of the visitor's address; only on a visitor's hold
 * @param anyHours true on a hold that staff made with the hours override, and otherwise null
 * @param balance the amounts paid and refunded; null until the first refund
 * @param processing the PaymentIntent whose money is on its way, as with a bank debit
 * @param pastCancelCutoff true if its customer moved it after the cut-off for cancelling had
 *     passed, and otherwise null
 * @param attendanceConfirmedAt when the customer said that they will come
 * @param desk what the steps at the front desk have left; null until the first one
 */
public record BookingDetails(
    Source source,
    BookingNotes remarks,
    @Nullable Instant answerBy,
    @Nullable Instant payBy,
    @Nullable Instant arrivedAt,
    @Nullable Instant paidAt,
    @Nullable Charge charge,
    @Nullable Refund refund,
    int moves,
    @Nullable CancelReason cancelReason,
    Partner.@Nullable Referral referral,
    @Nullable Removal removal,
    @Nullable Contact prospect,
    @Nullable Long visitor,
    @Nullable Boolean anyHours,
    @Nullable Balance balance,
    @Nullable String processing,
    @Nullable Boolean pastCancelCutoff,
    @Nullable Instant attendanceConfirmedAt,
    @Nullable DeskRecord desk) {
  public static final BookingDetails NONE = of(Source.ORDER, BookingNotes.NONE);

  /** How the appointment was made: in an ordinary order, as a series, or from the waitlist. */
  public enum Source {
    ORDER,
    SERIES,
    WAITLIST
  }

  /** Why an appointment was cancelled. An ordinary cancellation has no reason. */
  public enum CancelReason {
    /** A reservation expired. */
    LAPSED,
    /** A reservation was cancelled before it was accepted. */
    DECLINED,
    UNANSWERED,
    UNPAID
  }

  /** An online payment, made through a Stripe PaymentIntent. */
  public record Charge(String intentId, BigDecimal amount, Currency currency) {}

  /** How a booking was removed. A removed booking no longer occupies time. */
  public enum Removal {
    /** It is left out of lists. */
    TRASHED,
    /** It is hidden everywhere, except from the export and the erasure of its customer. */
    DELETED
  }

  /** The progress of a refund of everything that was paid. */
  public enum Refund {
    DUE,
    DONE
  }

  public static BookingDetails of(Source source, BookingNotes remarks) {
    return new BookingDetails(
        source, remarks, null, null, null, null, null, null, 0, null, null, null, null, null, null,
        null, null, null, null, null);
  }

  BookingDetails heldFrom(long address) {
    return with(next -> next.visitor = address);
  }

  BookingDetails atAnyHours() {
    return with(next -> next.anyHours = true);
  }

  BookingDetails meantFor(@Nullable Contact contact) {
    return with(next -> next.prospect = contact);
  }

  BookingDetails removed(Removal how) {
    return with(next -> next.removal = how);
  }

  public BookingDetails through(Partner.@Nullable Referral partner) {
    return partner == null ? this : with(next -> next.referral = partner);
  }

  public BookingDetails due(@Nullable Instant answer, @Nullable Instant payment) {
    return with(
        next -> {
          next.answerBy = answer;
          next.payBy = payment;
        });
  }

  /** Whether anything was ever paid, even if it has been refunded since. */
  public boolean hasHadMoney() {
    return paidAt != null || charge != null;
  }

  /** Whether anything was paid and has not all been given back. */
  public boolean holdsMoney() {
    return hasHadMoney() && refund != Refund.DONE;
  }

  public boolean wasChargedBy(String intentId) {
    return charge != null && charge.intentId.equals(intentId);
  }

  public BookingDetails withNotes(BookingNotes other) {
    return with(next -> next.remarks = other);
  }

  BookingDetails arrived(@Nullable Instant at) {
    return due(null, null).with(next -> next.arrivedAt = at);
  }

  BookingDetails attendanceConfirmed(@Nullable Instant at) {
    return with(next -> next.attendanceConfirmedAt = at);
  }

  BookingDetails moved() {
    return with(next -> next.moves++);
  }

  BookingDetails paid(Instant at) {
    return due(answerBy, null).with(next -> next.paidAt = at);
  }

  BookingDetails charged(Charge online) {
    return due(answerBy, null).awaiting(null).with(next -> next.charge = online);
  }

  BookingDetails refund(@Nullable Refund state) {
    return with(next -> next.refund = state);
  }

  BookingDetails withBalance(Balance amounts) {
    return with(next -> next.balance = amounts);
  }

  BookingDetails awaiting(@Nullable String intentId) {
    return with(next -> next.processing = intentId);
  }

  BookingDetails cutOff() {
    return with(next -> next.pastCancelCutoff = true);
  }

  BookingDetails cancelled(@Nullable CancelReason reason) {
    return with(next -> next.cancelReason = reason);
  }

  BookingDetails arrivalUndone() {
    return with(next -> next.arrivedAt = null);
  }

  BookingDetails paymentUndone(Undo.MoneyBefore before) {
    return with(
        next -> {
          next.paidAt = before.paidAt();
          next.refund = before.refund();
          next.balance = before.balance();
        });
  }

  BookingDetails withDesk(DeskRecord record) {
    return with(next -> next.desk = record.equals(DeskRecord.NONE) ? null : record);
  }

  private BookingDetails with(Consumer<Draft> change) {
    Draft next = new Draft(this);
    change.accept(next);
    return new BookingDetails(
        source,
        next.remarks,
        next.answerBy,
        next.payBy,
        next.arrivedAt,
        next.paidAt,
        next.charge,
        next.refund,
        next.moves,
        next.cancelReason,
        next.referral,
        next.removal,
        next.prospect,
        next.visitor,
        next.anyHours,
        next.balance,
        next.processing,
        next.pastCancelCutoff,
        next.attendanceConfirmedAt,
        next.desk);
  }

  private static final class Draft {
    BookingNotes remarks;
    @Nullable Instant answerBy;
    @Nullable Instant payBy;
    @Nullable Instant arrivedAt;
    @Nullable Instant paidAt;
    @Nullable Charge charge;
    @Nullable Refund refund;
    int moves;
    @Nullable CancelReason cancelReason;
    Partner.@Nullable Referral referral;
    @Nullable Removal removal;
    @Nullable Contact prospect;
    @Nullable Long visitor;
    @Nullable Boolean anyHours;
    @Nullable Balance balance;
    @Nullable String processing;
    @Nullable Boolean pastCancelCutoff;
    @Nullable Instant attendanceConfirmedAt;
    @Nullable DeskRecord desk;

    Draft(BookingDetails from) {
      desk = from.desk;
      remarks = from.remarks;
      answerBy = from.answerBy;
      payBy = from.payBy;
      arrivedAt = from.arrivedAt;
      paidAt = from.paidAt;
      charge = from.charge;
      refund = from.refund;
      moves = from.moves;
      cancelReason = from.cancelReason;
      referral = from.referral;
      removal = from.removal;
      prospect = from.prospect;
      visitor = from.visitor;
      anyHours = from.anyHours;
      balance = from.balance;
      processing = from.processing;
      pastCancelCutoff = from.pastCancelCutoff;
      attendanceConfirmedAt = from.attendanceConfirmedAt;
    }
  }
}
