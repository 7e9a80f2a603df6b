package io.chairtime.messages;

import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.Words;
import io.chairtime.messages.MailBody.Line;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Balance;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a message about appointments says. The words themselves come from {@link Words}.
 * Every time is given with its zone. Nothing that a stranger typed is sent to a customer, because
 * nobody has verified the customer's address.
 */
final class MessageTexts {
  private final Words words;
  private final NotificationTopic topic;
  private final Message.Party party;
  private final List<Appointment> appointments;
  private final Appointment first;
  private final MessageFacts facts;
  private final AppointmentNameLookup directory;
  private final BookingTracking tracking;

  /** All the appointments must belong to one order. */
  MessageTexts(
      Words words,
      NotificationTopic topic,
      Message.Party party,
      List<Appointment> appointments,
      MessageFacts facts,
      BookingTracking tracking) {
    this.words = words;
    this.topic = topic;
    this.party = party;
    this.appointments = appointments;
    this.first = appointments.get(0);
    this.facts = facts;
    this.directory = facts.directory();
    this.tracking = tracking;
  }

  String subject() {
    return words.say(
        "subject", headline(), forCustomer() ? shop().name() : customerName(), when(first));
  }

  MailBody body() {
    MailBody body = new MailBody(words.locale(), shop().name(), headline());
    appointments.forEach(one -> body.addParagraph(describe(one)));
    Customer customer = first.customer();
    if (!forCustomer() && customer != null)
      body.addParagraph(
          titled(customerName(), customer.contact().email(), customer.contact().phone()));
    if (party == Message.Party.STYLIST || party == Message.Party.SHOP)
      appointments.stream()
          .map(one -> one.particulars().remarks().notes())
          .filter(Objects::nonNull)
          .distinct()
          .forEach(
              notes ->
                  body.addParagraph(
                      titled(words.say("notes"), notes.strip().lines().toArray(String[]::new))));
    body.addParagraph(titled(shop().name(), shop().profile().address()));
    return body;
  }

  /** The short text of an in-app notification, which links to the appointment for the rest. */
  String summary() {
    String service = directory.serviceOf(first);
    int others = appointments.size() - 1;
    return others == 0 ? service : words.sayPlural("andMore", others, service, others);
  }

  /**
   * WhatsApp sends only templates that it has approved, so this gives a template's name and its
   * parameters.
   */
  Message.Content template() {
    Stream<String> parameters =
        Stream.of(
            summary(),
            when(first),
            shop().name(),
            forCustomer() ? String.valueOf(tracking.urlOf(first)) : customerName());
    return Message.Content.template(
        (forCustomer() ? "appointment_" : "staff_") + step(),
        parameters.map(text -> MailFromAddress.oneLine(text).replaceAll(" +", " ")).toList());
  }

  private String step() {
    return party == Message.Party.FORMER_STYLIST ? "reassigned" : topic.label();
  }

  private String headline() {
    String key = "headline." + step();
    BookingDetails.CancelReason reason = first.particulars().cancelReason();
    if (topic == NotificationTopic.CANCELLED && reason != null)
      key += reason == BookingDetails.CancelReason.UNPAID ? ".unpaid" : ".unanswered";
    return words.say(!forCustomer() && words.has(key + ".staff") ? key + ".staff" : key);
  }

  private List<Line> describe(Appointment one) {
    String service = directory.serviceOf(one);
    List<Line> lines = new ArrayList<>();
    lines.add(
        Line.strong(stylistsOf(one).map(with -> words.say("with", service, with)).orElse(service)));
    if (topic == NotificationTopic.RESCHEDULED) lines.addAll(move(one));
    else lines.add(Line.plain(when(one)));
    boolean booked = topic == NotificationTopic.CONFIRMED || topic == NotificationTopic.REQUESTED;
    if (booked && one.deskRecord().restorations() > 0) lines.add(Line.plain(words.say("restored")));
    String guest = one.particulars().remarks().guestName();
    if (guest != null && !forCustomer())
      lines.add(Line.plain(words.say("guest", MailFromAddress.oneLine(guest))));
    lines.add(Line.plain(money(one)));
    if (forCustomer() && one.status().isPending())
      lines.add(Line.link(action(one), String.valueOf(tracking.urlOf(one))));
    return lines;
  }

  private List<Line> move(Appointment one) {
    Appointment before = facts.beforeMove(one);
    List<Line> lines = new ArrayList<>();
    if (before == null || when(before).equals(when(one))) {
      lines.add(Line.plain(when(one)));
    } else {
      lines.add(Line.plain(words.say("move.to", when(one))));
      lines.add(Line.faint(words.say("move.from", when(before))));
    }
    if (before != null && !before.placement().stylistIds().equals(one.placement().stylistIds()))
      stylistsOf(before)
          .ifPresent(with -> lines.add(Line.faint(words.say("move.fromStylists", with))));
    // A move can outdate an unsent confirmation, so it says where the booking stands.
    String standing = "move." + one.status().label();
    if (party != Message.Party.FORMER_STYLIST && words.has(standing))
      lines.add(Line.plain(words.say(standing)));
    return lines;
  }

  private Optional<String> stylistsOf(Appointment one) {
    return directory.namesOf(one.placement().stylistIds()).stream()
        .reduce((some, next) -> words.say("and", some, next));
  }

  private String action(Appointment one) {
    if (one.status() != AppointmentStatus.RESERVED) return words.say("link.manage");
    Instant deadline = one.lapsesAt();
    return deadline == null
        ? words.say("link.accept")
        : words.say("link.acceptBy", words.time(deadline.atZone(one.zone())));
  }

  private String money(Appointment one) {
    Price price = one.placement().price();
    BookingDetails.Charge charge = one.particulars().charge();
    String cost = words.amount(price.amount()) + " " + price.currency();
    return switch (Billing.moneyStateOf(one)) {
      case UNPAID -> cost;
      case PARTLY_PAID ->
          words.say("money.partlyPaid", cost, words.amount(requireNonNull(charge).amount()));
      case PAID -> words.say("money.paid", cost);
      case PROCESSING -> words.say("money.processing", cost);
      case REFUND_DUE, REFUND_FAILED ->
          words.say(
              Balance.of(one).kept().signum() == 0 ? "money.refundDue" : "money.partRefundDue",
              cost);
      case PARTLY_REFUNDED ->
          words.say(
              "money.partlyRefunded",
              cost,
              words.amount(Price.round(Balance.of(one).returned(), price.currency())));
      case REFUNDED -> words.say("money.refunded", cost);
    };
  }

  private String when(Appointment one) {
    ZonedDateTime start = EpochMinutes.toInstant(one.placement().start()).atZone(one.zone());
    return one.placement().allDay()
        ? words.say("allDay", words.date(start), one.zone())
        : words.time(start);
  }

  private static List<Line> titled(String title, @Nullable String... lines) {
    return Stream.concat(
            Stream.of(Line.strong(title)),
            Stream.of(lines).filter(Objects::nonNull).map(Line::plain))
        .toList();
  }

  private String customerName() {
    Customer customer = first.customer();
    return customer == null ? words.say("walkIn") : customer.contact().name();
  }

  private Shop.Settings shop() {
    return directory.shopOf(first).settings();
  }

  private boolean forCustomer() {
    return party == Message.Party.CUSTOMER;
  }
}
