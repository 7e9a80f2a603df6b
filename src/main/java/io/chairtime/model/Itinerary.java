package io.chairtime.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Finds times and people for the steps of a {@link Visit}. The first step is on the grid; each
 * later one starts at the first minute that lets all the rest fit too. Made for one request.
 */
public final class Itinerary {
  private static final int MAX_PLANS = 2000;

  /** All that the steps from one on can depend on, so that no dead end is walked twice. */
  private record Position(int step, long start, List<Interval> inTheWay) {}

  private final List<Demand> steps = new ArrayList<>();
  private final int maxWaitMinutes;
  private final Set<Position> deadEnds = new HashSet<>();

  /** How far before its start any step's buffer begins. */
  private final long longestRunUp;

  public Itinerary(ShopCatalog catalog, Visit visit, Set<Rule> waived, boolean toClaim) {
    this.maxWaitMinutes = visit.maxWaitMinutes();
    for (Choice choice : visit.steps()) {
      try {
        Demand step =
            Demand.of(
                catalog,
                choice,
                steps.isEmpty() ? waived : Rule.GRID.and(Rule.HORIZON.and(waived)));
        if (step.allDay() || step.mindsGaps())
          throw Problem.invalid(
              "serviceId",
              "names a service that is all day or prevents gaps, and so is booked alone.");
        steps.add(toClaim ? step.forClaim() : step);
      } catch (Problem unfit) {
        throw unfit.inside("steps[" + steps.size() + "]");
      }
    }
    if (steps.stream().mapToInt(Demand::intervals).sum() > Demand.MAX_INTERVALS)
      throw Demand.tooLarge();
    this.longestRunUp =
        -steps.stream().mapToLong(step -> step.reach(new Span(0, 0)).from()).min().orElseThrow();
  }

  public List<Long> resourceIds() {
    return steps.stream().flatMap(step -> step.resourceIds().stream()).distinct().toList();
  }

  /** The time that matters for visits which start in a window. */
  public Span reach(Span starts) {
    long end = starts.to();
    for (Demand step : steps) end = step.reach(new Span(end, end)).to() + maxWaitMinutes;
    return new Span(starts.from() - longestRunUp, end);
  }

  /** Throws the first step's own refusal if it has one, and otherwise that the rest do not fit. */
  public List<Placement> place(Instant start, Diary diary, Instant now, RandomGenerator random) {
    List<Planner> planners = plannersOver(diary, now);
    var unused = planners.get(0).place(start, random);
    return planFrom(planners, 0, Minutes.floor(start), List.of(), random)
        .orElseThrow(
            () ->
                new Problem(
                    Problem.Code.SLOT_TAKEN,
                    "start",
                    "leaves no time for every step of the visit."));
  }

  public List<List<Placement>> search(
      Span window, Diary diary, Instant now, RandomGenerator random) {
    List<Planner> planners = plannersOver(diary, now);
    Bitmap starts = new Openings(planners.get(0), window).candidates();
    List<List<Placement>> plans = new ArrayList<>();
    for (long start = starts.next(window.from());
        start < starts.to();
        start = starts.next(start + 1)) {
      planFrom(planners, 0, start, List.of(), random).ifPresent(plans::add);
      if (plans.size() > MAX_PLANS)
        throw Problem.invalid("to", "spans more visits than one answer holds; ask for fewer days.");
    }
    return plans;
  }

  private List<Planner> plannersOver(Diary diary, Instant now) {
    deadEnds.clear();
    return steps.stream().map(step -> new Planner(step, diary, now)).toList();
  }

  private Optional<List<Placement>> planFrom(
      List<Planner> planners,
      int step,
      long start,
      List<Interval> planned,
      RandomGenerator random) {
    List<Interval> inTheWay =
        planned.stream().filter(part -> part.to() > start - longestRunUp).toList();
    Position position = new Position(step, start, inTheWay);
    Planner planner = planners.get(step);
    planner.diary.spend(20);
    if (deadEnds.contains(position)) return Optional.empty();
    for (Demand.Lead lead : planner.inOrderOfPreference(start, random)) {
      planner.diary.spend(4);
      if (!(planner.judge(lead, start, inTheWay) instanceof Planner.Fit fit)) continue;
      Placement placement = planner.placement(fit);
      if (step == steps.size() - 1) return Optional.of(List.of(placement));
      List<Interval> taken =
          Stream.concat(inTheWay.stream(), placement.intervals().stream()).toList();
      for (long next = placement.end(); next <= placement.end() + maxWaitMinutes; next++) {
        Optional<List<Placement>> rest = planFrom(planners, step + 1, next, taken, random);
        if (rest.isPresent())
          return Optional.of(Stream.concat(Stream.of(placement), rest.get().stream()).toList());
      }
    }
    deadEnds.add(position);
    return Optional.empty();
  }
}
