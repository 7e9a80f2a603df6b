package io.chairtime.messages;

import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.Words;
import io.chairtime.calendars.ICalendarWriter;
import io.chairtime.calendars.MailedSeries;
import io.chairtime.messages.sms.SmsText;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.sql.UnreadableRowFilter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the messages about events. One change to an order makes one message for each recipient,
 * except that a mail can carry only one invitation. It is too slow to call on an event loop.
 */
public final class MessageWriter {
  private static final Logger log = LoggerFactory.getLogger(MessageWriter.class);
  private static final Set<NotificationTopic> IN_CALENDAR =
      EnumSet.of(
          NotificationTopic.REQUESTED,
          NotificationTopic.CONFIRMED,
          NotificationTopic.RESCHEDULED,
          NotificationTopic.REJECTED,
          NotificationTopic.CANCELLED);

  /**
   * What the events of one message have in common.
   *
   * @param appointmentId null unless the appointment needs a message of its own
   */
  private record Occasion(
      long orderId,
      @Nullable Long appointmentId,
      NotificationTopic topic,
      Instant at,
      Message.Recipient to) {}

  private final @Nullable MailFromAddress sender;
  private final BookingTracking tracking;
  private final ICalendarWriter calendars;

  /**
   * @param sender null if email is not set up, and mail then has no invitation
   */
  public MessageWriter(
      @Nullable MailFromAddress sender, BookingTracking tracking, ICalendarWriter calendars) {
    this.sender = sender;
    this.tracking = tracking;
    this.calendars = calendars;
  }

  String publicUrl() {
    return tracking.publicUrl();
  }

  /** The messages about these events, for those of their recipients who are wanted. */
  List<Message> write(
      List<Event.Numbered> events,
      MessageFacts facts,
      CustomerChannels channels,
      Predicate<Message.Recipient> wanted) {
    Map<Occasion, List<Event.Numbered>> occasions = new LinkedHashMap<>();
    for (Event.Numbered next : events) {
      List<Message.Recipient> audience =
          UnreadableRowFilter.skipIfBad(
                  "event", next.id(), () -> channels.recipientsOf(next.event(), facts.directory()))
              .orElse(List.of());
      for (Message.Recipient to : audience) {
        if (wanted.test(to))
          occasions
              .computeIfAbsent(occasionOf(next.event(), to, facts), first -> new ArrayList<>())
              .add(next);
      }
    }
    return occasions.entrySet().stream()
        .flatMap(
            occasion ->
                UnreadableRowFilter.skipIfBad(
                    "the message about order",
                    occasion.getKey().orderId,
                    () -> message(occasion.getKey(), occasion.getValue(), facts))
                    .stream())
        .toList();
  }

  /** What one recipient is told about some appointments of one order. */
  Message.Content content(
      NotificationTopic topic,
      Message.Recipient to,
      List<Appointment> appointments,
      MessageFacts facts,
      Instant now) {
    Appointment first = appointments.get(0);
    Shop.Settings shop = facts.directory().shopOf(first).settings();
    Words words = wordsFor(to, first, shop);
    MessageTexts texts = new MessageTexts(words, topic, to.party(), appointments, facts, tracking);
    return switch (to.channel()) {
      case EMAIL -> {
        MailBody body = texts.body();
        yield new Message.Content(
            texts.subject(),
            body.text(),
            invitation(topic, to, appointments, facts, now),
            null,
            body.html(),
            shop.name(),
            to.party() == Message.Party.CUSTOMER ? shop.profile().email() : null);
      }
      case WHATSAPP -> texts.template();
      case SMS -> {
        SmsText text =
            new SmsText(words, topic, appointments, requireNonNull(tracking.urlOf(first)));
        yield new Message.Content("", text.write(shop.name(), facts.directory().serviceOf(first)));
      }
      case IN_APP -> new Message.Content(texts.subject(), texts.summary());
    };
  }

  private static Words wordsFor(Message.Recipient to, Appointment booking, Shop.Settings shop) {
    // WhatsApp's templates are in one language for everyone.
    if (to.channel() == Message.Channel.WHATSAPP) return Words.ENGLISH;
    return to.party() == Message.Party.CUSTOMER
        ? Words.forCustomerOf(booking, shop)
        : Words.of(shop);
  }

  private Occasion occasionOf(Event event, Message.Recipient to, MessageFacts facts) {
    NotificationTopic topic = requireNonNull(event.topic());
    Appointment appointment = event.appointment();
    // Each reminder is a message of its own, so that cancelling one appointment stops just its own.
    boolean alone =
        topic == NotificationTopic.REMINDER
            || (invites(topic, to, appointment) && facts.seriesOf(appointment) == null);
    return new Occasion(
        appointment.orderId(), alone ? appointment.id() : null, topic, event.at(), to);
  }

  private Message message(Occasion occasion, List<Event.Numbered> events, MessageFacts facts) {
    List<Appointment> appointments = events.stream().map(one -> one.event().appointment()).toList();
    Message.Recipient to = occasion.to;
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
        content(occasion.topic, to, appointments, facts, occasion.at),
        occasion.at,
        occasion.at.plus(Event.RETENTION));
  }

  private boolean invites(NotificationTopic topic, Message.Recipient to, Appointment appointment) {
    return sender != null
        && to.channel() == Message.Channel.EMAIL
        && IN_CALENDAR.contains(topic)
        && appointment.status() != AppointmentStatus.RESERVED;
  }

  private @Nullable String invitation(
      NotificationTopic topic,
      Message.Recipient to,
      List<Appointment> appointments,
      MessageFacts facts,
      Instant now) {
    Appointment first = appointments.get(0);
    if (!invites(topic, to, first)) return null;
    AppointmentNameLookup directory = facts.directory();
    boolean forCustomer = to.party() == Message.Party.CUSTOMER;
    ICalendarWriter.Envelope envelope =
        new ICalendarWriter.Envelope(
            requireNonNull(sender).address(),
            to.address(),
            forCustomer,
            one ->
                one.status().takesTime()
                    && (forCustomer
                        || (to.party() != Message.Party.FORMER_STYLIST
                            && appointments.contains(one))
                        || worksOn(to, one, directory)));
    try {
      MailedSeries series = facts.seriesOf(first);
      // Only an earlier release queues one mail about several appointments that are not a series.
      if (series == null)
        return appointments.size() > 1
            ? null
            : calendars.invitation(first, directory, envelope, now);
      Appointment before = facts.beforeMove(first);
      boolean gained =
          topic == NotificationTopic.RESCHEDULED
              && to.party() == Message.Party.STYLIST
              && (before == null
                  || !before.placement().stylistIds().containsAll(first.placement().stylistIds()));
      return calendars.invitation(series, appointments, gained, directory, envelope, now);
    } catch (RuntimeException e) {
      // Send the mail without the invitation, so that the company's later events are not held up.
      log.error("Cannot write appointment {} as iCalendar", first.id(), e);
      return null;
    }
  }

  /** Whether the address is that of the appointment's shop, or of one of its stylists. */
  private static boolean worksOn(
      Message.Recipient to, Appointment appointment, AppointmentNameLookup directory) {
    String key = requireNonNull(Contact.keyOf(to.address()));
    return key.equals(Contact.keyOf(directory.shopOf(appointment).settings().profile().email()))
        || appointment.placement().stylistIds().stream()
            .anyMatch(id -> key.equals(Contact.keyOf(directory.resource(id).details().email())));
  }
}
