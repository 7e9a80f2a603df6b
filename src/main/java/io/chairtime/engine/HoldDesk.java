package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Order;
import io.chairtime.model.Origin;
import io.chairtime.model.Placement;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.model.Remarks;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens orders, and places and releases holds. Each is decided in memory and journaled. */
final class HoldDesk {
  private final LoadedShop shop;

  /** Keyed by a visitor's address, so that their holds are counted one after another. */
  private final Turns<Long> visitors = new Turns<>();

  HoldDesk(LoadedShop shop) {
    this.shop = shop;
  }

  Future<Order> openOrder(Origin origin) {
    shop.baskets().requireRoom();
    Instant now = shop.node().now();
    Basket basket = new Basket(shop.ids().take(), endOfOrderOpenedAt(now));
    Order order = Order.unsubmitted(basket.id(), shop.zone(), basket.expiresAt(), List.of(), now);
    shop.baskets().record(basket, List.of(), origin, order, now);
    return succeededFuture(order);
  }

  Future<Appointment> place(Origin origin, Command.Hold order) {
    return inOrder(
        origin, order.orderId(), 1, (basket, now) -> placeIn(basket, origin, order, now));
  }

  Future<Order> placeVisit(Origin origin, Command.HoldVisit order) {
    return inOrder(
        origin,
        order.orderId(),
        order.visit().steps().size(),
        (basket, now) -> placeVisitIn(basket, origin, order, now));
  }

  Future<Appointment> release(Origin origin, long holdId) {
    // Looked up again in the order's turn, since a submit may have come first.
    return shop.lookup()
        .appointment(origin, holdId)
        .compose(
            hold ->
                shop.turns()
                    .take(
                        hold.orderId(),
                        () ->
                            shop.lookup()
                                .appointment(origin, holdId)
                                .map(current -> release(origin, current))));
  }

  /** Runs in the turn of the order named, or with a new order, if it has room for more holds. */
  private <R> Future<R> inOrder(
      Origin origin,
      @Nullable Long orderId,
      int holds,
      BiFunction<Basket, Instant, Future<R>> claim) {
    shop.baskets().requireRoom();
    BiFunction<Basket, Instant, Future<R>> place =
        origin.reach() instanceof Reach.ByToken visitor ? rationed(visitor, holds, claim) : claim;
    if (orderId == null) {
      Instant now = shop.node().now();
      Basket basket = new Basket(shop.ids().take(), endOfOrderOpenedAt(now));
      return place.apply(basket, now).onFailure(refused -> shop.ids().giveBack(basket.id()));
    }
    return shop.turns()
        .take(
            orderId,
            () ->
                shop.lookup()
                    .openBasket(origin, orderId)
                    .compose(
                        basket -> {
                          if (basket.size() + holds <= Order.MAX_HOLDS)
                            return place.apply(basket, shop.node().now());
                          throw new Problem(
                              Problem.Code.LIMIT_REACHED,
                              "orderId",
                              "may have at most " + Order.MAX_HOLDS + " holds.");
                        }));
  }

  private <R> BiFunction<Basket, Instant, Future<R>> rationed(
      Reach.ByToken visitor, int holds, BiFunction<Basket, Instant, Future<R>> claim) {
    return (basket, now) ->
        visitors.take(
            visitor.address(),
            () -> {
              shop.catalog()
                  .settings()
                  .online()
                  .requireRoom(
                      basket.standing().count() + holds,
                      shop.baskets().heldFrom(visitor.address(), now) + holds);
              return claim.apply(basket, now);
            });
  }

  private Future<Appointment> placeIn(
      Basket basket, Origin origin, Command.Hold order, Instant now) {
    Remarks remarks = order.remarks();
    if (remarks != null) shop.catalog().company().checkAnswers(remarks.customFields(), false);
    long id = shop.ids().take();
    return shop.assignment()
        .claimNew(id, order.wish(), basket.expiresAt().toEpochMilli(), now)
        .map(
            placement -> {
              Appointment hold =
                  hold(origin, id, basket, placement, now).heldWaiving(order.wish().waived());
              if (remarks != null) hold = hold.meantFor(order.prospect(), remarks);
              return journal(basket, List.of(hold), origin, hold, now);
            });
  }

  private Future<Order> placeVisitIn(
      Basket basket, Origin origin, Command.HoldVisit order, Instant now) {
    List<Long> ids =
        Stream.generate(shop.ids()::take).limit(order.visit().steps().size()).sorted().toList();
    return succeededFuture()
        .compose(
            ready ->
                shop.assignment().claimVisit(ids, order, basket.expiresAt().toEpochMilli(), now))
        .onFailure(refused -> ids.forEach(shop.ids()::giveBack))
        .map(
            placements -> {
              List<Appointment> holds =
                  IntStream.range(0, ids.size())
                      .mapToObj(i -> hold(origin, ids.get(i), basket, placements.get(i), now))
                      .map(hold -> hold.heldWaiving(order.waived()))
                      .toList();
              List<Appointment> all =
                  Stream.concat(basket.holds().stream(), holds.stream()).toList();
              return journal(
                  basket,
                  holds,
                  origin,
                  Order.unsubmitted(basket.id(), shop.zone(), basket.expiresAt(), all, now),
                  now);
            });
  }

  private Appointment hold(
      Origin origin, long id, Basket basket, Placement placement, Instant now) {
    Appointment hold =
        Appointment.hold(id, basket.id(), placement, shop.zone(), basket.expiresAt(), now);
    return origin.reach() instanceof Reach.ByToken visitor
        ? hold.heldFrom(visitor.address())
        : hold;
  }

  /** Gives the holds' time back if the journal has no room for them. */
  private <R> R journal(
      Basket basket, List<Appointment> holds, Origin origin, R answer, Instant now) {
    try {
      shop.baskets().record(basket, holds, origin, answer, now);
      return answer;
    } catch (RuntimeException notJournaled) {
      for (Appointment hold : holds) {
        shop.days().free(hold.claim());
        shop.ids().giveBack(hold.id());
      }
      throw notJournaled;
    }
  }

  private Appointment release(Origin origin, Appointment hold) {
    Appointment released = hold.with(Status.RELEASED);
    Basket basket = shop.baskets().order(hold.orderId());
    if (basket == null) throw Order.expired();
    shop.baskets().record(basket, List.of(released), origin, released, shop.node().now());
    shop.days().free(hold.claim());
    return released;
  }

  private Instant endOfOrderOpenedAt(Instant now) {
    return now.plusSeconds(shop.catalog().settings().holdSeconds());
  }
}
