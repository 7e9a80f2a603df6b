package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import org.jspecify.annotations.Nullable;

/** The customer under whom a booking is filed, with the details that it was booked with. */
public record Customer(long id, Contact contact) {
  /**
   * The id before the booking's commit has matched the contact to a customer, and after that
   * customer has been deleted.
   */
  public static final long UNMATCHED = 0;

  /**
   * A search by part of a name, by email, by phone, or by a text that may be any of them. Every
   * field that is given must match.
   *
   * @param shopId the shop by whose country a phone is read; null for the caller's usual country
   */
  public record Search(
      @Nullable String name,
      @Nullable String email,
      @Nullable String phone,
      @Nullable String text,
      @Nullable Long shopId) {
    public static final Search EVERYONE = new Search(null, null, null, null, null);

    public Search {
      Require.name("q", text);
      Require.name("name", name);
      if (email != null) Contact.requireEmail("email", email);
      if (phone != null) Contact.requirePhone("phone", phone);
    }
  }
}
