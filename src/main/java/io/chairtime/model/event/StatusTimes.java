package io.chairtime.model.event;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When a booking was confirmed, cancelled and last updated. The booking does not store these times,
 * so they are derived from its history.
 */
public record StatusTimes(
    @Nullable Instant confirmedAt, @Nullable Instant cancelledAt, Instant updatedAt) {
  /** The time of a change, and the status that the booking had before it. */
  public record Change(Instant at, AppointmentStatus before) {}

  /** Derives the times from the booking's changes, which must be sorted oldest first. */
  public static StatusTimes of(Appointment booking, List<Change> changes) {
    Instant since = booking.createdAt();
    Map<AppointmentStatus, Instant> reached = new EnumMap<>(AppointmentStatus.class);
    AppointmentStatus previous = null;
    Instant inStatusSince = since;
    for (Change change : changes) {
      reached.putIfAbsent(change.before, since);
      if (change.before != previous) inStatusSince = since;
      previous = change.before;
      since = change.at;
    }
    reached.putIfAbsent(booking.status(), since);
    if (booking.status() != previous) inStatusSince = since;
    // A cancellation may have been undone, so only the present one counts.
    boolean calledOff =
        booking.status() == AppointmentStatus.CANCELLED
            || booking.status() == AppointmentStatus.REJECTED;
    return new StatusTimes(
        reached.get(AppointmentStatus.CONFIRMED), calledOff ? inStatusSince : null, since);
  }
}
