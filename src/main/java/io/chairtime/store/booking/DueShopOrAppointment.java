package io.chairtime.store.booking;

/** The id of a shop or an appointment that background work must check, with its company's id. */
public record DueShopOrAppointment(long companyId, long id) {}
