package io.chairtime.model.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Converts between a zone's local dates and times and epoch minutes. Immutable. One claim needs
 * about a dozen conversions, so the UTC offsets from 2020 to 2083 are computed once and kept in a
 * table.
 */
public final class WallClock {
  private static final Map<ZoneId, WallClock> BY_ZONE = new ConcurrentHashMap<>();
  private static final long TABLE_FROM =
      LocalDate.of(2020, 1, 1).toEpochDay() * EpochMinutes.PER_DAY;
  private static final long TABLE_TO = LocalDate.of(2084, 1, 1).toEpochDay() * EpochMinutes.PER_DAY;
  private static final int BLOCK_BITS = 15;
  private static final int MAX_OFFSET_MINUTES = 18 * 60;

  /** A period with one UTC offset. It ends at the minute of the next clock change. */
  private record OffsetPeriod(int offsetMinutes, long end) {}

  private final ZoneRules rules;
  private final OffsetPeriod[] seasons;

  /** For each block of 2^15 minutes (about three weeks), the index of the season it begins in. */
  private final short[] firstSeasons = new short[(int) ((TABLE_TO - TABLE_FROM) >> BLOCK_BITS) + 1];

  private WallClock(ZoneId zone) {
    this.rules = zone.getRules();
    List<OffsetPeriod> table = new ArrayList<>();
    for (long minute = TABLE_FROM; minute < TABLE_TO; minute = table.get(table.size() - 1).end) {
      table.add(computeSeason(rules, minute));
    }
    this.seasons = table.toArray(OffsetPeriod[]::new);
    short season = 0;
    for (int block = 0; block < firstSeasons.length; block++) {
      while (seasons[season].end <= TABLE_FROM + ((long) block << BLOCK_BITS)) season++;
      firstSeasons[block] = season;
    }
  }

  public static WallClock of(ZoneId zone) {
    WallClock known = BY_ZONE.get(zone);
    return known != null ? known : BY_ZONE.computeIfAbsent(zone, WallClock::new);
  }

  public LocalDate dateOf(long minute) {
    return LocalDate.ofEpochDay(epochDayOf(minute));
  }

  public long epochDayOf(long minute) {
    return Math.floorDiv(minute + seasonAt(minute).offsetMinutes, EpochMinutes.PER_DAY);
  }

  /**
   * The first minute at which the clock shows this time or a later one. A time that a clock change
   * skips is the moment of the change, and a repeated time is its first occurrence, so a later time
   * never maps to an earlier minute.
   *
   * @param minuteOfDay minutes after 00:00 on the clock; from 1,440 on it is the next date
   */
  public long at(LocalDate date, int minuteOfDay) {
    return at(date.toEpochDay(), minuteOfDay);
  }

  public long at(long epochDay, int minuteOfDay) {
    long shown = epochDay * EpochMinutes.PER_DAY + minuteOfDay;
    long from = shown - MAX_OFFSET_MINUTES;
    while (true) {
      OffsetPeriod season = seasonAt(from);
      long minute = Math.max(from, shown - season.offsetMinutes);
      if (minute < season.end) return minute;
      from = season.end;
    }
  }

  /** Every minute of the dates from {@code first} to {@code last}, both included. */
  public MinuteRange span(LocalDate first, LocalDate last) {
    return new MinuteRange(at(first, 0), at(last, EpochMinutes.PER_DAY));
  }

  private OffsetPeriod seasonAt(long minute) {
    if (minute < TABLE_FROM || minute >= TABLE_TO) return computeSeason(rules, minute);
    int season = firstSeasons[(int) ((minute - TABLE_FROM) >> BLOCK_BITS)];
    while (seasons[season].end <= minute) season++;
    return seasons[season];
  }

  private static OffsetPeriod computeSeason(ZoneRules rules, long minute) {
    Instant instant = EpochMinutes.toInstant(minute);
    ZoneOffsetTransition change = rules.nextTransition(instant);
    return new OffsetPeriod(
        rules.getOffset(instant).getTotalSeconds() / 60,
        change == null ? Long.MAX_VALUE : EpochMinutes.ceil(change.getInstant()));
  }
}
