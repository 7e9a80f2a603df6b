package io.chairtime.calendars;

import static java.time.temporal.ChronoUnit.WEEKS;

import com.google.common.math.LongMath;
import io.chairtime.model.appointment.Appointment;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The iCalendar lines that say when a series recurs. They use a weekly rule with exceptions,
 * because Outlook does not read a bare list of dates. The zone's rules come from the JDK, as they
 * do for the bookings themselves, and not from the copy in ical4j.
 */
record RecurrenceLines(MailedSeries series) {
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT);
  private static final DateTimeFormatter OFFSET = DateTimeFormatter.ofPattern("xx", Locale.ROOT);

  /** In this many years a date falls on every weekday, which shows the rule behind a change. */
  private static final int YEARS_TO_COMPARE = 12;

  /** The start, end, rule and exceptions that give exactly these appointments' first starts. */
  List<String> rule(List<Appointment> appointments, int minutes) {
    List<LocalDateTime> starts = appointments.stream().map(series::firstStartOf).toList();
    LocalDateTime first = starts.get(0);
    long weeks = WEEKS.between(first, starts.get(starts.size() - 1));
    long interval =
        Math.max(
            1, starts.stream().mapToLong(at -> WEEKS.between(first, at)).reduce(0, LongMath::gcd));
    List<String> lines = new ArrayList<>();
    lines.add(line("DTSTART", first));
    lines.add(
        line(
            "DTEND",
            series.allDay()
                ? first.plusDays(1)
                : first.atZone(series.zone()).plusMinutes(minutes).toLocalDateTime()));
    lines.add(
        "RRULE:FREQ=WEEKLY;COUNT="
            + (weeks / interval + 1)
            + ";INTERVAL="
            + interval
            + ";BYDAY="
            + code(first.getDayOfWeek()));
    for (long week = 0; week < weeks; week += interval) {
      if (!starts.contains(first.plusWeeks(week))) lines.add(line("EXDATE", first.plusWeeks(week)));
    }
    return lines;
  }

  /** Names one date of the series. */
  String recurrenceId(Appointment appointment) {
    return line("RECURRENCE-ID", series.firstStartOf(appointment));
  }

  /** The VTIMEZONE that the other lines refer to. A series of whole days needs none. */
  List<String> timeZone() {
    if (series.allDay()) return List.of();
    ZoneRules rules = series.zone().getRules();
    int firstYear = Collections.min(series.firstStarts().values()).getYear() - 1;
    int lastYear = Collections.max(series.firstStarts().values()).getYear();
    int years = Math.max(YEARS_TO_COMPARE, lastYear - firstYear + 1);
    Instant from = startOfYear(firstYear);
    Map<List<ZoneOffset>, List<ZoneOffsetTransition>> kinds = new LinkedHashMap<>();
    for (ZoneOffsetTransition change = rules.nextTransition(from);
        change != null && change.getInstant().isBefore(startOfYear(firstYear + years));
        change = rules.nextTransition(change.getInstant()))
      kinds
          .computeIfAbsent(
              List.of(change.getOffsetBefore(), change.getOffsetAfter()), any -> new ArrayList<>())
          .add(change);

    List<String> lines = new ArrayList<>(List.of("BEGIN:VTIMEZONE", "TZID:" + series.zone()));
    if (!kinds.isEmpty()
        && kinds.values().stream().allMatch(kind -> yearlyRule(kind, years).isPresent())) {
      kinds
          .values()
          .forEach(kind -> lines.addAll(observance(kind.get(0), yearlyRule(kind, years))));
    } else {
      ZoneOffset offset = rules.getOffset(from);
      lines.addAll(
          observance(
              LocalDate.of(firstYear, 1, 1).atStartOfDay(), offset, offset, Optional.empty()));
      kinds.values().stream()
          .flatMap(List::stream)
          .filter(change -> change.getDateTimeBefore().getYear() <= lastYear)
          .sorted()
          .forEach(change -> lines.addAll(observance(change, Optional.empty())));
    }
    lines.add("END:VTIMEZONE");
    return lines;
  }

  /** The rule of changes that come once a year, on a day such as the last Sunday of March. */
  private static Optional<String> yearlyRule(List<ZoneOffsetTransition> changes, int years) {
    List<LocalDateTime> times =
        changes.stream().map(ZoneOffsetTransition::getDateTimeBefore).toList();
    if (times.size() != years || !agree(times, LocalDateTime::toLocalTime)) return Optional.empty();
    return Stream.<Function<LocalDateTime, String>>of(
            at -> yearly(at, (at.getDayOfMonth() + 6) / 7),
            at -> yearly(at, -1 - (at.toLocalDate().lengthOfMonth() - at.getDayOfMonth()) / 7))
        .filter(rule -> agree(times, rule))
        .map(rule -> rule.apply(times.get(0)))
        .findFirst();
  }

  private static String yearly(LocalDateTime at, int week) {
    return "RRULE:FREQ=YEARLY;BYMONTH="
        + at.getMonthValue()
        + ";BYDAY="
        + week
        + code(at.getDayOfWeek());
  }

  private static boolean agree(List<LocalDateTime> times, Function<LocalDateTime, ?> part) {
    return times.stream().map(part).distinct().count() == 1;
  }

  private static List<String> observance(ZoneOffsetTransition change, Optional<String> rule) {
    return observance(
        change.getDateTimeBefore(), change.getOffsetBefore(), change.getOffsetAfter(), rule);
  }

  private static List<String> observance(
      LocalDateTime start, ZoneOffset before, ZoneOffset after, Optional<String> rule) {
    String kind = after.getTotalSeconds() > before.getTotalSeconds() ? "DAYLIGHT" : "STANDARD";
    List<String> lines = new ArrayList<>();
    lines.add("BEGIN:" + kind);
    lines.add("DTSTART:" + LOCAL.format(start));
    lines.add("TZOFFSETFROM:" + OFFSET.format(before));
    lines.add("TZOFFSETTO:" + OFFSET.format(after));
    rule.ifPresent(lines::add);
    lines.add("END:" + kind);
    return lines;
  }

  private String line(String property, LocalDateTime at) {
    return series.allDay()
        ? property + ";VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(at)
        : property + ";TZID=" + series.zone() + ":" + LOCAL.format(at);
  }

  private static Instant startOfYear(int year) {
    return LocalDate.of(year, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  private static String code(DayOfWeek day) {
    return day.name().substring(0, 2);
  }
}
