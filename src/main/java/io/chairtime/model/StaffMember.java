package io.chairtime.model;

/** Someone on a company's staff. */
public record StaffMember(Account account, StaffPosition job) {}
