package io.chairtime.engine.day;

import io.chairtime.store.local.OffHeapDayStore;
import io.vertx.core.WorkerExecutor;
import java.time.InstantSource;

/**
 * The storage for stylist-days that all of a node's shops share, and the clock that measures how
 * long a day has been idle.
 *
 * @param restorers the threads that put the days of a shop that is loading into the storage
 */
public record SharedDayStorage(
    InstantSource clock,
    ResidentDayQuota residentDays,
    OffHeapDayStore restingDays,
    WorkerExecutor restorers) {}
