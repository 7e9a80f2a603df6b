package io.chairtime.model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** Converts between a zone's dates and times of day and epoch minutes. */
public final class WallClock {
  private final ZoneRules rules;

  public WallClock(ZoneId zone) {
    this.rules = zone.getRules();
  }

  public LocalDate dateOf(long minute) {
    int offsetSeconds = rules.getOffset(Minutes.toInstant(minute)).getTotalSeconds();
    return LocalDate.ofEpochDay(Math.floorDiv(minute * 60 + offsetSeconds, 86_400));
  }

  /**
   * The first minute at which the clock shows this time or a later one. A time that a clock change
   * skips is the moment of the change, and a repeated time is its first occurrence, so a later time
   * never maps to an earlier minute.
   *
   * @param minuteOfDay minutes after 00:00 on the clock; from 1,440 on it is the next date
   */
  public long at(LocalDate date, int minuteOfDay) {
    long localSecond = date.toEpochDay() * 86_400 + minuteOfDay * 60L;
    LocalDateTime local = LocalDateTime.ofEpochSecond(localSecond, 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = rules.getTransition(local);
    if (change != null && change.isGap()) return Minutes.floor(change.getInstant());
    return Math.floorDiv(localSecond - rules.getOffset(local).getTotalSeconds(), 60);
  }

  public long startOf(LocalDate date) {
    return at(date, 0);
  }

  /** Every minute of the dates from {@code first} to {@code last}, both included. */
  public Span span(LocalDate first, LocalDate last) {
    return new Span(startOf(first), startOf(last.plusDays(1)));
  }
}
