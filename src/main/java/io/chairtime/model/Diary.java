package io.chairtime.model;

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
public final class Diary {
  /** Keeps one request from holding its event loop for more than some tens of milliseconds. */
  private static final int MAX_LOOKS = 2_000_000;

  private final ShopCatalog catalog;
  private final Span window;
  private final Map<Long, Page> pages = new HashMap<>(4);
  private @Nullable Page latest;
  private long latestId;
  private int looks;

  public Diary(ShopCatalog catalog, Span window) {
    this.catalog = catalog;
    this.window = window;
  }

  /** Takes in one of a resource's days. Days that are never added count as free. */
  public void add(long resourceId, ResourceDay.Taken day) {
    Page page = page(resourceId);
    page.days.add(day);
    for (int seat = 0; seat < Math.min(day.seats().size(), page.seats()); seat++)
      page.taken[seat].addAll(day.seats().get(seat));
  }

  public Page page(long resourceId) {
    // A start is judged in several steps, each of which asks for the same page.
    if (latest == null || latestId != resourceId) {
      latest = pages.computeIfAbsent(resourceId, id -> new Page(catalog.member(id)));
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
  public final class Page {
    private final ShopCatalog.Member member;
    private final Rota.Sheet hours;
    private final Bitmap[] taken;
    private final List<ResourceDay.Taken> days = new ArrayList<>();

    private Page(ShopCatalog.Member member) {
      this.member = member;
      this.hours = member.rota().layOut(window);
      this.taken = new Bitmap[member.seats()];
      Arrays.setAll(taken, seat -> new Bitmap(window.from(), window.to()));
    }

    /** The grid times in a span at which a seat is free for a footprint in working time. */
    public Bitmap starts(Span span, Footprint footprint) {
      Bitmap starts = hours.grid().copy();
      starts.clear(window.from(), span.from());
      starts.clear(span.to(), window.to());
      return keepFitting(starts, footprint);
    }

    /** Clears the starts that are not in working time, or at which every seat clashes. */
    Bitmap keepFitting(Bitmap starts, Footprint footprint) {
      starts.removeAll(hours.closed().clashes(new Span(0, footprint.minutes())));
      starts.removeAll(onEverySeat(seat -> seat.clashes(footprint)));
      return starts;
    }

    /** The minutes in which no seat is free. */
    Bitmap full() {
      return onEverySeat(Bitmap::copy);
    }

    Bitmap grid() {
      return hours.grid();
    }

    int seats() {
      return taken.length;
    }

    boolean isOpen(long from, long to) {
      return !hours.closed().intersects(from, to);
    }

    boolean isOpenOn(LocalDate date) {
      return member.rota().isOpenOn(date);
    }

    /** With {@code planned}, the time that earlier steps of the same request will take. */
    boolean isFree(int seat, Footprint footprint, long start, List<Interval> planned) {
      spend(1);
      for (Span piece : footprint.busy()) {
        long from = start + piece.from();
        long to = start + piece.to();
        if (taken[seat].intersects(from, to)) return false;
        for (Interval other : planned) {
          if (other.resourceId() == member.id()
              && other.seat() == seat
              && from < other.to()
              && other.from() < to) return false;
        }
      }
      return true;
    }

    /** The free working time on a seat that ends at a minute, as far back as the diary goes. */
    Span freeBefore(int seat, long minute) {
      return new Span(
          Math.max(taken[seat].previous(minute), hours.closed().previous(minute)) + 1, minute);
    }

    /** The free working time on a seat that begins at a minute, as far on as the diary goes. */
    Span freeAfter(int seat, long minute) {
      return new Span(minute, Math.min(nextTaken(seat, minute), nextClosed(minute)));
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
          .mapToInt(ResourceDay.Taken::owners)
          .sum();
    }

    private Bitmap onEverySeat(UnaryOperator<Bitmap> view) {
      Bitmap common = view.apply(taken[0]);
      for (int seat = 1; seat < taken.length; seat++) common.retainAll(view.apply(taken[seat]));
      return common;
    }
  }
}
