package io.chairtime.model;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A new time for a booking. What is not named stays as it is. */
public record Move(
    Instant start,
    @Nullable Long serviceId,
    @Nullable Long stylistId,
    @Nullable Long resourceId,
    @Nullable Integer minutes,
    Set<Rule> waived) {}
