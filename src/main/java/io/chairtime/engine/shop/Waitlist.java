package io.chairtime.engine.shop;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ResolvedServiceChoice;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.booking.WaitlistRows;
import io.chairtime.store.catalog.CatalogOutdated;
import io.vertx.core.Future;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The customers who are waiting for a time in one shop, in the order in which they joined. Whenever
 * time may have been freed, it goes down the list and reserves the earliest fitting start for each
 * customer who has one. Only the shard's event loop may use it.
 */
public final class Waitlist {
  /**
   * After a round the waitlist pauses this many times as long as it searched, so claims come first.
   * Only the thread's own time counts, or a stall of the machine would delay the next offer.
   */
  private static final int PAUSE_FACTOR = 9;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final LoadedShop shop;

  /** In the order of the ids, as in Postgres. Joins may commit in another order. */
  private final Map<Long, WaitlistEntry> waiting = new TreeMap<>();

  private int joining;
  private boolean timeFreed = true;
  private boolean serving;
  private long searchedNanos;
  private long pauseUntilNanos = System.nanoTime();
  private long hour;

  Waitlist(LoadedShop shop) {
    this.shop = shop;
  }

  void restore(WaitlistEntry entry) {
    waiting.put(entry.id(), entry);
  }

  Future<WaitlistEntry> join(RequestOrigin origin, WaitlistEntry.Request asked) {
    WaitlistEntry.Request request = origin.actsAsStaff() ? asked : asked.madeOnline();
    var unused =
        ResolvedServiceChoice.of(catalogFor(request), request.choice(), Set.of()).forClaim();
    if (waiting.size() + joining >= WaitlistEntry.MAX_WAITING) {
      throw new Problem(
          Problem.Code.LIMIT_REACHED,
          "The limit is " + WaitlistEntry.MAX_WAITING + " waiting in a shop.");
    }
    WaitlistEntry entry =
        WaitlistEntry.joining(shop.ids().takeNext(), shop.zone(), request, shop.node().now());
    joining++;
    return save(origin, entry)
        .andThen(
            outcome -> {
              joining--;
              if (outcome.failed()) return;
              waiting.put(entry.id(), entry);
              timeFreed();
            });
  }

  Future<WaitlistEntry> leave(RequestOrigin origin, long id) {
    return shop.queues()
        .run(
            id,
            () ->
                asStored(id)
                    .compose(entry -> save(origin, entry.withdrawn()))
                    .onSuccess(gone -> waiting.remove(id)));
  }

  public boolean isEmpty() {
    return waiting.isEmpty();
  }

  void timeFreed() {
    timeFreed = true;
  }

  /**
   * Drops expired entries. It also asks for a round every hour, because the booking horizon moves
   * forward and opens new time.
   */
  void sweep(Instant now) {
    waiting.values().removeIf(entry -> !entry.request().to().isAfter(now));
    if (hour != now.getEpochSecond() / 3600) timeFreed();
    hour = now.getEpochSecond() / 3600;
  }

  /** Whether time may have been freed that someone is waiting for. */
  public boolean needsRound() {
    return !waiting.isEmpty() && timeFreed;
  }

  public boolean isDue() {
    return needsRound()
        && !serving
        && System.nanoTime() - pauseUntilNanos >= 0
        && shop.node().database().isUp();
  }

  /**
   * Goes through the list once, making offers. After a failure the round is due again, following a
   * pause of one second unless the catalogue was merely out of date.
   */
  Future<Boolean> serve(RequestOrigin origin) {
    if (!isDue()) return succeededFuture(false);
    serving = true;
    timeFreed = false;
    searchedNanos = 0;
    Instant began = shop.node().now();
    Future<Void> round = succeededFuture();
    for (WaitlistEntry entry : List.copyOf(waiting.values()))
      round =
          round
              .compose(previous -> shop.yieldToEventLoop())
              .compose(resumed -> consider(origin, entry, began));
    return round
        .andThen(
            outcome -> {
              serving = false;
              if (outcome.failed()) timeFreed();
              boolean trouble = outcome.failed() && !(outcome.cause() instanceof CatalogOutdated);
              pauseUntilNanos =
                  System.nanoTime() + (trouble ? 1_000_000_000 : PAUSE_FACTOR * searchedNanos);
            })
        .map(true);
  }

  private Future<Void> consider(RequestOrigin origin, WaitlistEntry entry, Instant roundBegan) {
    long startNanos = THREADS.getCurrentThreadCpuTime();
    WaitlistEntry.Request request = entry.request();
    return succeededFuture()
        .compose(
            ready ->
                shop.scans()
                    .list(
                        ResolvedServiceChoice.of(catalogFor(request), request.choice(), Set.of()),
                        request.starts(),
                        Availability.Listing.FIRST_ONLY,
                        StylistDay.NO_ONE))
        .andThen(searched -> searchedNanos += THREADS.getCurrentThreadCpuTime() - startNanos)
        .compose(
            found -> {
              if (found.openings().isEmpty()) return Future.<Void>succeededFuture();
              // Time freed since the round began must first be offered to those further up the
              // list.
              if (shop.openOrders().expiredBetween(roundBegan, shop.node().now())) timeFreed();
              if (timeFreed) return Future.<Void>succeededFuture();
              return shop.queues()
                  .run(
                      entry.id(),
                      () ->
                          asStored(entry.id())
                              .compose(
                                  stored ->
                                      offer(origin, stored, found.openings().get(0).start())));
            })
        .recover(
            failure -> {
              if (!(failure instanceof Problem problem)
                  || problem.code() == Problem.Code.UNAVAILABLE) return failedFuture(failure);
              // A refusal means that someone else took the time, so another round may find another
              // start. Any other problem, such as a deleted service, skips the entry.
              if (SlotRefusal.is(problem)) timeFreed();
              return succeededFuture();
            });
  }

  /** Staff may have corrected the customer's details since the entry was loaded. */
  private Future<WaitlistEntry> asStored(long id) {
    return shop.node().database().read(sql -> WaitlistRows.find(sql, id, shop.node().now()));
  }

  private Future<Void> offer(RequestOrigin origin, WaitlistEntry entry, long start) {
    if (!waiting.containsKey(entry.id())) return succeededFuture();
    Instant until =
        shop.node().now().plusSeconds(shop.catalog().settings().policies().waitlistOfferSeconds());
    BookingDetails details =
        BookingDetails.of(BookingDetails.Source.WAITLIST, BookingNotes.NONE).due(until, null);
    RequestedSlot slotRequest =
        new RequestedSlot(entry.request().choice(), EpochMinutes.toInstant(start), Set.of());
    return shop.bookings()
        .makeOne(
            origin,
            catalogFor(entry.request()),
            slotRequest,
            entry.id(),
            hold -> hold.reserved(entry.request().customer(), details))
        .onSuccess(made -> waiting.remove(entry.id()))
        .mapEmpty();
  }

  private ShopCatalog catalogFor(WaitlistEntry.Request request) {
    return request.online() == null ? shop.catalog() : shop.catalog().online();
  }

  private Future<WaitlistEntry> save(RequestOrigin origin, WaitlistEntry entry) {
    return shop.commits()
        .store(origin, entry, sql -> WaitlistRows.save(sql, origin, entry, shop.country()));
  }
}
