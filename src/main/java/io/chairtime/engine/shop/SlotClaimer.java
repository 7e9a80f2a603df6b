package io.chairtime.engine.shop;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.availability.CalendarSnapshot;
import io.chairtime.model.availability.Planner;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ResolvedServiceChoice;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.availability.VisitPlanner;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Claims the time for a {@link ResolvedServiceChoice}. A plain claim, for a single-seat stylist or
 * resource with nothing to choose, goes straight to its stylist-day. Any other claim takes a
 * snapshot of the days, lets the {@link Planner} choose people and seats, and then claims them.
 * Those claims run one at a time in each shop, so none plans around time that another is about to
 * take or free.
 */
final class SlotClaimer {
  /** A plain claim can take the time between the snapshot and the claim, so planning is retried. */
  private static final int MAX_ATTEMPTS = 8;

  /** A booking's move to a start, from the time that it has now. */
  record Move(ResolvedServiceChoice resolved, Instant start, Claim before) {
    MinuteRange reach() {
      return resolved.forClaim().relevantTime(minuteOf(start));
    }
  }

  private final LoadedShop shop;
  private final PerKeyQueue<Boolean> planning = new PerKeyQueue<>();

  SlotClaimer(LoadedShop shop) {
    this.shop = shop;
  }

  /** Claims time for a new hold or booking, whose id goes back to the supply on a refusal. */
  Future<AssignedSlot> claimNew(
      ShopCatalog catalog, long id, RequestedSlot slotRequest, long untilMillis, Instant now) {
    try {
      ResolvedServiceChoice resolved =
          ResolvedServiceChoice.of(catalog, slotRequest.choice(), slotRequest.waived());
      return claim(resolved, slotRequest.start(), Claim.nothing(id), untilMillis, now)
          .onFailure(refused -> shop.ids().giveBack(id));
    } catch (Problem refused) {
      shop.ids().giveBack(id);
      return failedFuture(refused);
    }
  }

  /**
   * Takes all the time that an appointment needs, or none of it.
   *
   * @param before the time that the owner already has, and keeps whatever the outcome
   * @param untilMillis when the new time expires
   */
  Future<AssignedSlot> claim(
      ResolvedServiceChoice resolved, Instant start, Claim before, long untilMillis, Instant now) {
    MinuteRange reach = resolved.forClaim().relevantTime(minuteOf(start));
    Function<CalendarSnapshot, AssignedSlot> plan =
        calendar -> new Planner(resolved, calendar, now).place(start, ThreadLocalRandom.current());
    if (resolved.isPlain() && PastTime.isLoaded(reach, now)) {
      AssignedSlot placement = plan.apply(new CalendarSnapshot(resolved.catalog(), reach));
      return shop.days()
          .claim(new Claim(before.owner(), placement.intervals(), untilMillis), before, now)
          .compose(
              granted ->
                  granted
                      ? succeededFuture(placement)
                      : failedFuture(SlotRefusal.SLOT_TAKEN.problem()));
    }
    List<Long> resourceIds = resolved.resourceIds();
    return PastTime.booked(shop, resourceIds, reach, List.of(before.owner()), now)
        .compose(
            past ->
                planAndClaim(
                    () ->
                        shop.days()
                            .snapshot(resolved.catalog(), resourceIds, reach, before.owner(), now)
                            .map(calendar -> List.of(plan.apply(calendar.with(past)))),
                    List.of(before),
                    untilMillis,
                    wanted -> shop.days().claimAll(wanted, List.of(before), now)))
        .map(placements -> placements.get(0));
  }

  /**
   * Takes the time of every step of a visit, or of none. Each step is owned by the id at its index.
   */
  Future<List<AssignedSlot>> claimVisit(
      ShopCatalog catalog,
      List<Long> ids,
      Command.HoldVisit command,
      long untilMillis,
      Instant now) {

    VisitPlanner visitPlanner = new VisitPlanner(catalog, command.visit(), command.waived(), true);
    MinuteRange reach = visitPlanner.reach(minuteOf(command.start()));
    List<Long> resourceIds = visitPlanner.resourceIds();
    List<Claim> before = ids.stream().map(Claim::nothing).toList();
    return PastTime.booked(shop, resourceIds, reach, List.of(), now)
        .compose(
            past ->
                planAndClaim(
                    () ->
                        shop.days()
                            .snapshot(catalog, resourceIds, reach, StylistDay.NO_ONE, now)
                            .map(
                                calendar ->
                                    visitPlanner.place(
                                        command.start(),
                                        calendar.with(past),
                                        now,
                                        ThreadLocalRandom.current())),
                    before,
                    untilMillis,
                    wanted -> shop.days().claimAll(wanted, before, now)));
  }

  /**
   * Takes the new time of several dates of a series, or of none. A date may move to where another
   * is now. A refusal names every date that cannot move.
   */
  Future<List<AssignedSlot>> claimMoves(List<Move> moves, Instant now) {
    List<Claim> before = moves.stream().map(Move::before).toList();
    Set<Long> owners = before.stream().map(Claim::owner).collect(Collectors.toSet());
    List<Future<List<SeatInterval>>> past =
        moves.stream()
            .map(
                move ->
                    PastTime.booked(shop, move.resolved.resourceIds(), move.reach(), owners, now))
            .toList();
    Supplier<Future<List<AssignedSlot>>> plan =
        () -> {
          List<Future<CalendarSnapshot>> calendars = new ArrayList<>();
          for (Move move : moves) {
            List<SeatInterval> booked = past.get(calendars.size()).result();
            calendars.add(
                shop.days()
                    .snapshotWithout(
                        move.resolved.catalog(),
                        move.resolved.resourceIds(),
                        move.reach(),
                        owners,
                        now)
                    .map(calendar -> calendar.with(booked)));
          }
          return Future.all(calendars).map(all -> placeAll(moves, all.list(), now));
        };
    return Future.all(past)
        .compose(
            read ->
                planAndClaim(
                    plan,
                    before,
                    Claim.NEVER,
                    wanted -> shop.days().claimTogether(wanted, before, now)));
  }

  private List<AssignedSlot> placeAll(
      List<Move> moves, List<CalendarSnapshot> calendars, Instant now) {
    List<AssignedSlot> placements = new ArrayList<>();
    List<SeatInterval> planned = new ArrayList<>();
    List<AppointmentSeries.Clash> clashes = new ArrayList<>();
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      try {
        AssignedSlot placement =
            new Planner(move.resolved, calendars.get(i), now)
                .place(move.start, planned, ThreadLocalRandom.current());
        placements.add(placement);
        planned.addAll(placement.intervals());
      } catch (Problem refused) {
        if (!SlotRefusal.is(refused)) throw refused;
        clashes.add(new AppointmentSeries.Clash(move.start, refused.code()));
      }
    }
    if (!clashes.isEmpty()) throw AppointmentSeries.refusal(shop.zone(), clashes);
    return placements;
  }

  private Future<List<AssignedSlot>> planAndClaim(
      Supplier<Future<List<AssignedSlot>>> plan,
      List<Claim> before,
      long untilMillis,
      Function<List<Claim>, Future<Boolean>> claim) {
    return planning.run(true, () -> attempt(MAX_ATTEMPTS, plan, before, untilMillis, claim));
  }

  private Future<List<AssignedSlot>> attempt(
      int attemptsLeft,
      Supplier<Future<List<AssignedSlot>>> plan,
      List<Claim> before,
      long untilMillis,
      Function<List<Claim>, Future<Boolean>> claim) {
    if (attemptsLeft == 0)
      return failedFuture(
          Problem.unavailable("Too many others want this time; nothing was changed."));
    return plan.get()
        .compose(
            placements -> {
              List<Claim> wanted =
                  IntStream.range(0, before.size())
                      .mapToObj(
                          i ->
                              new Claim(
                                  before.get(i).owner(),
                                  placements.get(i).intervals(),
                                  untilMillis))
                      .toList();
              return claim
                  .apply(wanted)
                  .compose(
                      granted ->
                          granted
                              ? succeededFuture(placements)
                              : attempt(attemptsLeft - 1, plan, before, untilMillis, claim));
            });
  }

  private static MinuteRange minuteOf(Instant start) {
    return new MinuteRange(EpochMinutes.floor(start), EpochMinutes.floor(start) + 1);
  }
}
