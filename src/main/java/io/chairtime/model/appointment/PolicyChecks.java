package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.ShopPolicies;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Applies a shop's policies to a booking: its cut-offs, and its deadlines to answer and to pay. */
public record PolicyChecks(ShopPolicies policies) {
  /** A reservation can be declined at any time. */
  public boolean letsCustomerCancel(Appointment appointment, Instant now) {
    return appointment.status() == AppointmentStatus.RESERVED
        || isOpen(appointment, policies.cancelCutoffMinutes(), now);
  }

  public boolean letsCustomerMove(Appointment appointment, Instant now) {
    return isOpen(appointment, policies.rescheduleCutoffMinutes(), now);
  }

  public void requireCustomerMayCancel(Appointment appointment, Instant now) {
    if (!letsCustomerCancel(appointment, now))
      throw tooLate("cancel", policies.cancelCutoffMinutes());
  }

  public void requireCustomerMayMove(Appointment appointment, Instant now) {
    if (!letsCustomerMove(appointment, now))
      throw tooLate("reschedule", policies.rescheduleCutoffMinutes());
  }

  /** One step on. Where the shop sets no time to pay, a booking that it has confirmed has none. */
  public Appointment step(Appointment current, AppointmentStatus next) {
    Appointment stepped = current.with(next);
    return next == AppointmentStatus.CONFIRMED
            && policies.unpaidExpirySeconds() == null
            && stepped.particulars().payBy() != null
        ? stepped.alsoNoting(stepped.particulars().due(null, null))
        : stepped;
  }

  /**
   * Starts the clocks of a booking just made. One that would run out after its start is not set.
   */
  BookingDetails withDeadlines(BookingDetails particulars, AssignedSlot placement, Instant now) {
    if (policies.unansweredExpirySeconds() == null
        && policies.unpaidExpirySeconds() == null
        && particulars.answerBy() == null) return particulars;
    boolean owing = placement.price().amount().signum() > 0 && !particulars.hasHadMoney();
    return particulars.due(
        deadline(policies.unansweredExpirySeconds(), placement, now),
        owing ? deadline(policies.unpaidExpirySeconds(), placement, now) : null);
  }

  static @Nullable Instant deadline(
      @Nullable Integer seconds, AssignedSlot placement, Instant now) {
    if (seconds == null) return null;
    Instant end = now.plusSeconds(seconds);
    return end.isAfter(EpochMinutes.toInstant(placement.start())) ? null : end;
  }

  private static boolean isOpen(Appointment appointment, int cutoffMinutes, Instant now) {
    return appointment.status().isPending()
        && !now.isAfter(EpochMinutes.toInstant(appointment.placement().start() - cutoffMinutes));
  }

  private static Problem tooLate(String action, int minutes) {
    return new Problem(
        Problem.Code.TOO_LATE,
        "A customer can " + action + " only until " + minutes + " minutes before the start.");
  }
}
