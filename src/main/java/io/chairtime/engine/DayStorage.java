package io.chairtime.engine;

import io.chairtime.store.RestingDays;
import java.time.InstantSource;

/**
 * The room that all of a node's shops share for their days, and the clock by which days go idle.
 */
record DayStorage(InstantSource clock, ResidentDayQuota residentDays, RestingDays restingDays) {}
