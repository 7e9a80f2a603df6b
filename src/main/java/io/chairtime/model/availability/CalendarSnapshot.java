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
 * A stretch of a shop's time as it was at one moment: for some resources, when they work and which
 * minutes of each seat are taken. Made for one request; not thread-safe.
 */
public final class CalendarSnapshot {
  /** Keeps one request from holding its event loop for more than some tens of milliseconds. */
  private static final int MAX_LOOKS = 2_000_000;

  private final ShopCatalog catalog;
  private final MinuteRange window;
  private final Map<Long, ResourceCalendar> pages = new HashMap<>(4);
  private @Nullable ResourceCalendar latest;
  private long latestId;
  private int looks;

  public CalendarSnapshot(ShopCatalog catalog, MinuteRange window) {
    this.catalog = catalog;
    this.window = window;
  }

  /** Takes in one of a resource's days. Days that are never added count as free. */
  public void add(long resourceId, StylistDay.Taken day) {
    ResourceCalendar page = page(resourceId);
    page.days.add(day);
    for (int seat = 0; seat < Math.min(day.seats().size(), page.seats()); seat++)
      page.taken[seat].addAll(day.seats().get(seat));
  }

  public ResourceCalendar page(long resourceId) {
    // A start is judged in several steps, each of which asks for the same page.
    if (latest == null || latestId != resourceId) {
      latest = pages.computeIfAbsent(resourceId, id -> new ResourceCalendar(catalog.member(id)));
      latestId = resourceId;
    }
    return latest;
  }

  /** Counts work, in looks at one seat, and ends a search that takes too much. */
  void spend(int work) {
    looks += work;
    if (looks > MAX_LOOKS)
      throw Problem.invalid(
          "to", "makes too large a search; ask for fewer days or a shorter wait.");
  }

  /** One resource's part of the diary. */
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

    /** The grid times in a span at which a seat is free for a footprint in working time. */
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

    /** With {@code planned}, the time that earlier steps of the same request will take. */
    boolean isFree(int seat, BusyPattern busyPattern, long start, List<SeatInterval> planned) {
      spend(1);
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

    /** The free working time on a seat that ends at a minute, as far back as the diary goes. */
    MinuteRange freeBefore(int seat, long minute) {
      return new MinuteRange(
          Math.max(taken[seat].previous(minute), hours.closed().previous(minute)) + 1, minute);
    }

    /** The free working time on a seat that begins at a minute, as far on as the diary goes. */
    MinuteRange freeAfter(int seat, long minute) {
      return new MinuteRange(minute, Math.min(nextTaken(seat, minute), nextClosed(minute)));
    }

    long nextTaken(int seat, long minute) {
      return taken[seat].next(minute);
    }

    long nextClosed(long minute) {
      return hours.closed().next(minute);
    }

    /** The holds and bookings on the date of a minute. */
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
