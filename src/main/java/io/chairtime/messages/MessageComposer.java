package io.chairtime.messages;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.AppointmentNameRows;
import io.chairtime.booking.BookingTracking;
import io.chairtime.calendars.ICalendarWriter;
import io.chairtime.events.EventRelay;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns events into messages. One change to an order makes one message for each recipient, however
 * many appointments the order has. For a channel with no provider, it records only that the channel
 * was not set up.
 */
public final class MessageComposer implements EventRelay.Follower {
  private static final Logger log = LoggerFactory.getLogger(MessageComposer.class);
  private static final Set<NotificationTopic> IN_CALENDAR =
      EnumSet.of(
          NotificationTopic.REQUESTED,
          NotificationTopic.CONFIRMED,
          NotificationTopic.RESCHEDULED,
          NotificationTopic.REJECTED,
          NotificationTopic.CANCELLED);

  private record Occasion(
      long orderId, NotificationTopic topic, Instant at, Message.Recipient to) {}

  private final Vertx vertx;
  private final MessageSender messageSender;
  private final @Nullable MailFromAddress sender;
  private final BookingTracking tracking;
  private final ICalendarWriter calendars;
  private final Set<Message.Channel> missing;

  public MessageComposer(
      Vertx vertx,
      MessageSender messageSender,
      @Nullable MailFromAddress sender,
      BookingTracking tracking,
      ICalendarWriter calendars) {
    this.vertx = vertx;
    this.messageSender = messageSender;
    this.sender = sender;
    this.tracking = tracking;
    this.calendars = calendars;
    this.missing =
        Set.copyOf(Sets.difference(MessageSender.CHANNELS, messageSender.channelsSetUp()));
  }

  @Override
  public Future<Boolean> follow(Sql sql, EventRows.EventRange run) {
    Future<List<Event.Numbered>> events =
        EventRows.toNotify(sql, run, missing.equals(MessageSender.CHANNELS));
    return MessageLogRows.noteMissing(sql, run, missing)
        .compose(noted -> events)
        .compose(found -> found.isEmpty() ? succeededFuture(false) : announce(sql, found));
  }

  @Override
  public void send() {
    messageSender.nudge();
  }

  private Future<Boolean> announce(Sql sql, List<Event.Numbered> events) {
    List<Event.Numbered> outdating =
        events.stream()
            .filter(one -> requireNonNull(one.event().topic()).cancelsUnsentReminders())
            .toList();
    return AppointmentNameRows.forEvents(sql, events)
        .compose(directory -> vertx.executeBlocking(() -> compose(events, directory), false))
        .compose(
            messages ->
                MessageRows.insert(sql, messages)
                    .compose(queued -> MessageRows.outdatePrompts(sql, outdating))
                    .map(!messages.isEmpty()));
  }

  private List<Message> compose(List<Event.Numbered> events, AppointmentNameLookup directory) {
    Map<Occasion, List<Event.Numbered>> occasions = new LinkedHashMap<>();
    for (Event.Numbered next : events) {
      Event event = next.event();
      // Reminders are not grouped by order, so that cancelling one appointment can stop just its
      // reminder.
      long group =
          event.topic() == NotificationTopic.REMINDER
              ? event.appointment().id()
              : event.appointment().orderId();
      List<Message.Recipient> audience =
          UnreadableRowFilter.skipIfBad(
                  "event", next.id(), () -> new Recipients(directory).of(event))
              .orElse(List.of());
      for (Message.Recipient to : audience) {
        if (!missing.contains(to.channel()))
          occasions
              .computeIfAbsent(
                  new Occasion(group, requireNonNull(event.topic()), event.at(), to),
                  first -> new ArrayList<>())
              .add(next);
      }
    }
    return occasions.entrySet().stream()
        .flatMap(
            occasion ->
                UnreadableRowFilter.skipIfBad(
                    "the message about order",
                    occasion.getKey().orderId,
                    () -> message(occasion.getKey(), occasion.getValue(), directory))
                    .stream())
        .toList();
  }

  private Message message(
      Occasion occasion, List<Event.Numbered> events, AppointmentNameLookup directory) {
    List<Appointment> appointments = events.stream().map(one -> one.event().appointment()).toList();
    Message.Recipient to = occasion.to;
    MessageTexts texts =
        new MessageTexts(occasion.topic, to.party(), appointments, directory, tracking);
    Message.Content content =
        switch (to.channel()) {
          case EMAIL ->
              new Message.Content(
                  texts.subject(),
                  texts.text(),
                  invitation(occasion, appointments, directory),
                  null);
          case WHATSAPP -> texts.template();
          case IN_APP -> new Message.Content(texts.subject(), texts.summary());
        };
    Message.About about =
        new Message.About(
            events.get(0).event().companyId(),
            appointments.get(0).id(),
            events.stream().map(Event.Numbered::id).toList(),
            to.party());
    return new Message(
        about,
        to.channel(),
        to.address(),
        occasion.topic.label(),
        content,
        occasion.at,
        occasion.at.plus(Event.RETENTION));
  }

  private @Nullable String invitation(
      Occasion occasion, List<Appointment> appointments, AppointmentNameLookup directory) {
    Message.Party party = occasion.to.party();
    AppointmentStatus status = appointments.get(0).status();
    if (!IN_CALENDAR.contains(occasion.topic) || status == AppointmentStatus.RESERVED) return null;
    try {
      return calendars.invitation(
          appointments,
          directory,
          party == Message.Party.CUSTOMER,
          party == Message.Party.FORMER_STYLIST || !status.takesTime(),
          new ICalendarWriter.Envelope(requireNonNull(sender).address(), occasion.to.address()),
          occasion.at);
    } catch (RuntimeException e) {
      // Send the mail without the attachment, so that the company's later events are not held up.
      log.error("Cannot write appointment {} as iCalendar", appointments.get(0).id(), e);
      return null;
    }
  }
}
