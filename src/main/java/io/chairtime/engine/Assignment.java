package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Claim;
import io.chairtime.model.Minutes;
import io.chairtime.model.Offer;
import io.chairtime.model.Placement;
import io.chairtime.model.Refusal;
import io.chairtime.model.ShopCatalog;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a wish into taken time: checks the rules, then asks each stylist's days until one grants.
 */
final class Assignment {
  /**
   * One search for a stylist.
   *
   * @param before what the owner already has, and keeps whatever the outcome
   * @param untilMillis when the new time lapses
   */
  private record Search(Offer offer, Instant start, Claim before, long untilMillis, Instant now) {}

  private final LoadedShop shop;
  private int turn;

  Assignment(LoadedShop shop) {
    this.shop = shop;
  }

  /** Claims time for a new hold or booking, whose id goes back to the supply on a refusal. */
  Future<Placement> claimNew(long id, Wish wish, long untilMillis, Instant now) {
    return succeededFuture()
        .compose(
            ready ->
                claim(
                    shop.catalog().offer(wish.serviceId()),
                    wish.start(),
                    wish.stylistId(),
                    Claim.nothing(id),
                    untilMillis,
                    now))
        .onFailure(refused -> shop.ids().giveBack(id));
  }

  Future<Placement> claim(
      Offer offer,
      Instant start,
      @Nullable Long stylistId,
      Claim before,
      long untilMillis,
      Instant now) {
    Refusal refusal = shop.catalog().refusal(start, now);
    List<Long> candidates = shop.catalog().candidates(offer, stylistId);
    if (refusal != null) return failedFuture(refusal.problem());
    if (candidates.size() > 1) {
      // "Anyone" begins with a different stylist each time, which spreads the work.
      candidates = new ArrayList<>(candidates);
      Collections.rotate(candidates, -Math.floorMod(turn++, candidates.size()));
    }
    return tryNext(
        new Search(offer, start, before, untilMillis, now),
        shop.catalog(),
        candidates.iterator(),
        Refusal.OUTSIDE_HOURS);
  }

  private Future<Placement> tryNext(
      Search search, ShopCatalog catalog, Iterator<Long> candidates, Refusal nearest) {
    while (candidates.hasNext()) {
      long stylistId = candidates.next();
      Refusal refusal =
          catalog
              .member(stylistId)
              .rota()
              .refusal(search.start, search.offer.footprint().minutes());
      if (refusal != null) {
        nearest = nearest.orNearer(refusal);
        continue;
      }
      Placement placement = search.offer.place(stylistId, Minutes.floor(search.start));
      Claim wanted = new Claim(search.before.owner(), placement.intervals(), search.untilMillis);
      return shop.days()
          .claim(wanted, search.before, search.now)
          .compose(
              granted ->
                  granted
                      ? succeededFuture(placement)
                      : tryNext(search, catalog, candidates, Refusal.SLOT_TAKEN));
    }
    return failedFuture(nearest.problem());
  }
}
