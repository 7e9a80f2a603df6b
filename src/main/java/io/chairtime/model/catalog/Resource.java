package io.chairtime.model.catalog;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * Someone or something whose time is booked. A schedule places it in a shop. Its slug never
 * changes.
 */
public record Resource(long id, Kind kind, String slug, Details details) {
  public static final int MAX_CAPACITY = 200;

  /** People are told from things only by what a service asks of them. */
  public enum Kind {
    STYLIST("stylist"),
    /** A room, a basin, a machine, a court. */
    THING("resource");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    /** The word for it in the API and in the database. */
    public String noun() {
      return noun;
    }
  }

  /**
   * What staff say about a resource.
   *
   * @param screenName a stylist's, unique within each shop in any case
   * @param capacity its seats, each of which is booked on its own
   * @param email where a stylist is told of their bookings, as on {@code phone}
   */
  public record Details(
      String name,
      @Nullable String screenName,
      int capacity,
      @Nullable String email,
      @Nullable String phone) {
    public Details(String name, @Nullable String screenName, int capacity) {
      this(name, screenName, capacity, null, null);
    }

    public Details {
      if (email != null) Contact.requireEmail("email", email);
      if (phone != null) Contact.requirePhone("phone", phone);
      Require.name("name", name);
      Require.name("screenName", screenName);
      Require.range("capacity", capacity, 1, MAX_CAPACITY);
    }
  }

  public boolean goesBy(@Nullable String screenName) {
    return screenName != null && screenName.equalsIgnoreCase(details.screenName);
  }
}
