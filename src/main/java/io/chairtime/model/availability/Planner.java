package io.chairtime.model.availability;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.model.time.WallClock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a demand fits at a start, and on which seats. This is the one rule: a claim takes
 * what it says, and {@link OpeningSearch} and {@link MultiServiceVisit} ask it about each start
 * that they offer.
 */
public final class Planner {
  /** The answer for one lead at one start. */
  sealed interface Verdict {}

  /** With {@code gapMinutes}, the gap that it would leave. */
  record Miss(SlotRefusal refusal, long gapMinutes) implements Verdict {
    Miss(SlotRefusal refusal) {
      this(refusal, 0);
    }
  }

  /** The seats of one resource that would do, of which the first are taken. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seats(long resourceId, BusyPattern busyPattern, int[] free) {}

  /**
   * A way to make the appointment.
   *
   * @param parts the leads', then one from each pool
   * @param pooledSeats how many seats the scarcest pool has free
   */
  record Fit(
      ResolvedChoice.Candidate candidate, MinuteRange time, List<Seats> parts, int pooledSeats)
      implements Verdict {
    int leadSeats() {
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < candidate.ids().size(); i++)
        least = Math.min(least, parts.get(i).free.length);
      return least;
    }
  }

  final ResolvedChoice resolved;
  final CalendarSnapshot calendar;
  final MinuteRange bookable;
  private final WallClock clock;
  private final int quantity;

  public Planner(ResolvedChoice resolved, CalendarSnapshot calendar, Instant now) {
    this.resolved = resolved;
    this.calendar = calendar;
    this.bookable = resolved.bookable(now);
    this.clock = resolved.catalog.clock();
    this.quantity = resolved.choice.quantity();
  }

  /**
   * The appointment that the service's assignment prefers. Throws the nearest miss if none fits.
   */
  public AssignedSlot place(Instant time, RandomGenerator random) {
    return place(time, List.of(), random);
  }

  /** As if the {@code planned} time were taken too. */
  public AssignedSlot place(Instant time, List<SeatInterval> planned, RandomGenerator random) {
    long start = EpochMinutes.floor(time);
    SlotRefusal untimely = tooEarlyOrLate(start);
    if (untimely != null) throw untimely.problem();
    Miss nearest = new Miss(SlotRefusal.OUTSIDE_HOURS);
    int shortest = 0;
    for (ResolvedChoice.Candidate candidate : inOrderOfPreference(start, random)) {
      Verdict verdict = judge(candidate, start, planned);
      if (!EpochMinutes.isWhole(time)
          && !(verdict instanceof Miss early && early.refusal.compareTo(SlotRefusal.OFF_GRID) < 0))
        verdict = new Miss(SlotRefusal.OFF_GRID);
      if (verdict instanceof Fit fit) return placement(fit);
      if (verdict instanceof Miss miss && miss.refusal.compareTo(nearest.refusal) > 0) {
        nearest = miss;
        shortest = candidate.terms().timing().durationMinutes();
      }
    }
    throw nearest.gapMinutes > 0
        ? SlotRefusal.leavesGap(nearest.gapMinutes, shortest)
        : nearest.refusal.problem();
  }

  /**
   * Judges a hold by today's catalogue, and throws what a new claim of its time would get. Notice,
   * horizon, grid, gaps, length and price were settled at the hold, and are not judged again.
   */
  public static void requireStillOffered(ShopCatalog catalog, Appointment hold, Instant now) {
    ResolvedChoice resolved = ResolvedChoice.ofHold(catalog, hold);
    if (resolved.waived.contains(OverridableRule.HOURS)) return;
    MinuteRange time = hold.placement().span();
    Planner planner = new Planner(resolved, new CalendarSnapshot(catalog, time), now);
    for (ResolvedChoice.Candidate candidate : resolved.candidates) {
      if (!planner.isAllOpen(candidate, time)) throw SlotRefusal.OUTSIDE_HOURS.problem();
    }
  }

  Verdict judge(ResolvedChoice.Candidate candidate, long start, List<SeatInterval> planned) {
    MinuteRange time = timeOf(candidate, start);
    BusyPattern busyPattern =
        resolved.allDay() ? BusyPattern.plain((int) time.minutes()) : candidate.busyPattern();
    SlotRefusal refusal = brokenRule(candidate, time);
    if (refusal != null) return new Miss(refusal);
    List<Seats> parts = new ArrayList<>(candidate.ids().size() + resolved.pools.size());
    for (long id : candidate.ids()) {
      Seats seats = freeSeats(id, busyPattern, start, planned);
      if (seats.free.length < quantity) return new Miss(SlotRefusal.SLOT_TAKEN);
      parts.add(seats);
    }
    int pooledSeats = Integer.MAX_VALUE;
    for (List<Long> pool : resolved.pools) {
      List<Seats> free = freeIn(pool, busyPattern.solid(), time, planned);
      if (free.isEmpty()) return new Miss(SlotRefusal.SLOT_TAKEN);
      parts.add(
          free.stream()
              .filter(seats -> resolved.preferred.contains(seats.resourceId))
              .findFirst()
              .orElse(free.get(0)));
      pooledSeats = Math.min(pooledSeats, free.stream().mapToInt(seats -> seats.free.length).sum());
    }
    Fit fit = new Fit(candidate, time, parts, pooledSeats);
    return resolved.mindsGaps() ? withoutGaps(fit) : fit;
  }

  AssignedSlot placement(Fit fit) {
    List<SeatInterval> intervals = new ArrayList<>(2);
    for (Seats part : fit.parts) {
      for (int i = 0; i < quantity; i++)
        part.busyPattern.place(part.resourceId, part.free[i], fit.time.from(), intervals);
    }
    int stylists = resolved.staffed() ? fit.candidate.ids().size() : 0;
    return new AssignedSlot(
        resolved.offer.serviceId(),
        resolved.staffed() ? fit.candidate.ids() : List.of(),
        stylists == fit.parts.size()
            ? List.of()
            : fit.parts.stream().skip(stylists).map(Seats::resourceId).toList(),
        fit.time.from(),
        (int) fit.time.minutes(),
        resolved.allDay(),
        quantity,
        price(fit),
        List.copyOf(intervals));
  }

  MinuteRange timeOf(ResolvedChoice.Candidate candidate, long start) {
    return new MinuteRange(
        start,
        start + (resolved.allDay() ? minutesLeftOnDate(start) : candidate.busyPattern().minutes()));
  }

  Price price(Fit fit) {
    return price(fit.candidate, fit.time);
  }

  Price price(ResolvedChoice.Candidate candidate, MinuteRange time) {
    Price known = candidate.price();
    return known != null
        ? known
        : candidate.terms().pricing().quote(time, quantity, resolved.catalog.settings());
  }

  List<ResolvedChoice.Candidate> inOrderOfPreference(long start, RandomGenerator random) {
    if (resolved.candidates.size() < 2) return resolved.candidates;
    List<ResolvedChoice.Candidate> candidates = new ArrayList<>(resolved.candidates);
    if (resolved.staffed()) {
      for (int i = candidates.size() - 1; i > 0; i--)
        Collections.swap(candidates, i, random.nextInt(i + 1));
    }
    if (resolved.offer.terms().assignment() == Service.Assignment.BALANCED)
      candidates.sort(
          Comparator.comparingInt(
              candidate -> calendar.page(candidate.ids().get(0)).appointmentsAround(start)));
    candidates.sort(
        Comparator.comparing(candidate -> !resolved.preferred.containsAll(candidate.ids())));
    return candidates;
  }

  /** The resources of a pool that are open, and have enough seats free. */
  List<Seats> freeIn(
      List<Long> pool, BusyPattern busyPattern, MinuteRange time, List<SeatInterval> planned) {
    List<Seats> free = new ArrayList<>();
    for (long id : pool) {
      Seats seats = freeSeats(id, busyPattern, time.from(), planned);
      if (seats.free.length >= quantity && isOpen(id, time)) free.add(seats);
    }
    return free;
  }

  /** The free working time that would be left on each side, without any that is too soon anyway. */
  List<MinuteRange> leftovers(Seats part, int seat, long start) {
    CalendarSnapshot.ResourceCalendar page = calendar.page(part.resourceId);
    MinuteRange busy = part.busyPattern.solid().reach();
    MinuteRange before = page.freeBefore(seat, start + busy.from());
    MinuteRange after = page.freeAfter(seat, start + busy.to());
    return before.minutes() > 0 && before.from() < bookable.from()
        ? List.of(after)
        : List.of(before, after);
  }

  private Verdict withoutGaps(Fit fit) {
    List<Seats> parts = new ArrayList<>(fit.parts);
    for (int i = 0; i < fit.candidate.ids().size(); i++) {
      Seats part = parts.get(i);
      int[] tidy = IntStream.of(part.free).filter(seat -> gapLeft(fit, part, seat) == 0).toArray();
      if (tidy.length < quantity) {
        long gap =
            IntStream.of(part.free).mapToLong(seat -> gapLeft(fit, part, seat)).max().orElseThrow();
        return new Miss(SlotRefusal.LEAVES_GAP, gap);
      }
      parts.set(i, new Seats(part.resourceId, part.busyPattern, tidy));
    }
    return new Fit(fit.candidate, fit.time, parts, fit.pooledSeats);
  }

  /** A leftover too short for the service itself, or 0. */
  private long gapLeft(Fit fit, Seats part, int seat) {
    for (MinuteRange left : leftovers(part, seat, fit.time.from())) {
      if (left.minutes() > 0 && left.minutes() < fit.candidate.terms().timing().durationMinutes())
        return left.minutes();
    }
    return 0;
  }

  private @Nullable SlotRefusal brokenRule(ResolvedChoice.Candidate candidate, MinuteRange time) {
    SlotRefusal untimely = tooEarlyOrLate(time.from());
    if (untimely != null) return untimely;
    boolean anyHours = resolved.waived.contains(OverridableRule.HOURS);
    if (!anyHours && !isAllOpen(candidate, time)) return SlotRefusal.OUTSIDE_HOURS;
    if (resolved.allDay())
      return clock.at(clock.dateOf(time.from()), 0) == time.from() ? null : SlotRefusal.OFF_GRID;
    if (anyHours || resolved.waived.contains(OverridableRule.GRID)) return null;
    for (long id : candidate.ids()) {
      if (calendar.page(id).grid().get(time.from())) return null;
    }
    return SlotRefusal.OFF_GRID;
  }

  private @Nullable SlotRefusal tooEarlyOrLate(long start) {
    if (start < bookable.from()) return SlotRefusal.TOO_SOON;
    return start < bookable.to() ? null : SlotRefusal.TOO_FAR;
  }

  boolean isAllOpen(ResolvedChoice.Candidate candidate, MinuteRange time) {
    List<DayOfWeek> weekdays = candidate.terms().weekdays();
    if (weekdays.size() < 7 && !weekdays.contains(clock.dateOf(time.from()).getDayOfWeek()))
      return false;
    for (long id : candidate.ids()) {
      if (!isOpen(id, time)) return false;
    }
    for (List<Long> pool : resolved.pools) {
      if (pool.stream().noneMatch(id -> isOpen(id, time))) return false;
    }
    return true;
  }

  private boolean isOpen(long resourceId, MinuteRange time) {
    if (resolved.waived.contains(OverridableRule.HOURS)) return true;
    CalendarSnapshot.ResourceCalendar page = calendar.page(resourceId);
    return resolved.allDay()
        ? page.isOpenOn(clock.dateOf(time.from()))
        : page.isOpen(time.from(), time.to());
  }

  Seats freeSeats(
      long resourceId, BusyPattern busyPattern, long start, List<SeatInterval> planned) {
    CalendarSnapshot.ResourceCalendar page = calendar.page(resourceId);
    int[] free = new int[page.seats()];
    int count = 0;
    for (int seat = 0; seat < free.length; seat++) {
      if (page.isFree(seat, busyPattern, start, planned)) free[count++] = seat;
    }
    return new Seats(
        resourceId, busyPattern, count == free.length ? free : Arrays.copyOf(free, count));
  }

  private int minutesLeftOnDate(long start) {
    return (int) (clock.at(clock.dateOf(start), EpochMinutes.PER_DAY) - start);
  }
}
