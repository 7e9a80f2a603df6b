package io.chairtime.model.availability;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.DateRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the openings for a {@link ResolvedServiceChoice} in a window. Bitmap operations rule out
 * most starts 64 at a time, and the {@link Planner} decides each one that remains.
 */
public final class OpeningSearch {
  private static final int MAX_OPENINGS = 20_000;
  private static final int MAX_CANDIDATE_STARTS = 200_000;

  /** How much a start would fragment the free time around it. Less is better. */
  private record Waste(int deadMinutes, int pieces) {
    static final Comparator<Waste> LEAST =
        Comparator.comparingInt(Waste::deadMinutes).thenComparingInt(Waste::pieces);
  }

  private final Planner planner;
  private final ResolvedServiceChoice resolved;
  private final MinuteRange window;
  private final List<MinuteBitmap> candidates = new ArrayList<>();
  private final MinuteBitmap any;

  public OpeningSearch(Planner planner, MinuteRange window) {
    this.planner = planner;
    this.resolved = planner.resolved;
    this.window = window;
    this.any = new MinuteBitmap(window.from(), window.to());
    for (ResolvedServiceChoice.Candidate candidate : resolved.candidates)
      candidates.add(candidatesOf(candidate));
    candidates.forEach(any::addAll);
  }

  /**
   * Widens a range by a day on each side. Ranking and free ranges need a snapshot this wide,
   * because they look at the free time around each appointment.
   */
  public static MinuteRange surroundings(MinuteRange range) {
    return new MinuteRange(range.from() - EpochMinutes.PER_DAY, range.to() + EpochMinutes.PER_DAY);
  }

  public Availability list(Availability.Listing listing) {
    if (listing != Availability.Listing.FIRST_ONLY) requireFewEnough();
    List<Availability.Opening> openings = new ArrayList<>();
    Map<Long, Waste> waste = new HashMap<>();
    for (long start = any.next(window.from()); start < any.to(); start = any.next(start + 1)) {
      List<Planner.Fit> fits = fitsAt(start);
      if (fits.isEmpty()) continue;
      Waste least =
          listing == Availability.Listing.BY_FIT
              ? fits.stream().map(this::wasteOf).min(Waste.LEAST).orElseThrow()
              : null;
      if (least != null) waste.put(start, least);
      openings.add(opening(fits, least));
      if (listing == Availability.Listing.FIRST_ONLY) break;
    }
    if (!waste.isEmpty())
      openings.sort(
          Comparator.comparing(opening -> requireNonNull(waste.get(opening.start())), Waste.LEAST));
    return new Availability(resolved.catalog.settings().timeZone(), openings, null);
  }

  /**
   * Adds to the openings that were found in a range of dates which of the other dates are closed.
   */
  public static Availability withClosedDates(
      Availability found, ResolvedServiceChoice resolved, DateRange dates, Instant now) {
    WallClock clock = resolved.catalog.clock();
    Set<Long> open = new HashSet<>();
    for (Availability.Opening opening : found.openings())
      open.add(clock.epochDayOf(opening.start()));
    List<LocalDate> closed =
        dates
            .from()
            .datesUntil(dates.to().plusDays(1))
            .filter(
                date ->
                    !open.contains(date.toEpochDay())
                        && isClosed(resolved, clock.span(date, date), now))
            .toList();
    return new Availability(found.zone(), found.openings(), closed);
  }

  private static boolean isClosed(ResolvedServiceChoice resolved, MinuteRange day, Instant now) {
    CalendarSnapshot unbooked = new CalendarSnapshot(resolved.catalog, resolved.relevantTime(day));
    return new OpeningSearch(new Planner(resolved, unbooked, now), day)
        .list(Availability.Listing.FIRST_ONLY)
        .openings()
        .isEmpty();
  }

  /**
   * Lists the free ranges. A range ends at midnight at the latest, unless its first appointment
   * itself runs past midnight.
   */
  public FreeRanges ranges() {
    requireFewEnough();
    List<FreeRanges.Range> ranges = new ArrayList<>();
    Map<List<Long>, Long> covered = new HashMap<>();
    for (long start = any.next(window.from()); start < any.to(); start = any.next(start + 1)) {
      for (Planner.Fit fit : fitsAt(start)) {
        long end = latestEnd(fit);
        if (end <= covered.getOrDefault(fit.candidate().ids(), Long.MIN_VALUE)) continue;
        covered.put(fit.candidate().ids(), end);
        ranges.add(
            new FreeRanges.Range(
                start, end, stylists(fit.candidate().ids()), resources(fit.candidate().ids())));
      }
    }
    return new FreeRanges(resolved.catalog.settings().timeZone(), ranges);
  }

  /** Returns the starts that the bitmaps did not rule out. The planner has yet to check them. */
  MinuteBitmap candidates() {
    return any;
  }

  /** Returns the grid times at which a candidate's appointments can start, whether free or not. */
  static MinuteBitmap gridOf(
      Planner planner, ResolvedServiceChoice.Candidate candidate, MinuteRange window) {
    MinuteBitmap starts = new MinuteBitmap(window.from(), window.to());
    if (planner.resolved.allDay()) {
      WallClock clock = planner.resolved.catalog.clock();
      for (LocalDate date = clock.dateOf(window.from());
          clock.at(date, 0) < window.to();
          date = date.plusDays(1)) starts.set(clock.at(date, 0), clock.at(date, 0) + 1);
    } else {
      for (long id : candidate.ids()) starts.addAll(planner.calendar.calendarOf(id).grid());
    }
    return starts;
  }

  private MinuteBitmap candidatesOf(ResolvedServiceChoice.Candidate candidate) {
    MinuteBitmap starts = gridOf(planner, candidate, window);
    if (!resolved.allDay()) {
      for (long id : candidate.ids())
        starts = planner.calendar.calendarOf(id).keepFitting(starts, candidate.busyPattern());
    }
    starts.clear(window.from(), planner.bookable.from());
    starts.clear(planner.bookable.to(), window.to());
    return starts;
  }

  private List<Planner.Fit> fitsAt(long start) {
    List<Planner.Fit> fits = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      if (candidates.get(i).get(start)
          && planner.judge(resolved.candidates.get(i), start, List.of()) instanceof Planner.Fit fit)
        fits.add(fit);
    }
    return fits;
  }

  private Availability.Opening opening(List<Planner.Fit> fits, @Nullable Waste waste) {
    Planner.Fit first = fits.get(0);
    List<Long> ids = new ArrayList<>();
    long end = first.time().to();
    Price price = planner.price(first);
    int candidateSeats = 0;
    int pooledSeats = 0;
    for (Planner.Fit fit : fits) {
      ids.addAll(fit.candidate().ids());
      candidateSeats += fit.candidateSeats();
      pooledSeats = Math.max(pooledSeats, fit.pooledSeats());
      if (fit.candidate().terms().equals(first.candidate().terms())) continue;
      end = Math.min(end, fit.time().to());
      Price other = planner.price(fit);
      if (other.amount().compareTo(price.amount()) < 0) price = other;
    }
    return new Availability.Opening(
        first.time().from(),
        end,
        stylists(ids),
        resources(ids),
        Math.min(candidateSeats, pooledSeats),
        price,
        waste == null ? null : waste.deadMinutes);
  }

  private Waste wasteOf(Planner.Fit fit) {
    int dead = 0;
    int pieces = 0;
    for (Planner.Seats part : fit.parts().subList(0, fit.candidate().ids().size())) {
      int shortest = resolved.catalog.shortestServiceOf(part.resourceId());
      for (MinuteRange left : planner.leftovers(part, part.free()[0], fit.time().from())) {
        if (left.minutes() > 0) pieces++;
        if (left.minutes() > 0 && left.minutes() < shortest) dead += (int) left.minutes();
      }
    }
    return new Waste(dead, pieces);
  }

  private long latestEnd(Planner.Fit fit) {
    MinuteRange time = fit.time();
    if (resolved.allDay()) return time.to();
    WallClock clock = resolved.catalog.clock();
    long end = clock.at(clock.dateOf(time.from()), EpochMinutes.PER_DAY);
    for (Planner.Seats part : fit.parts().subList(0, fit.candidate().ids().size()))
      end = Math.min(end, latestEnd(part, time));
    for (List<Long> pool : resolved.pools) {
      List<Planner.Seats> free =
          planner.freeIn(pool, fit.candidate().busyPattern().solid(), time, List.of());
      end =
          Math.min(end, free.stream().mapToLong(part -> latestEnd(part, time)).max().orElseThrow());
    }
    return Math.max(end, time.to());
  }

  /** Returns the latest end for which enough seats stay free, allowing for the buffer after it. */
  private long latestEnd(Planner.Seats part, MinuteRange time) {
    CalendarSnapshot.ResourceCalendar calendar = planner.calendar.calendarOf(part.resourceId());
    long buffer = part.busyPattern().solid().extent().to() - time.minutes();
    long[] ends =
        IntStream.of(part.free())
            .mapToLong(seat -> calendar.nextTaken(seat, time.to()) - buffer)
            .sorted()
            .toArray();
    return Math.min(ends[ends.length - resolved.choice.quantity()], calendar.nextClosed(time.to()));
  }

  private List<Long> stylists(List<Long> candidateIds) {
    return resolved.needsStylist() ? candidateIds : List.of();
  }

  private List<Long> resources(List<Long> candidateIds) {
    return resolved.needsStylist() ? List.of() : candidateIds;
  }

  private void requireFewEnough() {
    if (any.count() > MAX_OPENINGS
        || candidates.stream().mapToInt(MinuteBitmap::count).sum() > MAX_CANDIDATE_STARTS)
      throw Problem.invalid("to", "spans more openings than one answer holds; ask for fewer days.");
  }
}
