package io.chairtime.model;

import java.time.Duration;
import java.util.UUID;

/**
 * Marks requests as retries of one another, so that together they have a single effect.
 *
 * @param id a digest of the caller, the scope and the key that the caller chose
 * @param fingerprint a digest of the request, to detect a key that is reused for another request
 * @param brief true if a node generated the key for its own retries of a request that had none
 */
public record IdempotencyKey(UUID id, long fingerprint, boolean brief) {
  public static final Duration LIFETIME = Duration.ofHours(24);
  public static final Duration BRIEF_LIFETIME = Duration.ofMinutes(2);

  public IdempotencyKey(UUID id, long fingerprint) {
    this(id, fingerprint, false);
  }

  public Duration lifetime() {
    return brief ? BRIEF_LIFETIME : LIFETIME;
  }

  public void requireSameRequest(long firstFingerprint) {
    if (fingerprint != firstFingerprint) {
      throw new Problem(
          Problem.Code.IDEMPOTENCY_KEY_REUSED,
          "Idempotency-Key",
          "was used for a different request.");
    }
  }
}
