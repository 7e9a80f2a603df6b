package io.chairtime.store.sql;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.internal.ContextInternal;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a task repeatedly in the background: at a fixed interval, and sooner when it is nudged. A
 * task's rounds never overlap, and all background tasks share one context. Thread-safe.
 */
public final class BackgroundTask {
  private static final Logger log = LoggerFactory.getLogger(BackgroundTask.class);

  private final String name;
  private final Database database;
  private final ContextInternal context;
  private final Duration pause;
  private final Supplier<Future<?>> round;
  private final AtomicBoolean wanted = new AtomicBoolean();
  private volatile long timer = -1;
  private volatile boolean stopped = true;
  private boolean running;

  /** A round that fails is logged, and its work is left for the next. */
  public BackgroundTask(String name, Database database, Duration pause, Supplier<Future<?>> round) {
    this.pause = pause;
    this.name = name;
    this.database = database;
    this.context = database.backgroundContext();
    this.round = round;
  }

  public void start() {
    stopped = false;
    timer = context.setPeriodic(pause.toMillis(), tick -> nudge());
    nudge();
  }

  /** Asks for a round that begins after this call. */
  public void nudge() {
    if (!stopped && wanted.compareAndSet(false, true)) context.runOnContext(now -> run());
  }

  public void stop() {
    stopped = true;
    context.owner().cancelTimer(timer);
  }

  private void run() {
    if (running || stopped || !wanted.getAndSet(false) || !database.isUp()) return;
    running = true;
    succeededFuture()
        .compose(ready -> round.get().mapEmpty())
        .onComplete(
            outcome -> {
              if (outcome.failed() && !(outcome.cause() instanceof Problem) && !stopped)
                log.error("Cannot {}", name, outcome.cause());
              context.runOnContext(
                  later -> {
                    running = false;
                    run();
                  });
            });
  }
}
