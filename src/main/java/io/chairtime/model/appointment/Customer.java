package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import org.jspecify.annotations.Nullable;

/** Someone a company knows, found again by their phone or email however it is typed. */
public record Customer(long id, Contact contact) {
  /**
   * The id until the booking's commit has matched the contact, and after the customer's deletion.
   */
  public static final long UNMATCHED = 0;

  /**
   * What to find customers by: part of a name, an email, a phone. Each that is given must match.
   */
  public record Search(@Nullable String name, @Nullable String email, @Nullable String phone) {
    public Search {
      Require.name("name", name);
      if (email != null) Contact.requireEmail("email", email);
      if (phone != null) Contact.requirePhone("phone", phone);
    }
  }
}
