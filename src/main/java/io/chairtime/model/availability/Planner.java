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
 * Decides whether a {@link ResolvedServiceChoice} fits at a start, and on which seats. This rule
 * exists only here: a claim takes the seats that the planner picks, and {@link OpeningSearch} and
 * {@link VisitPlanner} ask it about every start that they offer.
 */
public final class Planner {
  /** The result of checking one candidate at one start. */
  sealed interface Verdict {}

  /** A refusal. For {@code LEAVES_GAP}, {@code gapMinutes} is the length of the gap. */
  record Miss(SlotRefusal refusal, long gapMinutes) implements Verdict {
    Miss(SlotRefusal refusal) {
      this(refusal, 0);
    }
  }

  /** The suitable free seats of one resource. A claim takes the first ones. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seats(long resourceId, BusyPattern busyPattern, int[] free) {}

  /**
   * A way to book the appointment.
   *
   * @param parts the seats of the candidate's stylists or resource, then of one resource per pool
   * @param pooledSeats the number of free seats in the pool that has the fewest
   */
  record Fit(
      ResolvedServiceChoice.Candidate candidate,
      MinuteRange time,
      List<Seats> parts,
      int pooledSeats)
      implements Verdict {
    int candidateSeats() {
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < candidate.ids().size(); i++)
        least = Math.min(least, parts.get(i).free.length);
      return least;
    }
  }

  final ResolvedServiceChoice resolved;
  final CalendarSnapshot calendar;
  final MinuteRange bookable;
  private final WallClock clock;
  private final int quantity;

  public Planner(ResolvedServiceChoice resolved, CalendarSnapshot calendar, Instant now) {
    this.resolved = resolved;
    this.calendar = calendar;
    this.bookable = resolved.bookable(now);
    this.clock = resolved.catalog.clock();
    this.quantity = resolved.choice.quantity();
  }

  /**
   * Picks the stylists, resources and seats for a start, in the order that the service's assignment
   * prefers. If nothing fits, it throws the refusal that came closest to fitting.
   */
  public AssignedSlot place(Instant time, RandomGenerator random) {
    return place(time, List.of(), random);
  }

  /** Picks a slot in the same way, but also treats the {@code planned} time as taken. */
  public AssignedSlot place(Instant time, List<SeatInterval> planned, RandomGenerator random) {
    long start = EpochMinutes.floor(time);
    SlotRefusal outOfRange = tooEarlyOrLate(start);
    if (outOfRange != null) throw outOfRange.problem();
    Miss nearest = new Miss(SlotRefusal.OUTSIDE_HOURS);
    int shortest = 0;
    for (ResolvedServiceChoice.Candidate candidate : inOrderOfPreference(start, random)) {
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
   * Checks a hold against the current catalogue, and throws the error that a new claim of its time
   * would get. Notice, horizon, grid, gaps, length and price were settled when the hold was made,
   * and are not checked again.
   */
  public static void requireStillOffered(ShopCatalog catalog, Appointment hold, Instant now) {
    ResolvedServiceChoice resolved = ResolvedServiceChoice.ofHold(catalog, hold);
    if (resolved.waived.contains(OverridableRule.HOURS)) return;
    MinuteRange time = hold.placement().span();
    Planner planner = new Planner(resolved, new CalendarSnapshot(catalog, time), now);
    for (ResolvedServiceChoice.Candidate candidate : resolved.candidates) {
      if (!planner.isAllOpen(candidate, time)) throw SlotRefusal.OUTSIDE_HOURS.problem();
    }
  }

  Verdict judge(ResolvedServiceChoice.Candidate candidate, long start, List<SeatInterval> planned) {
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
    return resolved.preventsGaps() ? withoutGaps(fit) : fit;
  }

  AssignedSlot placement(Fit fit) {
    List<SeatInterval> intervals = new ArrayList<>(2);
    for (Seats part : fit.parts) {
      for (int i = 0; i < quantity; i++)
        part.busyPattern.place(part.resourceId, part.free[i], fit.time.from(), intervals);
    }
    int stylists = resolved.needsStylist() ? fit.candidate.ids().size() : 0;
    return new AssignedSlot(
        resolved.service.serviceId(),
        resolved.needsStylist() ? fit.candidate.ids() : List.of(),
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

  MinuteRange timeOf(ResolvedServiceChoice.Candidate candidate, long start) {
    return new MinuteRange(
        start,
        start + (resolved.allDay() ? minutesLeftOnDate(start) : candidate.busyPattern().minutes()));
  }

  Price price(Fit fit) {
    return price(fit.candidate, fit.time);
  }

  Price price(ResolvedServiceChoice.Candidate candidate, MinuteRange time) {
    Price known = candidate.price();
    return known != null
        ? known
        : candidate.terms().pricing().quote(time, quantity, resolved.catalog.settings());
  }

  List<ResolvedServiceChoice.Candidate> inOrderOfPreference(long start, RandomGenerator random) {
    if (resolved.candidates.size() < 2) return resolved.candidates;
    List<ResolvedServiceChoice.Candidate> candidates = new ArrayList<>(resolved.candidates);
    if (resolved.needsStylist()) {
      for (int i = candidates.size() - 1; i > 0; i--)
        Collections.swap(candidates, i, random.nextInt(i + 1));
    }
    if (resolved.service.terms().assignment() == Service.Assignment.BALANCED)
      candidates.sort(
          Comparator.comparingInt(
              candidate -> calendar.calendarOf(candidate.ids().get(0)).appointmentsAround(start)));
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

  /**
   * Returns the free working time that would remain before and after the appointment. The time
   * before it is left out if it begins too soon to be booked anyway.
   */
  List<MinuteRange> leftovers(Seats part, int seat, long start) {
    CalendarSnapshot.ResourceCalendar resourceCalendar = calendar.calendarOf(part.resourceId);
    MinuteRange busy = part.busyPattern.solid().extent();
    MinuteRange before = resourceCalendar.freeBefore(seat, start + busy.from());
    MinuteRange after = resourceCalendar.freeAfter(seat, start + busy.to());
    return before.minutes() > 0 && before.from() < bookable.from()
        ? List.of(after)
        : List.of(before, after);
  }

  private Verdict withoutGaps(Fit fit) {
    List<Seats> parts = new ArrayList<>(fit.parts);
    for (int i = 0; i < fit.candidate.ids().size(); i++) {
      Seats part = parts.get(i);
      int[] gapFree =
          IntStream.of(part.free).filter(seat -> gapLeft(fit, part, seat) == 0).toArray();
      if (gapFree.length < quantity) {
        long gap =
            IntStream.of(part.free).mapToLong(seat -> gapLeft(fit, part, seat)).max().orElseThrow();
        return new Miss(SlotRefusal.LEAVES_GAP, gap);
      }
      parts.set(i, new Seats(part.resourceId, part.busyPattern, gapFree));
    }
    return new Fit(fit.candidate, fit.time, parts, fit.pooledSeats);
  }

  /** Returns the length of a remaining gap that is too short for this service, or 0 if none is. */
  private long gapLeft(Fit fit, Seats part, int seat) {
    for (MinuteRange left : leftovers(part, seat, fit.time.from())) {
      if (left.minutes() > 0 && left.minutes() < fit.candidate.terms().timing().durationMinutes())
        return left.minutes();
    }
    return 0;
  }

  private @Nullable SlotRefusal brokenRule(
      ResolvedServiceChoice.Candidate candidate, MinuteRange time) {
    SlotRefusal outOfRange = tooEarlyOrLate(time.from());
    if (outOfRange != null) return outOfRange;
    boolean anyHours = resolved.waived.contains(OverridableRule.HOURS);
    if (!anyHours && !isAllOpen(candidate, time)) return SlotRefusal.OUTSIDE_HOURS;
    if (resolved.allDay())
      return clock.at(clock.dateOf(time.from()), 0) == time.from() ? null : SlotRefusal.OFF_GRID;
    if (anyHours || resolved.waived.contains(OverridableRule.GRID)) return null;
    for (long id : candidate.ids()) {
      if (calendar.calendarOf(id).grid().get(time.from())) return null;
    }
    return SlotRefusal.OFF_GRID;
  }

  private @Nullable SlotRefusal tooEarlyOrLate(long start) {
    if (start < bookable.from()) return SlotRefusal.TOO_SOON;
    return start < bookable.to() ? null : SlotRefusal.TOO_FAR;
  }

  boolean isAllOpen(ResolvedServiceChoice.Candidate candidate, MinuteRange time) {
    if (!WorkingTime.allowsStart(candidate.terms(), clock, time.from())) return false;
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
    CalendarSnapshot.ResourceCalendar resourceCalendar = calendar.calendarOf(resourceId);
    return resolved.allDay()
        ? resourceCalendar.isOpenOn(clock.dateOf(time.from()))
        : resourceCalendar.isOpen(time.from(), time.to());
  }

  Seats freeSeats(
      long resourceId, BusyPattern busyPattern, long start, List<SeatInterval> planned) {
    CalendarSnapshot.ResourceCalendar resourceCalendar = calendar.calendarOf(resourceId);
    int[] free = new int[resourceCalendar.seats()];
    int count = 0;
    for (int seat = 0; seat < free.length; seat++) {
      if (resourceCalendar.isFree(seat, busyPattern, start, planned)) free[count++] = seat;
    }
    return new Seats(
        resourceId, busyPattern, count == free.length ? free : Arrays.copyOf(free, count));
  }

  private int minutesLeftOnDate(long start) {
    return (int) (clock.at(clock.dateOf(start), EpochMinutes.PER_DAY) - start);
  }
}
