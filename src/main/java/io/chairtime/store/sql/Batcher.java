package io.chairtime.store.sql;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Completable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Groups items into batches and runs one batch at a time. Items that arrive meanwhile form the next
 * batch, so a single item never waits for others, and batches grow with the load. Thread-safe.
 */
public final class Batcher<I, O> {
  private static final int USUAL_MAX_BATCH = 500;
  private static final int MAX_QUEUED = 10_000;

  private record Pending<I, O>(I item, Completable<O> result) {}

  private final ContextInternal context;
  private final int maxBatch;
  private final Function<List<I>, Future<List<O>>> work;
  private final Queue<Pending<I, O>> queue = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queued = new AtomicInteger();
  private final AtomicBoolean wakingUp = new AtomicBoolean();
  private boolean running;

  /** The work runs on the context, and either gives a result for each item or has no effect. */
  public Batcher(ContextInternal context, Function<List<I>, Future<List<O>>> work) {
    this(context, USUAL_MAX_BATCH, work);
  }

  public Batcher(ContextInternal context, int maxBatch, Function<List<I>, Future<List<O>>> work) {
    this.context = context;
    this.maxBatch = maxBatch;
    this.work = work;
  }

  /** Must be called on a Vert.x context, where the result then arrives. */
  public Future<O> submit(I item) {
    Promise<O> result = Database.promiseHere();
    submit(item, result);
    return result.future();
  }

  /** Must be called on a Vert.x context. */
  public void submit(I item, Completable<O> result) {
    if (queued.get() >= MAX_QUEUED) {
      result.fail(Problem.unavailable("Too many requests are waiting for the database."));
      return;
    }
    queue.add(new Pending<>(item, result));
    queued.incrementAndGet();
    if (wakingUp.compareAndSet(false, true)) {
      // Start after the caller's current work, so that its other items join the same batch.
      Vertx.currentContext()
          .runOnContext(
              later ->
                  context.emit(
                      awake -> {
                        wakingUp.set(false);
                        runNext();
                      }));
    }
  }

  private void runNext() {
    int size = Math.min(queued.get(), maxBatch);
    if (running || size == 0) return;
    running = true;
    queued.addAndGet(-size);
    List<Pending<I, O>> batch = Stream.generate(queue::remove).limit(size).toList();
    List<Future<O>> results = new ArrayList<>(size);
    run(batch.stream().map(Pending::item).toList(), results)
        .onComplete(
            done -> {
              running = false;
              // The database gets its next work before the callers get their answers.
              runNext();
              for (int i = 0; i < size; i++) results.get(i).onComplete(batch.get(i).result);
            });
  }

  /**
   * Splits a failed batch in half until the faulty item is alone, so that the other items succeed.
   */
  private Future<Void> run(List<I> items, List<Future<O>> results) {
    return succeededFuture(items)
        .compose(work)
        .transform(
            outcome -> {
              if (outcome.succeeded()) {
                outcome.result().forEach(result -> results.add(succeededFuture(result)));
              } else if (items.size() == 1 || blamesDatabase(outcome.cause())) {
                results.addAll(Collections.nCopies(items.size(), failedFuture(outcome.cause())));
              } else {
                int half = items.size() / 2;
                return run(items.subList(0, half), results)
                    .compose(done -> run(items.subList(half, items.size()), results));
              }
              return succeededFuture();
            });
  }

  private static boolean blamesDatabase(Throwable failure) {
    return Problem.is(failure, Problem.Code.UNAVAILABLE);
  }
}
