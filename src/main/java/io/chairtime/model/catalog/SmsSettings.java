package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a shop sends texts.
 *
 * @param countries the countries whose numbers it texts; null for the shop's own
 * @param quietHours the time of each day in which no reminder is texted; null for none
 */
public record SmsSettings(@Nullable List<String> countries, @Nullable TimeOfDayRange quietHours) {
  public static final SmsSettings DEFAULTS =
      new SmsSettings(null, TimeOfDayRange.between(21 * 60, 8 * 60));

  private static final int MAX_COUNTRIES = 250;

  public SmsSettings {
    if (countries != null) {
      Require.atMost("smsCountries", countries.size(), MAX_COUNTRIES);
      for (int i = 0; i < countries.size(); i++)
        Require.country("smsCountries[" + i + "]", countries.get(i));
      countries = countries.stream().distinct().toList();
    }
    if (quietHours != null && quietHours.end() - quietHours.start() >= EpochMinutes.PER_DAY)
      throw Problem.invalid("quietHours", "must be shorter than a whole day.");
  }

  /** Returns the quiet hours that are under way, or else the next ones. Null if there are none. */
  public @Nullable MinuteRange quietHoursFrom(Instant now, ZoneId zone) {
    if (quietHours == null) return null;
    WallClock clock = WallClock.of(zone);
    long minute = EpochMinutes.floor(now);
    for (long day = clock.epochDayOf(minute) - 1; ; day++) {
      MinuteRange quiet = quietHours.on(day, clock);
      // A change of the clocks can skip a day's quiet hours altogether.
      if (quiet.to() > minute && quiet.minutes() > 0) return quiet;
    }
  }

  /** Returns the end of the quiet hours that are under way, or else {@code now}. */
  public Instant earliestReminder(Instant now, ZoneId zone) {
    MinuteRange quiet = quietHoursFrom(now, zone);
    return quiet == null || quiet.from() > EpochMinutes.floor(now)
        ? now
        : EpochMinutes.toInstant(quiet.to());
  }
}
