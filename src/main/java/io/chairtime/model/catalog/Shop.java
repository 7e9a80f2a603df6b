package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One location of a company, and the unit of sharding. */
public record Shop(long id, long companyId, String slug, String shopKey, Settings settings) {
  public static final int MAX_ADVANCE_DAYS = 730;
  public static final int MAX_HOLDS_PER_ORDER = 100;

  /** What a shop's staff may set. */
  public record Settings(
      String name,
      ZoneId timeZone,
      Currency currency,
      int slotMinutes,
      int holdSeconds,
      int minNoticeMinutes,
      int maxAdvanceDays,
      boolean autoConfirm,
      OnlineBookingSettings online,
      ShopProfile profile,
      Tax tax,
      BookingDeadlinePolicies policies,
      List<Holiday> holidays) {
    public Settings {
      Require.name("name", name);
      if (currency.getDefaultFractionDigits() < 0) {
        throw Problem.invalid("currency", "must be a currency that people pay in.");
      }
      Require.range("slotMinutes", slotMinutes, 1, EpochMinutes.PER_DAY);
      Require.range("holdSeconds", holdSeconds, 1, 86_400);
      Require.range(
          "minNoticeMinutes", minNoticeMinutes, 0, (long) MAX_ADVANCE_DAYS * EpochMinutes.PER_DAY);
      Require.range("maxAdvanceDays", maxAdvanceDays, 0, MAX_ADVANCE_DAYS);
      Require.atMost("holidays", holidays.size(), Holiday.MAX);
    }

    public static Settings defaults(String name, ZoneId timeZone, Currency currency) {
      return new Settings(
          name,
          timeZone,
          currency,
          30,
          1800,
          0,
          90,
          false,
          OnlineBookingSettings.DEFAULTS,
          ShopProfile.DEFAULTS,
          Tax.NONE,
          BookingDeadlinePolicies.DEFAULTS,
          List.of());
    }

    /**
     * Returns the starts that may be booked now, from the minimum notice to the end of the horizon.
     */
    public MinuteRange bookable(Instant now) {
      return new MinuteRange(
          EpochMinutes.ceil(now) + minNoticeMinutes, endOfDay(now, maxAdvanceDays));
    }

    public long endOfDay(Instant now, int daysAhead) {
      WallClock clock = WallClock.of(timeZone);
      return clock.at(clock.epochDayOf(EpochMinutes.floor(now)) + daysAhead + 1, 0);
    }

    public Settings reachedAt(@Nullable String address, @Nullable String email) {
      return new Settings(
          name,
          timeZone,
          currency,
          slotMinutes,
          holdSeconds,
          minNoticeMinutes,
          maxAdvanceDays,
          autoConfirm,
          online,
          profile.reachedAt(address, email),
          tax,
          policies,
          holidays);
    }
  }
}
