package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Claim;
import io.chairtime.model.Demand;
import io.chairtime.model.Diary;
import io.chairtime.model.Itinerary;
import io.chairtime.model.Minutes;
import io.chairtime.model.Placement;
import io.chairtime.model.Planner;
import io.chairtime.model.Problem;
import io.chairtime.model.Refusal;
import io.chairtime.model.ResourceDay;
import io.chairtime.model.ShopCatalog;
import io.chairtime.model.Span;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Turns a demand into taken time. A plain one goes straight to its day. Any other first looks at
 * the days, lets the {@link Planner} choose people and seats, and then claims them. Those take
 * turns within the shop, so none plans around time that another is about to take or give back.
 */
final class Assignment {
  /** A plain claim can still come between the look and the claim. */
  private static final int MAX_ATTEMPTS = 8;

  private final LoadedShop shop;
  private final Turns<Boolean> planning = new Turns<>();

  Assignment(LoadedShop shop) {
    this.shop = shop;
  }

  /** Claims time for a new hold or booking, whose id goes back to the supply on a refusal. */
  Future<Placement> claimNew(long id, Wish wish, long untilMillis, Instant now) {
    try {
      Demand demand = Demand.of(shop.catalog(), wish.choice(), wish.waived());
      return claim(demand, wish.start(), Claim.nothing(id), untilMillis, now)
          .onFailure(refused -> shop.ids().giveBack(id));
    } catch (Problem refused) {
      shop.ids().giveBack(id);
      return failedFuture(refused);
    }
  }

  /**
   * Takes all that an appointment needs, or nothing.
   *
   * @param before what the owner already has, and keeps whatever the outcome
   * @param untilMillis when the new time lapses
   */
  Future<Placement> claim(
      Demand demand, Instant start, Claim before, long untilMillis, Instant now) {
    Span reach = demand.forClaim().reach(minuteOf(start));
    Function<Diary, Placement> plan =
        diary -> new Planner(demand, diary, now).place(start, ThreadLocalRandom.current());
    if (demand.isPlain()) {
      Placement placement = plan.apply(new Diary(demand.catalog(), reach));
      return shop.days()
          .claim(new Claim(before.owner(), placement.intervals(), untilMillis), before, now)
          .compose(
              granted ->
                  granted
                      ? succeededFuture(placement)
                      : failedFuture(Refusal.SLOT_TAKEN.problem()));
    }
    return planAndClaim(
            () ->
                shop.days()
                    .look(demand.catalog(), demand.resourceIds(), reach, before.owner(), now)
                    .map(plan)
                    .map(List::of),
            List.of(before),
            untilMillis,
            now)
        .map(placements -> placements.get(0));
  }

  /** Takes the time of every step, each for the id at its place in the list, or of none. */
  Future<List<Placement>> claimVisit(
      List<Long> ids, Command.HoldVisit wish, long untilMillis, Instant now) {
    ShopCatalog catalog = shop.catalog();
    Itinerary itinerary = new Itinerary(catalog, wish.visit(), wish.waived(), true);
    Span reach = itinerary.reach(minuteOf(wish.start()));
    return planAndClaim(
        () ->
            shop.days()
                .look(catalog, itinerary.resourceIds(), reach, ResourceDay.NO_ONE, now)
                .map(
                    diary ->
                        itinerary.place(wish.start(), diary, now, ThreadLocalRandom.current())),
        ids.stream().map(Claim::nothing).toList(),
        untilMillis,
        now);
  }

  private Future<List<Placement>> planAndClaim(
      Supplier<Future<List<Placement>>> plan, List<Claim> before, long untilMillis, Instant now) {
    return planning.take(true, () -> attempt(MAX_ATTEMPTS, plan, before, untilMillis, now));
  }

  private Future<List<Placement>> attempt(
      int attemptsLeft,
      Supplier<Future<List<Placement>>> plan,
      List<Claim> before,
      long untilMillis,
      Instant now) {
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
              return shop.days()
                  .claimAll(wanted, before, now)
                  .compose(
                      granted ->
                          granted
                              ? succeededFuture(placements)
                              : attempt(attemptsLeft - 1, plan, before, untilMillis, now));
            });
  }

  private static Span minuteOf(Instant start) {
    return new Span(Minutes.floor(start), Minutes.floor(start) + 1);
  }
}
