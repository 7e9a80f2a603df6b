package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Order;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** Changes the notes of a hold, or the customer that it is meant for. The change is journaled. */
final class HoldAmendHandler {
  private HoldAmendHandler() {}

  /** Passes the command on if it is about a booking, even one that was a hold a moment ago. */
  static Future<Appointment> amend(LoadedShop shop, RequestOrigin origin, Command.Amend command) {
    Optional<Appointment> held = shop.openOrders().hold(command.id());
    if (held.isEmpty() || command.price() != null) return shop.changes().amend(origin, command);
    return shop.queues()
        .run(
            held.get().orderId(),
            () ->
                shop.lookup()
                    .appointment(origin, command.id())
                    .map(
                        current ->
                            current.status().isHold()
                                ? amendHold(shop, origin, command, current)
                                : current))
        .compose(
            found ->
                found.status().isHold()
                    ? succeededFuture(found)
                    : shop.changes().amend(origin, command));
  }

  private static Appointment amendHold(
      LoadedShop shop, RequestOrigin origin, Command.Amend command, Appointment hold) {
    Appointment amended = hold.holdAmended(command.patch(), command.customer());
    shop.catalog().company().checkAnswers(amended.particulars().remarks().customFields(), false);
    OpenOrder openOrder = shop.openOrders().order(hold.orderId());
    if (openOrder == null) throw Order.expired();
    shop.openOrders().requireRoom();
    shop.openOrders().record(openOrder, List.of(amended), origin, amended, shop.node().now());
    return amended;
  }
}
