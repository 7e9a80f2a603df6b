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
  public Origin under(IdempotencyKey other) {
    return new Origin(companyId, actor, other, requestId);
  }
}
