package io.chairtime.model.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One sign-in, with the account and its job as they are now.
 *
 * @param companyId none for a customer, who has no job either
 * @param refreshHash none for a session that lives in a cookie
 */
public record Session(
    String id,
    Account account,
    @Nullable Long companyId,
    @Nullable StaffPosition job,
    @Nullable String refreshHash,
    Instant expiresAt) {}
