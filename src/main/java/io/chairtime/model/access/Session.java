package io.chairtime.model.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One sign-in, with the current state of the account and of its staff position.
 *
 * @param companyId null for a customer
 * @param job the account's position in that company; null for a customer
 * @param refreshHash the hash of the refresh token; null for a cookie session
 */
public record Session(
    String id,
    Account account,
    @Nullable Long companyId,
    @Nullable StaffPosition job,
    @Nullable String refreshHash,
    Instant expiresAt) {}
