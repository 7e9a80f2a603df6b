package io.chairtime.engine.day;

import io.chairtime.store.local.OffHeapDayStore;
import java.time.InstantSource;

/**
 * The storage for stylist-days that all of a node's shops share, and the clock that measures how
 * long a day has been idle.
 */
public record SharedDayStorage(
    InstantSource clock, ResidentDayQuota residentDays, OffHeapDayStore restingDays) {}
