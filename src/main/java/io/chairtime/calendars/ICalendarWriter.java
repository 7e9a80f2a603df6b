package io.chairtime.calendars;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.BookingTracking;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import io.chairtime.store.sql.UnreadableRowFilter;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.ComponentList;
import net.fortuna.ical4j.model.Property;
import net.fortuna.ical4j.model.PropertyList;
import net.fortuna.ical4j.model.component.VEvent;
import net.fortuna.ical4j.model.parameter.Cn;
import net.fortuna.ical4j.model.parameter.PartStat;
import net.fortuna.ical4j.model.parameter.Rsvp;
import net.fortuna.ical4j.model.property.Attendee;
import net.fortuna.ical4j.model.property.Description;
import net.fortuna.ical4j.model.property.DtEnd;
import net.fortuna.ical4j.model.property.DtStamp;
import net.fortuna.ical4j.model.property.DtStart;
import net.fortuna.ical4j.model.property.Location;
import net.fortuna.ical4j.model.property.Method;
import net.fortuna.ical4j.model.property.Organizer;
import net.fortuna.ical4j.model.property.ProdId;
import net.fortuna.ical4j.model.property.Sequence;
import net.fortuna.ical4j.model.property.Summary;
import net.fortuna.ical4j.model.property.Uid;
import net.fortuna.ical4j.model.property.XProperty;
import net.fortuna.ical4j.model.property.immutable.ImmutableCalScale;
import net.fortuna.ical4j.model.property.immutable.ImmutableStatus;
import net.fortuna.ical4j.model.property.immutable.ImmutableVersion;

/**
 * Writes appointments as iCalendar (RFC 5545). Times are in UTC, so no file needs time zone rules.
 * It is too slow to call on an event loop.
 */
public final class ICalendarWriter {
  private static final int MAX_LINE_OCTETS = 75;

  /** The sender and the recipient of an emailed invitation. */
  public record Envelope(String organizerEmail, String attendeeEmail) {}

  private final SignedCodes codes;
  private final BookingTracking tracking;

  public ICalendarWriter(SignedCodes codes, BookingTracking tracking) {
    this.codes = codes;
    this.tracking = tracking;
  }

  /**
   * Writes an invitation to attach to an email. With {@code calledOff}, it removes the appointments
   * from the recipient's calendar.
   */
  public String invitation(
      List<Appointment> appointments,
      AppointmentNameLookup directory,
      boolean forCustomer,
      boolean calledOff,
      Envelope envelope,
      Instant now) {
    return write(
        new Method(calledOff ? "CANCEL" : "REQUEST"),
        appointments,
        one -> {
          VEvent event = event(one, directory, forCustomer, calledOff, now);
          Customer customer = one.customer();
          Attendee attendee =
              new Attendee(mailto(envelope.attendeeEmail)).add(PartStat.ACCEPTED).add(Rsvp.FALSE);
          // A parameter cannot hold a double quote.
          if (forCustomer && customer != null)
            attendee.add(new Cn(plain(customer.contact().name()).replace('"', '\'')));
          event.add(attendee);
          event.add(new Organizer(mailto(envelope.organizerEmail)));
          return event;
        });
  }

  /** Writes one appointment as a file for its customer to download. */
  public String single(Appointment appointment, AppointmentNameLookup directory, Instant now) {
    return write(
        ImmutableCalScale.GREGORIAN,
        List.of(appointment),
        one -> event(one, directory, true, !one.status().takesTime(), now));
  }

  String feed(
      Resource of, List<Appointment> appointments, AppointmentNameLookup directory, Instant now) {
    return write(
        new XProperty("X-WR-CALNAME", plain(of.details().name())),
        appointments.stream()
            .flatMap(
                one ->
                    UnreadableRowFilter.skipIfBad(
                        "appointment", one.id(), () -> event(one, directory, false, false, now))
                        .stream())
            .toList());
  }

  private VEvent event(
      Appointment appointment,
      AppointmentNameLookup directory,
      boolean forCustomer,
      boolean calledOff,
      Instant now) {
    AssignedSlot placement = appointment.placement();
    Shop.Settings shop = directory.shopOf(appointment).settings();
    Customer customer = appointment.customer();
    String who = customer == null ? "walk-in" : customer.contact().name();
    String address = shop.profile().address();
    boolean tentative =
        appointment.status() == AppointmentStatus.REQUESTED
            || appointment.status() == AppointmentStatus.RESERVED;

    VEvent event = new VEvent(false);
    event.add(new Uid(codes.of(SignedCodes.Kind.NAME, appointment.id()) + "@chairtime"));
    event.add(
        new Sequence(
            appointment.particulars().moves() + (appointment.status().takesTime() ? 0 : 1)));
    event.add(new DtStamp(now.truncatedTo(ChronoUnit.SECONDS)));
    if (placement.allDay()) {
      LocalDate date = WallClock.of(appointment.zone()).dateOf(placement.start());
      event.add(new DtStart<>(date));
      event.add(new DtEnd<>(date.plusDays(1)));
    } else {
      event.add(new DtStart<>(EpochMinutes.toInstant(placement.start())));
      event.add(new DtEnd<>(EpochMinutes.toInstant(placement.end())));
    }
    event.add(
        new Summary(
            plain(
                directory.serviceOf(appointment)
                    + (forCustomer ? " at " + shop.name() : ": " + who))));
    event.add(new Location(plain(address == null ? shop.name() : shop.name() + ", " + address)));
    event.add(
        calledOff
            ? ImmutableStatus.VEVENT_CANCELLED
            : tentative ? ImmutableStatus.VEVENT_TENTATIVE : ImmutableStatus.VEVENT_CONFIRMED);
    if (forCustomer)
      event.add(new Description("See, move or cancel it: " + tracking.urlOf(appointment)));
    return event;
  }

  private static String write(
      Property kind, List<Appointment> appointments, Function<Appointment, VEvent> event) {
    return write(kind, appointments.stream().map(event).toList());
  }

  private static String write(Property kind, List<VEvent> events) {
    Calendar calendar =
        new Calendar(
            new PropertyList(
                List.of(new ProdId("-//Chairtime//EN"), ImmutableVersion.VERSION_2_0, kind)),
            new ComponentList<>(events));
    return calendar.toString().lines().map(ICalendarWriter::folded).collect(Collectors.joining());
  }

  /**
   * Folds a long line by counting octets, and never inside a character. ical4j's own folding counts
   * UTF-16 units instead.
   */
  private static String folded(String line) {
    StringBuilder out = new StringBuilder();
    int octets = 0;
    for (int character : line.codePoints().toArray()) {
      int size = Character.toString(character).getBytes(UTF_8).length;
      if (octets + size > MAX_LINE_OCTETS) {
        out.append("\r\n ");
        octets = 1;
      }
      out.appendCodePoint(character);
      octets += size;
    }
    return out.append("\r\n").toString();
  }

  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  private static URI mailto(String email) {
    return URI.create(
        "mailto:" + URLEncoder.encode(email, UTF_8).replace("%40", "@").replace("%2B", "+"));
  }
}
