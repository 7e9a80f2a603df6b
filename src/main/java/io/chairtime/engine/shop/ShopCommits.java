package io.chairtime.engine.shop;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.Claim;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.booking.IdempotencyReceiptRows;
import io.chairtime.store.catalog.CatalogOutdated;
import io.chairtime.store.catalog.CatalogVersions.Version;
import io.chairtime.store.commit.BookingWrite;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.LeaseLost;
import io.chairtime.store.sql.OutcomeUnknown;
import io.chairtime.store.sql.Sql;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Commits one shop's decisions to Postgres, and updates its stylist-days to match. New time is
 * taken before the commit and old time is freed only after it, so the days never offer a minute
 * that Postgres might have as booked.
 */
final class ShopCommits {
  private final LoadedShop shop;

  ShopCommits(LoadedShop shop) {
    this.shop = shop;
  }

  /**
   * Stores new appointments in one commit.
   *
   * @param decidedOn the catalogue's version from before their time was claimed
   * @param undo frees their time; it runs if they were certainly not stored
   */
  <R> Future<R> create(
      RequestOrigin origin,
      Version decidedOn,
      List<Appointment> appointments,
      Function<List<Appointment>, R> answer,
      Runnable undo) {
    return commit(
            origin, decidedOn, Event.Type.APPOINTMENT_CREATED, List.of(), appointments, answer)
        .andThen(unlessCommitted(undo));
  }

  /** Stores the next version of each appointment together, and answers with the first. */
  Future<Appointment> replace(
      RequestOrigin origin,
      Version decidedOn,
      Event.Type event,
      List<Appointment> current,
      List<Appointment> next) {
    return replace(origin, decidedOn, event, current, next, all -> all.get(0));
  }

  /** Stores the next version of each appointment together. */
  Future<Appointment> replace(
      RequestOrigin origin,
      Version decidedOn,
      Event.Type event,
      List<Appointment> current,
      List<Appointment> next,
      Function<List<Appointment>, Appointment> answer) {
    return commit(origin, decidedOn, event, current, next, answer)
        .andThen(unlessCommitted(() -> settle(next, current)))
        .map(
            done -> {
              settle(current, next);
              return done;
            });
  }

  /**
   * Stores a change that neither takes nor frees time, with the idempotency receipt for its answer.
   */
  <R> Future<R> store(RequestOrigin origin, R answer, Function<Sql, Future<Void>> change) {
    IdempotencyKey key = origin.key();
    List<IdempotencyReceipt> receipts =
        key == null
            ? List.of()
            : List.of(IdempotencyReceipt.of(shop.lease().shopId(), key, answer, shop.node().now()));
    return shop.node()
        .leases()
        .commitUnder(
            shop.lease(),
            sql -> change.apply(sql).compose(done -> IdempotencyReceiptRows.write(sql, receipts)))
        .andThen(this::reloadIfWrong)
        .map(answer);
  }

  private void settle(List<Appointment> from, List<Appointment> to) {
    for (int i = 0; i < from.size(); i++) {
      Claim before = from.get(i).claim();
      Claim after = to.get(i).claim();
      if (!before.equals(after)) shop.days().settle(before, after);
    }
  }

  private <R> Future<R> commit(
      RequestOrigin origin,
      Version decidedOn,
      Event.Type event,
      List<Appointment> replaced,
      List<Appointment> appointments,
      Function<List<Appointment>, R> answer) {
    List<Invalidation> invalidations = invalidationsForOtherShops(origin, replaced, appointments);
    BookingWrite write =
        new BookingWrite(
            shop.lease(),
            decidedOn,
            shop.catalog().company(),
            shop.country(),
            origin,
            event,
            replaced,
            appointments,
            invalidations,
            answer,
            shop.node().now(),
            null);
    Future<List<Appointment>> stored =
        shop.node()
            .groupCommit()
            .commit(write)
            .andThen(this::reloadIfWrong)
            .andThen(
                outcome -> {
                  if (outcome.cause() instanceof CatalogOutdated) shop.noteOutdated(decidedOn);
                });
    if (invalidations.isEmpty()) return stored.map(answer);
    return stored.compose(done -> shop.node().invalidationLog().spread().map(done)).map(answer);
  }

  /**
   * Builds the invalidations that tell a stylist's other shops about the change. The time must be
   * taken there too, because a buffer can extend past the end of a shift.
   */
  private List<Invalidation> invalidationsForOtherShops(
      RequestOrigin origin, List<Appointment> replaced, List<Appointment> appointments) {
    List<Invalidation> invalidations = new ArrayList<>();
    for (int i = 0; i < appointments.size(); i++) {
      Claim after = appointments.get(i).claim();
      Claim before = replaced.isEmpty() ? Claim.nothing(after.owner()) : replaced.get(i).claim();
      if (before.equals(after)) continue;
      // The catalogue does not list the other shops of someone who has left this one, so every shop
      // is told.
      boolean someoneLeft = !before.on(shop.catalog()::has).equals(before);
      List<Long> shopIds =
          someoneLeft ? List.of() : List.copyOf(shop.catalog().otherShopsOf(before, after));
      if (someoneLeft || !shopIds.isEmpty())
        invalidations.add(
            new Invalidation.BookedElsewhere(origin.companyId(), shopIds, before, after));
    }
    return invalidations;
  }

  private <R> void reloadIfWrong(AsyncResult<R> outcome) {
    Throwable failure = outcome.cause();
    if (failure instanceof OutcomeUnknown
        || failure instanceof LeaseLost
        || (outcome.failed() && Problem.is(failure, Problem.Code.SLOT_TAKEN))) shop.askForReload();
  }

  /**
   * Runs {@code undo} if the commit certainly failed. If the outcome is unknown, the time stays
   * taken until the shop is reloaded.
   */
  private static <R> Handler<AsyncResult<R>> unlessCommitted(Runnable undo) {
    return outcome -> {
      if (outcome.failed() && !(outcome.cause() instanceof OutcomeUnknown)) undo.run();
    };
  }
}
