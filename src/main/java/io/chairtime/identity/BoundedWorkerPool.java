package io.chairtime.identity;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A pool of threads for one kind of slow work. It refuses work when too much is waiting.
 * Thread-safe.
 */
public final class BoundedWorkerPool {
  private final WorkerExecutor threads;
  private final String what;
  private final int maxWaiting;
  private final AtomicInteger waiting = new AtomicInteger();

  public BoundedWorkerPool(Vertx vertx, String what, int size, int maxWaiting) {
    this.threads = vertx.createSharedWorkerExecutor(what, size);
    this.what = what;
    this.maxWaiting = maxWaiting;
  }

  public <T> Future<T> run(Callable<T> work) {
    if (waiting.get() >= maxWaiting)
      return failedFuture(Problem.unavailable("Too many " + what + " are waiting."));
    waiting.incrementAndGet();
    return threads.executeBlocking(work, false).andThen(done -> waiting.decrementAndGet());
  }
}
