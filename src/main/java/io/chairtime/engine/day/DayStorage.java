package io.chairtime.engine.day;

import io.chairtime.store.local.RestingDays;
import java.time.InstantSource;

/**
 * The room that all of a node's shops share for their days, and the clock by which days go idle.
 */
public record DayStorage(
    InstantSource clock, ResidentDayQuota residentDays, RestingDays restingDays) {}
