package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.IdSupply;
import io.chairtime.engine.shop.LoadedShop;
import io.chairtime.engine.shop.SharedShardServices;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.catalog.CatalogOutdated;
import io.chairtime.store.commit.TimeAlreadyBooked;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.ShopLease;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One shop's mailbox on this node. It lets commands through while the shop in memory is current,
 * and makes them wait while the shop is loaded or its catalogue is read again. When Postgres cannot
 * be reached they go on with what is in memory. A shard whose shop has been idle retires, and the
 * next command makes a new one.
 *
 * <p>A shop whose lease may have lapsed is never used again: it is loaded anew, or the shard
 * retires.
 *
 * <p>Owned by its context; {@link #post} and the methods that say so are for any thread.
 */
final class Shard {
  private static final Logger log = LoggerFactory.getLogger(Shard.class);
  private static final int MAX_COMMANDS = 4096;

  /** How often a command is decided again because Postgres had newer data. */
  private static final int MAX_ATTEMPTS = 20;

  /**
   * A command on its way.
   *
   * @param ifRetired run instead, if this shard has been given up before the command's turn
   */
  private record Job<R>(
      RequestOrigin origin, Command<R> command, Promise<R> reply, Runnable ifRetired, int attempt) {
    Job<R> again() {
      return new Job<>(origin, command, reply, ifRetired, attempt + 1);
    }
  }

  private final ContextInternal context;
  private final SharedShardServices node;
  private final long shopId;
  private final BooleanSupplier belongsHere;
  private final Consumer<Shard> onRetired;
  private final IdSupply ids;
  private final ReadBackoff backoff = new ReadBackoff();
  private final Queue<Job<?>> waiting = new ArrayDeque<>();
  private final Promise<Void> gone = Promise.promise();
  private volatile @Nullable LoadedShop shop;
  private volatile long companyId;
  private volatile boolean catalogStale;
  private volatile boolean outdated;
  private volatile long lastUsedNanos = System.nanoTime();
  private long lastUsedMillis;
  private long term;
  private boolean busy;
  private boolean admitting;
  private boolean retired;
  private boolean waitlistCalled;
  private int running;

  /**
   * @param onRetired told when the shard has no shop and takes no more commands
   */
  Shard(
      ContextInternal context,
      SharedShardServices node,
      long shopId,
      BooleanSupplier belongsHere,
      Consumer<Shard> onRetired) {
    this.belongsHere = belongsHere;
    this.context = context;
    this.node = node;
    this.shopId = shopId;
    this.onRetired = onRetired;
    this.ids = new IdSupply(node, shopId);
  }

  /**
   * @param ifRetired run instead, if this shard has been given up by the time the command arrives
   */
  <R> void post(RequestOrigin origin, Command<R> command, Promise<R> reply, Runnable ifRetired) {
    context.runOnContext(arrived -> enqueue(new Job<>(origin, command, reply, ifRetired, 1)));
  }

  /** For any thread. Commands posted after this see the catalogue as it is now. */
  void catalogChanged(long ofCompany) {
    if (mayBelongTo(ofCompany)) catalogStale = true;
  }

  /** For any thread. Anything may have changed, so the shop is loaded again. */
  void outdated() {
    outdated = true;
  }

  /** For any thread. */
  boolean isStale() {
    return catalogStale || outdated;
  }

  /** For any thread. */
  boolean isLoaded() {
    return shop != null;
  }

  /** For any thread. When the last command came that the node did not give itself. */
  long lastUsedNanos() {
    return lastUsedNanos;
  }

  /** For any thread. It waits its turn, since a shop being loaded may have read the old time. */
  void mirror(Invalidation.BookedElsewhere booking) {
    if (!mayBelongTo(booking.companyId())
        || AppointmentIds.shopOf(booking.after().owner()) == shopId) return;
    Promise<Boolean> done = Promise.promise();
    done.future().onFailure(dropped -> outdated());
    post(
        RequestOrigin.system(booking.companyId()),
        new Command.ApplyOtherShopsBooking(booking.before(), booking.after()),
        done,
        () -> {});
  }

  /** For any thread. */
  void written(List<HoldChange> changes) {
    withShop(current -> current.openOrders().written(changes));
  }

  /** For any thread. */
  void fenced(ShopLease lease) {
    withShop(
        current -> {
          if (current.lease().equals(lease)) current.askForReload();
        });
  }

  /** For any thread. */
  void sweep(boolean mayRead) {
    context.runOnContext(
        now -> {
          if (retired) return;
          if (isQuiet() && isIdle()) unload();
          LoadedShop current = shop;
          if (current == null) return;
          current.sweep();
          serveWaitlist(current);
          if (mayRead || current.needsReload()) advance();
        });
  }

  /** For any thread. Unloads the shop, unless it has work to do or that would make no room. */
  void evict(Promise<Void> tried) {
    context.runOnContext(
        now -> {
          LoadedShop current = shop;
          if (current != null
              && current.hasRestingDays()
              && !current.waitlist().needsRound()
              && isQuiet()) unload();
          tried.complete();
        });
  }

  /**
   * For any thread. Lets running commands finish; after that the shard touches neither the journal
   * nor the resting days.
   */
  Future<Void> stop() {
    context.runOnContext(now -> retire(new ShopNotHere()));
    return gone.future();
  }

  /** A shop that is still loading has no company yet, and may have read what has just changed. */
  private boolean mayBelongTo(long company) {
    return companyId == company || companyId == 0;
  }

  private void withShop(Consumer<LoadedShop> action) {
    context.runOnContext(
        now -> {
          LoadedShop current = shop;
          if (current != null) action.accept(current);
        });
  }

  private void enqueue(Job<?> job) {
    if (retired) {
      job.ifRetired.run();
    } else if (waiting.size() + running >= MAX_COMMANDS) {
      job.reply.fail(Problem.unavailable("The shop has too many requests under way."));
    } else {
      if (!(job.command instanceof Command.Internal)) {
        lastUsedNanos = System.nanoTime();
        lastUsedMillis = node.clock().millis();
      }
      waiting.add(job);
      advance();
    }
  }

  /** Takes the next step: loads the shop, reads its catalogue, or runs the commands that wait. */
  private void advance() {
    if (busy || admitting || retired) return;
    if (shop != null && !node.nodeLease().isValid(term)) {
      if (running > 0) return;
      discardShop();
    }
    LoadedShop current = shop;
    if (current == null) {
      if (backoff.isOver()) prepare(this::load);
      else failWaiting(cannotLoad());
      return;
    }
    if (outdated) current.askForReload();
    boolean canRead =
        (catalogStale || current.isCatalogOutdated() || current.needsReload())
            && node.database().isUp()
            && backoff.isOver();
    if (canRead && current.needsReload()) {
      if (running == 0) prepare(this::load);
    } else if (canRead) {
      prepare(() -> readCatalog(current));
    } else {
      admitting = true;
      while (!waiting.isEmpty()) run(current, waiting.remove());
      admitting = false;
    }
  }

  private <R> void run(LoadedShop current, Job<R> job) {
    running++;
    attempt(() -> job.command.runOnce(current, job.origin))
        .onComplete(
            outcome -> {
              running--;
              if (wasDecidedOnOldData(outcome.cause()) && job.attempt < MAX_ATTEMPTS)
                enqueue(job.again());
              else job.reply.handle(outcome);
              serveWaitlist(current);
              if (running > 0) return;
              if (retired) finishRetiring();
              else if (current.needsReload() || !waiting.isEmpty()) advance();
            });
  }

  /** As a command like any other, so that it waits for a load and is stopped with the shard. */
  private void serveWaitlist(LoadedShop current) {
    if (waitlistCalled || !current.waitlist().isDue()) return;
    waitlistCalled = true;
    Promise<Boolean> served = Promise.promise();
    served.future().onComplete(ended -> waitlistCalled = false).onFailure(DeadlineSweep::report);
    post(RequestOrigin.system(companyId), new Command.ServeWaitlist(), served, () -> {});
  }

  /** Reads from Postgres, while commands wait. */
  private void prepare(Supplier<Future<Void>> step) {
    boolean wasStale = catalogStale;
    catalogStale = false;
    busy = true;
    attempt(step)
        .onComplete(
            outcome -> {
              if (outcome.succeeded()) {
                backoff.reset();
              } else {
                if (wasStale) catalogStale = true;
                readFailed(outcome.cause());
              }
              busy = false;
              if (retired) finishRetiring();
              else if (shop != null) advance();
            });
  }

  private void readFailed(Throwable failure) {
    if (!(failure instanceof Problem)) log.error("Cannot load shop {}", shopId, failure);
    // During an outage a read costs nothing, and a pause would only outlast the outage.
    boolean outage = !node.database().isUp();
    if (!outage) backoff.failed();
    if (Problem.is(failure, Problem.Code.NOT_FOUND)) retire(failure);
    else if (shop != null) return;
    else if (failure instanceof ShopNotHere || (outage && ids.isEmpty())) retire(failure);
    else failWaiting(failure instanceof Problem ? failure : cannotLoad());
  }

  private Future<Void> readCatalog(LoadedShop current) {
    return node.source()
        .catalog(shopId)
        .map(
            stored -> {
              current.adopt(stored);
              return null;
            });
  }

  private Future<Void> load() {
    long loadTerm = node.nodeLease().term();
    // Asked again here, since a hand-over that began before this shard existed cannot stop it.
    if (!belongsHere.getAsBoolean()) return failedFuture(new ShopNotHere());
    if (!node.nodeLease().isValid(loadTerm)) return failedFuture(ShopNotHere.standingDown());
    outdated = false;
    return node.source()
        .takeLease(shopId)
        .compose(
            lease -> {
              if (lease.isPresent()) return readUnder(lease.get());
              discardShop();
              return failedFuture(new ShopNotHere());
            })
        .compose(
            loaded -> {
              shop = loaded;
              term = loadTerm;
              companyId = loaded.catalog().shop().companyId();
              // Last, so that a failed load costs none. Each sweep tries again if this fails.
              return ids.topUp().otherwiseEmpty();
            });
  }

  /**
   * Taking the lease has settled every earlier commit one way or the other, and the flush puts what
   * the journal has into Postgres too. The old copy goes before the new one takes any room.
   */
  private Future<LoadedShop> readUnder(ShopLease lease) {
    return node.writeBehind()
        .flush(shopId)
        .compose(flushed -> node.source().shop(shopId))
        .compose(
            stored -> {
              discardShop();
              return LoadedShop.restore(context, node, lease, ids, stored);
            });
  }

  /** Whether nothing is under way, and Postgres is there to load the shop again. */
  private boolean isQuiet() {
    return !retired && !busy && running == 0 && waiting.isEmpty() && node.database().isUp();
  }

  /** A shop in which customers are on the waitlist is in use, even with no requests. */
  private boolean isIdle() {
    LoadedShop current = shop;
    if (current == null) return backoff.isLongOver();
    return current.waitlist().isEmpty()
        && node.clock().millis() - lastUsedMillis >= node.idleShopTime().toMillis();
  }

  /** The shard stays until its ids are back, or the next load would reserve new ones first. */
  private void unload() {
    discardShop();
    busy = true;
    ids.returnUnused()
        .onComplete(
            returned -> {
              busy = false;
              if (retired || waiting.isEmpty()) retire(new ShopNotHere());
              else advance();
            });
  }

  private void retire(Throwable reason) {
    retired = true;
    onRetired.accept(this);
    failWaiting(reason);
    finishRetiring();
  }

  private void finishRetiring() {
    if (running > 0 || busy) return;
    discardShop();
    busy = true;
    ids.returnUnused().onComplete(returned -> gone.tryComplete());
  }

  private void failWaiting(Throwable reason) {
    while (!waiting.isEmpty()) waiting.remove().reply.fail(reason);
  }

  private void discardShop() {
    LoadedShop current = shop;
    shop = null;
    if (current != null) current.close();
  }

  /** Once the shop is up to date the command may succeed, for example with another stylist. */
  private static boolean wasDecidedOnOldData(@Nullable Throwable failure) {
    return failure instanceof CatalogOutdated || failure instanceof TimeAlreadyBooked;
  }

  private static Problem cannotLoad() {
    return Problem.unavailable("The shop cannot be loaded at the moment; nothing was changed.");
  }

  /** Whatever the step throws must become an answer, or the shard would wait for it for ever. */
  private static <R> Future<R> attempt(Supplier<Future<R>> step) {
    try {
      return step.get();
    } catch (RuntimeException | Error e) {
      return failedFuture(e);
    }
  }
}
