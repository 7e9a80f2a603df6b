package io.chairtime.model;

import org.jspecify.annotations.Nullable;

/**
 * Who asks for something.
 *
 * @param actor their name in the record of events
 * @param key what makes a repeat of this request harmless, if they sent one
 * @param requestId the request's name in the logs of every node that it reaches
 */
public record Origin(
    long companyId, String actor, @Nullable IdempotencyKey key, @Nullable String requestId) {
  /** For what happens by itself, when a deadline passes or time is freed. */
  public static Origin system(long companyId) {
    return new Origin(companyId, "system", null, null);
  }

  public Origin under(IdempotencyKey other) {
    return new Origin(companyId, actor, other, requestId);
  }
}
