package io.chairtime.calendars;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.Words;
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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.Property;
import net.fortuna.ical4j.model.parameter.Cn;
import net.fortuna.ical4j.model.parameter.PartStat;
import net.fortuna.ical4j.model.parameter.Rsvp;
import net.fortuna.ical4j.model.property.Attendee;
import net.fortuna.ical4j.model.property.Description;
import net.fortuna.ical4j.model.property.DtEnd;
import net.fortuna.ical4j.model.property.DtStamp;
import net.fortuna.ical4j.model.property.DtStart;
import net.fortuna.ical4j.model.property.Location;
import net.fortuna.ical4j.model.property.Organizer;
import net.fortuna.ical4j.model.property.Summary;
import net.fortuna.ical4j.model.property.XProperty;
import org.jspecify.annotations.Nullable;

/**
 * Writes appointments as iCalendar (RFC 5545), and as invitations (iTIP, RFC 5546). An invitation
 * has one UID, so it holds one appointment or one series. Times are in UTC, except for the rule of
 * a series. It is too slow to call on an event loop.
 */
public final class ICalendarWriter {
  private static final int MAX_LINE_OCTETS = 75;
  private static final String REQUEST = "METHOD:REQUEST";
  private static final String CANCEL = "METHOD:CANCEL";

  /**
   * The sender and the recipient of an emailed invitation.
   *
   * @param attends whether an appointment belongs in the recipient's calendar
   */
  public record Envelope(
      String organizerEmail,
      String attendeeEmail,
      boolean forCustomer,
      Predicate<Appointment> attends) {}

  private final SignedCodes codes;
  private final BookingTracking tracking;

  public ICalendarWriter(SignedCodes codes, BookingTracking tracking) {
    this.codes = codes;
    this.tracking = tracking;
  }

  /** Writes an invitation that adds, updates or removes one appointment. */
  public String invitation(
      Appointment appointment, AppointmentNameLookup directory, Envelope envelope, Instant now) {
    boolean attends = envelope.attends.test(appointment);
    return write(
        attends ? REQUEST : CANCEL,
        new Events(directory, envelope.forCustomer, envelope, now).single(appointment, !attends));
  }

  /**
   * Writes an invitation about some appointments of a series. A change to one date names just that
   * date. Any other gives the whole series as it stands, because Outlook acts on only one of
   * several dates.
   *
   * @param newToRecipient whether the change has just given these dates to the recipient
   */
  public String invitation(
      MailedSeries stored,
      List<Appointment> changed,
      boolean newToRecipient,
      AppointmentNameLookup directory,
      Envelope envelope,
      Instant now) {
    MailedSeries series = stored.with(changed);
    Events events = new Events(directory, envelope.forCustomer, envelope, now);
    List<Appointment> attended = series.appointments().stream().filter(envelope.attends).toList();
    List<String> lines = new ArrayList<>(new RecurrenceLines(series).timeZone());
    Appointment first = changed.get(0);
    boolean attends = envelope.attends.test(first);
    // A calendar ignores a date that its copy of the series lacks. A stylist may have got the date
    // in an earlier move, whose mail was outdated before it could be sent. A restored date has
    // been taken out of the series.
    boolean mayLackIt =
        newToRecipient
            || first.deskRecord().restorations() > 0
            || (!envelope.forCustomer && first.particulars().moves() > 1);
    if (changed.size() == 1 && !(attends && mayLackIt)) {
      lines.addAll(events.dateOf(series, first, !attends));
      return write(attends ? REQUEST : CANCEL, lines);
    }
    boolean calledOff = attended.isEmpty();
    lines.addAll(events.whole(series, calledOff ? series.appointments() : attended, calledOff));
    return write(calledOff ? CANCEL : REQUEST, lines);
  }

  /** Writes one appointment as a file for its customer to download. */
  public String single(Appointment appointment, AppointmentNameLookup directory, Instant now) {
    return write(
        "CALSCALE:GREGORIAN",
        new Events(directory, true, null, now)
            .single(appointment, !appointment.status().takesTime()));
  }

  String feed(
      Resource of, List<Appointment> appointments, AppointmentNameLookup directory, Instant now) {
    Events events = new Events(directory, false, null, now);
    return write(
        line(new XProperty("X-WR-CALNAME", plain(of.details().name()))),
        appointments.stream()
            .flatMap(
                one ->
                    UnreadableRowFilter.skipIfBad(
                        "appointment", one.id(), () -> events.single(one, false))
                        .stream())
            .flatMap(List::stream)
            .toList());
  }

  /** Writes the VEVENTs of one file, as unfolded lines. */
  private final class Events {
    private final AppointmentNameLookup directory;
    private final boolean forCustomer;
    private final @Nullable Envelope envelope;
    private final Instant now;

    Events(
        AppointmentNameLookup directory,
        boolean forCustomer,
        @Nullable Envelope envelope,
        Instant now) {
      this.directory = directory;
      this.forCustomer = forCustomer;
      this.envelope = envelope;
      this.now = now;
    }

    List<String> single(Appointment one, boolean calledOff) {
      return event(
          codes.of(SignedCodes.Kind.NAME, one.id()),
          sequenceOf(one),
          times(one),
          details(one, calledOff),
          link(one));
    }

    List<String> dateOf(MailedSeries series, Appointment one, boolean calledOff) {
      List<String> times = new ArrayList<>(times(one));
      times.add(0, new RecurrenceLines(series).recurrenceId(one));
      return eventOf(series, times, details(one, calledOff), link(one));
    }

    /** The recurring event, followed by each date that differs from it. */
    List<String> whole(MailedSeries series, List<Appointment> dates, boolean calledOff) {
      Appointment model =
          dates.stream().filter(series::isAtItsFirstStart).findFirst().orElse(dates.get(0));
      int minutes = model.placement().minutes();
      List<String> details = details(model, calledOff);
      List<String> rule = new RecurrenceLines(series).rule(dates, minutes);
      if (calledOff) return eventOf(series, rule, details, "");
      List<String> lines = new ArrayList<>(eventOf(series, rule, details, links(dates)));
      for (Appointment one : dates) {
        boolean sameLength = series.allDay() || one.placement().minutes() == minutes;
        if (!series.isAtItsFirstStart(one) || !sameLength || !details(one, false).equals(details))
          lines.addAll(dateOf(series, one, false));
      }
      return lines;
    }

    /** All of a series shares one SEQUENCE, which rises when any of its dates moves or ends. */
    private List<String> eventOf(
        MailedSeries series, List<String> times, List<String> details, String description) {
      return event(
          "series-" + codes.of(SignedCodes.Kind.NAME, series.orderId()),
          series.appointments().stream().mapToInt(ICalendarWriter::sequenceOf).sum(),
          times,
          details,
          description);
    }

    private List<String> event(
        String name, int sequence, List<String> times, List<String> details, String description) {
      List<String> lines = new ArrayList<>();
      lines.add("BEGIN:VEVENT");
      lines.add("UID:" + name + "@chairtime");
      lines.add("SEQUENCE:" + sequence);
      lines.add(line(new DtStamp(now.truncatedTo(ChronoUnit.SECONDS))));
      lines.addAll(times);
      lines.addAll(details);
      if (forCustomer && !description.isEmpty()) lines.add(line(new Description(description)));
      lines.add("END:VEVENT");
      return lines;
    }

    private List<String> details(Appointment appointment, boolean calledOff) {
      Shop.Settings shop = directory.shopOf(appointment).settings();
      Words words = wordsFor(appointment);
      Customer customer = appointment.customer();
      String who = customer == null ? words.say("walkIn") : customer.contact().name();
      String service = directory.serviceOf(appointment);
      String title =
          forCustomer
              ? words.say("calendar.title", service, shop.name())
              : words.say("calendar.title.staff", service, who);
      String address = shop.profile().address();
      boolean tentative =
          appointment.status() == AppointmentStatus.REQUESTED
              || appointment.status() == AppointmentStatus.RESERVED;

      List<String> lines = new ArrayList<>();
      lines.add(line(new Summary(plain(title))));
      lines.add(
          line(new Location(plain(address == null ? shop.name() : shop.name() + ", " + address))));
      lines.add("STATUS:" + (calledOff ? "CANCELLED" : tentative ? "TENTATIVE" : "CONFIRMED"));
      if (envelope == null) return lines;
      Attendee attendee =
          new Attendee(mailto(envelope.attendeeEmail)).add(PartStat.ACCEPTED).add(Rsvp.FALSE);
      if (forCustomer && customer != null) attendee.add(commonName(who));
      lines.add(line(attendee));
      lines.add(line(new Organizer(mailto(envelope.organizerEmail)).add(commonName(shop.name()))));
      return lines;
    }

    private String link(Appointment one) {
      return forCustomer ? wordsFor(one).say("link.manage") + ": " + tracking.urlOf(one) : "";
    }

    private String links(List<Appointment> dates) {
      Words words = wordsFor(dates.get(0));
      StringBuilder text = new StringBuilder(words.say("calendar.links"));
      for (Appointment one : dates)
        text.append('\n').append(words.date(dayOf(one))).append(": ").append(tracking.urlOf(one));
      return text.toString();
    }

    private Words wordsFor(Appointment one) {
      Shop.Settings shop = directory.shopOf(one).settings();
      return forCustomer ? Words.forCustomerOf(one, shop) : Words.of(shop);
    }
  }

  private static int sequenceOf(Appointment appointment) {
    // A restoration outranks the cancellation that it takes back.
    return appointment.particulars().moves()
        + 2 * appointment.deskRecord().restorations()
        + (appointment.status().takesTime() ? 0 : 1);
  }

  private static List<String> times(Appointment appointment) {
    AssignedSlot placement = appointment.placement();
    if (placement.allDay()) {
      LocalDate date = dayOf(appointment);
      return List.of(line(new DtStart<>(date)), line(new DtEnd<>(date.plusDays(1))));
    }
    return List.of(
        line(new DtStart<>(EpochMinutes.toInstant(placement.start()))),
        line(new DtEnd<>(EpochMinutes.toInstant(placement.end()))));
  }

  private static LocalDate dayOf(Appointment appointment) {
    return WallClock.of(appointment.zone()).dateOf(appointment.placement().start());
  }

  private static String write(String kind, List<String> components) {
    return Stream.of(
            List.of("BEGIN:VCALENDAR", "PRODID:-//Chairtime//EN", "VERSION:2.0", kind),
            components,
            List.of("END:VCALENDAR"))
        .flatMap(List::stream)
        .map(ICalendarWriter::folded)
        .collect(Collectors.joining());
  }

  /** The property with its value escaped, and with no line end. */
  private static String line(Property property) {
    String text = property.toString();
    return text.substring(0, text.length() - "\r\n".length());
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

  /** A parameter cannot hold a double quote, and some readers end it at an equals sign. */
  private static Cn commonName(String name) {
    return new Cn(plain(name).replace('"', '\'').replace('=', ' '));
  }

  private static URI mailto(String email) {
    return URI.create(
        "mailto:" + URLEncoder.encode(email, UTF_8).replace("%40", "@").replace("%2B", "+"));
  }
}
