package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.store.HoldChange;
import io.chairtime.store.Lease;
import io.chairtime.store.Notice;
import io.chairtime.store.PostingRows;
import io.chairtime.store.ShopRows;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One shop's mailbox on this node. It lets commands through while the shop in memory is current,
 * and makes them wait while it is loaded, or its catalogue read again. When Postgres cannot be
 * reached they go on with what is in memory. Owned by its context; {@link #post} and the methods
 * that say so are for any thread.
 *
 * <p>In a cluster, a shop whose lease may have lapsed is never used again: it is loaded anew, or
 * the shard retires.
 */
final class Shard {
  private static final Logger log = LoggerFactory.getLogger(Shard.class);
  private static final int MAX_COMMANDS = 4096;
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private record Job<R>(Origin origin, Command<R> command, Promise<R> reply) {}

  private final ContextInternal context;
  private final Facilities node;
  private final long shopId;
  private final BooleanSupplier belongsHere;
  private final Consumer<Shard> onRetired;
  private final IdSupply ids;
  private final Queue<Job<?>> waiting = new ArrayDeque<>();
  private final Promise<Void> gone = Promise.promise();
  private @Nullable LoadedShop shop;
  private volatile long companyId;
  private volatile boolean catalogStale;
  private volatile boolean outdated;
  private long term;
  private boolean busy;
  private boolean admitting;
  private boolean retired;
  private boolean waitlistCalled;
  private int running;
  private long retryAtNanos = System.nanoTime();

  /**
   * @param onRetired told when the shard has no shop and takes no more commands
   */
  Shard(
      ContextInternal context,
      Facilities node,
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
  <R> void post(Origin origin, Command<R> command, Promise<R> reply, Runnable ifRetired) {
    context.runOnContext(
        arrived -> {
          if (retired) {
            ifRetired.run();
          } else if (waiting.size() + running >= MAX_COMMANDS) {
            reply.fail(Problem.unavailable("The shop has too many requests under way."));
          } else {
            waiting.add(new Job<>(origin, command, reply));
            advance();
          }
        });
  }

  /** For any thread. Commands posted after this see the catalogue as it is now. */
  void catalogChanged(long ofCompany) {
    // A shop that is still loading has no company yet, and may have read the old catalogue.
    if (companyId == ofCompany || companyId == 0) catalogStale = true;
  }

  /** For any thread. Anything may have changed, so the shop is loaded again. */
  void outdated() {
    outdated = true;
  }

  /** For any thread. */
  boolean isStale() {
    return catalogStale || outdated;
  }

  /** For any thread. It waits its turn, since a shop being loaded may have read the old time. */
  void mirror(Notice.BookedElsewhere booking) {
    Promise<Boolean> done = Promise.promise();
    done.future().onFailure(dropped -> outdated());
    post(
        Origin.system(booking.companyId()),
        new Command.Mirror(booking.before(), booking.after()),
        done,
        () -> {});
  }

  /** For any thread. */
  void written(List<HoldChange> changes) {
    context.runOnContext(
        now -> {
          if (shop != null) shop.baskets().written(changes);
        });
  }

  /** For any thread. */
  void fenced(Lease lease) {
    context.runOnContext(
        now -> {
          if (shop != null && shop.lease().equals(lease)) shop.askForReload();
        });
  }

  /** For any thread. */
  void sweep(boolean mayRead) {
    context.runOnContext(
        now -> {
          if (shop == null || retired) return;
          shop.sweep();
          serveWaitlist(shop);
          if (mayRead || shop.needsReload()) advance();
        });
  }

  /**
   * For any thread. Lets running commands finish; after that the shard touches neither the journal
   * nor the resting days.
   */
  Future<Void> stop() {
    context.runOnContext(now -> retire(new NotHere()));
    return gone.future();
  }

  private void advance() {
    if (busy || admitting || retired) return;
    if (shop != null && !node.presence().stands(term)) {
      if (running > 0) return;
      discardShop();
    }
    LoadedShop current = shop;
    if (current != null && outdated) current.askForReload();
    boolean canRead =
        (current == null || catalogStale || current.needsReload())
            && node.database().isUp()
            && System.nanoTime() - retryAtNanos >= 0;
    if (current == null || (canRead && current.needsReload())) {
      if (running == 0) prepare(this::load);
    } else if (canRead) {
      prepare(
          () ->
              node.database()
                  .read(sql -> PostingRows.catalogOf(sql, shopId, node.now()))
                  .onSuccess(current::adopt));
    } else {
      admitting = true;
      while (!waiting.isEmpty()) run(current, waiting.remove());
      admitting = false;
    }
  }

  private <R> void run(LoadedShop current, Job<R> job) {
    running++;
    Future<R> result;
    try {
      result = current.run(job.origin, job.command);
    } catch (RuntimeException e) {
      result = failedFuture(e);
    }
    result.onComplete(
        outcome -> {
          running--;
          job.reply.handle(outcome);
          serveWaitlist(current);
          if (running > 0) return;
          if (retired) discardShop();
          else if (current.needsReload() || !waiting.isEmpty()) advance();
        });
  }

  /** As a command like any other, so that it waits for a load and is stopped with the shard. */
  private void serveWaitlist(LoadedShop current) {
    if (waitlistCalled || !current.waitlist().isDue()) return;
    waitlistCalled = true;
    Promise<Boolean> served = Promise.promise();
    served.future().onComplete(ended -> waitlistCalled = false).onFailure(Deadlines::report);
    post(Origin.system(companyId), new Command.ServeWaitlist(), served, () -> {});
  }

  private void prepare(Supplier<Future<?>> step) {
    boolean wasStale = catalogStale;
    catalogStale = false;
    busy = true;
    step.get()
        .onComplete(
            outcome -> {
              busy = false;
              if (outcome.failed()) {
                Throwable failure = outcome.cause();
                if (!(failure instanceof Problem))
                  log.error("Cannot load shop {}", shopId, failure);
                if (wasStale) catalogStale = true;
                retryAtNanos = System.nanoTime() + RETRY_NANOS;
                if (shop == null || Problem.is(failure, Problem.Code.NOT_FOUND)) retire(failure);
              }
              if (retired && running == 0) discardShop();
              advance();
            });
  }

  private Future<?> load() {
    long loadTerm = node.presence().term();
    // Asked again here, since a hand-over that began before this shard existed cannot stop it.
    if (!belongsHere.getAsBoolean() || !node.presence().stands(loadTerm))
      return failedFuture(new NotHere());
    outdated = false;
    return node.database()
        .read(sql -> ShopRows.find(sql, shopId))
        .compose(found -> node.leases().take(shopId))
        .compose(
            lease -> {
              if (lease.isPresent()) return LoadedShop.load(context, node, lease.get(), ids);
              discardShop();
              return failedFuture(new NotHere());
            })
        .onSuccess(
            loaded -> {
              discardShop();
              shop = loaded;
              term = loadTerm;
              companyId = loaded.catalog().shop().companyId();
            });
  }

  private void retire(Throwable reason) {
    retired = true;
    onRetired.accept(this);
    while (!waiting.isEmpty()) waiting.remove().reply.fail(reason);
    if (running == 0 && !busy) discardShop();
  }

  private void discardShop() {
    if (shop != null) shop.close();
    shop = null;
    if (retired && !busy) gone.tryComplete();
  }
}
