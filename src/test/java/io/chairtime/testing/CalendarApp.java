package io.chairtime.testing;

import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import net.fortuna.ical4j.model.Recur;
import net.fortuna.ical4j.model.component.VEvent;
import net.fortuna.ical4j.model.property.DateProperty;
import net.fortuna.ical4j.model.property.ExDate;

/**
 * A recipient's calendar, which applies invitations by the rules of RFC 5546. It is no more lenient
 * than that: it ignores an older version, and a date that its copy of a series does not have.
 */
public final class CalendarApp {
  private record Entry(Instant start, Duration length, String status, int sequence) {}

  /** The dates of one UID, by their RECURRENCE-ID. */
  private static final class Item {
    final Map<Instant, Entry> dates = new HashMap<>();
    int sequence = -1;
    boolean recurs;
  }

  private final Map<String, Item> items = new HashMap<>();

  private CalendarApp() {}

  /** What the calendar shows after these mails: the start, minutes and status of each entry. */
  public static List<String> after(List<MimeMessage> mails) {
    CalendarApp app = new CalendarApp();
    for (MimeMessage mail : mails) {
      if (Mailbox.part(mail, "text/calendar") != null) Ics.invitation(mail).forEach(app::apply);
    }
    List<String> shown = new ArrayList<>();
    for (Item item : app.items.values())
      for (Entry entry : item.dates.values())
        if (!entry.status.equals("CANCELLED"))
          shown.add(entry.start + " " + entry.length.toMinutes() + " " + entry.status);
    return shown.stream().sorted().toList();
  }

  private void apply(VEvent event) {
    Item item = items.computeIfAbsent(Ics.value(event, "UID"), uid -> new Item());
    int sequence = Integer.parseInt(Ics.value(event, "SEQUENCE"));
    String status = Ics.value(event, "STATUS");
    Instant start = instant(date(event, "DTSTART"));
    Duration length = Duration.between(start, instant(date(event, "DTEND")));
    if (sequence < item.sequence) return;
    if (event.getProperty("RECURRENCE-ID").isPresent()) {
      Instant id = instant(date(event, "RECURRENCE-ID"));
      Entry known = item.dates.get(id);
      if (known == null ? !item.recurs : sequence >= known.sequence)
        item.dates.put(id, new Entry(start, length, status, sequence));
      return;
    }
    item.sequence = sequence;
    item.recurs = event.getProperty("RRULE").isPresent() && !status.equals("CANCELLED");
    item.dates.values().removeIf(known -> known.sequence <= sequence);
    for (Instant at : startsOf(event))
      item.dates.putIfAbsent(at, new Entry(at, length, status, sequence));
  }

  private static Set<Instant> startsOf(VEvent event) {
    Temporal first = date(event, "DTSTART");
    Set<Instant> starts = new TreeSet<>(Set.of(instant(first)));
    if (event.getProperty("RRULE").isPresent()) {
      ZonedDateTime seed =
          first instanceof LocalDate day ? day.atStartOfDay(ZoneOffset.UTC) : (ZonedDateTime) first;
      new Recur<ZonedDateTime>(Ics.value(event, "RRULE"))
          .getDates(seed, seed, seed.plusYears(3))
          .forEach(at -> starts.add(at.toInstant()));
    }
    for (ExDate<Temporal> skipped : event.<ExDate<Temporal>>getProperties("EXDATE"))
      skipped.getDates().forEach(at -> starts.remove(instant(at)));
    return starts;
  }

  private static Temporal date(VEvent event, String property) {
    return event.<DateProperty<Temporal>>getRequiredProperty(property).getDate();
  }

  private static Instant instant(Temporal at) {
    return at instanceof LocalDate day
        ? day.atStartOfDay(ZoneOffset.UTC).toInstant()
        : Instant.from(at);
  }
}
