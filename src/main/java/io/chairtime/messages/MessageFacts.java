package io.chairtime.messages;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.AppointmentNameRows;
import io.chairtime.calendars.MailedSeries;
import io.chairtime.calendars.MailedSeriesRows;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.booking.RevisionRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the messages about some events need to know, beyond the events themselves.
 *
 * @param series by their order's id
 */
record MessageFacts(
    AppointmentNameLookup directory,
    Map<Move, Appointment> beforeMoves,
    Map<Long, MailedSeries> series) {
  /** One move of an appointment, counted from 1. */
  record Move(long appointmentId, int number) {
    static Move latestOf(Appointment appointment) {
      return new Move(appointment.id(), appointment.particulars().moves());
    }
  }

  static Future<MessageFacts> read(Sql sql, List<Event.Numbered> events) {
    return read(sql, events, List.of());
  }

  /** Also reads the names in these later versions of the events' appointments. */
  static Future<MessageFacts> read(Sql sql, List<Event.Numbered> events, List<Appointment> later) {
    List<Appointment> appointments = new ArrayList<>(later);
    List<Long> formerStylistIds = new ArrayList<>();
    Map<Move, Appointment> beforeMoves = new HashMap<>();
    List<Future<?>> reads = new ArrayList<>();
    for (Event.Numbered next : events) {
      Event event = next.event();
      appointments.add(event.appointment());
      formerStylistIds.addAll(event.formerStylistIds());
      if (event.topic() != NotificationTopic.RESCHEDULED) continue;
      Move move = Move.latestOf(event.appointment());
      // If the earlier version is erased or unreadable, the message gives only the new time.
      reads.add(
          RevisionRows.beforeMove(sql, move.appointmentId, move.number)
              .andThen(
                  read -> {
                    if (read.succeeded()) beforeMoves.put(move, read.result());
                  })
              .otherwiseEmpty());
    }
    return Future.all(reads)
        .compose(read -> MailedSeriesRows.read(sql, appointments))
        .compose(
            series -> {
              series.values().forEach(one -> appointments.addAll(one.appointments()));
              return AppointmentNameRows.read(sql, appointments, formerStylistIds)
                  .map(directory -> new MessageFacts(directory, beforeMoves, series));
            });
  }

  /** The appointment as it was before its latest move, if an event reports that move. */
  @Nullable Appointment beforeMove(Appointment moved) {
    return beforeMoves.get(Move.latestOf(moved));
  }

  /** The recurring event of which the appointment is a date, if any. */
  @Nullable MailedSeries seriesOf(Appointment appointment) {
    MailedSeries found = series.get(appointment.orderId());
    return found != null && found.has(appointment) ? found : null;
  }
}
