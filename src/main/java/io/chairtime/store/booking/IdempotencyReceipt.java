package io.chairtime.store.booking;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.store.sql.StoredJson;
import java.time.Instant;

/**
 * The stored result of a request that had an idempotency key, from which a retry is answered.
 *
 * @param shopId the shop whose shard checks the key, or {@link #NO_SHOP}
 * @param answer the result as JSON, which each API renders in its own way
 */
public record IdempotencyReceipt(
    long shopId, IdempotencyKey key, String answer, Instant expiresAt) {
  public static final long NO_SHOP = 0;

  /** Replaces an answer that named a customer who has since been erased. */
  static final String ERASED = "";

  public static IdempotencyReceipt of(long shopId, IdempotencyKey key, Object answer, Instant now) {
    return new IdempotencyReceipt(shopId, key, StoredJson.toText(answer), now.plus(key.lifetime()));
  }

  /** Returns the stored answer. Throws if the key is being reused for a different request. */
  public <T> T replay(IdempotencyKey repeated, Class<T> type) {
    repeated.requireSameRequest(key.fingerprint());
    if (answer.equals(ERASED))
      throw new Problem(
          Problem.Code.NOT_FOUND,
          "Idempotency-Key",
          "was used for a customer who has been erased.");
    return StoredJson.fromText(answer, type);
  }
}
