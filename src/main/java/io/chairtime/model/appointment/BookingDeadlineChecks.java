package io.chairtime.model.appointment;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Applies a shop's policies to a booking: its cut-offs, and its deadlines to answer and to pay. */
public record BookingDeadlineChecks(BookingDeadlinePolicies policies) {
  /** Whether a customer may still cancel. A reservation can be declined at any time. */
  public boolean letsCustomerCancel(Appointment appointment, Instant now) {
    return appointment.status() == AppointmentStatus.RESERVED
        || (appointment.particulars().pastCancelCutoff() == null
            && isBeforeCutoff(appointment, policies.cancelCutoffMinutes(), now));
  }

  public boolean letsCustomerMove(Appointment appointment, Instant now) {
    return isBeforeCutoff(appointment, policies.rescheduleCutoffMinutes(), now);
  }

  public void requireCustomerMayCancel(Appointment appointment, Instant now) {
    if (letsCustomerCancel(appointment, now)) return;
    throw appointment.particulars().pastCancelCutoff() == null
        ? tooLate("cancel", policies.cancelCutoffMinutes())
        : new Problem(
            Problem.Code.TOO_LATE,
            "The time to cancel had already passed when the appointment was moved.");
  }

  public void requireCustomerMayMove(Appointment appointment, Instant now) {
    if (!letsCustomerMove(appointment, now))
      throw tooLate("reschedule", policies.rescheduleCutoffMinutes());
  }

  /** Moves a booking for its customer. A cut-off for cancelling that has passed stays passed. */
  public Appointment movedByCustomer(Appointment current, AssignedSlot to, Instant now) {
    Appointment moved = current.movedTo(to);
    return letsCustomerCancel(current, now)
        ? moved
        : moved.withDetails(moved.particulars().cutOff());
  }

  /**
   * Changes a booking's status. If the shop sets no payment deadline, confirming the booking also
   * clears any payment deadline that it had.
   */
  public Appointment step(Appointment current, AppointmentStatus next) {
    Appointment stepped = current.with(next);
    return next == AppointmentStatus.CONFIRMED
            && policies.unpaidExpirySeconds() == null
            && stepped.particulars().payBy() != null
        ? stepped.withDetails(stepped.particulars().due(null, null))
        : stepped;
  }

  /**
   * Sets the answer and payment deadlines of a new booking. A deadline that would fall after the
   * appointment's start is left out.
   */
  BookingDetails withDeadlines(BookingDetails details, AssignedSlot placement, Instant now) {
    if (policies.unansweredExpirySeconds() == null
        && policies.unpaidExpirySeconds() == null
        && details.answerBy() == null) return details;
    boolean owing = placement.price().amount().signum() > 0 && !details.hasHadMoney();
    return details.due(
        deadline(policies.unansweredExpirySeconds(), placement, now),
        owing ? deadline(policies.unpaidExpirySeconds(), placement, now) : null);
  }

  static @Nullable Instant deadline(
      @Nullable Integer seconds, AssignedSlot placement, Instant now) {
    if (seconds == null) return null;
    Instant end = now.plusSeconds(seconds);
    return end.isAfter(EpochMinutes.toInstant(placement.start())) ? null : end;
  }

  private static boolean isBeforeCutoff(Appointment appointment, int cutoffMinutes, Instant now) {
    return appointment.status().isPending()
        && !now.isAfter(EpochMinutes.toInstant(appointment.placement().start() - cutoffMinutes));
  }

  private static Problem tooLate(String action, int minutes) {
    return new Problem(
        Problem.Code.TOO_LATE,
        "A customer can " + action + " only until " + minutes + " minutes before the start.");
  }
}
