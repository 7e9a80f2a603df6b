package io.chairtime.compat.matchengine;

import io.chairtime.booking.StatusSearch;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Settlement;
import org.jspecify.annotations.Nullable;

/** Maps between MatchEngine's single status and Chairtime's status and state of money. */
final class BookingStatuses {
  private BookingStatuses() {}

  static String of(Appointment booking) {
    return of(booking.status(), Settlement.of(booking));
  }

  /**
   * Finds the bookings that have a status.
   *
   * @param word null for any status
   * @param pendingOnly whether to find only those that are still to take place
   */
  static StatusSearch searchFor(@Nullable String word, boolean pendingOnly) {
    if (word != null && !word.matches("pending|confirmed|paid|cancelled|refunded|no_show"))
      throw Problem.invalid(
          "status", "must be pending, confirmed, paid, cancelled, refunded or no_show.");
    return StatusSearch.of(
        (status, money) ->
            (pendingOnly ? status.isPending() : !status.isHold())
                && (word == null || of(status, money).equals(word)));
  }

  private static String of(AppointmentStatus status, Settlement money) {
    if (money == Settlement.REFUNDED) return "refunded";
    if (!status.takesTime()) return "cancelled";
    if (status == AppointmentStatus.NO_SHOW) return "no_show";
    if (money == Settlement.PAID) return "paid";
    return status.wasConfirmed() ? "confirmed" : "pending";
  }
}
