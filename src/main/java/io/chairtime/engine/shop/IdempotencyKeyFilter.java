package io.chairtime.engine.shop;

import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import io.chairtime.model.IdempotencyKey;
import java.time.Duration;
import java.time.Instant;

/**
 * A Bloom filter that tells whether an idempotency key is new, in fixed memory and with no network
 * call. It can mistake a new key for a known one, which costs a database read, but never the
 * reverse. Thread-safe.
 */
public final class IdempotencyKeyFilter {
  private static final int KEYS_A_LIFETIME = 4_000_000;
  private static final double MISTAKES_AT_THAT_RATE = 0.001;

  /**
   * Two filters that rotate. A key stays until the generation after its own ends, which is at least
   * its lifetime.
   */
  private record Generations(BloomFilter<Long> current, BloomFilter<Long> previous, Instant end) {
    static Generations first(Instant end) {
      return new Generations(newFilter(KEYS_A_LIFETIME), newFilter(1), end);
    }

    Generations asOf(Instant now, Duration lifetime) {
      if (now.isBefore(end)) return this;
      return new Generations(newFilter(KEYS_A_LIFETIME), current, now.plus(lifetime));
    }

    boolean mightHave(Long bits) {
      return current.mightContain(bits) || previous.mightContain(bits);
    }
  }

  private volatile Generations lasting;

  /**
   * Short-lived keys have their own filter. Otherwise the keys of forwarded commands would fill the
   * 24-hour filter within minutes.
   */
  private volatile Generations brief;

  public IdempotencyKeyFilter(Instant now) {
    lasting = Generations.first(now.plus(IdempotencyKey.LIFETIME));
    brief = Generations.first(now.plus(IdempotencyKey.BRIEF_LIFETIME));
  }

  void add(IdempotencyKey key) {
    (key.brief() ? brief : lasting).current.put(key.id().getLeastSignificantBits());
  }

  boolean mightHave(IdempotencyKey key) {
    return (key.brief() ? brief : lasting).mightHave(key.id().getLeastSignificantBits());
  }

  /** Rotates the filters when they are due. Call it periodically, always from the same thread. */
  public void age(Instant now) {
    lasting = lasting.asOf(now, IdempotencyKey.LIFETIME);
    brief = brief.asOf(now, IdempotencyKey.BRIEF_LIFETIME);
  }

  private static BloomFilter<Long> newFilter(int keys) {
    return BloomFilter.create(Funnels.longFunnel(), keys, MISTAKES_AT_THAT_RATE);
  }
}
