package io.chairtime.model;

import java.time.Duration;
import java.util.UUID;

/**
 * A caller's promise that two requests are the same one.
 *
 * @param id a digest of the caller, the scope and the key that they chose
 * @param fingerprint a digest of the request
 */
public record IdempotencyKey(UUID id, long fingerprint) {
  public static final Duration LIFETIME = Duration.ofHours(24);

  public void requireSameRequest(long firstFingerprint) {
    if (fingerprint != firstFingerprint) {
      throw new Problem(
          Problem.Code.IDEMPOTENCY_KEY_REUSED,
          "Idempotency-Key",
          "was used for a different request.");
    }
  }
}
