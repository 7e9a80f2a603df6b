package io.chairtime.customers;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A customer's history in figures, in the shops that the caller may use.
 *
 * @param visits the bookings to which they came, or that are over and were not marked otherwise
 * @param firstStart the start of their first booking that took place or is still to come
 */
public record CustomerSummary(
    long id,
    int visits,
    int noShows,
    int cancellations,
    @Nullable ZonedDateTime firstStart,
    @Nullable ZonedDateTime lastVisit,
    boolean hasNotes,
    boolean barred) {}
