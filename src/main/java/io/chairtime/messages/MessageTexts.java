package io.chairtime.messages;

import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.BookingTracking;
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
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The texts of the messages about appointments. Every time is given with its zone. Nothing that a
 * stranger typed is sent to a customer, because nobody has verified the customer's address.
 */
final class MessageTexts {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.ENGLISH);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEEE d MMMM uuuu, HH:mm '('VV', UTC'xxx')'", Locale.ENGLISH);

  private final NotificationTopic topic;
  private final Message.Party party;
  private final List<Appointment> appointments;
  private final Appointment first;
  private final AppointmentNameLookup directory;
  private final BookingTracking tracking;

  /** All the appointments must belong to one order. */
  MessageTexts(
      NotificationTopic topic,
      Message.Party party,
      List<Appointment> appointments,
      AppointmentNameLookup directory,
      BookingTracking tracking) {
    this.topic = topic;
    this.party = party;
    this.appointments = appointments;
    this.first = appointments.get(0);
    this.directory = directory;
    this.tracking = tracking;
  }

  String subject() {
    return headline()
        + ": "
        + (forCustomer() ? shop().name() : customerName())
        + ", "
        + when(first);
  }

  String text() {
    List<String> paragraphs = new ArrayList<>(List.of(headline() + "."));
    appointments.forEach(one -> paragraphs.add(describe(one)));
    Customer customer = first.customer();
    if (!forCustomer() && customer != null)
      paragraphs.add(lines(customerName(), customer.contact().email(), customer.contact().phone()));
    paragraphs.add(lines(shop().name(), shop().profile().address()));
    return String.join("\n\n", paragraphs) + "\n";
  }

  /** The short text of an in-app notification, which links to the appointment for the rest. */
  String summary() {
    return directory.serviceOf(first)
        + (appointments.size() > 1 ? " and " + (appointments.size() - 1) + " more" : "");
  }

  /**
   * WhatsApp sends only templates that it has approved, so this gives a template's name and its
   * parameters.
   */
  Message.Content template() {
    String name =
        forCustomer()
            ? "appointment_" + topic.label()
            : "staff_" + (party == Message.Party.FORMER_STYLIST ? "reassigned" : topic.label());
    Stream<String> parameters =
        Stream.of(
            summary(),
            when(first),
            shop().name(),
            forCustomer() ? String.valueOf(tracking.urlOf(first)) : customerName());
    return new Message.Content(
        name,
        "",
        null,
        parameters.map(text -> MailFromAddress.oneLine(text).replaceAll(" +", " ")).toList());
  }

  private String headline() {
    if (party == Message.Party.FORMER_STYLIST) return "Moved to a colleague";
    return switch (topic) {
      case RESERVED -> "A time is reserved for you";
      case OFFERED -> "A time has come free for you";
      case WITHDRAWN -> "Your time is no longer reserved";
      case REQUESTED ->
          forCustomer() ? "We have your request, and will confirm it soon" : "New request";
      case CONFIRMED -> "Confirmed";
      case REJECTED -> "Request declined";
      case RESCHEDULED -> "Moved";
      case CANCELLED -> cancellation();
      case COMPLETED -> forCustomer() ? "Thank you for coming" : "Completed";
      case NO_SHOW -> forCustomer() ? "We missed you" : "No-show";
      case PAID -> "Payment received";
      case REFUNDED -> "Your payment has been refunded";
      case REMINDER -> "Reminder";
    };
  }

  private String cancellation() {
    BookingDetails.CancelReason reason = first.particulars().cancelReason();
    if (reason == null) return "Cancelled";
    return reason == BookingDetails.CancelReason.UNPAID
        ? "Cancelled, as it was not paid in time"
        : "Cancelled, as it was not confirmed in time";
  }

  private String describe(Appointment one) {
    List<String> with = directory.namesOf(one.placement().stylistIds());
    return lines(
        directory.serviceOf(one) + (with.isEmpty() ? "" : " with " + String.join(" and ", with)),
        when(one),
        money(one),
        forCustomer() ? link(one) : null);
  }

  private @Nullable String link(Appointment one) {
    if (!one.status().isPending()) return null;
    Instant deadline = one.lapsesAt();
    String action =
        one.status() != AppointmentStatus.RESERVED
            ? "See, move or cancel it"
            : deadline == null
                ? "Accept it"
                : "Accept it by " + TIME.format(deadline.atZone(one.zone()));
    return action + ": " + tracking.urlOf(one);
  }

  private static String money(Appointment one) {
    Price price = one.placement().price();
    BookingDetails.Charge charge = one.particulars().charge();
    return price.amount().toPlainString()
        + " "
        + price.currency()
        + switch (Billing.moneyStateOf(one)) {
          case UNPAID -> "";
          case PARTLY_PAID ->
              ", of which " + requireNonNull(charge).amount().toPlainString() + " has been paid";
          case PAID -> ", paid";
          case PROCESSING -> "; the payment is on its way";
          case REFUND_DUE, REFUND_FAILED ->
              Balance.of(one).kept().signum() == 0
                  ? "; what was paid is being refunded"
                  : "; part of what was paid is being refunded";
          case PARTLY_REFUNDED ->
              "; "
                  + Price.round(Balance.of(one).returned(), price.currency())
                  + " has been refunded";
          case REFUNDED -> "; what was paid has been refunded";
        };
  }

  private static String when(Appointment one) {
    ZonedDateTime start = EpochMinutes.toInstant(one.placement().start()).atZone(one.zone());
    return one.placement().allDay()
        ? DATE.format(start) + ", all day (" + one.zone() + ")"
        : TIME.format(start);
  }

  private static String lines(@Nullable String... lines) {
    return Stream.of(lines)
        .filter(Objects::nonNull)
        .map(MailFromAddress::oneLine)
        .collect(Collectors.joining("\n"));
  }

  private String customerName() {
    Customer customer = first.customer();
    return customer == null ? "walk-in" : customer.contact().name();
  }

  private Shop.Settings shop() {
    return directory.shopOf(first).settings();
  }

  private boolean forCustomer() {
    return party == Message.Party.CUSTOMER;
  }
}
