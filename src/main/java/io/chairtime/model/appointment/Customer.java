package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import org.jspecify.annotations.Nullable;

/** A company's record of a customer. It is matched by phone or email, however they are typed. */
public record Customer(long id, Contact contact) {
  /**
   * The id before the booking's commit has matched the contact to a customer, and after that
   * customer has been deleted.
   */
  public static final long UNMATCHED = 0;

  /** A search by part of a name, by email or by phone. Every field that is given must match. */
  public record Search(@Nullable String name, @Nullable String email, @Nullable String phone) {
    public Search {
      Require.name("name", name);
      if (email != null) Contact.requireEmail("email", email);
      if (phone != null) Contact.requirePhone("phone", phone);
    }
  }
}
