package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.time.DateRange;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Weeks of shifts that repeat in turn. The cycle also runs backwards, so every date has a week.
 *
 * @param from a Monday on which the first week begins
 */
public record Rotation(LocalDate from, List<Map<DayOfWeek, List<TimeOfDayRange>>> weeks) {
  private static final int MAX_WEEKS = 8;

  public Rotation {
    if (from.getDayOfWeek() != DayOfWeek.MONDAY) throw Problem.invalid("from", "must be a Monday.");
    if (weeks.isEmpty() || weeks.size() > MAX_WEEKS)
      throw Problem.invalid("weeks", "must have 1 to " + MAX_WEEKS + " weeks.");
  }

  /** The shifts of each date in a range, in order. */
  public Map<LocalDate, List<TimeOfDayRange>> writtenOut(DateRange dates) {
    Map<LocalDate, List<TimeOfDayRange>> shifts = new TreeMap<>();
    for (LocalDate date = dates.from(); !date.isAfter(dates.to()); date = date.plusDays(1))
      shifts.put(date, weekOf(date.toEpochDay()).getOrDefault(date.getDayOfWeek(), List.of()));
    return shifts;
  }

  /** The week of shifts that a date lies in. */
  Map<DayOfWeek, List<TimeOfDayRange>> weekOf(long epochDay) {
    return weeks.get(Math.floorMod(Math.floorDiv(epochDay - from.toEpochDay(), 7), weeks.size()));
  }
}
