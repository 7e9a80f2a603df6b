package io.chairtime.model;

import org.jspecify.annotations.Nullable;

/**
 * Who asks for something.
 *
 * @param actor their name in the record of events
 * @param key what makes a repeat of this request harmless, if they sent one
 */
public record Origin(long companyId, String actor, @Nullable IdempotencyKey key) {
  public Origin withoutKey() {
    return new Origin(companyId, actor, null);
  }
}
