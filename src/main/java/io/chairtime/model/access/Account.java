package io.chairtime.model.access;

import org.jspecify.annotations.Nullable;

/**
 * A person who signs in with an email and a password.
 *
 * @param verified whether they have proved that they receive mail at that address
 */
public record Account(long id, String email, @Nullable String name, boolean verified) {
  /**
   * A company that an account works for.
   *
   * @param job the account's position in that company
   */
  public record Employment(long companyId, String companyName, StaffPosition job) {}
}
