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
 * @param overrides dates whose shifts replace the usual ones; the breaks still apply
 * @param rotation takes the place of {@code weekly}, which is then empty
 */
public record Schedule(
    Map<DayOfWeek, List<TimeOfDayRange>> weekly,
    List<Break> breaks,
    Map<LocalDate, List<TimeOfDayRange>> overrides,
    @Nullable Rotation rotation) {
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

  public Schedule(
      Map<DayOfWeek, List<TimeOfDayRange>> weekly,
      List<Break> breaks,
      Map<LocalDate, List<TimeOfDayRange>> overrides) {
    this(weekly, breaks, overrides, null);
  }

  public Schedule {
    Require.atMost("breaks", breaks.size(), MAX_BREAKS);
    Require.atMost("overrides", overrides.size(), MAX_OVERRIDES);
    if (rotation == null) requireApart("weekly", weekly, weekly);
    else {
      if (weekly.values().stream().anyMatch(shifts -> !shifts.isEmpty()))
        throw Problem.invalid("weekly", "must be empty with a rotation, which takes its place.");
      List<Map<DayOfWeek, List<TimeOfDayRange>>> weeks = rotation.weeks();
      for (int i = 0; i < weeks.size(); i++)
        requireApart("rotation.weeks[" + i + "]", weeks.get(i), weeks.get((i + 1) % weeks.size()));
    }
    for (LocalDate date : overrides.keySet()) {
      String field = "overrides." + date;
      long day = date.toEpochDay();
      List<TimeOfDayRange> shifts = shifts(weekly, rotation, overrides, day);
      requireApart(field, shifts(weekly, rotation, overrides, day - 1), shifts);
      requireApart(field, shifts, shifts(weekly, rotation, overrides, day + 1));
    }
  }

  /** The shifts that begin on a date. */
  public List<TimeOfDayRange> shiftsOn(long epochDay) {
    return shifts(weekly, rotation, overrides, epochDay);
  }

  static DayOfWeek weekdayOf(long epochDay) {
    return DayOfWeek.THURSDAY.plus(epochDay);
  }

  /** Sets the shifts of one date. With null, the date goes back to its usual hours. */
  public Schedule withOverride(LocalDate date, @Nullable List<TimeOfDayRange> shifts) {
    Map<LocalDate, List<TimeOfDayRange>> changed = new HashMap<>(overrides);
    changed.compute(date, (key, old) -> shifts);
    return new Schedule(weekly, breaks, changed, rotation);
  }

  public Schedule withoutOverrides() {
    return new Schedule(weekly, breaks, Map.of(), rotation);
  }

  private static List<TimeOfDayRange> shifts(
      Map<DayOfWeek, List<TimeOfDayRange>> week, DayOfWeek day) {
    return week.getOrDefault(day, List.of());
  }

  private static List<TimeOfDayRange> shifts(
      Map<DayOfWeek, List<TimeOfDayRange>> weekly,
      @Nullable Rotation rotation,
      Map<LocalDate, List<TimeOfDayRange>> overrides,
      long epochDay) {
    List<TimeOfDayRange> override =
        overrides.isEmpty() ? null : overrides.get(LocalDate.ofEpochDay(epochDay));
    if (override != null) return override;
    return shifts(rotation == null ? weekly : rotation.weekOf(epochDay), weekdayOf(epochDay));
  }

  private static void requireApart(
      String field,
      Map<DayOfWeek, List<TimeOfDayRange>> week,
      Map<DayOfWeek, List<TimeOfDayRange>> nextWeek) {
    for (DayOfWeek day : week.keySet())
      requireApart(
          field + "." + day.name().toLowerCase(Locale.ROOT),
          shifts(week, day),
          shifts(day == DayOfWeek.SUNDAY ? nextWeek : week, day.plus(1)));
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
