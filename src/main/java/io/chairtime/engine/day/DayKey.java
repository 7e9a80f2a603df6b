package io.chairtime.engine.day;

import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.model.time.WallClock;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** Packs a resource id and a date into one {@code long}. Keys sort by resource and then by date. */
final class DayKey {
  /** Enough for the year 9999. */
  private static final int DATE_BITS = 22;

  private DayKey() {}

  static long of(long resourceId, LocalDate date) {
    return (resourceId << DATE_BITS) | date.toEpochDay();
  }

  static LocalDate date(long key) {
    return LocalDate.ofEpochDay(key & ((1L << DATE_BITS) - 1));
  }

  static StylistDay emptyDay(long key, WallClock clock) {
    return new StylistDay(key >>> DATE_BITS, clock.span(date(key), date(key)));
  }

  /**
   * Returns the keys of the days that the intervals touch, sorted and without duplicates. Every
   * claim takes its days in this order.
   */
  static long[] touchedBy(List<SeatInterval> intervals, WallClock clock) {
    long[] keys = new long[0];
    for (SeatInterval interval : intervals) {
      long last = of(interval.resourceId(), clock.dateOf(interval.to() - 1));
      for (long key = of(interval.resourceId(), clock.dateOf(interval.from()));
          key <= last;
          key++) {
        if (Arrays.binarySearch(keys, key) >= 0) continue;
        keys = Arrays.copyOf(keys, keys.length + 1);
        keys[keys.length - 1] = key;
        Arrays.sort(keys);
      }
    }
    return keys;
  }
}
