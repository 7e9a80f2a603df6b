package io.chairtime.store;

import io.chairtime.model.IdempotencyKey;
import java.time.Instant;

/**
 * The first answer to an idempotency key.
 *
 * @param shopId the shop whose shard checks the key, or {@link #NO_SHOP}
 * @param answer a snapshot of the result, which each API renders in its own way
 */
public record Receipt(long shopId, IdempotencyKey key, String answer, Instant expiresAt) {
  public static final long NO_SHOP = 0;

  public static Receipt of(long shopId, IdempotencyKey key, Object answer, Instant now) {
    return new Receipt(shopId, key, Snapshots.toText(answer), now.plus(key.lifetime()));
  }

  /** The first answer, provided that the request is the same. */
  public <T> T replay(IdempotencyKey repeated, Class<T> type) {
    repeated.requireSameRequest(key.fingerprint());
    return Snapshots.fromText(answer, type);
  }
}
