package io.chairtime.model.time;

import io.chairtime.model.Problem;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/** A range of a shop's local dates, both ends included. */
public record DateRange(LocalDate from, LocalDate to) {
  public DateRange {
    if (to.isBefore(from)) throw Problem.invalid("to", "must not be before from.");
  }

  /** Returns the local dates that a range of minutes touches. */
  public static DateRange covering(MinuteRange window, ZoneId zone) {
    if (window.minutes() < 0) throw Problem.invalid("to", "must not be before the start.");
    WallClock clock = WallClock.of(zone);
    return new DateRange(
        clock.dateOf(window.from()), clock.dateOf(Math.max(window.from(), window.to() - 1)));
  }

  public DateRange ofAtMost(int days) {
    if (ChronoUnit.DAYS.between(from, to) >= days)
      throw Problem.invalid("to", "must make a range of at most " + days + " days.");
    return this;
  }
}
