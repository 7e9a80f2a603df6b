package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.Order;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens orders, and places and releases holds. Each is decided in memory and journaled. */
final class HoldHandler {
  private final LoadedShop shop;

  /** Runs the holds from one visitor's address one at a time, so that each sees an exact count. */
  private final PerKeyQueue<Long> visitors = new PerKeyQueue<>();

  HoldHandler(LoadedShop shop) {
    this.shop = shop;
  }

  Future<Order> openOrder(RequestOrigin origin) {
    shop.openOrders().requireRoom();
    Instant now = shop.node().now();
    OpenOrder openOrder = new OpenOrder(shop.ids().take(), endOfOrderOpenedAt(now));
    Order order =
        Order.unsubmitted(openOrder.id(), shop.zone(), openOrder.expiresAt(), List.of(), now);
    shop.openOrders().record(openOrder, List.of(), origin, order, now);
    return succeededFuture(order);
  }

  Future<Appointment> place(RequestOrigin origin, Command.Hold command) {
    return inOrder(
        origin, command.orderId(), 1, (openOrder, now) -> placeIn(openOrder, origin, command, now));
  }

  Future<Order> placeVisit(RequestOrigin origin, Command.HoldVisit command) {
    return inOrder(
        origin,
        command.orderId(),
        command.visit().steps().size(),
        (openOrder, now) -> placeVisitIn(openOrder, origin, command, now));
  }

  Future<Appointment> release(RequestOrigin origin, long holdId) {
    // The hold is read again inside the order's queue, since a submit may have come first.
    return shop.lookup()
        .appointment(origin, holdId)
        .compose(
            hold ->
                shop.queues()
                    .run(
                        hold.orderId(),
                        () ->
                            shop.lookup()
                                .appointment(origin, holdId)
                                .map(current -> release(origin, current))));
  }

  /**
   * Runs a claim in the queue of the given order, or with a new order. It first checks that the
   * node, the order and any visitor's limits have room for the holds.
   */
  private <R> Future<R> inOrder(
      RequestOrigin origin,
      @Nullable Long orderId,
      int holds,
      BiFunction<OpenOrder, Instant, Future<R>> claim) {
    shop.openOrders().requireRoom();
    BiFunction<OpenOrder, Instant, Future<R>> place =
        origin.reach() instanceof AppointmentAccess.ByToken visitor
            ? withVisitorLimits(visitor, holds, claim)
            : claim;
    if (orderId == null) {
      Instant now = shop.node().now();
      OpenOrder openOrder = new OpenOrder(shop.ids().take(), endOfOrderOpenedAt(now));
      return place.apply(openOrder, now).onFailure(refused -> shop.ids().giveBack(openOrder.id()));
    }
    return shop.queues()
        .run(
            orderId,
            () ->
                shop.lookup()
                    .requireOpenOrder(origin, orderId)
                    .compose(
                        openOrder -> {
                          if (openOrder.size() + holds <= Order.MAX_HOLDS)
                            return place.apply(openOrder, shop.node().now());
                          throw new Problem(
                              Problem.Code.LIMIT_REACHED,
                              "orderId",
                              "may have at most " + Order.MAX_HOLDS + " holds.");
                        }));
  }

  private <R> BiFunction<OpenOrder, Instant, Future<R>> withVisitorLimits(
      AppointmentAccess.ByToken visitor,
      int holds,
      BiFunction<OpenOrder, Instant, Future<R>> claim) {
    return (openOrder, now) ->
        visitors.run(
            visitor.address(),
            () -> {
              shop.catalog()
                  .settings()
                  .online()
                  .requireRoom(
                      openOrder.activeHolds().count() + holds,
                      shop.openOrders().heldFrom(visitor.address(), now) + holds);
              return claim.apply(openOrder, now);
            });
  }

  private Future<Appointment> placeIn(
      OpenOrder openOrder, RequestOrigin origin, Command.Hold command, Instant now) {
    BookingNotes notes = command.remarks();
    if (notes != null) shop.catalog().company().checkAnswers(notes.customFields(), false);
    long id = shop.ids().take();
    return shop.claimer()
        .claimNew(
            shop.catalog().seenBy(origin),
            id,
            command.wish(),
            openOrder.expiresAt().toEpochMilli(),
            now)
        .map(
            placement -> {
              Appointment hold =
                  hold(origin, id, openOrder, placement, now)
                      .withOverrides(command.wish().waived());
              if (notes != null) hold = hold.meantFor(command.prospect(), notes);
              return journal(openOrder, List.of(hold), origin, hold, now);
            });
  }

  private Future<Order> placeVisitIn(
      OpenOrder openOrder, RequestOrigin origin, Command.HoldVisit command, Instant now) {
    List<Long> ids =
        Stream.generate(shop.ids()::take).limit(command.visit().steps().size()).sorted().toList();
    return succeededFuture()
        .compose(
            ready ->
                shop.claimer()
                    .claimVisit(
                        shop.catalog().seenBy(origin),
                        ids,
                        command,
                        openOrder.expiresAt().toEpochMilli(),
                        now))
        .onFailure(refused -> ids.forEach(shop.ids()::giveBack))
        .map(
            placements -> {
              List<Appointment> holds =
                  IntStream.range(0, ids.size())
                      .mapToObj(i -> hold(origin, ids.get(i), openOrder, placements.get(i), now))
                      .map(hold -> hold.withOverrides(command.waived()))
                      .toList();
              List<Appointment> all =
                  Stream.concat(openOrder.holds().stream(), holds.stream()).toList();
              return journal(
                  openOrder,
                  holds,
                  origin,
                  Order.unsubmitted(openOrder.id(), shop.zone(), openOrder.expiresAt(), all, now),
                  now);
            });
  }

  private Appointment hold(
      RequestOrigin origin, long id, OpenOrder openOrder, AssignedSlot placement, Instant now) {
    Appointment hold =
        Appointment.hold(id, openOrder.id(), placement, shop.zone(), openOrder.expiresAt(), now);
    return origin.reach() instanceof AppointmentAccess.ByToken visitor
        ? hold.heldFrom(visitor.address())
        : hold;
  }

  /**
   * Journals new holds. If that fails, for example for lack of room, it frees their time and ids.
   */
  private <R> R journal(
      OpenOrder openOrder, List<Appointment> holds, RequestOrigin origin, R answer, Instant now) {
    try {
      shop.openOrders().record(openOrder, holds, origin, answer, now);
      return answer;
    } catch (RuntimeException notJournaled) {
      for (Appointment hold : holds) {
        shop.days().free(hold.claim());
        shop.ids().giveBack(hold.id());
      }
      throw notJournaled;
    }
  }

  private Appointment release(RequestOrigin origin, Appointment hold) {
    Appointment released = hold.with(AppointmentStatus.RELEASED);
    OpenOrder openOrder = shop.openOrders().order(hold.orderId());
    if (openOrder == null) throw Order.expired();
    shop.openOrders().record(openOrder, List.of(released), origin, released, shop.node().now());
    shop.days().free(hold.claim());
    return released;
  }

  private Instant endOfOrderOpenedAt(Instant now) {
    return now.plusSeconds(shop.catalog().settings().holdSeconds());
  }
}
