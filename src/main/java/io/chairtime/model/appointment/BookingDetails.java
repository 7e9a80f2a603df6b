package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.catalog.Partner;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a booking gathers beside its time, customer and status.
 *
 * @param answerBy when it lapses if it is still reserved or requested
 * @param payBy when it lapses if it is still unpaid
 * @param paidAt when the last of its price was paid
 * @param charge what was paid online
 * @param moves how often it has been rescheduled
 * @param prospect on a hold alone, whom it is meant for
 * @param visitor on a visitor's hold alone, the digest of their address
 * @param anyHours true on a hold that staff made with the hours override, and otherwise absent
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
    @Nullable Boolean anyHours) {
  public static final BookingDetails NONE = of(Source.ORDER, BookingNotes.NONE);

  /** What the appointment's order stands for. */
  public enum Source {
    ORDER,
    SERIES,
    WAITLIST
  }

  /** Why an appointment was cancelled, when it was not simply called off. */
  public enum CancelReason {
    /** A reservation ran out. */
    LAPSED,
    /** A reservation was given back. */
    DECLINED,
    UNANSWERED,
    UNPAID
  }

  /** Money that came through a PaymentIntent. */
  public record Charge(String intentId, BigDecimal amount, Currency currency) {}

  /** How a booking has been put away. Either way it has ended. */
  public enum Removal {
    /** Out of lists. */
    TRASHED,
    /** Out of sight, but for the export and erasure of its customer. */
    DELETED
  }

  /** How far the return of its money has got. */
  public enum Refund {
    DUE,
    DONE
  }

  public static BookingDetails of(Source source, BookingNotes remarks) {
    return new BookingDetails(
        source, remarks, null, null, null, null, null, null, 0, null, null, null, null, null, null);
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

  /** Whether any money has come in, even if it has gone back since. */
  public boolean hasHadMoney() {
    return paidAt != null || charge != null;
  }

  public boolean wasChargedBy(String intentId) {
    return charge != null && charge.intentId.equals(intentId);
  }

  BookingDetails saying(BookingNotes other) {
    return with(next -> next.remarks = other);
  }

  BookingDetails arrived(@Nullable Instant at) {
    return due(null, null).with(next -> next.arrivedAt = at);
  }

  BookingDetails moved() {
    return with(next -> next.moves++);
  }

  BookingDetails paid(Instant at) {
    return due(answerBy, null).with(next -> next.paidAt = at);
  }

  BookingDetails charged(Charge online) {
    return due(answerBy, null).with(next -> next.charge = online);
  }

  BookingDetails refund(Refund state) {
    return with(next -> next.refund = state);
  }

  BookingDetails cancelled(CancelReason reason) {
    return with(next -> next.cancelReason = reason);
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
        next.anyHours);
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

    Draft(BookingDetails from) {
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
    }
  }
}
