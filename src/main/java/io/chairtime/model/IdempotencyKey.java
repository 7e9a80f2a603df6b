package io.chairtime.model;

import java.time.Duration;
import java.util.UUID;

/**
 * A caller's promise that two requests are the same one.
 *
 * @param id a digest of the caller, the scope and the key that they chose
 * @param fingerprint a digest of the request
 * @param brief whether a node made it up, for its own retries of a request that came without one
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
