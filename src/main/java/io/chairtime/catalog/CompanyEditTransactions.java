package io.chairtime.catalog;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.Caller;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.booking.IdempotencyReceiptRows;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs changes to a company's records. Each change is one transaction, waits for the company's
 * other changes, and happens once for each idempotency key. Every reachable node is told of it
 * before the caller gets an answer.
 */
public final class CompanyEditTransactions {
  /** One change in progress: its transaction, and what it has affected so far. */
  public static final class Edit {
    public final Sql sql;
    public final long companyId;
    public final Instant now;
    public final RequestOrigin origin;
    private final List<Event> events = new ArrayList<>();
    private final Set<Long> shopIds = new LinkedHashSet<>();
    private final Set<Long> shopsWithArrivals = new HashSet<>();
    private @Nullable Future<Void> bookingsPaused;
    private boolean onlyAdds;
    private boolean allShops;
    private boolean accessWithdrawn;

    private Edit(Sql sql, RequestOrigin origin, Instant now) {
      this.sql = sql;
      this.companyId = origin.companyId();
      this.origin = origin;
      this.now = now;
    }

    void concerns(long shopId) {
      shopIds.add(shopId);
    }

    void concernsAllShops() {
      allShops = true;
    }

    /** Says that a stylist or resource has been placed in a shop. */
    void placesResourceIn(long shopId) {
      concerns(shopId);
      shopsWithArrivals.add(shopId);
    }

    /**
     * Declares that the edit cannot invalidate a booking under way, so that none has to be decided
     * again.
     */
    void onlyAdds() {
      onlyAdds = true;
    }

    /**
     * Reads appointments that the edit depends on. From now until the edit ends, none of the
     * company's appointments can change. A booking that was decided meanwhile is decided again on
     * the edited catalogue.
     */
    public <T> Future<T> readAppointments(Function<Sql, Future<T>> query) {
      if (bookingsPaused == null) bookingsPaused = CatalogVersions.pauseBookings(sql, companyId);
      return bookingsPaused.compose(paused -> query.apply(sql));
    }

    /** A stylist's or resource's upcoming appointments, in every shop. */
    Future<List<Appointment>> pendingWith(long resourceId) {
      return readAppointments(paused -> AppointmentRows.pendingWith(paused, resourceId, now));
    }

    /** Counts the upcoming appointments in one shop, or in all if {@code shopId} is null. */
    Future<Long> countPending(@Nullable Long shopId) {
      return readAppointments(
          paused -> AppointmentRows.countPending(paused, companyId, shopId, null, now));
    }

    /**
     * Call this when credentials, staff positions or shops are changed or removed, so that every
     * node drops the access that it has cached.
     */
    public void withdrawsAccess() {
      accessWithdrawn = true;
    }

    /** Records an event about a change to a shop's bookable hours. */
    void announce(long shopId, Event.Type type, Object subject) {
      if (shopId == Event.EVERY_SHOP) concernsAllShops();
      else concerns(shopId);
      events.add(Event.ofHours(companyId, shopId, type, origin.actor(), now, subject));
    }

    /** Records an event about a change to an appointment. */
    public void announce(Event event) {
      events.add(event);
    }

    private Future<Void> raiseVersions() {
      if (onlyAdds) return succeededFuture();
      Set<Long> edited = new HashSet<>(shopIds);
      if (allShops) edited.add(CatalogVersions.ALL_SHOPS);
      return CatalogVersions.raise(sql, companyId, edited, shopsWithArrivals);
    }

    private List<Invalidation> invalidations() {
      List<Invalidation> invalidations = new ArrayList<>();
      if (allShops || !shopIds.isEmpty())
        invalidations.add(
            new Invalidation.CatalogChanged(
                companyId, allShops ? List.of() : List.copyOf(shopIds)));
      if (accessWithdrawn) invalidations.add(new Invalidation.AccessWithdrawn(companyId));
      return invalidations;
    }
  }

  private final Database database;
  private final InvalidationLog invalidationLog;
  private final InstantSource clock;

  public CompanyEditTransactions(
      Database database, InvalidationLog invalidationLog, InstantSource clock) {
    this.database = database;
    this.invalidationLog = invalidationLog;
    this.clock = clock;
  }

  public Instant now() {
    return clock.instant();
  }

  public <T> Future<T> read(Function<Sql, Future<T>> query) {
    return database.read(query);
  }

  /** Runs a change to the company as a whole. */
  public <T> Future<T> apply(Caller caller, Class<T> type, Function<Edit, Future<T>> change) {
    return apply(caller.originIn(IdempotencyReceipt.NO_SHOP), type, change);
  }

  /**
   * Runs a change that uses a new secret. The secret is not stored in the receipt, so a retry gets
   * its answer without it.
   */
  public <T, R> Future<R> showingOnce(
      Caller caller,
      Class<T> type,
      String secret,
      BiFunction<Edit, String, Future<T>> change,
      BiFunction<T, @Nullable String, R> answer) {
    AtomicBoolean used = new AtomicBoolean();
    return apply(caller, type, edit -> change.apply(edit, secret).onSuccess(made -> used.set(true)))
        .map(result -> answer.apply(result, used.get() ? secret : null));
  }

  /** Runs a change within one shop, which the caller must have access to. */
  public <T> Future<T> applyIn(
      Caller caller, long shopId, Class<T> type, BiFunction<Edit, Shop, Future<T>> change) {
    return apply(
        caller.originIn(shopId),
        type,
        edit -> shop(edit.sql, caller, shopId).compose(shop -> change.apply(edit, shop)));
  }

  public static Future<Shop> shop(Sql sql, Caller caller, long shopId) {
    return caller.reaches(shopId)
        ? ShopRows.find(sql, caller.companyId(), shopId)
        : failedFuture(Problem.notFound("shop"));
  }

  public static void requireRoom(long count, int limit, String what) {
    if (count >= limit)
      throw new Problem(Problem.Code.LIMIT_REACHED, "The limit is " + limit + " " + what + ".");
  }

  static void requireNonePending(long count) {
    if (count > 0) {
      throw new Problem(
          Problem.Code.IN_USE,
          "There are still " + count + " appointments to come; move or cancel them first.");
    }
  }

  private <T> Future<T> apply(
      RequestOrigin origin, Class<T> type, Function<Edit, Future<T>> change) {
    AtomicBoolean replayed = new AtomicBoolean();
    return invalidationLog
        .transaction(
            (sql, invalidations) -> {
              Edit edit = new Edit(sql, origin, clock.instant());
              return CompanyRows.lock(sql, origin.companyId())
                  .compose(locked -> once(edit, origin.key(), type, change, replayed))
                  .compose(
                      result -> {
                        invalidations.addAll(edit.invalidations());
                        return edit.raiseVersions()
                            .compose(raised -> EventRows.append(sql, edit.events))
                            .map(result);
                      });
            })
        // On a retry, the first attempt may have committed without telling the other nodes of its
        // invalidations.
        .compose(
            result ->
                replayed.get() ? invalidationLog.spread().map(result) : succeededFuture(result))
        .onSuccess(
            committed ->
                invalidationLog.changeSignal().eventsCommitted(Set.of(origin.companyId())));
  }

  private static <T> Future<T> once(
      Edit edit,
      @Nullable IdempotencyKey key,
      Class<T> type,
      Function<Edit, Future<T>> change,
      AtomicBoolean replayed) {
    if (key == null) return change.apply(edit);
    return IdempotencyReceiptRows.find(edit.sql, IdempotencyReceipt.NO_SHOP, key.id(), edit.now)
        .andThen(found -> replayed.set(found.succeeded() && found.result().isPresent()))
        .compose(
            receipt ->
                receipt.isPresent()
                    ? succeededFuture(receipt.get().replay(key, type))
                    : change
                        .apply(edit)
                        .compose(
                            result ->
                                IdempotencyReceiptRows.write(
                                        edit.sql,
                                        List.of(
                                            IdempotencyReceipt.of(
                                                IdempotencyReceipt.NO_SHOP, key, result, edit.now)))
                                    .map(result)));
  }
}
