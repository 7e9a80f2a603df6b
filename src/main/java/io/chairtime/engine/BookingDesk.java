package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Claim;
import io.chairtime.model.Contact;
import io.chairtime.model.Event;
import io.chairtime.model.Offer;
import io.chairtime.model.Order;
import io.chairtime.model.Origin;
import io.chairtime.model.Placement;
import io.chairtime.model.Problem;
import io.chairtime.model.Refusal;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.chairtime.store.BookingWrite;
import io.chairtime.store.Fenced;
import io.chairtime.store.Notice;
import io.chairtime.store.OutcomeUnknown;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Books, moves and steps appointments. Each takes its new time first, then commits, and frees old
 * time only after that, so the days never offer a minute that Postgres might have as booked.
 */
final class BookingDesk {
  private final LoadedShop shop;

  BookingDesk(LoadedShop shop) {
    this.shop = shop;
  }

  Future<Appointment> book(Origin origin, Wish wish, @Nullable Contact customer) {
    Instant now = shop.node().now();
    long id = shop.ids().take();
    return shop.assignment()
        .claimNew(id, wish, Claim.NEVER, now)
        .compose(
            placement -> {
              Claim taken = Claim.lasting(id, placement.intervals());
              return succeededFuture()
                  .compose(
                      ready -> {
                        Appointment hold =
                            Appointment.hold(
                                id, shop.ids().take(), placement, shop.zone(), now, now);
                        List<Appointment> booking =
                            List.of(hold.booked(shop.catalog().settings().firstStatus(), customer));
                        return commit(
                            origin,
                            Event.Type.APPOINTMENT_CREATED,
                            null,
                            booking,
                            stored -> stored.get(0));
                      })
                  .andThen(unlessCommitted(() -> shop.days().settle(taken, Claim.nothing(id))));
            });
  }

  Future<Order> submit(Origin origin, long orderId, Contact customer, List<Long> holdIds) {
    return shop.turns()
        .take(
            orderId,
            () ->
                shop.lookup()
                    .openBasket(orderId)
                    // Holds that the caller was given and no one knows were lost with their node.
                    .recover(
                        failure ->
                            failedFuture(
                                Problem.is(failure, Problem.Code.NOT_FOUND) && !holdIds.isEmpty()
                                    ? Order.holdGone()
                                    : failure))
                    .compose(basket -> submit(origin, basket, customer, chosen(basket, holdIds))));
  }

  Future<Appointment> reschedule(Origin origin, Command.Reschedule move) {
    return inTurn(
        move.id(),
        current -> {
          current.requireMovable();
          Placement old = current.placement();
          Offer offer =
              shop.catalog()
                  .offerToMove(old, Objects.requireNonNullElse(move.serviceId(), old.serviceId()));
          long stylistId = Objects.requireNonNullElse(move.stylistId(), old.stylistIds().get(0));
          return shop.assignment()
              .claim(
                  offer, move.start(), stylistId, current.claim(), Claim.NEVER, shop.node().now())
              .map(current::movedTo)
              .compose(
                  moved -> replace(origin, Event.Type.APPOINTMENT_RESCHEDULED, current, moved));
        });
  }

  Future<Appointment> step(Origin origin, long id, Status next) {
    Event.Type event =
        next == Status.CANCELLED
            ? Event.Type.APPOINTMENT_CANCELLED
            : Event.Type.APPOINTMENT_UPDATED;
    return inTurn(id, current -> replace(origin, event, current, current.with(next)));
  }

  private Future<Order> submit(
      Origin origin, Basket basket, Contact customer, List<Appointment> holds) {
    List<Appointment> others =
        basket.holds().stream().filter(hold -> !holds.contains(hold)).toList();
    Status status = shop.catalog().settings().firstStatus();
    List<Appointment> bookings = holds.stream().map(hold -> hold.booked(status, customer)).toList();
    return pin(holds, basket)
        .compose(
            pinned ->
                commit(origin, Event.Type.APPOINTMENT_CREATED, null, bookings, Order::submitted))
        .andThen(
            unlessCommitted(
                () -> holds.forEach(hold -> shop.days().settle(hold.claim(), hold.claim()))))
        .map(
            order -> {
              shop.baskets().forget(basket);
              others.forEach(hold -> shop.days().settle(hold.claim(), Claim.nothing(hold.id())));
              return order;
            });
  }

  private List<Appointment> chosen(Basket basket, List<Long> holdIds) {
    List<Appointment> holds =
        basket.holds().stream()
            .filter(
                hold ->
                    hold.status() == Status.HELD
                        && (holdIds.isEmpty() || holdIds.contains(hold.id())))
            .toList();
    boolean stylistLeft =
        holds.stream()
            .flatMap(hold -> hold.placement().stylistIds().stream())
            .anyMatch(id -> !shop.catalog().employs(id));
    if (stylistLeft || holds.size() < Set.copyOf(holdIds).size()) throw Order.holdGone();
    if (holds.isEmpty())
      throw new Problem(Problem.Code.INVALID_TRANSITION, "The order has no holds to submit.");
    return holds;
  }

  /** Claims the holds' own time again, for good, so that it cannot lapse during the commit. */
  private Future<Void> pin(List<Appointment> holds, Basket basket) {
    Future<Boolean> pinned = succeededFuture(true);
    for (Appointment hold : holds) {
      Claim lasting = Claim.lasting(hold.id(), hold.placement().intervals());
      pinned =
          pinned.compose(
              sofar ->
                  sofar
                      ? shop.days().claim(lasting, hold.claim(), shop.node().now())
                      : succeededFuture(false));
    }
    return pinned.compose(
        all -> {
          if (all) return succeededFuture();
          return failedFuture(
              shop.node().now().isBefore(basket.expiresAt())
                  ? Refusal.SLOT_TAKEN.problem()
                  : Order.expired());
        });
  }

  private Future<Appointment> inTurn(long id, Function<Appointment, Future<Appointment>> change) {
    return shop.turns().take(id, () -> shop.lookup().appointment(id).compose(change));
  }

  private Future<Appointment> replace(
      Origin origin, Event.Type event, Appointment current, Appointment next) {
    Future<Appointment> stored = commit(origin, event, current, List.of(next), all -> all.get(0));
    if (current.claim().equals(next.claim())) return stored;
    return stored
        .andThen(unlessCommitted(() -> shop.days().settle(next.claim(), current.claim())))
        .map(
            done -> {
              shop.days().settle(current.claim(), next.claim());
              return done;
            });
  }

  private <R> Future<R> commit(
      Origin origin,
      Event.Type event,
      @Nullable Appointment replaced,
      List<Appointment> appointments,
      Function<List<Appointment>, R> answer) {
    List<Notice> notices = noticesToOtherShops(origin, replaced, appointments);
    BookingWrite write =
        new BookingWrite(
            shop.lease(),
            origin,
            event,
            replaced,
            appointments,
            notices,
            answer,
            shop.node().now(),
            null);
    Future<List<Appointment>> stored =
        shop.node()
            .groupCommit()
            .commit(write)
            .andThen(
                outcome -> {
                  if (outcome.failed() && showsMemoryIsWrong(outcome.cause())) shop.askForReload();
                });
    if (notices.isEmpty()) return stored.map(answer);
    return stored.compose(done -> shop.node().notices().spread().map(done)).map(answer);
  }

  /** A stylist who also works elsewhere is taken there too, as a buffer can outlast a shift. */
  private List<Notice> noticesToOtherShops(
      Origin origin, @Nullable Appointment replaced, List<Appointment> appointments) {
    List<Notice> notices = new ArrayList<>();
    for (Appointment appointment : appointments) {
      Claim before = replaced == null ? Claim.nothing(appointment.id()) : replaced.claim();
      Claim after = appointment.claim();
      List<Long> shopIds = List.copyOf(shop.catalog().otherShopsOf(before, after));
      if (!shopIds.isEmpty())
        notices.add(new Notice.BookedElsewhere(origin.companyId(), shopIds, before, after));
    }
    return notices;
  }

  private static boolean showsMemoryIsWrong(Throwable failure) {
    return failure instanceof OutcomeUnknown
        || failure instanceof Fenced
        || Problem.is(failure, Problem.Code.SLOT_TAKEN);
  }

  /** Undoes a claim when its commit surely failed. In doubt the time stays taken until a reload. */
  private static <R> Handler<AsyncResult<R>> unlessCommitted(Runnable undo) {
    return outcome -> {
      if (outcome.failed() && !(outcome.cause() instanceof OutcomeUnknown)) undo.run();
    };
  }
}
