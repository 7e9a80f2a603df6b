package io.chairtime.accounts;

import io.chairtime.model.access.StaffPosition;
import java.time.Instant;

/** A job that is offered to whoever reads an email's mail. */
public record Invitation(long id, String email, StaffPosition job, Instant expiresAt) {}
