package io.chairtime.identity;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.chairtime.model.access.RateLimit;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Counts requests against rate limits, in one of two ways. {@link #take} decides in memory and
 * tells the other nodes afterwards, so each node may let through the extra requests that arrive
 * within one round trip to Postgres. {@link #takeExactly} waits for Postgres. Thread-safe.
 */
public final class RateLimiter {
  private static final int MAX_TALLIES = 200_000;

  /** One subject of one limit, in one window. */
  private record Key(String limit, String subject, Instant windowEnd) {
    UUID digest() {
      return Secrets.digest(limit + "\n" + windowEnd + "\n" + subject);
    }
  }

  private final InstantSource clock;
  private final Map<RateLimitKind, RateLimit> configured;
  private final SharedRateCounts shared;
  private final boolean clustered;
  private final Cache<Key, Counter> tallies =
      Caffeine.newBuilder()
          .maximumSize(MAX_TALLIES)
          .expireAfterAccess(Duration.ofDays(1))
          .executor(Runnable::run)
          .build();

  /**
   * @param configured the limits that differ from their defaults
   */
  public RateLimiter(
      InstantSource clock,
      Database database,
      Map<RateLimitKind, RateLimit> configured,
      boolean clustered) {
    this.clock = clock;
    this.configured = configured;
    this.shared = new SharedRateCounts(database);
    this.clustered = clustered;
  }

  /** Counts a request, or throws {@link RateLimit.Exceeded}. It never waits. */
  public void take(RateLimitKind limit, String subject) {
    take(limit.name(), rateOf(limit), subject);
  }

  /** Counts an attempt, and fails with {@link RateLimit.Exceeded} if it is one too many. */
  public Future<Void> takeExactly(RateLimitKind limit, String subject) {
    RateLimit rate = rateOf(limit);
    Instant now = clock.instant();
    return add(limit, subject, 1, now)
        .compose(
            count ->
                count <= rate.count()
                    ? succeededFuture()
                    : failedFuture(new RateLimit.Exceeded(rate, now)));
  }

  /** Counts an attempt as {@link #takeExactly} does, and takes it back if it succeeds. */
  public <T> Future<T> countingFailures(
      RateLimitKind limit, String subject, Supplier<Future<T>> attempt) {
    Instant now = clock.instant();
    return takeExactly(limit, subject)
        .compose(allowed -> attempt.get())
        .compose(result -> add(limit, subject, -1, now).map(result));
  }

  /** Whether no node has seen this nonce before. It is remembered until the time given. */
  public Future<Boolean> isFirstUse(String nonce, Instant until) {
    return shared.add(Secrets.digest("nonce\n" + nonce), 1, until).map(count -> count == 1);
  }

  /** Throws if {@link #take} would, and counts nothing. */
  void requireRoom(RateLimitKind limit, String subject) {
    RateLimit rate = rateOf(limit);
    Instant now = clock.instant();
    Counter tally = tallies.getIfPresent(new Key(limit.name(), subject, rate.endOfWindow(now)));
    if (tally != null && tally.count() >= rate.count()) throw new RateLimit.Exceeded(rate, now);
  }

  void take(String limit, RateLimit rate, String subject) {
    Instant now = clock.instant();
    Counter tally = tallies.get(new Key(limit, subject, rate.endOfWindow(now)), Counter::new);
    if (!tally.take(rate.count())) throw new RateLimit.Exceeded(rate, now);
    if (clustered) tally.report();
  }

  private Future<Long> add(RateLimitKind limit, String subject, int amount, Instant now) {
    Key key = new Key(limit.name(), subject, rateOf(limit).endOfWindow(now));
    return shared.add(key.digest(), amount, key.windowEnd);
  }

  private RateLimit rateOf(RateLimitKind limit) {
    return configured.getOrDefault(limit, limit.standard());
  }

  /** This node's view of one count that the cluster shares. */
  private final class Counter {
    private final Key key;

    /** The cluster's total when it was last read, plus what this node has reported since. */
    private long reported;

    private long unreported;
    private boolean reporting;

    Counter(Key key) {
      this.key = key;
    }

    synchronized long count() {
      return reported + unreported;
    }

    synchronized boolean take(int limit) {
      if (count() >= limit) return false;
      unreported++;
      return true;
    }

    void report() {
      long amount;
      synchronized (this) {
        if (reporting || unreported == 0) return;
        reporting = true;
        amount = unreported;
        reported += amount;
        unreported = 0;
      }
      shared.add(key.digest(), amount, key.windowEnd).otherwise(0L).onSuccess(this::updateTotal);
    }

    private void updateTotal(long total) {
      synchronized (this) {
        reporting = false;
        reported = Math.max(reported, total);
      }
      report();
    }
  }
}
