package io.chairtime.engine;

import java.util.concurrent.TimeUnit;

/**
 * The pause before retrying a shop that could not be read from Postgres. It doubles with each
 * consecutive failure, so such a shop costs Postgres little, however many requests it gets. Not
 * thread-safe.
 */
final class ReadBackoff {
  private static final long FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(2);

  private long pauseNanos;
  private long endNanos = System.nanoTime();

  void failed() {
    pauseNanos = Math.min(LONGEST_NANOS, Math.max(FIRST_NANOS, 2 * pauseNanos));
    endNanos = System.nanoTime() + pauseNanos;
  }

  void reset() {
    pauseNanos = 0;
  }

  boolean isOver() {
    return System.nanoTime() - endNanos >= 0;
  }

  /** Whether the last pause ended so long ago that the failures can be forgotten. */
  boolean isLongOver() {
    return System.nanoTime() - endNanos >= LONGEST_NANOS;
  }
}
