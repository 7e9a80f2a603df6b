package io.chairtime.store;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Problem;
import io.chairtime.model.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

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
  private final Queue<Pending> queue = new ArrayDeque<>();
  private boolean committing;

  public GroupCommit(Vertx vertx, Database database, Leases leases) {
    this.context = ((VertxInternal) vertx).createEventLoopContext();
    this.database = database;
    this.leases = leases;
  }

  /**
   * Succeeds only once the write is durable. Any failure but {@link OutcomeUnknown} wrote nothing.
   */
  public <R> Future<R> commit(BookingWrite<R> write) {
    Promise<List<Appointment>> stored = context.owner().getOrCreateContext().promise();
    context.runOnContext(now -> enqueue(new Pending(write, stored)));
    return stored.future().map(write.answer());
  }

  private void enqueue(Pending pending) {
    if (queue.size() >= MAX_QUEUED) {
      pending.stored.fail(Problem.unavailable("Too many bookings are waiting for the database."));
      return;
    }
    queue.add(pending);
    if (!committing) {
      committing = true;
      // A turn of the loop later, so that writes which are already on their way join this batch.
      context.runOnContext(later -> commitNextBatch());
    }
  }

  private void commitNextBatch() {
    List<Pending> batch = new ArrayList<>();
    while (batch.size() < MAX_BATCH && !queue.isEmpty()) batch.add(queue.remove());
    committing = !batch.isEmpty();
    if (committing) commit(batch).onComplete(done -> commitNextBatch());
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
    boolean databaseAtFault =
        Problem.is(failure, Problem.Code.UNAVAILABLE) && !(failure instanceof Fenced);
    if (databaseAtFault || batch.size() == 1) {
      Throwable cause =
          Sql.violates(failure, "no_double_booking") ? Refusal.SLOT_TAKEN.problem() : failure;
      batch.forEach(pending -> pending.stored.fail(cause));
      return succeededFuture();
    }
    int half = batch.size() / 2;
    return commit(batch.subList(0, half))
        .compose(done -> commit(batch.subList(half, batch.size())));
  }
}
