package io.chairtime.store.booking;

/** A shop, or an appointment, that needs looking at, and whose it is. */
public record DueItem(long companyId, long id) {}
