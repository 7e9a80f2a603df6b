package io.chairtime.model.event;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When a booking took the steps that it keeps no time of itself. */
public record StatusTimes(
    @Nullable Instant confirmedAt, @Nullable Instant cancelledAt, Instant updatedAt) {
  /** A change, with the status that it found. */
  public record Change(Instant at, AppointmentStatus before) {}

  /** The changes come oldest first. */
  public static StatusTimes of(Appointment booking, List<Change> changes) {
    Instant since = booking.createdAt();
    Map<AppointmentStatus, Instant> reached = new EnumMap<>(AppointmentStatus.class);
    for (Change change : changes) {
      reached.putIfAbsent(change.before, since);
      since = change.at;
    }
    reached.putIfAbsent(booking.status(), since);
    return new StatusTimes(
        reached.get(AppointmentStatus.CONFIRMED),
        reached.getOrDefault(AppointmentStatus.CANCELLED, reached.get(AppointmentStatus.REJECTED)),
        since);
  }
}
