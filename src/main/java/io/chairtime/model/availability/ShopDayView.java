package io.chairtime.model.availability;

import io.chairtime.model.catalog.Resource;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shifts, taken time and free time of a shop on one date. It contains no customer data.
 *
 * @param columns one for each stylist and resource; empty if a service was requested
 * @param openings the openings of the requested service, or null if none was requested
 */
public record ShopDayView(
    ZoneId zone, LocalDate date, List<Column> columns, @Nullable Availability openings) {
  /** One occurrence of a break, in epoch minutes. */
  public record Break(MinuteRange time, String label) {}

  /** The time that holds and bookings take, buffers included. */
  public record Claims(List<MinuteRange> held, List<MinuteRange> booked) {}

  /**
   * The day of one stylist or resource.
   *
   * @param blocked the time that blocks and holidays close
   * @param free the working time in which some seat is neither held nor booked
   */
  public record Column(
      long id,
      Resource.Kind kind,
      List<MinuteRange> shifts,
      List<Break> breaks,
      List<MinuteRange> blocked,
      Claims claims,
      List<MinuteRange> free) {
    public static Column of(
        ShopCatalog.Member member,
        MinuteRange day,
        CalendarSnapshot.ResourceCalendar calendar,
        Claims claims) {
      WorkingTime workingTime = member.workingTime();
      MinuteBitmap free = new MinuteBitmap(day.from(), day.to());
      free.set(day.from(), day.to());
      free.removeAll(workingTime.layOut(day).closed());
      free.removeAll(calendar.full());
      return new Column(
          member.id(),
          member.resource().kind(),
          workingTime.onShift(day).spans(),
          workingTime.breaksIn(day),
          workingTime.blockedIn(day),
          claims,
          free.spans());
    }
  }

  /** The stylists' shifts on this date, less their breaks and blocks. */
  public long workingMinutes() {
    MinuteRange day = WallClock.of(zone).span(date, date);
    long minutes = 0;
    for (Column column : columns) {
      if (column.kind != Resource.Kind.STYLIST) continue;
      MinuteBitmap working = new MinuteBitmap(day.from(), day.to());
      column.shifts.forEach(shift -> working.set(shift.from(), shift.to()));
      column.breaks.forEach(pause -> working.clear(pause.time.from(), pause.time.to()));
      column.blocked.forEach(block -> working.clear(block.from(), block.to()));
      minutes += working.count();
    }
    return minutes;
  }
}
