package io.chairtime.model.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.model.Problem;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules under "Prices" in docs/scheduling.md. The shop is in Berlin. */
class PricingTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final Shop.Settings UNTAXED = shop("EUR", Tax.NONE);
  private static final String MONDAY_MORNING = "2027-03-01T10:00+01:00";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          currency | price     | unit  | minutes | seats | total
          EUR      | 35        | FIXED | 30      | 1     | 35.00
          EUR      | 35        | FIXED | 90      | 1     | 35.00
          EUR      | 35        | FIXED | 30      | 3     | 105.00
          EUR      | 0         | FIXED | 30      | 1     | 0.00
          EUR      | 25        | HOUR  | 90      | 1     | 37.50
          EUR      | 25        | HOUR  | 90      | 2     | 75.00
          # Half up, to the currency's digits.
          EUR      | 10.0049   | FIXED | 30      | 1     | 10.00
          EUR      | 10.005    | FIXED | 30      | 1     | 10.01
          JPY      | 4500.4999 | FIXED | 30      | 1     | 4500
          JPY      | 4500.5    | FIXED | 30      | 1     | 4501
          KWD      | 7.1244    | FIXED | 30      | 1     | 7.124
          KWD      | 7.1245    | FIXED | 30      | 1     | 7.125
          EUR      | 25        | HOUR  | 10      | 1     | 4.17
          JPY      | 25        | HOUR  | 10      | 1     | 4
          KWD      | 25        | HOUR  | 10      | 1     | 4.167
          EUR      | 0.25      | HOUR  | 30      | 1     | 0.13
          # Rounded once, and not for each seat.
          EUR      | 10.005    | FIXED | 30      | 2     | 20.01
          EUR      | 25        | HOUR  | 10      | 3     | 12.50
          """)
  void thePriceFollowsTheLengthAndTheSeats(
      String currency,
      BigDecimal price,
      Pricing.Unit unit,
      int minutes,
      int seats,
      BigDecimal total) {
    Price quoted =
        new Pricing(price, unit, List.of(), null, null)
            .quote(time(MONDAY_MORNING, minutes), seats, shop(currency, Tax.NONE));

    assertThat(quoted.amount()).isEqualTo(total);
    assertThat(quoted.currency().getCurrencyCode()).isEqualTo(currency);
    assertThat(quoted.tax()).isZero();
    assertThat(quoted.deposit()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          currency | listed | percent | included | total  | tax
          EUR      | 35     | 20      | true     | 35.00  | 5.83
          EUR      | 35     | 20      | false    | 42.00  | 7.00
          USD      | 35     | 8.875   | false    | 38.11  | 3.11
          EUR      | 35     | 0       | false    | 35.00  | 0.00
          EUR      | 35     | 100     | true     | 35.00  | 17.50
          EUR      | 0.25   | 10      | false    | 0.28   | 0.03
          EUR      | 0.24   | 10      | false    | 0.26   | 0.02
          JPY      | 4500   | 10      | true     | 4500   | 409
          JPY      | 4505   | 10      | false    | 4956   | 451
          KWD      | 10     | 5       | true     | 10.000 | 0.476
          KWD      | 1.25   | 5       | false    | 1.313  | 0.063
          """)
  void taxIsIncludedOrAdded(
      String currency,
      BigDecimal listed,
      BigDecimal percent,
      boolean included,
      BigDecimal total,
      BigDecimal tax) {
    Price quoted =
        Pricing.fixed(listed)
            .quote(time(MONDAY_MORNING, 30), 1, shop(currency, new Tax(percent, included)));

    assertThat(quoted.amount()).isEqualTo(total);
    assertThat(quoted.tax()).isEqualTo(tax);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          currency | listed | added tax | seats | depositPercent | depositAmount | deposit
          EUR      | 40     | 0         | 1     | 25             |               | 10.00
          EUR      | 40     | 0         | 2     | 25             |               | 20.00
          EUR      | 40     | 0         | 1     | 0              |               | 0.00
          EUR      | 40     | 20        | 1     | 25             |               | 12.00
          EUR      | 40     | 20        | 1     | 100            |               | 48.00
          EUR      | 10.05  | 0         | 1     | 50             |               | 5.03
          JPY      | 4505   | 0         | 1     | 10             |               | 451
          KWD      | 1.001  | 0         | 1     | 50             |               | 0.501
          # An amount is for each seat, and is never more than the total.
          EUR      | 40     | 20        | 1     |                | 15            | 15.00
          EUR      | 40     | 0         | 3     |                | 15            | 45.00
          EUR      | 40     | 0         | 1     |                | 40.01         | 40.00
          EUR      | 40     | 20        | 1     |                | 50            | 48.00
          JPY      | 4500   | 0         | 1     |                | 500.5         | 501
          """)
  void aDepositIsPartOfTheTotal(
      String currency,
      BigDecimal listed,
      BigDecimal addedTax,
      int seats,
      @Nullable BigDecimal percent,
      @Nullable BigDecimal amount,
      BigDecimal deposit) {
    Price quoted =
        new Pricing(listed, Pricing.Unit.FIXED, List.of(), percent, amount)
            .quote(time(MONDAY_MORNING, 30), seats, shop(currency, new Tax(addedTax, false)));

    assertThat(quoted.deposit()).isEqualTo(deposit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          unit  | start                  | minutes | total
          # 25, but 35 on Mondays from 16:00 to 18:00, and 60 from 17:00 to 19:00.
          FIXED | 2027-03-01T15:59+01:00 | 60      | 25.00
          FIXED | 2027-03-01T16:00+01:00 | 60      | 35.00
          FIXED | 2027-03-01T17:59+01:00 | 60      | 35.00
          FIXED | 2027-03-01T18:00+01:00 | 60      | 60.00
          FIXED | 2027-03-01T19:00+01:00 | 60      | 25.00
          FIXED | 2027-03-02T16:00+01:00 | 60      | 25.00
          HOUR  | 2027-03-01T15:00+01:00 | 60      | 25.00
          HOUR  | 2027-03-01T15:30+01:00 | 90      | 47.50
          HOUR  | 2027-03-01T17:00+01:00 | 60      | 35.00
          # 25 + 35 + 35 + 60 + 25
          HOUR  | 2027-03-01T15:00+01:00 | 300     | 180.00
          # Peaks follow the shop's clock in summer too.
          FIXED | 2027-07-05T15:59+02:00 | 60      | 25.00
          FIXED | 2027-07-05T16:00+02:00 | 60      | 35.00
          """)
  void theFirstPeakThatCoversAMinuteSetsItsPrice(
      Pricing.Unit unit, String start, int minutes, BigDecimal total) {
    Pricing pricing =
        withPeaks(unit, peak(DayOfWeek.MONDAY, 16, 18, 35), peak(DayOfWeek.MONDAY, 17, 19, 60));

    assertThat(pricing.quote(time(start, minutes), 1, UNTAXED).amount()).isEqualTo(total);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          unit  | start                  | minutes | total
          # 25, but 40 from Saturday 22:00 to Sunday 04:00. March 6 is a Saturday.
          FIXED | 2027-03-06T01:00+01:00 | 60      | 25.00
          FIXED | 2027-03-06T21:59+01:00 | 60      | 25.00
          FIXED | 2027-03-06T22:00+01:00 | 60      | 40.00
          FIXED | 2027-03-07T00:00+01:00 | 60      | 40.00
          FIXED | 2027-03-07T03:59+01:00 | 60      | 40.00
          FIXED | 2027-03-07T04:00+01:00 | 60      | 25.00
          FIXED | 2027-03-07T22:00+01:00 | 60      | 25.00
          HOUR  | 2027-03-07T03:30+01:00 | 60      | 32.50
          # From 21:00 to 05:00. The peak has 6 hours, 5 in spring and 7 in autumn.
          HOUR  | 2027-03-06T21:00+01:00 | 480     | 290.00
          HOUR  | 2027-03-27T21:00+01:00 | 420     | 250.00
          HOUR  | 2027-10-30T21:00+02:00 | 540     | 330.00
          """)
  void aPeakOverMidnightBelongsToTheDayOnWhichItBegins(
      Pricing.Unit unit, String start, int minutes, BigDecimal total) {
    Pricing pricing = withPeaks(unit, peak(DayOfWeek.SATURDAY, 22, 4, 40));

    assertThat(pricing.quote(time(start, minutes), 1, UNTAXED).amount()).isEqualTo(total);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          start                  | total
          # Four hours at 25, but 40 on Sundays from 02:00 to 03:00.
          2027-03-21T00:00+01:00 | 115.00
          2027-03-28T00:00+01:00 | 100.00
          2027-10-31T00:00+02:00 | 130.00
          """)
  void aPeakInTheHourOfAClockChangeIsSkippedOrDoubled(String start, BigDecimal total) {
    Pricing pricing = withPeaks(Pricing.Unit.HOUR, peak(DayOfWeek.SUNDAY, 2, 3, 40));

    assertThat(pricing.quote(time(start, 240), 1, UNTAXED).amount()).isEqualTo(total);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          unit  | minute                 | length | added tax | hourly
          # 25, but 35 on Mondays from 16:00 to 18:00.
          HOUR  | 2027-03-01T15:59+01:00 | 90     | 0         | 25.00
          HOUR  | 2027-03-01T16:00+01:00 | 90     | 0         | 35.00
          HOUR  | 2027-03-01T16:00+01:00 | 90     | 20        | 42.00
          FIXED | 2027-03-01T15:59+01:00 | 30     | 0         | 50.00
          FIXED | 2027-03-01T15:59+01:00 | 90     | 0         | 16.67
          FIXED | 2027-03-01T16:00+01:00 | 45     | 20        | 56.00
          """)
  void theHourlyRateHasTaxAndSpreadsAFixedPrice(
      Pricing.Unit unit, String minute, int length, BigDecimal addedTax, BigDecimal hourly) {
    Pricing pricing = withPeaks(unit, peak(DayOfWeek.MONDAY, 16, 18, 35));

    assertThat(
            pricing.hourlyAt(time(minute, 1).from(), length, shop("EUR", new Tax(addedTax, false))))
        .isEqualTo(hourly);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          price             | peaks | depositPercent | depositAmount | field at fault
          999999999999.9999 | 20    | 100            |               |
          0                 | 0     |                | 0             |
          -0.01             | 0     |                |               | price
          1.00001           | 0     |                |               | price
          1000000000000     | 0     |                |               | price
          35                | 21    |                |               | peakPrices
          35                | 0     | 100.01         |               | depositPercent
          35                | 0     | -1             |               | depositPercent
          35                | 0     |                | -1            | depositAmount
          35                | 0     | 10             | 5             | depositAmount
          """)
  void termsHaveLimits(
      BigDecimal price,
      int peakCount,
      @Nullable BigDecimal percent,
      @Nullable BigDecimal amount,
      @Nullable String field) {
    List<Pricing.Peak> peaks =
        Stream.generate(() -> peak(DayOfWeek.MONDAY, 16, 18, 35)).limit(peakCount).toList();
    Supplier<Pricing> terms = () -> new Pricing(price, Pricing.Unit.FIXED, peaks, percent, amount);

    if (field == null) assertThat(terms.get().price()).isEqualTo(price);
    else
      assertThatThrownBy(terms::get)
          .isInstanceOf(Problem.class)
          .hasMessageStartingWith(field + " ");
  }

  private static Pricing withPeaks(Pricing.Unit unit, Pricing.Peak... peaks) {
    return new Pricing(BigDecimal.valueOf(25), unit, List.of(peaks), null, null);
  }

  private static Pricing.Peak peak(DayOfWeek day, int fromHour, int toHour, int price) {
    return new Pricing.Peak(
        List.of(day),
        TimeOfDayRange.between(fromHour * 60, toHour * 60),
        BigDecimal.valueOf(price));
  }

  private static MinuteRange time(String start, int minutes) {
    long from = EpochMinutes.floor(OffsetDateTime.parse(start).toInstant());
    return new MinuteRange(from, from + minutes);
  }

  private static Shop.Settings shop(String currency, Tax tax) {
    return new Shop.Settings(
        "Salon",
        BERLIN,
        Currency.getInstance(currency),
        30,
        1800,
        0,
        90,
        false,
        OnlineBookingSettings.DEFAULTS,
        ShopProfile.DEFAULTS,
        tax,
        BookingDeadlinePolicies.DEFAULTS,
        List.of());
  }
}
