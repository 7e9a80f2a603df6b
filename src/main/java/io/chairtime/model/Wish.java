package io.chairtime.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A service at a time.
 *
 * @param stylistId none for anyone free
 */
public record Wish(long serviceId, Instant start, @Nullable Long stylistId) {}
