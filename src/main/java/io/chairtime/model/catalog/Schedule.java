package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hours of a stylist or resource in one shop, in the shop's local time.
 *
 * @param overrides dates whose shifts replace the weekly ones; the breaks still apply
 */
public record Schedule(
    Map<DayOfWeek, List<TimeOfDayRange>> weekly,
    List<Break> breaks,
    Map<LocalDate, List<TimeOfDayRange>> overrides) {
  public static final Schedule EMPTY = new Schedule(Map.of(), List.of(), Map.of());

  private static final int MAX_SHIFTS_A_DAY = 12;
  private static final int MAX_BREAKS = 50;
  private static final int MAX_OVERRIDES = 1000;

  /** A pause that begins on each of the given weekdays. */
  public record Break(List<DayOfWeek> days, TimeOfDayRange hours, String label) {
    public static final String DEFAULT_LABEL = "Break";

    public Break {
      days = Require.weekdays("days", days);
      Require.name("label", label);
    }
  }

  public Schedule {
    Require.atMost("breaks", breaks.size(), MAX_BREAKS);
    Require.atMost("overrides", overrides.size(), MAX_OVERRIDES);
    for (DayOfWeek day : weekly.keySet()) {
      String field = "weekly." + day.name().toLowerCase(Locale.ROOT);
      requireApart(field, shifts(weekly, day), shifts(weekly, day.plus(1)));
    }
    for (LocalDate date : overrides.keySet()) {
      String field = "overrides." + date;
      List<TimeOfDayRange> shifts = shifts(weekly, overrides, date);
      requireApart(field, shifts(weekly, overrides, date.minusDays(1)), shifts);
      requireApart(field, shifts, shifts(weekly, overrides, date.plusDays(1)));
    }
  }

  /** The shifts that begin on a date. */
  public List<TimeOfDayRange> shiftsOn(long epochDay) {
    return overrides.isEmpty()
        ? shifts(weekly, weekdayOf(epochDay))
        : shifts(weekly, overrides, LocalDate.ofEpochDay(epochDay));
  }

  static DayOfWeek weekdayOf(long epochDay) {
    return DayOfWeek.THURSDAY.plus(epochDay);
  }

  /** Sets the shifts of one date. With null, the date goes back to its weekly hours. */
  public Schedule withOverride(LocalDate date, @Nullable List<TimeOfDayRange> shifts) {
    Map<LocalDate, List<TimeOfDayRange>> changed = new HashMap<>(overrides);
    changed.compute(date, (key, old) -> shifts);
    return new Schedule(weekly, breaks, changed);
  }

  private static List<TimeOfDayRange> shifts(
      Map<DayOfWeek, List<TimeOfDayRange>> weekly, DayOfWeek day) {
    return weekly.getOrDefault(day, List.of());
  }

  private static List<TimeOfDayRange> shifts(
      Map<DayOfWeek, List<TimeOfDayRange>> weekly,
      Map<LocalDate, List<TimeOfDayRange>> overrides,
      LocalDate date) {
    List<TimeOfDayRange> override = overrides.get(date);
    return override != null ? override : shifts(weekly, date.getDayOfWeek());
  }

  private static void requireApart(
      String field, List<TimeOfDayRange> day, List<TimeOfDayRange> nextDay) {
    Require.atMost(field, day.size(), MAX_SHIFTS_A_DAY);
    int busyUntil = 0;
    for (TimeOfDayRange shift :
        day.stream().sorted(Comparator.comparingInt(TimeOfDayRange::start)).toList()) {
      if (shift.start() < busyUntil) throw Problem.invalid(field, "has shifts that overlap.");
      busyUntil = shift.end();
    }
    for (TimeOfDayRange shift : nextDay) {
      if (shift.start() + EpochMinutes.PER_DAY < busyUntil) {
        throw Problem.invalid(field, "makes a shift over midnight overlap the next day's.");
      }
    }
  }
}
