package io.chairtime.messages;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Compares a message that has had to wait with its bookings as they are now, on any channel. The
 * message is written again about those for which it is still true, and dropped if there are none.
 */
final class LateMessageCheck {
  /** A first attempt this soon goes out as written, ahead of the message about any later change. */
  private static final Duration PROMPT = Duration.ofMinutes(1);

  private record Current(
      List<Event.Numbered> events, List<Appointment> appointments, MessageFacts facts) {}

  private final Vertx vertx;
  private final Database database;
  private final MessageWriter writer;

  LateMessageCheck(Vertx vertx, Database database, MessageWriter writer) {
    this.vertx = vertx;
    this.database = database;
    this.writer = writer;
  }

  /** The message to send now, or nothing if it is outdated. */
  Future<Optional<Message>> toSend(MessageRows.Queued queued, Instant now) {
    Message message = queued.message();
    Message.About about = message.about();
    // An account's mail expires with its link.
    if (!now.isBefore(message.expiresAt())) return succeededFuture(Optional.empty());
    boolean prompt = queued.attempts() == 1 && now.isBefore(message.createdAt().plus(PROMPT));
    if (about == null || prompt) return succeededFuture(Optional.of(message));
    return database
        .read(sql -> read(sql, about))
        .compose(current -> vertx.executeBlocking(() -> rewrite(message, current, now), false));
  }

  private static Future<Current> read(Sql sql, Message.About about) {
    List<Long> ids = about.eventIds();
    long first = Collections.min(ids);
    long last = Collections.max(ids);
    return EventRows.between(
            sql, about.companyId(), null, first - 1, last, (int) (last - first + 1))
        .map(range -> range.stream().filter(one -> ids.contains(one.id())).toList())
        .compose(
            events ->
                AppointmentRows.withIds(
                        sql, events.stream().map(one -> one.event().appointment().id()).toList())
                    .compose(
                        appointments ->
                            MessageFacts.read(sql, events, appointments)
                                .map(facts -> new Current(events, appointments, facts))));
  }

  private Optional<Message> rewrite(Message message, Current current, Instant now) {
    Message.Party party = requireNonNull(message.about()).party();
    List<Appointment> stillTrue = new ArrayList<>();
    for (Appointment appointment : current.appointments) {
      if (current.events.stream()
          .map(Event.Numbered::event)
          .anyMatch(
              event ->
                  event.appointment().id() == appointment.id()
                      && stillHolds(event, party, appointment, now))) stillTrue.add(appointment);
    }
    if (stillTrue.isEmpty()) return Optional.empty();
    Message.Content content =
        writer.content(
            requireNonNull(current.events.get(0).event().topic()),
            new Message.Recipient(party, message.channel(), message.recipient()),
            stillTrue,
            current.facts,
            now);
    return Optional.of(message.saying(content));
  }

  /** Whether what the event told this party is true of the appointment as it is now. */
  private static boolean stillHolds(Event event, Message.Party party, Appointment is, Instant now) {
    // No later message reaches a stylist who lost the booking, unless they get it back.
    if (party == Message.Party.FORMER_STYLIST)
      return !is.placement().stylistIds().containsAll(event.formerStylistIds());
    Appointment was = event.appointment();
    NotificationTopic topic = requireNonNull(event.topic());
    if (topic == NotificationTopic.PAID || topic == NotificationTopic.REFUNDED)
      return Billing.moneyStateOf(was) == Billing.moneyStateOf(is);
    if (was.particulars().moves() != is.particulars().moves()) return false;
    if (topic == NotificationTopic.RESCHEDULED) return is.status().isPending();
    if (topic == NotificationTopic.REMINDER)
      return is.status().isPending()
          && !now.isAfter(EpochMinutes.toInstant(is.placement().start()));
    return was.status() == is.status();
  }
}
