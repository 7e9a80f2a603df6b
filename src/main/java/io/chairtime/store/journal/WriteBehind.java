package io.chairtime.store.journal;

import io.chairtime.model.Problem;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.sql.Database;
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

  /** Where the changes go. Called on the writers' context. */
  public interface Destination {
    /**
     * A batch that fails is written again, so writing a change twice must be harmless.
     *
     * @param repeated whether some of the changes may have been written before
     */
    Future<Void> write(List<HoldChange> changes, boolean repeated);
  }

  /** Told of one shop's changes, in order, when they have left the journal. */
  public interface Listener {
    void written(long shopId, List<HoldChange> changes);
  }

  private final ContextInternal context;
  private final Database database;
  private final Destination destination;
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
  public WriteBehind(
      Database database, HoldJournal journal, Destination destination, Listener listener) {
    this.context = database.writersContext();
    this.database = database;
    this.destination = destination;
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
    destination
        .write(batch.stream().map(HoldJournal.Entry::change).toList(), maybeWritten > 0)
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
