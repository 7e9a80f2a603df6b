package io.chairtime.engine.shop;

import io.chairtime.model.Problem;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Limits the memory that holds use on this node. Holds are counted by weight: a plain hold weighs
 * one, and a hold with many seats or long notes weighs more. A reserve of one tenth beyond the
 * limit is open only to companies that have few holds, so no company can lock the others out.
 * Thread-safe, but the total may exceed the limit by a few.
 */
public final class HoldQuota {
  private final long limit;
  private final long reserve;
  private final AtomicInteger count = new AtomicInteger();
  private final AtomicLong weight = new AtomicLong();
  private final Map<Long, Share> shares = new ConcurrentHashMap<>();

  public HoldQuota(int limit) {
    this.limit = limit;
    this.reserve = Math.max(2, limit / 10);
  }

  Share shareOf(long companyId) {
    return shares.computeIfAbsent(companyId, first -> new Share());
  }

  /** Returns the number of holds and empty orders, regardless of their weight. */
  public int count() {
    return count.get();
  }

  /** The total weight of one company's holds, in all its shops on this node. */
  final class Share {
    private final AtomicLong own = new AtomicLong();

    void requireRoom(long more) {
      long total = weight.get() + more;
      if (total <= limit || own.get() + more <= limit + reserve - total) return;
      throw Problem.unavailable("This node has as many holds as it can keep.");
    }

    void add(int holds, long more) {
      count.addAndGet(holds);
      weight.addAndGet(more);
      own.addAndGet(more);
    }
  }
}
