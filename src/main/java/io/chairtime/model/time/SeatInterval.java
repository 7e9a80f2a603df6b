package io.chairtime.model.time;

/** Time on one seat of one resource. A stylist is a resource with the single seat 0. */
public record SeatInterval(long resourceId, int seat, long from, long to) {}
