package io.chairtime.model.availability;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When one resource works in one shop, in epoch minutes: its schedule in the shop's time zone,
 * minus breaks, blocks and holidays. Immutable.
 */
public final class WorkingTime {
  /** Bitmaps of one window: the minutes outside working time, and the start times on the grid. */
  record Layout(MinuteBitmap closed, MinuteBitmap grid) {}

  private final WallClock clock;
  private final int slotMinutes;
  private final Schedule schedule;
  private final List<MinuteRange> blocks = new ArrayList<>();

  public WorkingTime(
      Shop.Settings shop, List<Holiday> companyHolidays, Schedule schedule, List<Block> blocks) {
    this.clock = WallClock.of(shop.timeZone());
    this.slotMinutes = shop.slotMinutes();
    this.schedule = schedule;
    for (Block block : blocks) this.blocks.add(block.span());
    for (Holiday holiday : shop.holidays()) this.blocks.add(holiday.span(shop.timeZone()));
    for (Holiday holiday : companyHolidays) this.blocks.add(holiday.span(shop.timeZone()));
  }

  /** The working time of a schedule alone, with no block or holiday taken out. */
  public static WorkingTime scheduled(Shop.Settings shop, Schedule schedule) {
    WorkingTime time = new WorkingTime(shop, List.of(), schedule, List.of());
    time.blocks.clear();
    return time;
  }

  /** Whether a service is offered on the weekday on which this minute falls. */
  static boolean allowsStart(Service.Details service, WallClock clock, long minute) {
    List<DayOfWeek> weekdays = service.weekdays();
    return weekdays.size() == 7 || weekdays.contains(clock.dateOf(minute).getDayOfWeek());
  }

  /**
   * The parts of some stretches in which a service may start. A night is cut at midnight if the
   * service is offered on only one of its two weekdays.
   */
  public static List<MinuteRange> allowingStart(
      Service.Details service, WallClock clock, List<MinuteRange> stretches) {
    List<MinuteRange> parts = new ArrayList<>();
    for (MinuteRange stretch : stretches) {
      long midnight = clock.at(clock.epochDayOf(stretch.from()) + 1, 0);
      boolean before = allowsStart(service, clock, stretch.from());
      boolean after = stretch.to() > midnight ? allowsStart(service, clock, midnight) : before;
      if (before || after)
        parts.add(
            new MinuteRange(before ? stretch.from() : midnight, after ? stretch.to() : midnight));
    }
    return parts;
  }

  Layout layOut(MinuteRange window) {
    MinuteBitmap closed = new MinuteBitmap(window.from(), window.to());
    MinuteBitmap grid = new MinuteBitmap(window.from(), window.to());
    closed.set(window.from(), window.to());
    for (MinuteRange shift : shifts(window)) {
      closed.clear(shift.from(), shift.to());
      grid.setEvery(slotMinutes, shift.from(), shift.to());
    }
    for (MinuteRange block : blocks) closed.set(block.from(), block.to());
    for (Schedule.Break pause : schedule.breaks())
      pause
          .hours()
          .forEachIn(window, pause.days(), clock, time -> closed.set(time.from(), time.to()));
    return new Layout(closed, grid);
  }

  public boolean covers(MinuteRange span) {
    return !layOut(span).closed.intersects(span.from(), span.to());
  }

  /** Whether an existing appointment lies in working time. */
  public boolean covers(AssignedSlot placement) {
    if (!placement.allDay()) return covers(placement.span());
    return isOpenOn(clock.dateOf(placement.start()));
  }

  /** Whether a whole date is bookable: a shift begins on it, and no block or holiday touches it. */
  boolean isOpenOn(LocalDate date) {
    return !shiftsOn(date).isEmpty() && !isBlockedDuring(clock.span(date, date));
  }

  /** The shifts that begin on a date, in order. */
  public List<MinuteRange> shiftsOn(LocalDate date) {
    return schedule.shiftsOn(date.toEpochDay()).stream()
        .map(hours -> hours.on(date.toEpochDay(), clock))
        .sorted(Comparator.comparingLong(MinuteRange::from))
        .toList();
  }

  /**
   * The unbroken stretches of working time that begin on a date, in order. What is left of the
   * previous night's shift after a break is one of them, if that break ends after midnight.
   */
  public List<MinuteRange> stretchesBeginningOn(LocalDate date) {
    MinuteRange window = clock.span(date.minusDays(1), date.plusDays(1));
    MinuteBitmap closed = layOut(window).closed;
    List<MinuteRange> stretches = new ArrayList<>();
    for (LocalDate day : List.of(date.minusDays(1), date)) {
      MinuteBitmap open = new MinuteBitmap(window.from(), window.to());
      for (MinuteRange shift : shiftsOn(day)) open.set(shift.from(), shift.to());
      open.removeAll(closed);
      for (MinuteRange span : open.spans()) {
        if (clock.dateOf(span.from()).equals(date)) stretches.add(span);
      }
    }
    return stretches;
  }

  /** The minutes of a window that lie in some shift, breaks and blocks included. */
  public MinuteBitmap onShift(MinuteRange window) {
    MinuteBitmap minutes = new MinuteBitmap(window.from(), window.to());
    for (MinuteRange shift : shifts(window)) minutes.set(shift.from(), shift.to());
    return minutes;
  }

  /** The label of a break that touches the span, if one does. */
  public @Nullable String breakDuring(MinuteRange span) {
    List<ShopDayView.Break> breaks = breaksIn(span);
    return breaks.isEmpty() ? null : breaks.get(0).label();
  }

  List<ShopDayView.Break> breaksIn(MinuteRange window) {
    List<ShopDayView.Break> breaks = new ArrayList<>();
    for (Schedule.Break pause : schedule.breaks())
      pause
          .hours()
          .forEachIn(
              window,
              pause.days(),
              clock,
              time -> breaks.add(new ShopDayView.Break(time, pause.label())));
    return breaks;
  }

  List<MinuteRange> blockedIn(MinuteRange window) {
    MinuteBitmap blocked = new MinuteBitmap(window.from(), window.to());
    for (MinuteRange block : blocks) blocked.set(block.from(), block.to());
    return blocked.spans();
  }

  public boolean isBlockedDuring(MinuteRange span) {
    return blocks.stream().anyMatch(block -> block.overlaps(span.from(), span.to()));
  }

  /** The shifts that touch a window. */
  public List<MinuteRange> shifts(MinuteRange window) {
    List<MinuteRange> shifts = new ArrayList<>(2);
    long first = clock.epochDayOf(window.from());
    long last = clock.epochDayOf(window.to() - 1);
    for (long day = first - 1; day <= last; day++) {
      for (TimeOfDayRange hours : schedule.shiftsOn(day)) {
        MinuteRange shift = touching(window, hours, day, first);
        if (shift != null) shifts.add(shift);
      }
    }
    return shifts;
  }

  private @Nullable MinuteRange touching(
      MinuteRange window, TimeOfDayRange hours, long day, long firstDay) {
    // A shift of the day before the window matters only if it runs past midnight.
    if (day < firstDay && hours.end() <= EpochMinutes.PER_DAY) return null;
    MinuteRange span = hours.on(day, clock);
    return span.minutes() > 0 && span.overlaps(window.from(), window.to()) ? span : null;
  }
}
