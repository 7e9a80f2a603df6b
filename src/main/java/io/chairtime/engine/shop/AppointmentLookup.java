package io.chairtime.engine.shop;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Order;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.HoldRows;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Finds orders and appointments. Open orders and their holds are in memory, and all others are read
 * from Postgres. Anything that the caller may not access is reported as not found.
 */
final class AppointmentLookup {
  private final LoadedShop shop;

  AppointmentLookup(LoadedShop shop) {
    this.shop = shop;
  }

  Future<Appointment> appointment(RequestOrigin origin, long id) {
    return appointment(id)
        .map(
            found -> {
              if (origin.reaches(found)) return found;
              throw Problem.notFound("appointment");
            });
  }

  Future<Order> order(RequestOrigin origin, long id) {
    return order(id)
        .map(
            whole -> {
              if (origin.reachesAll(whole.appointments())) return whole;
              List<Appointment> own =
                  whole.appointments().stream().filter(origin::reaches).toList();
              if (own.isEmpty()) throw Problem.notFound("order");
              return new Order(id, whole.state(), whole.zone(), whole.expiresAt(), own);
            });
  }

  private Future<Appointment> appointment(long id) {
    Instant now = shop.node().now();
    Optional<Appointment> held = shop.openOrders().hold(id);
    if (held.isPresent()) return succeededFuture(held.get().asOf(now));
    return shop.node()
        .database()
        .read(
            sql ->
                AppointmentRows.find(sql, id)
                    .compose(
                        booked ->
                            booked.isPresent()
                                ? succeededFuture(booked)
                                : HoldRows.find(sql, id, now)))
        .map(found -> found.orElseThrow(() -> Problem.notFound("appointment")));
  }

  private Future<Order> order(long id) {
    Instant now = shop.node().now();
    OpenOrder openOrder = shop.openOrders().order(id);
    if (openOrder != null)
      return succeededFuture(
          Order.unsubmitted(id, shop.zone(), openOrder.expiresAt(), openOrder.holds(), now));
    return shop.node()
        .database()
        .read(
            sql ->
                AppointmentRows.inOrder(sql, id)
                    .compose(
                        booked ->
                            !booked.isEmpty()
                                ? succeededFuture(Order.submitted(booked))
                                : HoldRows.findOrder(sql, id, now)
                                    .map(
                                        found -> found.orElseThrow(() -> Problem.notFound("order")))
                                    .map(
                                        ended ->
                                            Order.unsubmitted(
                                                id,
                                                shop.zone(),
                                                ended.expiresAt(),
                                                ended.holds(),
                                                now))));
  }

  /**
   * Returns an order that can still take holds and be submitted, or fails with the reason why not.
   */
  Future<OpenOrder> requireOpenOrder(RequestOrigin origin, long orderId) {
    OpenOrder openOrder = shop.openOrders().order(orderId);
    if (openOrder != null && shop.node().now().isBefore(openOrder.expiresAt())) {
      return origin.reachesAll(openOrder.holds())
          ? succeededFuture(openOrder)
          : failedFuture(Problem.notFound("order"));
    }
    return order(origin, orderId)
        .compose(
            order ->
                failedFuture(
                    order.state() == Order.State.SUBMITTED ? Order.closed() : Order.expired()));
  }
}
