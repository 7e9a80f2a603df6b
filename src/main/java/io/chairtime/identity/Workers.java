package io.chairtime.identity;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;

/** Two threads for one kind of slow arithmetic, with a limit to what may wait. Thread-safe. */
final class Workers {
  private final WorkerExecutor threads;
  private final String what;
  private final int maxWaiting;
  private final AtomicInteger waiting = new AtomicInteger();

  Workers(Vertx vertx, String what, int maxWaiting) {
    this.threads = vertx.createSharedWorkerExecutor(what, 2);
    this.what = what;
    this.maxWaiting = maxWaiting;
  }

  <T> Future<T> run(Callable<T> work) {
    if (waiting.get() >= maxWaiting)
      return failedFuture(Problem.unavailable("Too many " + what + " are waiting to be checked."));
    waiting.incrementAndGet();
    return threads.executeBlocking(work, false).andThen(done -> waiting.decrementAndGet());
  }
}
