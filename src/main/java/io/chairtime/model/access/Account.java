package io.chairtime.model.access;

import org.jspecify.annotations.Nullable;

/**
 * Someone who signs in with an email and a password.
 *
 * @param verified whether they have shown that they read that email's mail
 */
public record Account(long id, String email, @Nullable String name, boolean verified) {
  /** A company that an account works for. */
  public record Employment(long companyId, String companyName, StaffPosition job) {}
}
