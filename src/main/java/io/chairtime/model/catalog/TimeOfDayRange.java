package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A range of local time, in minutes after 00:00 of the date on which it begins.
 *
 * @param end greater than 1,440 if the range runs into the next date
 */
public record TimeOfDayRange(int start, int end) {
  /** Creates a range. An end that is before the start means that time on the next day. */
  public static TimeOfDayRange between(int start, int end) {
    if (start == EpochMinutes.PER_DAY) throw Problem.invalid("start", "must be before 24:00.");
    if (start == end) {
      throw Problem.invalid("end", "must differ from start; a whole day is 00:00 to 24:00.");
    }
    return new TimeOfDayRange(start, end < start ? end + EpochMinutes.PER_DAY : end);
  }

  /** Formats the start, such as 09:00. */
  public String startOnClock() {
    return onClock(start % EpochMinutes.PER_DAY);
  }

  /** Formats the end. Midnight is written as 24:00. */
  public String endOnClock() {
    return onClock(end > EpochMinutes.PER_DAY ? end - EpochMinutes.PER_DAY : end);
  }

  /**
   * Calls the action for each occurrence of this range that begins on one of the weekdays and
   * overlaps the window.
   */
  public void forEachIn(
      MinuteRange window, List<DayOfWeek> days, WallClock clock, Consumer<MinuteRange> action) {
    long last = clock.epochDayOf(window.to() - 1);
    // The day before the window matters only if the range runs past midnight.
    for (long day = clock.epochDayOf(window.from()) - (end > EpochMinutes.PER_DAY ? 1 : 0);
        day <= last;
        day++) {
      if (!days.contains(Schedule.weekdayOf(day))) continue;
      MinuteRange span = on(day, clock);
      if (span.minutes() > 0 && span.overlaps(window.from(), window.to())) action.accept(span);
    }
  }

  public MinuteRange on(long epochDay, WallClock clock) {
    return new MinuteRange(clock.at(epochDay, start), clock.at(epochDay, end));
  }

  private static String onClock(int minutes) {
    return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
  }
}
