package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Claim;
import io.chairtime.model.Order;
import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens orders, and places and releases holds. Each is decided in memory and journaled. */
final class HoldDesk {
  private final LoadedShop shop;

  HoldDesk(LoadedShop shop) {
    this.shop = shop;
  }

  Future<Order> openOrder(Origin origin) {
    shop.baskets().requireRoom();
    Instant now = shop.node().now();
    Basket basket = new Basket(shop.ids().take(), endOfOrderOpenedAt(now));
    Order order = Order.unsubmitted(basket.id(), shop.zone(), basket.expiresAt(), List.of(), now);
    shop.baskets().record(basket, null, origin, order, now);
    return succeededFuture(order);
  }

  Future<Appointment> place(Origin origin, Wish wish, @Nullable Long orderId) {
    shop.baskets().requireRoom();
    if (orderId == null) {
      Instant now = shop.node().now();
      Basket basket = new Basket(shop.ids().take(), endOfOrderOpenedAt(now));
      return placeIn(basket, origin, wish, now)
          .onFailure(refused -> shop.ids().giveBack(basket.id()));
    }
    return shop.turns()
        .take(
            orderId,
            () ->
                shop.lookup()
                    .openBasket(orderId)
                    .compose(basket -> placeIn(basket, origin, wish, shop.node().now())));
  }

  Future<Appointment> release(Origin origin, long holdId) {
    // Looked up again in the order's turn, since a submit may have come first.
    return shop.lookup()
        .appointment(holdId)
        .compose(
            hold ->
                shop.turns()
                    .take(
                        hold.orderId(),
                        () ->
                            shop.lookup()
                                .appointment(holdId)
                                .map(current -> release(origin, current))));
  }

  private Future<Appointment> placeIn(Basket basket, Origin origin, Wish wish, Instant now) {
    if (basket.holds().size() >= Order.MAX_HOLDS) {
      throw new Problem(
          Problem.Code.LIMIT_REACHED, "orderId", "has had its " + Order.MAX_HOLDS + " holds.");
    }
    long id = shop.ids().take();
    return shop.assignment()
        .claimNew(id, wish, basket.expiresAt().toEpochMilli(), now)
        .map(
            placement -> {
              Appointment hold =
                  Appointment.hold(
                      id, basket.id(), placement, shop.zone(), basket.expiresAt(), now);
              try {
                shop.baskets().record(basket, hold, origin, hold, now);
              } catch (RuntimeException notJournaled) {
                shop.days().settle(hold.claim(), Claim.nothing(id));
                shop.ids().giveBack(id);
                throw notJournaled;
              }
              return hold;
            });
  }

  private Appointment release(Origin origin, Appointment hold) {
    Appointment released = hold.with(Status.RELEASED);
    Basket basket = shop.baskets().order(hold.orderId());
    if (basket == null) throw Order.expired();
    shop.baskets().record(basket, released, origin, released, shop.node().now());
    shop.days().settle(hold.claim(), released.claim());
    return released;
  }

  private Instant endOfOrderOpenedAt(Instant now) {
    return now.plusSeconds(shop.catalog().settings().holdSeconds());
  }
}
