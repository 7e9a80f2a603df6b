package io.chairtime.store.commit;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.CatalogOutdated;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.catalog.CustomerRows.Match;
import io.chairtime.store.catalog.SubscriptionPlanRows;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.node.LeaseLost;
import io.chairtime.store.node.ShopLeases;
import io.chairtime.store.sql.Batcher;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.LockTimeout;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Commits bookings, moves and status changes from all shops in shared transactions, so that under
 * load hundreds share one flush to disk. Customers are looked up in an earlier stage, so that a
 * whole transaction can go to Postgres in one round trip. Thread-safe.
 */
public final class GroupCommit {
  /** The result of one write in a batch that did not fail as a whole. */
  private enum Outcome {
    COMMITTED,
    CATALOG_OUTDATED,
    /** This write, or another in its batch, needs a lock that another session holds. */
    BLOCKED
  }

  private final Database database;
  private final ShopLeases leases;
  private final ChangeSignal changeSignal;
  private final Batcher<CustomerLookup, Match> matches;
  private final Batcher<BookingWrite, Outcome> mainLane;

  /**
   * Batches the writes that are likely to wait or be refused, so that they do not delay the rest.
   * They belong to a company that has a capped plan, or that already has a write waiting for a
   * lock.
   */
  private final Batcher<BookingWrite, Outcome> slowLane;

  private final BlockedWriteRetries blocked;

  public GroupCommit(Database database, ShopLeases leases, ChangeSignal changeSignal) {
    ContextInternal context = database.writersContext();
    this.database = database;
    this.leases = leases;
    this.changeSignal = changeSignal;
    this.matches =
        new Batcher<>(
            context, lookups -> database.engineRead(sql -> CustomerRows.match(sql, lookups)));
    this.mainLane = new Batcher<>(context, this::commitBatch);
    this.slowLane = new Batcher<>(context, this::commitBatch);
    this.blocked = new BlockedWriteRetries(context, write -> transaction(List.of(write)));
  }

  /**
   * Gives the appointments as stored, on the caller's context, once they are durable. Any failure
   * but {@code OutcomeUnknown} means that nothing was written.
   */
  public Future<List<Appointment>> commit(BookingWrite write) {
    Promise<BookingWrite> committed = Database.promiseHere();
    CustomerLookup lookup = write.customerLookup();
    if (lookup == null) submit(write, committed);
    else
      matches.submit(
          lookup,
          (match, failure) -> {
            if (failure == null) submit(write.madeFor(match), committed);
            else committed.fail(failure);
          });
    return committed
        .future()
        .compose(
            stored -> succeededFuture(stored.appointments()), failure -> explain(write, failure));
  }

  private void submit(BookingWrite write, Promise<BookingWrite> committed) {
    boolean slow = write.isCapped() || blocked.hasAnyOf(write.company().id());
    (slow ? slowLane : mainLane)
        .submit(
            write,
            (outcome, failure) -> {
              if (failure != null) committed.fail(failure);
              else if (outcome == Outcome.COMMITTED) committed.complete(write);
              else if (outcome == Outcome.CATALOG_OUTDATED) committed.fail(new CatalogOutdated());
              else blocked.retry(write).map(write).onComplete(committed);
            });
  }

  private Future<List<Outcome>> commitBatch(List<BookingWrite> writes) {
    if (writes.isEmpty()) return succeededFuture(List.of());
    return transaction(writes)
        .map(Collections.nCopies(writes.size(), Outcome.COMMITTED))
        .recover(
            failure -> {
              if (failure instanceof LockTimeout)
                return succeededFuture(Collections.nCopies(writes.size(), Outcome.BLOCKED));
              Set<Long> changed = CatalogVersions.changedShops(failure);
              return changed.isEmpty() ? failedFuture(failure) : commitAllBut(changed, writes);
            });
  }

  private Future<List<Outcome>> commitAllBut(Set<Long> changedShops, List<BookingWrite> writes) {
    Predicate<BookingWrite> current = write -> !changedShops.contains(write.lease().shopId());
    return commitBatch(writes.stream().filter(current).toList())
        .map(
            ofTheRest -> {
              Iterator<Outcome> rest = ofTheRest.iterator();
              return writes.stream()
                  .map(write -> current.test(write) ? rest.next() : Outcome.CATALOG_OUTDATED)
                  .toList();
            });
  }

  private Future<Void> transaction(List<BookingWrite> writes) {
    return database
        .bookingTransaction(sql -> BookingBatch.write(sql, leases, writes))
        .onSuccess(
            committed ->
                changeSignal.eventsCommitted(
                    writes.stream()
                        .map(write -> write.origin().companyId())
                        .collect(Collectors.toSet())));
  }

  private Future<List<Appointment>> explain(BookingWrite write, Throwable failure) {
    // Someone else has just added the same new customer, or has merged or deleted the known one.
    if (CustomerRows.wasMatchOutdated(failure)) return commit(write);
    if (Sql.violates(failure, "no_double_booking"))
      return failedFuture(new TimeAlreadyBooked(SlotRefusal.SLOT_TAKEN.problem()));
    if (!CatalogVersions.changedShops(failure).isEmpty())
      return failedFuture(new CatalogOutdated());
    // Its customer has just been corrected or erased, so the shard must read it and decide again.
    if (AppointmentRows.wasOvertaken(failure)) return failedFuture(new CatalogOutdated());
    return failedFuture(
        ShopLeases.isRefusal(failure) ? new LeaseLost() : SubscriptionPlanRows.explain(failure));
  }
}
