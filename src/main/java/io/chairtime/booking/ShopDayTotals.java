package io.chairtime.booking;

import java.math.BigDecimal;
import java.time.LocalDate;

/**
 * The totals for one day of a shop.
 *
 * @param appointments the appointments that take time, including no-shows
 * @param bookedMinutes the booked time of the shop's stylists. A class counts once.
 * @param revenue the prices of the appointments that were completed or paid, less their refunds
 */
public record ShopDayTotals(
    LocalDate date,
    long appointments,
    long noShows,
    long bookedMinutes,
    long workingMinutes,
    BigDecimal revenue) {
  public ShopDayTotals working(long minutes) {
    return new ShopDayTotals(date, appointments, noShows, bookedMinutes, minutes, revenue);
  }
}
