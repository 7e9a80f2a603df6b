package io.chairtime.events;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * SQL that finds the bookings whose reminder is due. A single position for the whole installation
 * records how far reminders have been found. So a booking needs no reminder row or index of its
 * own, and a cancelled booking is never found.
 */
public final class ReminderRows {
  /** The events that were written, and whether more may be due. */
  public record Round(List<Event> events, boolean more) {}

  private record Position(Instant dueAt, long appointmentId) {}

  /** The booking is empty if its row cannot be read. The position still moves past it. */
  private record Found(Position position, long companyId, Optional<Appointment> booking) {}

  private ReminderRows() {}

  /**
   * Writes an event for each of the next due reminders, and returns the events. It locks the
   * position's row, so other nodes wait.
   */
  public static Future<Round> remind(Sql sql, Instant now, int most) {
    Position end = new Position(now, Long.MAX_VALUE);
    return sql.one(
            """
            insert into reminder_clock values (1, $1, $2)
            on conflict (id) do update set id = 1 returning due_at, appointment_id
            """,
            row -> new Position(Sql.instant(row, "due_at"), row.getLong(1)),
            Sql.timestamp(now),
            end.appointmentId)
        .compose(
            from ->
                from.dueAt.isAfter(now) || from.equals(end)
                    ? succeededFuture(new Round(List.of(), false))
                    : due(sql, from, now, most)
                        .compose(
                            found -> {
                              Position reached =
                                  found.size() < most ? end : found.get(most - 1).position;
                              List<Event> events =
                                  found.stream()
                                      .flatMap(
                                          one ->
                                              one
                                                  .booking
                                                  .map(
                                                      booking ->
                                                          Event.reminderOf(
                                                              one.companyId, booking, now))
                                                  .stream())
                                      .toList();
                              return Sql.all(
                                      sql.run(
                                          "update reminder_clock set due_at = $1, appointment_id ="
                                              + " $2",
                                          Sql.timestamp(reached.dueAt),
                                          reached.appointmentId),
                                      EventRows.append(sql, events))
                                  .map(new Round(events, found.size() == most));
                            }));
  }

  /**
   * Finds the due bookings and locks them, so that a cancellation's event cannot come before the
   * reminder's.
   */
  private static Future<List<Found>> due(Sql sql, Position from, Instant now, int most) {
    return sql.list(
        """
        select a.*, s.time_zone, s.company_id, a.starts_at - notice as due_at
        from shops s
        cross join lateral (
          select substring(json_or_null(profile) ->> 'reminderMinutes' from '^[0-9]{1,6}$')::int
            * interval '1 minute' as notice offset 0) n
        cross join lateral (
          %s where shop_id = s.id and starts_at between $1::timestamptz + notice and $3::timestamptz + notice
            and (starts_at - notice, id) > ($1, $2) and starts_at > $3 and created_at < starts_at - notice
            and status in ('requested', 'confirmed') and customer_name is not null
          order by starts_at, id limit $4::int for share) a
        where s.deleted_at is null
        order by due_at, a.id limit $4::int
        """
            .formatted(AppointmentRows.BOOKED),
        row ->
            new Found(
                new Position(Sql.instant(row, "due_at"), row.getLong("id")),
                row.getLong("company_id"),
                UnreadableRowFilter.read("appointment", row, AppointmentColumns::read)),
        Sql.timestamp(from.dueAt),
        from.appointmentId,
        Sql.timestamp(now),
        most);
  }
}
