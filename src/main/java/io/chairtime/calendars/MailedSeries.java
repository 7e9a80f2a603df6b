package io.chairtime.calendars;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.time.EpochMinutes;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A series that calendars hold as one recurring event.
 *
 * @param firstStarts the local start that each appointment was booked for, by its id. A calendar
 *     knows the appointment by this, wherever it has moved.
 * @param appointments all of them, whatever their status, in the order of their first starts
 */
public record MailedSeries(
    long orderId,
    ZoneId zone,
    boolean allDay,
    Map<Long, LocalDateTime> firstStarts,
    List<Appointment> appointments) {
  /**
   * Takes the appointments of a new series that a weekly rule can describe. That leaves out one at
   * a local time which a change of the clocks skips or repeats.
   */
  static MailedSeries of(List<Appointment> booked) {
    List<Appointment> sorted =
        booked.stream().sorted(Comparator.comparingLong(one -> one.placement().start())).toList();
    Appointment first = sorted.get(0);
    ZoneId zone = first.zone();
    LocalDateTime pattern = localStart(first, zone);
    Map<Long, LocalDateTime> starts = new HashMap<>();
    for (Appointment one : sorted) {
      LocalDateTime start = localStart(one, zone);
      if (start.getDayOfWeek() == pattern.getDayOfWeek()
          && start.toLocalTime().equals(pattern.toLocalTime())
          && zone.getRules().getTransition(start) == null) starts.put(one.id(), start);
    }
    return new MailedSeries(
        first.orderId(),
        zone,
        first.placement().allDay(),
        starts,
        sorted.stream().filter(one -> starts.containsKey(one.id())).toList());
  }

  public boolean has(Appointment appointment) {
    return firstStarts.containsKey(appointment.id());
  }

  /** Returns the series with these versions of some of its appointments. */
  MailedSeries with(List<Appointment> versions) {
    return new MailedSeries(orderId, zone, allDay, firstStarts, replace(appointments, versions));
  }

  LocalDateTime firstStartOf(Appointment appointment) {
    return requireNonNull(firstStarts.get(appointment.id()));
  }

  boolean isAtItsFirstStart(Appointment appointment) {
    return firstStartOf(appointment)
        .atZone(zone)
        .toInstant()
        .equals(EpochMinutes.toInstant(appointment.placement().start()));
  }

  static List<Appointment> replace(List<Appointment> all, List<Appointment> versions) {
    Map<Long, Appointment> byId = new HashMap<>();
    versions.forEach(one -> byId.put(one.id(), one));
    return all.stream().map(one -> byId.getOrDefault(one.id(), one)).toList();
  }

  private static LocalDateTime localStart(Appointment appointment, ZoneId zone) {
    return LocalDateTime.ofInstant(EpochMinutes.toInstant(appointment.placement().start()), zone);
  }
}
