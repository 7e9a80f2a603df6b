package io.chairtime.model;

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
 * what it says, and {@link Openings} and {@link Visit} ask it about each start that they offer.
 */
public final class Planner {
  /** The answer for one lead at one start. */
  sealed interface Verdict {}

  /** With {@code gapMinutes}, the gap that it would leave. */
  record Miss(Refusal refusal, long gapMinutes) implements Verdict {
    Miss(Refusal refusal) {
      this(refusal, 0);
    }
  }

  /** The seats of one resource that would do, of which the first are taken. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seats(long resourceId, Footprint footprint, int[] free) {}

  /**
   * A way to make the appointment.
   *
   * @param parts the leads', then one from each pool
   * @param pooledSeats how many seats the scarcest pool has free
   */
  record Fit(Demand.Lead lead, Span time, List<Seats> parts, int pooledSeats) implements Verdict {
    int leadSeats() {
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < lead.ids().size(); i++) least = Math.min(least, parts.get(i).free.length);
      return least;
    }
  }

  final Demand demand;
  final Diary diary;
  final Span bookable;
  private final WallClock clock;
  private final int quantity;

  public Planner(Demand demand, Diary diary, Instant now) {
    this.demand = demand;
    this.diary = diary;
    this.bookable = demand.bookable(now);
    this.clock = demand.catalog.clock();
    this.quantity = demand.choice.quantity();
  }

  /**
   * The appointment that the service's assignment prefers. Throws the nearest miss if none fits.
   */
  public Placement place(Instant time, RandomGenerator random) {
    return place(time, List.of(), random);
  }

  /** As if the {@code planned} time were taken too. */
  public Placement place(Instant time, List<Interval> planned, RandomGenerator random) {
    long start = Minutes.floor(time);
    Refusal untimely = tooEarlyOrLate(start);
    if (untimely != null) throw untimely.problem();
    Miss nearest = new Miss(Refusal.OUTSIDE_HOURS);
    int shortest = 0;
    for (Demand.Lead lead : inOrderOfPreference(start, random)) {
      Verdict verdict = judge(lead, start, planned);
      if (!Minutes.isWhole(time)
          && !(verdict instanceof Miss early && early.refusal.compareTo(Refusal.OFF_GRID) < 0))
        verdict = new Miss(Refusal.OFF_GRID);
      if (verdict instanceof Fit fit) return placement(fit);
      if (verdict instanceof Miss miss && miss.refusal.compareTo(nearest.refusal) > 0) {
        nearest = miss;
        shortest = lead.terms().timing().durationMinutes();
      }
    }
    throw nearest.gapMinutes > 0
        ? Refusal.leavesGap(nearest.gapMinutes, shortest)
        : nearest.refusal.problem();
  }

  /**
   * Judges a hold by today's catalogue, and throws what a new claim of its time would get. Notice,
   * horizon, grid, gaps, length and price were settled at the hold, and are not judged again.
   */
  public static void requireStillOffered(ShopCatalog catalog, Appointment hold, Instant now) {
    Demand demand = Demand.ofHold(catalog, hold);
    if (demand.waived.contains(Rule.HOURS)) return;
    Span time = hold.placement().span();
    Planner planner = new Planner(demand, new Diary(catalog, time), now);
    for (Demand.Lead lead : demand.leads) {
      if (!planner.isAllOpen(lead, time)) throw Refusal.OUTSIDE_HOURS.problem();
    }
  }

  Verdict judge(Demand.Lead lead, long start, List<Interval> planned) {
    Span time = timeOf(lead, start);
    Footprint footprint =
        demand.allDay() ? Footprint.plain((int) time.minutes()) : lead.footprint();
    Refusal refusal = brokenRule(lead, time);
    if (refusal != null) return new Miss(refusal);
    List<Seats> parts = new ArrayList<>(lead.ids().size() + demand.pools.size());
    for (long id : lead.ids()) {
      Seats seats = freeSeats(id, footprint, start, planned);
      if (seats.free.length < quantity) return new Miss(Refusal.SLOT_TAKEN);
      parts.add(seats);
    }
    int pooledSeats = Integer.MAX_VALUE;
    for (List<Long> pool : demand.pools) {
      List<Seats> free = freeIn(pool, footprint.solid(), time, planned);
      if (free.isEmpty()) return new Miss(Refusal.SLOT_TAKEN);
      parts.add(
          free.stream()
              .filter(seats -> demand.preferred.contains(seats.resourceId))
              .findFirst()
              .orElse(free.get(0)));
      pooledSeats = Math.min(pooledSeats, free.stream().mapToInt(seats -> seats.free.length).sum());
    }
    Fit fit = new Fit(lead, time, parts, pooledSeats);
    return demand.mindsGaps() ? withoutGaps(fit) : fit;
  }

  Placement placement(Fit fit) {
    List<Interval> intervals = new ArrayList<>(2);
    for (Seats part : fit.parts) {
      for (int i = 0; i < quantity; i++)
        part.footprint.place(part.resourceId, part.free[i], fit.time.from(), intervals);
    }
    int stylists = demand.staffed() ? fit.lead.ids().size() : 0;
    return new Placement(
        demand.offer.serviceId(),
        demand.staffed() ? fit.lead.ids() : List.of(),
        stylists == fit.parts.size()
            ? List.of()
            : fit.parts.stream().skip(stylists).map(Seats::resourceId).toList(),
        fit.time.from(),
        (int) fit.time.minutes(),
        demand.allDay(),
        quantity,
        price(fit),
        List.copyOf(intervals));
  }

  Span timeOf(Demand.Lead lead, long start) {
    return new Span(
        start, start + (demand.allDay() ? minutesLeftOnDate(start) : lead.footprint().minutes()));
  }

  Price price(Fit fit) {
    return price(fit.lead, fit.time);
  }

  Price price(Demand.Lead lead, Span time) {
    Price known = lead.price();
    return known != null
        ? known
        : lead.terms().pricing().quote(time, quantity, demand.catalog.settings());
  }

  List<Demand.Lead> inOrderOfPreference(long start, RandomGenerator random) {
    if (demand.leads.size() < 2) return demand.leads;
    List<Demand.Lead> leads = new ArrayList<>(demand.leads);
    if (demand.staffed()) {
      for (int i = leads.size() - 1; i > 0; i--) Collections.swap(leads, i, random.nextInt(i + 1));
    }
    if (demand.offer.terms().assignment() == Service.Assignment.BALANCED)
      leads.sort(
          Comparator.comparingInt(lead -> diary.page(lead.ids().get(0)).appointmentsAround(start)));
    leads.sort(Comparator.comparing(lead -> !demand.preferred.containsAll(lead.ids())));
    return leads;
  }

  /** The resources of a pool that are open, and have enough seats free. */
  List<Seats> freeIn(List<Long> pool, Footprint footprint, Span time, List<Interval> planned) {
    List<Seats> free = new ArrayList<>();
    for (long id : pool) {
      Seats seats = freeSeats(id, footprint, time.from(), planned);
      if (seats.free.length >= quantity && isOpen(id, time)) free.add(seats);
    }
    return free;
  }

  /** The free working time that would be left on each side, without any that is too soon anyway. */
  List<Span> leftovers(Seats part, int seat, long start) {
    Diary.Page page = diary.page(part.resourceId);
    Span busy = part.footprint.solid().reach();
    Span before = page.freeBefore(seat, start + busy.from());
    Span after = page.freeAfter(seat, start + busy.to());
    return before.minutes() > 0 && before.from() < bookable.from()
        ? List.of(after)
        : List.of(before, after);
  }

  private Verdict withoutGaps(Fit fit) {
    List<Seats> parts = new ArrayList<>(fit.parts);
    for (int i = 0; i < fit.lead.ids().size(); i++) {
      Seats part = parts.get(i);
      int[] tidy = IntStream.of(part.free).filter(seat -> gapLeft(fit, part, seat) == 0).toArray();
      if (tidy.length < quantity) {
        long gap =
            IntStream.of(part.free).mapToLong(seat -> gapLeft(fit, part, seat)).max().orElseThrow();
        return new Miss(Refusal.LEAVES_GAP, gap);
      }
      parts.set(i, new Seats(part.resourceId, part.footprint, tidy));
    }
    return new Fit(fit.lead, fit.time, parts, fit.pooledSeats);
  }

  /** A leftover too short for the service itself, or 0. */
  private long gapLeft(Fit fit, Seats part, int seat) {
    for (Span left : leftovers(part, seat, fit.time.from())) {
      if (left.minutes() > 0 && left.minutes() < fit.lead.terms().timing().durationMinutes())
        return left.minutes();
    }
    return 0;
  }

  private @Nullable Refusal brokenRule(Demand.Lead lead, Span time) {
    Refusal untimely = tooEarlyOrLate(time.from());
    if (untimely != null) return untimely;
    boolean anyHours = demand.waived.contains(Rule.HOURS);
    if (!anyHours && !isAllOpen(lead, time)) return Refusal.OUTSIDE_HOURS;
    if (demand.allDay())
      return clock.at(clock.dateOf(time.from()), 0) == time.from() ? null : Refusal.OFF_GRID;
    if (anyHours || demand.waived.contains(Rule.GRID)) return null;
    for (long id : lead.ids()) {
      if (diary.page(id).grid().get(time.from())) return null;
    }
    return Refusal.OFF_GRID;
  }

  private @Nullable Refusal tooEarlyOrLate(long start) {
    if (start < bookable.from()) return Refusal.TOO_SOON;
    return start < bookable.to() ? null : Refusal.TOO_FAR;
  }

  boolean isAllOpen(Demand.Lead lead, Span time) {
    List<DayOfWeek> weekdays = lead.terms().weekdays();
    if (weekdays.size() < 7 && !weekdays.contains(clock.dateOf(time.from()).getDayOfWeek()))
      return false;
    for (long id : lead.ids()) {
      if (!isOpen(id, time)) return false;
    }
    for (List<Long> pool : demand.pools) {
      if (pool.stream().noneMatch(id -> isOpen(id, time))) return false;
    }
    return true;
  }

  private boolean isOpen(long resourceId, Span time) {
    if (demand.waived.contains(Rule.HOURS)) return true;
    Diary.Page page = diary.page(resourceId);
    return demand.allDay()
        ? page.isOpenOn(clock.dateOf(time.from()))
        : page.isOpen(time.from(), time.to());
  }

  Seats freeSeats(long resourceId, Footprint footprint, long start, List<Interval> planned) {
    Diary.Page page = diary.page(resourceId);
    int[] free = new int[page.seats()];
    int count = 0;
    for (int seat = 0; seat < free.length; seat++) {
      if (page.isFree(seat, footprint, start, planned)) free[count++] = seat;
    }
    return new Seats(
        resourceId, footprint, count == free.length ? free : Arrays.copyOf(free, count));
  }

  private int minutesLeftOnDate(long start) {
    return (int) (clock.at(clock.dateOf(start), Minutes.PER_DAY) - start);
  }
}
