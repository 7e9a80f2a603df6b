package io.chairtime.store.node;

import io.vertx.core.internal.ContextInternal;
import java.util.concurrent.TimeUnit;

/**
 * Notices that this whole process has stood still, as under SIGSTOP or a paused VM. Thread-safe.
 */
final class FreezeDetector {
  private static final long TICK_MILLIS = 250;
  private static final long FREEZE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private volatile long lastTickNanos = System.nanoTime();
  private volatile long lastThawNanos = lastTickNanos;

  /** Ticks on the context for as long as that lives. */
  FreezeDetector(ContextInternal context) {
    context.setPeriodic(TICK_MILLIS, timer -> tick());
  }

  /** Also true just after a thaw, before the first tick. */
  boolean frozeSince(long nanos) {
    return System.nanoTime() - lastTickNanos > FREEZE_NANOS || lastThawNanos - nanos > 0;
  }

  private void tick() {
    long now = System.nanoTime();
    if (now - lastTickNanos > FREEZE_NANOS) lastThawNanos = now;
    lastTickNanos = now;
  }
}
