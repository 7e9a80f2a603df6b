package io.chairtime.store.journal;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.booking.HoldRows;
import io.chairtime.store.node.ShopLease;
import io.chairtime.store.node.ShopLeases;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends hold changes to the journal at once, and copies them to Postgres in the background. It
 * copies in order and in batches, and retries until it succeeds. Thread-safe: callers only append,
 * and the writers' context does the rest.
 */
public final class WriteBehind {
  private static final Logger log = LoggerFactory.getLogger(WriteBehind.class);
  private static final long INTERVAL_MILLIS = 20;
  private static final long RETRY_MILLIS = 200;
  private static final int MAX_BATCH = 2000;

  /** Tells shards what happened to their changes. Called on the writers' context. */
  public interface Listener {
    /** These changes of one shop, given in order, have been removed from the journal. */
    void written(long shopId, List<HoldChange> changes);

    /**
     * Another node has held the shop since this epoch, so the changes decided in it are discarded.
     */
    void fenced(ShopLease lease);
  }

  private final ContextInternal context;
  private final Database database;
  private final ShopLeases leases;
  private final HoldJournal journal;
  private final Listener listener;
  private final Queue<HoldJournal.Entry> queue = new ConcurrentLinkedQueue<>();
  private final List<Barrier> barriers = new ArrayList<>();
  private boolean writing;
  private boolean stopped;

  /** How many changes at the head of the queue Postgres may have already. */
  private int maybeWritten;

  private long written;

  /** A caller of {@code flush}, who waits until {@code written} reaches a count. */
  private record Barrier(long count, Promise<Void> reached) {}

  /** Blocks while it reads what an earlier process left in the journal. */
  public WriteBehind(Database database, ShopLeases leases, HoldJournal journal, Listener listener) {
    this.context = database.writersContext();
    this.database = database;
    this.leases = leases;
    this.journal = journal;
    this.listener = listener;
    queue.addAll(journal.replay());
    maybeWritten = queue.size();
    context.runOnContext(started -> schedule(1));
  }

  /**
   * Returns false if the journal is full. Otherwise the change now survives a crash of this
   * process.
   */
  public boolean append(HoldChange change, byte[] packedHolds) {
    HoldJournal.Entry entry = journal.append(change, packedHolds);
    return entry != null && queue.add(entry);
  }

  /** How long the oldest change in the journal has waited. */
  public Duration lag() {
    HoldJournal.Entry oldest = queue.peek();
    return Duration.ofNanos(oldest == null ? 0 : System.nanoTime() - oldest.sinceNanos());
  }

  /** Completes when every change appended so far is in Postgres. Fails if Postgres does. */
  public Future<Void> flush() {
    return flush(change -> true);
  }

  /**
   * Like {@link #flush()}, but for one shop's changes. If the shop has none, it completes at once.
   */
  public Future<Void> flush(long shopId) {
    return flush(change -> change.shopId() == shopId);
  }

  private Future<Void> flush(Predicate<HoldChange> wanted) {
    Promise<Void> reached = Database.promiseHere();
    context.runOnContext(
        now -> {
          long position = written;
          long last = written;
          for (HoldJournal.Entry entry : queue) {
            position++;
            if (wanted.test(entry.change())) last = position;
          }
          if (last == written) reached.complete();
          else if (stopped) reached.fail(Problem.unavailable("This node is stopping."));
          else {
            barriers.add(new Barrier(last, reached));
            if (!writing) writeNextBatch();
          }
        });
    return reached.future();
  }

  /** Once this completes, the journal is no longer used and may be closed. */
  public Future<Void> stop() {
    Promise<Void> done = Promise.promise();
    context.runOnContext(
        now -> {
          stopped = true;
          done.complete();
        });
    return done.future();
  }

  private void schedule(long delayMillis) {
    context.setTimer(
        delayMillis,
        timer -> {
          if (stopped) return;
          if (!writing) writeNextBatch();
          schedule(database.isUp() ? INTERVAL_MILLIS : RETRY_MILLIS);
        });
  }

  private void writeNextBatch() {
    List<HoldJournal.Entry> batch = queue.stream().limit(MAX_BATCH).toList();
    if (batch.isEmpty()) {
      passBarriers();
      return;
    }
    writing = true;
    write(batch.stream().map(HoldJournal.Entry::change).toList())
        .onComplete(
            outcome -> {
              if (stopped) return;
              writing = false;
              maybeWritten =
                  outcome.failed()
                      ? Math.max(maybeWritten, batch.size())
                      : Math.max(0, maybeWritten - batch.size());
              if (outcome.failed()) {
                if (!(outcome.cause() instanceof Problem))
                  log.error("Cannot write holds", outcome.cause());
                barriers.forEach(barrier -> barrier.reached.fail(outcome.cause()));
                barriers.clear();
                return;
              }
              retire(batch);
              if (batch.size() == MAX_BATCH || !barriers.isEmpty()) writeNextBatch();
            });
  }

  /**
   * Writing a change twice is harmless, so a batch that fails stays at the head of the queue and is
   * retried.
   */
  private Future<Void> write(List<HoldChange> changes) {
    return database
        .engineTransaction(
            sql ->
                leases
                    .fence(sql, changes.stream().map(HoldChange::shopId))
                    .compose(
                        held -> HoldRows.write(sql, stillValid(changes, held), maybeWritten > 0)))
        .recover(
            failure -> Sql.blamesData(failure) ? isolate(changes, failure) : failedFuture(failure));
  }

  /** Halves a batch that Postgres rejects until the one bad record stands alone, and drops it. */
  private Future<Void> isolate(List<HoldChange> changes, Throwable failure) {
    if (changes.size() == 1) {

      log.error(
          "Dropped a change to order {} that Postgres rejects", changes.get(0).orderId(), failure);
      return succeededFuture();
    }
    int half = changes.size() / 2;
    return write(changes.subList(0, half))
        .compose(done -> write(changes.subList(half, changes.size())));
  }

  private List<HoldChange> stillValid(
      List<HoldChange> changes, Map<Long, ShopLeases.EpochRange> held) {
    List<HoldChange> valid = new ArrayList<>(changes.size());
    for (HoldChange change : changes) {
      ShopLeases.EpochRange epochs = held.get(change.shopId());
      if (epochs != null && epochs.includes(change.epoch())) valid.add(change);
      else listener.fenced(new ShopLease(change.shopId(), change.epoch()));
    }
    return valid;
  }

  private void retire(List<HoldJournal.Entry> batch) {
    Map<Long, List<HoldChange>> byShop = new HashMap<>();
    for (HoldJournal.Entry entry : batch) {
      queue.remove();
      journal.remove(entry);
      byShop
          .computeIfAbsent(entry.change().shopId(), shop -> new ArrayList<>())
          .add(entry.change());
    }
    written += batch.size();
    byShop.forEach(listener::written);
    passBarriers();
  }

  private void passBarriers() {
    List<Barrier> passed = barriers.stream().filter(barrier -> barrier.count <= written).toList();
    barriers.removeAll(passed);
    passed.forEach(barrier -> barrier.reached.complete());
  }
}
