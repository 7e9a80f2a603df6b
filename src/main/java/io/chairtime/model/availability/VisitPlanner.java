package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Finds times and people for the steps of a {@link MultiServiceVisit}. The first step starts on the
 * grid. Each later one starts at the first minute that lets all the rest fit too. An instance
 * serves one request.
 */
public final class VisitPlanner {
  private static final int MAX_PLANS = 2000;

  /**
   * Everything that decides whether the remaining steps fit, so a failed search is not repeated.
   */
  private record Position(int step, long start, List<SeatInterval> inTheWay) {}

  private final List<ResolvedServiceChoice> steps = new ArrayList<>();
  private final int maxWaitMinutes;
  private final Set<Position> deadEnds = new HashSet<>();

  /** The most minutes by which any step's buffer begins before that step's start. */
  private final long longestBufferBefore;

  public VisitPlanner(
      ShopCatalog catalog, MultiServiceVisit visit, Set<OverridableRule> waived, boolean toClaim) {
    this.maxWaitMinutes = visit.maxWaitMinutes();
    for (ServiceChoice choice : visit.steps()) {
      try {
        ResolvedServiceChoice step =
            ResolvedServiceChoice.of(
                catalog,
                choice,
                steps.isEmpty()
                    ? waived
                    : OverridableRule.GRID.and(OverridableRule.HORIZON.and(waived)));
        if (step.allDay() || step.preventsGaps())
          throw Problem.invalid(
              "serviceId",
              "names a service that is all day or prevents gaps, and so is booked alone.");
        steps.add(toClaim ? step.forClaim() : step);
      } catch (Problem invalid) {
        throw invalid.inside("steps[" + steps.size() + "]");
      }
    }
    if (steps.stream().mapToInt(ResolvedServiceChoice::intervals).sum()
        > ResolvedServiceChoice.MAX_INTERVALS) throw ResolvedServiceChoice.tooLarge();
    this.longestBufferBefore =
        -steps.stream()
            .mapToLong(step -> step.relevantTime(new MinuteRange(0, 0)).from())
            .min()
            .orElseThrow();
  }

  public List<Long> resourceIds() {
    return steps.stream().flatMap(step -> step.resourceIds().stream()).distinct().toList();
  }

  /** Returns the time that a snapshot must cover to plan visits with these starts. */
  public MinuteRange reach(MinuteRange starts) {
    long end = starts.to();
    for (ResolvedServiceChoice step : steps)
      end = step.relevantTime(new MinuteRange(end, end)).to() + maxWaitMinutes;
    return new MinuteRange(starts.from() - longestBufferBefore, end);
  }

  /**
   * Plans the visit at one start. If the first step does not fit, it throws that step's refusal. If
   * a later step does not fit, it throws {@code SLOT_TAKEN}.
   */
  public List<AssignedSlot> place(
      Instant start, CalendarSnapshot calendar, Instant now, RandomGenerator random) {
    List<Planner> planners = plannersOver(calendar, now);
    var unused = planners.get(0).place(start, random);
    return planFrom(planners, 0, EpochMinutes.floor(start), List.of(), random)
        .orElseThrow(
            () ->
                new Problem(
                    Problem.Code.SLOT_TAKEN,
                    "start",
                    "leaves no time for every step of the visit."));
  }

  public List<List<AssignedSlot>> search(
      MinuteRange window, CalendarSnapshot calendar, Instant now, RandomGenerator random) {
    List<Planner> planners = plannersOver(calendar, now);
    MinuteBitmap starts = new OpeningSearch(planners.get(0), window).candidates();
    List<List<AssignedSlot>> plans = new ArrayList<>();
    for (long start = starts.next(window.from());
        start < starts.to();
        start = starts.next(start + 1)) {
      planFrom(planners, 0, start, List.of(), random).ifPresent(plans::add);
      if (plans.size() > MAX_PLANS)
        throw Problem.invalid("to", "spans more visits than one answer holds; ask for fewer days.");
    }
    return plans;
  }

  private List<Planner> plannersOver(CalendarSnapshot calendar, Instant now) {
    deadEnds.clear();
    return steps.stream().map(step -> new Planner(step, calendar, now)).toList();
  }

  private Optional<List<AssignedSlot>> planFrom(
      List<Planner> planners,
      int step,
      long start,
      List<SeatInterval> planned,
      RandomGenerator random) {
    List<SeatInterval> inTheWay =
        planned.stream().filter(part -> part.to() > start - longestBufferBefore).toList();
    Position position = new Position(step, start, inTheWay);
    Planner planner = planners.get(step);
    planner.calendar.countWork(20);
    if (deadEnds.contains(position)) return Optional.empty();
    for (ResolvedServiceChoice.Candidate candidate : planner.inOrderOfPreference(start, random)) {
      planner.calendar.countWork(4);
      if (!(planner.judge(candidate, start, inTheWay) instanceof Planner.Fit fit)) continue;
      AssignedSlot placement = planner.placement(fit);
      if (step == steps.size() - 1) return Optional.of(List.of(placement));
      List<SeatInterval> taken =
          Stream.concat(inTheWay.stream(), placement.intervals().stream()).toList();
      for (long next = placement.end(); next <= placement.end() + maxWaitMinutes; next++) {
        Optional<List<AssignedSlot>> rest = planFrom(planners, step + 1, next, taken, random);
        if (rest.isPresent())
          return Optional.of(Stream.concat(Stream.of(placement), rest.get().stream()).toList());
      }
    }
    deadEnds.add(position);
    return Optional.empty();
  }
}
