package io.chairtime.http;

import java.time.Instant;
import java.time.ZoneId;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the text of recently written times. Starts and ends lie on a grid, so the same few come
 * up again and again. Each time has one place in a table, and replaces whatever was there.
 *
 * <p>Thread-safe without locks, because an entry is immutable and a missed one is just written
 * again.
 */
final class RecentTimes {
  private static final int TABLE_BITS = 11;

  /** An odd number that spreads evenly spaced times over the table. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private record Entry(long second, int nano, ZoneId zone, String text) {}

  private final @Nullable Entry[] table = new Entry[1 << TABLE_BITS];
  private final BiFunction<Instant, ZoneId, String> format;

  RecentTimes(BiFunction<Instant, ZoneId, String> format) {
    this.format = format;
  }

  String textOf(Instant instant, ZoneId zone) {
    long second = instant.getEpochSecond();
    int nano = instant.getNano();
    long hash = (second + nano + zone.hashCode()) * SPREAD;
    int place = (int) (hash >>> (Long.SIZE - TABLE_BITS));
    Entry entry = table[place];
    if (entry == null || entry.second != second || entry.nano != nano || !entry.zone.equals(zone)) {
      entry = new Entry(second, nano, zone, format.apply(instant, zone));
      table[place] = entry;
    }
    return entry.text;
  }
}
