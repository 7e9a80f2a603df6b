package io.chairtime.engine;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The rules as one would first write them: lists of intervals and a clock read minute by minute. It
 * shares no code with the product.
 */
final class NaiveShop {
  record Range(long from, long to) {
    boolean overlaps(Range other) {
      return from < other.to && other.from < to;
    }

    boolean has(long minute) {
      return from <= minute && minute < to;
    }
  }

  record Terms(String id, int minutes, int before, int after, int gapAfter, int gapMinutes) {
    List<Range> busy(long start) {
      if (gapMinutes == 0) return List.of(new Range(start - before, start + minutes + after));
      return List.of(
          new Range(start - before, start + gapAfter),
          new Range(start + gapAfter + gapMinutes, start + minutes + after));
    }
  }

  record Booking(String stylist, Terms terms, long start, Instant until, String order) {}

  static final class Hours {
    final List<Range> shifts = new ArrayList<>();
    final List<Range> closed = new ArrayList<>();
  }

  final Map<String, Hours> stylists = new TreeMap<>();
  final Map<String, Booking> bookings = new LinkedHashMap<>();
  private final ZoneId zone;
  private final int slotMinutes;
  private final int noticeMinutes;
  private final int advanceDays;

  NaiveShop(ZoneId zone, int slotMinutes, int noticeMinutes, int advanceDays) {
    this.zone = zone;
    this.slotMinutes = slotMinutes;
    this.noticeMinutes = noticeMinutes;
    this.advanceDays = advanceDays;
  }

  /** Watches the wall clock until it shows the time, or has jumped past it. */
  long whenTheClockShows(LocalDate date, int minuteOfDay) {
    LocalDateTime wanted = date.atStartOfDay().plusMinutes(minuteOfDay);
    long minute = wanted.atZone(zone).toEpochSecond() / 60 - 180;
    while (local(minute).isBefore(wanted)) minute++;
    return minute;
  }

  LocalDateTime local(long minute) {
    return LocalDateTime.ofInstant(Instant.ofEpochSecond(minute * 60), zone);
  }

  List<String> free(Terms terms, long start, String moving, Instant now) {
    return stylists.keySet().stream()
        .filter(stylist -> outcome(stylist, terms, start, moving, now).equals("ok"))
        .toList();
  }

  String outcome(String stylist, Terms terms, long start, String moving, Instant now) {
    Hours hours = stylists.get(stylist);
    if (Instant.ofEpochSecond(start * 60).isBefore(now.plusSeconds(noticeMinutes * 60L)))
      return "too_soon";
    if (local(start).toLocalDate().isAfter(LocalDate.ofInstant(now, zone).plusDays(advanceDays)))
      return "too_far";
    for (long minute = start; minute < start + terms.minutes; minute++) {
      if (!anyHas(hours.shifts, minute) || anyHas(hours.closed, minute)) return "outside_hours";
    }
    if (hours.shifts.stream()
        .noneMatch(shift -> shift.has(start) && (start - shift.from) % slotMinutes == 0))
      return "off_grid";
    for (Map.Entry<String, Booking> entry : bookings.entrySet()) {
      Booking other = entry.getValue();
      if (entry.getKey().equals(moving)
          || !other.stylist.equals(stylist)
          || !now.isBefore(other.until)) continue;
      for (Range taken : other.terms.busy(other.start)) {
        if (terms.busy(start).stream().anyMatch(taken::overlaps)) return "slot_taken";
      }
    }
    return "ok";
  }

  /** Every grid step of every shift, which is all that could ever be offered. */
  SortedSet<Long> grid() {
    SortedSet<Long> grid = new TreeSet<>();
    for (Hours hours : stylists.values()) {
      for (Range shift : hours.shifts) {
        for (long start = shift.from; start < shift.to; start += slotMinutes) grid.add(start);
      }
    }
    return grid;
  }

  private static boolean anyHas(List<Range> ranges, long minute) {
    for (Range range : ranges) {
      if (range.has(minute)) return true;
    }
    return false;
  }
}
