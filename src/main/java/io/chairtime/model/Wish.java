package io.chairtime.model;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A choice at a time, and the rules that staff set aside for it. */
public record Wish(Choice choice, Instant start, Set<Rule> waived) {
  public Wish(long serviceId, Instant start, @Nullable Long stylistId) {
    this(new Choice(serviceId, stylistId), start, Set.of());
  }
}
