package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A copy of some resources' calendars over a window of time: when each works, and which minutes of
 * each seat are taken. It is made for one request and is not thread-safe.
 */
public final class CalendarSnapshot {
  /**
   * Limits the work of one request, so it occupies its event loop for tens of milliseconds at most.
   */
  private static final int MAX_SEAT_CHECKS = 2_000_000;

  private final ShopCatalog catalog;
  private final MinuteRange window;
  private final Map<Long, ResourceCalendar> calendars = new HashMap<>(4);
  private @Nullable ResourceCalendar latest;
  private long latestId;
  private int seatChecks;

  public CalendarSnapshot(ShopCatalog catalog, MinuteRange window) {
    this.catalog = catalog;
    this.window = window;
  }

  /** Adds the taken time of one of a resource's days. Days that are never added count as free. */
  public void add(long resourceId, StylistDay.Taken day) {
    ResourceCalendar calendar = calendarOf(resourceId);
    calendar.days.add(day);
    for (int seat = 0; seat < Math.min(day.seats().size(), calendar.seats()); seat++)
      calendar.taken[seat].addAll(day.seats().get(seat));
  }

  /** Adds taken time that comes from no day in memory. */
  public CalendarSnapshot with(List<SeatInterval> booked) {
    for (SeatInterval part : booked) {
      MinuteBitmap[] seats = calendarOf(part.resourceId()).taken;
      if (part.seat() < seats.length) seats[part.seat()].set(part.from(), part.to());
    }
    return this;
  }

  public ResourceCalendar calendarOf(long resourceId) {
    // Checking one start asks for the same resource several times, so the last one is cached.
    if (latest == null || latestId != resourceId) {
      latest =
          calendars.computeIfAbsent(resourceId, id -> new ResourceCalendar(catalog.member(id)));
      latestId = resourceId;
    }
    return latest;
  }

  /** Counts work, in checks of one seat, and fails a search that exceeds the limit. */
  void countWork(int work) {
    seatChecks += work;
    if (seatChecks > MAX_SEAT_CHECKS)
      throw Problem.invalid(
          "to", "makes too large a search; ask for fewer days or a shorter wait.");
  }

  /** The working time and the taken time of one resource. */
  public final class ResourceCalendar {
    private final ShopCatalog.Member member;
    private final WorkingTime.Layout hours;
    private final MinuteBitmap[] taken;
    private final List<StylistDay.Taken> days = new ArrayList<>();

    private ResourceCalendar(ShopCatalog.Member member) {
      this.member = member;
      this.hours = member.workingTime().layOut(window);
      this.taken = new MinuteBitmap[member.seats()];
      Arrays.setAll(taken, seat -> new MinuteBitmap(window.from(), window.to()));
    }

    /** Returns the grid times in a span at which the pattern fits working time and a free seat. */
    public MinuteBitmap starts(MinuteRange span, BusyPattern busyPattern) {
      MinuteBitmap starts = hours.grid().copy();
      starts.clear(window.from(), span.from());
      starts.clear(span.to(), window.to());
      return keepFitting(starts, busyPattern);
    }

    /** Clears the starts that are not in working time, or at which every seat clashes. */
    MinuteBitmap keepFitting(MinuteBitmap starts, BusyPattern busyPattern) {
      starts.removeAll(hours.closed().clashes(new MinuteRange(0, busyPattern.minutes())));
      starts.removeAll(onEverySeat(seat -> seat.clashes(busyPattern)));
      return starts;
    }

    /** The minutes in which no seat is free. */
    MinuteBitmap full() {
      return onEverySeat(MinuteBitmap::copy);
    }

    MinuteBitmap grid() {
      return hours.grid();
    }

    int seats() {
      return taken.length;
    }

    boolean isOpen(long from, long to) {
      return !hours.closed().intersects(from, to);
    }

    boolean isOpenOn(LocalDate date) {
      return member.workingTime().isOpenOn(date);
    }

    /**
     * Whether a seat is free for the pattern at this start. {@code planned} is the time that
     * earlier steps of the same request will take, and counts as taken.
     */
    boolean isFree(int seat, BusyPattern busyPattern, long start, List<SeatInterval> planned) {
      countWork(1);
      for (MinuteRange piece : busyPattern.busy()) {
        long from = start + piece.from();
        long to = start + piece.to();
        if (taken[seat].intersects(from, to)) return false;
        for (SeatInterval other : planned) {
          if (other.resourceId() == member.id()
              && other.seat() == seat
              && from < other.to()
              && other.from() < to) return false;
        }
      }
      return true;
    }

    /**
     * Returns a seat's free working time that ends at this minute, within the snapshot's window.
     */
    MinuteRange freeBefore(int seat, long minute) {
      return new MinuteRange(
          Math.max(taken[seat].previous(minute), hours.closed().previous(minute)) + 1, minute);
    }

    /**
     * Returns a seat's free working time that starts at this minute, within the snapshot's window.
     */
    MinuteRange freeAfter(int seat, long minute) {
      return new MinuteRange(minute, Math.min(nextTaken(seat, minute), nextClosed(minute)));
    }

    long nextTaken(int seat, long minute) {
      return taken[seat].next(minute);
    }

    long nextClosed(long minute) {
      return hours.closed().next(minute);
    }

    /** Counts the holds and bookings on the date that contains this minute. */
    int appointmentsAround(long minute) {
      return days.stream()
          .filter(day -> day.day().overlaps(minute, minute + 1))
          .mapToInt(StylistDay.Taken::owners)
          .sum();
    }

    private MinuteBitmap onEverySeat(UnaryOperator<MinuteBitmap> view) {
      MinuteBitmap common = view.apply(taken[0]);
      for (int seat = 1; seat < taken.length; seat++) common.retainAll(view.apply(taken[seat]));
      return common;
    }
  }
}
