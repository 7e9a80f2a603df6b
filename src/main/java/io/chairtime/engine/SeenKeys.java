package io.chairtime.engine;

import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import io.chairtime.model.IdempotencyKey;
import java.time.Instant;
import java.util.UUID;

/**
 * Tells, in fixed memory and with no network call, that an idempotency key is new. It can mistake a
 * new key for a known one, which costs a database read, but never the reverse. Thread-safe.
 */
final class SeenKeys {
  private static final int KEYS_A_DAY = 4_000_000;
  private static final double MISTAKES_AT_THAT_RATE = 0.001;

  /** A key stays until the generation after its own ends, which is at least its lifetime. */
  private record Generations(BloomFilter<Long> current, BloomFilter<Long> previous, Instant end) {}

  private volatile Generations generations;

  SeenKeys(Instant now) {
    generations =
        new Generations(newFilter(KEYS_A_DAY), newFilter(1), now.plus(IdempotencyKey.LIFETIME));
  }

  void add(UUID key) {
    generations.current.put(key.getLeastSignificantBits());
  }

  boolean mightHave(UUID key) {
    Generations known = generations;
    Long bits = key.getLeastSignificantBits();
    return known.current.mightContain(bits) || known.previous.mightContain(bits);
  }

  /** For one thread to call, now and then. */
  void age(Instant now) {
    Generations old = generations;
    if (now.isBefore(old.end)) return;
    generations =
        new Generations(newFilter(KEYS_A_DAY), old.current, now.plus(IdempotencyKey.LIFETIME));
  }

  private static BloomFilter<Long> newFilter(int keys) {
    return BloomFilter.create(Funnels.longFunnel(), keys, MISTAKES_AT_THAT_RATE);
  }
}
