package io.chairtime.accounts;

import io.chairtime.model.access.StaffPosition;
import java.time.Instant;

/** An offer of a staff position, which whoever receives mail at this address can accept. */
public record Invitation(long id, String email, StaffPosition job, Instant expiresAt) {}
