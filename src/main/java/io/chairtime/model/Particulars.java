package io.chairtime.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a booking gathers beside its time, customer and status.
 *
 * @param answerBy when it lapses if it is still reserved or requested
 * @param payBy when it lapses if it is still unpaid
 * @param visitor on a visitor's hold alone, the digest of their address
 */
public record Particulars(
    Source source,
    Remarks remarks,
    @Nullable Instant answerBy,
    @Nullable Instant payBy,
    @Nullable Instant arrivedAt,
    @Nullable Instant paidAt,
    @Nullable CancelReason cancelReason,
    Partner.@Nullable Referral referral,
    @Nullable Long visitor) {
  public static final Particulars NONE = of(Source.ORDER, Remarks.NONE);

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

  public static Particulars of(Source source, Remarks remarks) {
    return new Particulars(source, remarks, null, null, null, null, null, null, null);
  }

  public static Particulars heldFrom(long address) {
    return new Particulars(Source.ORDER, Remarks.NONE, null, null, null, null, null, null, address);
  }

  public Particulars through(Partner.@Nullable Referral partner) {
    return new Particulars(
        source, remarks, answerBy, payBy, arrivedAt, paidAt, cancelReason, partner, visitor);
  }

  public Particulars due(@Nullable Instant answer, @Nullable Instant payment) {
    return new Particulars(
        source, remarks, answer, payment, arrivedAt, paidAt, cancelReason, referral, visitor);
  }

  Particulars saying(Remarks other) {
    return new Particulars(
        source, other, answerBy, payBy, arrivedAt, paidAt, cancelReason, referral, visitor);
  }

  Particulars arrived(@Nullable Instant at) {
    return new Particulars(
        source, remarks, null, null, at, paidAt, cancelReason, referral, visitor);
  }

  Particulars paid(Instant at) {
    return new Particulars(
        source, remarks, answerBy, null, arrivedAt, at, cancelReason, referral, visitor);
  }

  Particulars cancelled(CancelReason reason) {
    return new Particulars(
        source, remarks, answerBy, payBy, arrivedAt, paidAt, reason, referral, visitor);
  }
}
