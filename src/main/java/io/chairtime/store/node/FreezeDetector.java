package io.chairtime.store.node;

import io.vertx.core.internal.ContextInternal;
import java.util.concurrent.TimeUnit;

/** Detects that the whole process has been paused, as by SIGSTOP or a suspended VM. Thread-safe. */
final class FreezeDetector {
  private static final long TICK_MILLIS = 250;
  private static final long FREEZE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private volatile long lastTickNanos = System.nanoTime();
  private volatile long lastThawNanos = lastTickNanos;

  /** Starts a timer that runs for as long as the context does. */
  FreezeDetector(ContextInternal context) {
    context.setPeriodic(TICK_MILLIS, timer -> tick());
  }

  /**
   * Whether the process has been paused since that time. It is already true between the end of a
   * pause and the next tick.
   */
  boolean frozeSince(long nanos) {
    return System.nanoTime() - lastTickNanos > FREEZE_NANOS || lastThawNanos - nanos > 0;
  }

  private void tick() {
    long now = System.nanoTime();
    if (now - lastTickNanos > FREEZE_NANOS) lastThawNanos = now;
    lastTickNanos = now;
  }
}
