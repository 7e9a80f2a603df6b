package io.chairtime.booking;

import java.math.BigDecimal;
import java.time.LocalDate;

/**
 * How one day of a shop went, or stands.
 *
 * @param appointments those that take time, which no-shows do
 * @param bookedMinutes of its stylists. A class counts once.
 * @param revenue the prices of the appointments that were completed or paid
 */
public record DayTotals(
    LocalDate date,
    long appointments,
    long noShows,
    long bookedMinutes,
    long workingMinutes,
    BigDecimal revenue) {
  public DayTotals working(long minutes) {
    return new DayTotals(date, appointments, noShows, bookedMinutes, minutes, revenue);
  }
}
