package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules that compute a service's price, in the currency of whichever shop sells it.
 *
 * @param peaks prices for certain times; where they overlap, the first one applies
 */
public record Pricing(
    BigDecimal price,
    Unit unit,
    List<Peak> peaks,
    @Nullable BigDecimal depositPercent,
    @Nullable BigDecimal depositAmount) {
  private static final BigDecimal MINUTES_AN_HOUR = BigDecimal.valueOf(60);

  /** What a price is for. */
  public enum Unit {
    /** The price is for the whole appointment, at the rate that applies at its start. */
    FIXED,
    /** The price is per hour. Each minute is charged at the rate that applies in that minute. */
    HOUR
  }

  /** A different price for a time range that begins on each of these weekdays. */
  public record Peak(List<DayOfWeek> days, TimeOfDayRange hours, BigDecimal price) {
    public Peak {
      days = Require.weekdays("days", days);
      Require.amount("price", price);
    }
  }

  public Pricing {
    Require.amount("price", price);
    Require.atMost("peakPrices", peaks.size(), 20);
    if (depositPercent != null) Require.percent("depositPercent", depositPercent);
    if (depositAmount != null) Require.amount("depositAmount", depositAmount);
    if (depositPercent != null && depositAmount != null)
      throw Problem.invalid("depositAmount", "and depositPercent cannot both be set.");
  }

  public static Pricing fixed(BigDecimal price) {
    return new Pricing(price, Unit.FIXED, List.of(), null, null);
  }

  public Price quote(MinuteRange time, int quantity, Shop.Settings shop) {
    Currency currency = shop.currency();

    BigDecimal seats = BigDecimal.valueOf(quantity);
    BigDecimal listed =
        unit == Unit.FIXED
            ? Price.round(
                sumOver(new MinuteRange(time.from(), time.from() + 1), shop).multiply(seats),
                currency)
            : Price.divide(sumOver(time, shop).multiply(seats), MINUTES_AN_HOUR, currency);

    BigDecimal tax = shop.tax().on(listed, currency);
    BigDecimal total = shop.tax().included() ? listed : listed.add(tax);
    BigDecimal deposit = BigDecimal.ZERO;
    if (depositPercent != null) deposit = total.multiply(depositPercent).movePointLeft(2);
    if (depositAmount != null) deposit = depositAmount.multiply(seats).min(total);
    return new Price(total, currency, tax, deposit);
  }

  /** What an appointment would cost at the usual rate, and at that of each peak. */
  public List<Price> quotesAtEachRate(int minutes, int quantity, Shop.Settings shop) {
    return Stream.concat(Stream.of(price), peaks.stream().map(Peak::price))
        .map(rate -> new Pricing(rate, unit, List.of(), depositPercent, depositAmount))
        .map(flat -> flat.quote(new MinuteRange(0, minutes), quantity, shop))
        .toList();
  }

  /**
   * Returns the hourly rate that applies at a minute, including tax. A fixed price is converted to
   * an hourly rate using the service's length.
   */
  public BigDecimal hourlyAt(long minute, int lengthMinutes, Shop.Settings shop) {
    BigDecimal listed =
        fixed(sumOver(new MinuteRange(minute, minute + 1), shop))
            .quote(new MinuteRange(minute, minute + 1), 1, shop)
            .amount();
    return unit == Unit.HOUR
        ? listed
        : Price.divide(
            listed.multiply(MINUTES_AN_HOUR), BigDecimal.valueOf(lengthMinutes), shop.currency());
  }

  /** Returns the hourly rate outside the peak times, including tax. */
  public BigDecimal offPeakHourly(int lengthMinutes, Shop.Settings shop) {
    return new Pricing(price, unit, List.of(), null, null).hourlyAt(0, lengthMinutes, shop);
  }

  /** Sums the rate that applies in each minute of the range. */
  private BigDecimal sumOver(MinuteRange time, Shop.Settings shop) {
    if (peaks.isEmpty()) return price.multiply(BigDecimal.valueOf(time.minutes()));
    WallClock clock = WallClock.of(shop.timeZone());
    MinuteBitmap priced = new MinuteBitmap(time.from(), time.to());
    BigDecimal sum = BigDecimal.ZERO;
    for (Peak peak : peaks) {
      int before = priced.count();
      peak.hours.forEachIn(time, peak.days, clock, span -> priced.set(span.from(), span.to()));
      sum = sum.add(peak.price.multiply(BigDecimal.valueOf((long) priced.count() - before)));
    }
    return sum.add(price.multiply(BigDecimal.valueOf(time.minutes() - priced.count())));
  }
}
