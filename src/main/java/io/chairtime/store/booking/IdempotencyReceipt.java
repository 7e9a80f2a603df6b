package io.chairtime.store.booking;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.store.sql.StoredJson;
import java.time.Instant;

/**
 * The stored result of a request that had an idempotency key, from which a retry is answered.
 *
 * @param shopId the shop whose shard checks the key, or {@link #NO_SHOP}
 * @param answer the result, which each API renders in its own way. It is a {@link Json} if the
 *     receipt has been read back from storage
 */
public record IdempotencyReceipt(
    long shopId, IdempotencyKey key, Object answer, Instant expiresAt) {
  public static final long NO_SHOP = 0;

  /** Replaces an answer that named a customer who has since been erased. */
  static final Json ERASED = new Json("");

  /** An answer as it is stored. */
  public record Json(String text) {}

  public static IdempotencyReceipt of(long shopId, IdempotencyKey key, Object answer, Instant now) {
    return new IdempotencyReceipt(shopId, key, answer, now.plus(key.lifetime()));
  }

  /** The answer as it is stored. It is written only now, so that a hold does not wait for it. */
  public String json() {
    return answer instanceof Json stored ? stored.text : StoredJson.toText(answer);
  }

  /** Returns the stored answer. Throws if the key is being reused for a different request. */
  public <T> T replay(IdempotencyKey repeated, Class<T> type) {
    repeated.requireSameRequest(key.fingerprint());
    if (answer.equals(ERASED))
      throw new Problem(
          Problem.Code.NOT_FOUND,
          "Idempotency-Key",
          "was used for a customer who has been erased.");
    return StoredJson.fromText(json(), type);
  }
}
