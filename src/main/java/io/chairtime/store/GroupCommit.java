package io.chairtime.store;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Problem;
import io.chairtime.model.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Commits bookings, moves and status changes. One transaction is under way at a time, and whatever
 * arrives meanwhile, from any shop, forms the next: a lone write waits for nothing, and under load
 * hundreds share one flush to disk. Thread-safe; a result arrives on its caller's context.
 */
public final class GroupCommit {
  private static final int MAX_BATCH = 500;

  private static final int MAX_QUEUED = 10_000;

  private record Pending(BookingWrite<?> write, Promise<List<Appointment>> stored) {}

  private final ContextInternal context;
  private final Database database;
  private final Leases leases;
  private final Queue<Pending> queue = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean wakingUp = new AtomicBoolean();
  private final AtomicInteger queued = new AtomicInteger();
  private boolean committing;

  public GroupCommit(Database database, Leases leases) {
    this.context = database.writersContext();
    this.database = database;
    this.leases = leases;
  }

  /**
   * Succeeds only once the write is durable. Any failure but {@link OutcomeUnknown} wrote nothing.
   */
  public <R> Future<R> commit(BookingWrite<R> write) {
    if (queued.get() >= MAX_QUEUED)
      return failedFuture(Problem.unavailable("Too many bookings are waiting for the database."));
    Promise<List<Appointment>> stored = Database.promiseHere();
    queue.add(new Pending(write, stored));
    queued.incrementAndGet();
    if (wakingUp.compareAndSet(false, true)) {
      // After the caller's present burst of work, so that its other writes join the same batch.
      Vertx.currentContext()
          .runOnContext(
              later ->
                  context.runOnContext(
                      awake -> {
                        wakingUp.set(false);
                        commitNextBatch();
                      }));
    }
    return stored.future().map(write.answer());
  }

  private void commitNextBatch() {
    int size = Math.min(queued.get(), MAX_BATCH);
    if (committing || size == 0) return;
    queued.addAndGet(-size);
    committing = true;
    commit(Stream.generate(queue::remove).limit(size).toList())
        .onComplete(
            done -> {
              committing = false;
              commitNextBatch();
            });
  }

  private Future<Void> commit(List<Pending> batch) {
    List<BookingWrite<?>> writes = batch.stream().<BookingWrite<?>>map(Pending::write).toList();
    return database
        .engineTransaction(sql -> BookingBatch.write(sql, leases, writes))
        .transform(
            outcome -> {
              if (outcome.failed()) return isolate(batch, outcome.cause());
              for (int i = 0; i < batch.size(); i++)
                batch.get(i).stored.complete(outcome.result().get(i));
              return succeededFuture();
            });
  }

  /** Halves a batch until the write at fault stands alone, so that it fails none of the others. */
  private Future<Void> isolate(List<Pending> batch, Throwable failure) {
    // Someone else has just added the same new customer, who will now be found.
    if (batch.size() == 1 && CustomerRows.isDuplicate(failure)) return commit(batch);
    boolean databaseAtFault =
        Problem.is(failure, Problem.Code.UNAVAILABLE) && !(failure instanceof Fenced);
    if (databaseAtFault || batch.size() == 1) {
      Throwable cause = failure;
      if (Sql.violates(failure, "no_double_booking")) cause = Refusal.SLOT_TAKEN.problem();
      for (Pending pending : batch) pending.stored.fail(cause);

      return succeededFuture();
    }
    int half = batch.size() / 2;
    return commit(batch.subList(0, half))
        .compose(done -> commit(batch.subList(half, batch.size())));
  }
}
