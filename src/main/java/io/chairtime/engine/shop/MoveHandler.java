package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingDeadlineChecks;
import io.chairtime.model.availability.MoveChoiceResolver;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.Claim;
import io.chairtime.store.catalog.CatalogVersions.Version;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Reschedules a booking, or all the rest of a series in one commit. */
record MoveHandler(LoadedShop shop, RequestOrigin origin, Command.Reschedule command) {
  Future<Appointment> run() {
    return new BookingQueues(shop)
        .thisAndLater(origin, command.id(), Boolean.TRUE.equals(command.following()), this::move);
  }

  private Future<Appointment> move(List<Appointment> dates) {
    Instant now = shop.node().now();
    Version decidedOn = shop.catalogVersion();
    ShopCatalog catalog = shop.catalog();
    Appointment named = dates.get(0);
    List<Appointment> moving = new ArrayList<>();
    List<SlotClaimer.Move> moves = new ArrayList<>();
    for (Appointment date : dates) {
      date.requireMovable();
      if (command.byCustomer()) requireCustomerMay(date, now);
      AssignedSlot slot = date.placement();
      MoveRequest move =
          date.id() == named.id()
              ? command.move()
              : command.move().following(named.placement(), slot, shop.zone());
      if (move.changesNothingIn(slot)) continue;
      if (!command.byCustomer()) move = move.byStaff(slot);
      moving.add(date);
      moves.add(
          new SlotClaimer.Move(
              MoveChoiceResolver.to(catalog.seenBy(origin, slot), slot, move),
              move.start(),
              date.claim()));
    }
    return claim(moves, dates.size() > 1, now)
        .compose(placements -> commit(named, moving, placements, catalog, decidedOn, now));
  }

  private Future<List<AssignedSlot>> claim(
      List<SlotClaimer.Move> moves, boolean ofSeries, Instant now) {
    if (moves.isEmpty()) return succeededFuture(List.of());
    if (ofSeries) return shop.claimer().claimMoves(moves, now);
    SlotClaimer.Move move = moves.get(0);
    return shop.claimer()
        .claim(move.resolved(), move.start(), move.before(), Claim.NEVER, now)
        .map(List::of);
  }

  private Future<Appointment> commit(
      Appointment named,
      List<Appointment> moving,
      List<AssignedSlot> placements,
      ShopCatalog catalog,
      Version decidedOn,
      Instant now) {
    List<Appointment> current = new ArrayList<>();
    List<Appointment> next = new ArrayList<>();
    for (int i = 0; i < moving.size(); i++) {
      Appointment date = moving.get(i);
      AssignedSlot to =
          MoveChoiceResolver.keepingFixedPrice(catalog, date.placement(), placements.get(i));
      // Naming one of a team that always works together leads to the place that it already has.
      if (to.equals(date.placement())) continue;
      current.add(date);
      next.add(command.byCustomer() ? checks().movedByCustomer(date, to, now) : date.movedTo(to));
    }
    if (next.isEmpty()) return unchanged(named);
    return shop.commits()
        .replace(
            origin,
            decidedOn,
            Event.Type.APPOINTMENT_RESCHEDULED,
            current,
            next,
            stored -> stored.get(0).id() == named.id() ? stored.get(0) : named);
  }

  /** The key is still recorded, so that a late retry cannot take back a move made in between. */
  private Future<Appointment> unchanged(Appointment booking) {
    return origin.key() == null
        ? succeededFuture(booking)
        : shop.commits().store(origin, booking, sql -> succeededFuture());
  }

  private void requireCustomerMay(Appointment booking, Instant now) {
    checks().requireCustomerMayMove(booking, now);
    Long serviceId = command.move().serviceId();
    if (serviceId != null
        && serviceId != booking.placement().serviceId()
        && booking.particulars().holdsMoney())
      throw new Problem(
          Problem.Code.FORBIDDEN,
          "serviceId",
          "can be changed only by staff once it has been paid for.");
  }

  private BookingDeadlineChecks checks() {
    return new BookingDeadlineChecks(shop.catalog().settings().policies());
  }
}
