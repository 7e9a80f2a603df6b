package io.chairtime.identity;

import io.chairtime.model.access.Account;
import io.chairtime.model.access.StaffPosition;

/** Someone on a company's staff. */
public record StaffMember(Account account, StaffPosition job) {}
