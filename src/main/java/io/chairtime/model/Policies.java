package io.chairtime.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A shop's terms for what follows a booking.
 *
 * @param cancelCutoffMinutes how long before the start a customer can last cancel
 * @param unansweredExpirySeconds how long a request waits to be confirmed; none for ever
 * @param unpaidExpirySeconds how long a booking waits to be paid; none for ever
 * @param waitlistOfferSeconds how long freed time is kept for someone on the waitlist
 */
public record Policies(
    int cancelCutoffMinutes,
    int rescheduleCutoffMinutes,
    @Nullable Integer unansweredExpirySeconds,
    @Nullable Integer unpaidExpirySeconds,
    int waitlistOfferSeconds) {
  public static final Policies DEFAULTS = new Policies(0, 0, null, null, 900);

  private static final int YEAR_MINUTES = 365 * Minutes.PER_DAY;

  public Policies {
    Require.range("cancelCutoffMinutes", cancelCutoffMinutes, 0, YEAR_MINUTES);
    Require.range("rescheduleCutoffMinutes", rescheduleCutoffMinutes, 0, YEAR_MINUTES);
    if (unansweredExpirySeconds != null)
      Require.range("unansweredExpirySeconds", unansweredExpirySeconds, 1, 60L * YEAR_MINUTES);
    if (unpaidExpirySeconds != null)
      Require.range("unpaidExpirySeconds", unpaidExpirySeconds, 1, 60L * YEAR_MINUTES);
    Require.range("waitlistOfferSeconds", waitlistOfferSeconds, 1, 86_400);
  }

  /** A reservation can be declined at any time. */
  public boolean letsCustomerCancel(Appointment appointment, Instant now) {
    return appointment.status() == Status.RESERVED || isOpen(appointment, cancelCutoffMinutes, now);
  }

  public boolean letsCustomerMove(Appointment appointment, Instant now) {
    return isOpen(appointment, rescheduleCutoffMinutes, now);
  }

  public void requireCustomerMayCancel(Appointment appointment, Instant now) {
    if (!letsCustomerCancel(appointment, now)) throw tooLate("cancel", cancelCutoffMinutes);
  }

  public void requireCustomerMayMove(Appointment appointment, Instant now) {
    if (!letsCustomerMove(appointment, now)) throw tooLate("reschedule", rescheduleCutoffMinutes);
  }

  /** One step on. Where the shop sets no time to pay, a booking that it has confirmed has none. */
  public Appointment step(Appointment current, Status next) {
    Appointment stepped = current.with(next);
    return next == Status.CONFIRMED
            && unpaidExpirySeconds == null
            && stepped.particulars().payBy() != null
        ? stepped.alsoNoting(stepped.particulars().due(null, null))
        : stepped;
  }

  /**
   * Starts the clocks of a booking just made. One that would run out after its start is not set.
   */
  Particulars withDeadlines(Particulars particulars, Placement placement, Instant now) {
    if (unansweredExpirySeconds == null
        && unpaidExpirySeconds == null
        && particulars.answerBy() == null) return particulars;
    boolean owing = placement.price().amount().signum() > 0 && !particulars.hasHadMoney();
    return particulars.due(
        deadline(unansweredExpirySeconds, placement, now),
        owing ? deadline(unpaidExpirySeconds, placement, now) : null);
  }

  static @Nullable Instant deadline(@Nullable Integer seconds, Placement placement, Instant now) {
    if (seconds == null) return null;
    Instant end = now.plusSeconds(seconds);
    return end.isAfter(Minutes.toInstant(placement.start())) ? null : end;
  }

  private static boolean isOpen(Appointment appointment, int cutoffMinutes, Instant now) {
    return appointment.status().isPending()
        && !now.isAfter(Minutes.toInstant(appointment.placement().start() - cutoffMinutes));
  }

  private static Problem tooLate(String action, int minutes) {
    return new Problem(
        Problem.Code.TOO_LATE,
        "A customer can " + action + " only until " + minutes + " minutes before the start.");
  }
}
