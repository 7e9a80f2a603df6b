package io.chairtime.engine.day;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the resident days of all shards against the node's limit. Thread-safe, but the count may
 * exceed the limit by a few.
 */
public final class ResidentDayQuota {
  private final AtomicInteger used = new AtomicInteger();
  private final int limit;

  public ResidentDayQuota(int limit) {
    this.limit = limit;
  }

  void add(int amount) {
    used.addAndGet(amount);
  }

  public int used() {
    return used.get();
  }

  boolean isFull() {
    return used() >= limit;
  }

  boolean isOver() {
    return used() > limit;
  }
}
