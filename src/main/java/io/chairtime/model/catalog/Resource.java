package io.chairtime.model.catalog;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * A stylist, or a thing such as a room, whose time can be booked. A schedule places it in a shop.
 * Its slug never changes.
 *
 * @param photo the name of a stylist's stored image
 */
public record Resource(long id, Kind kind, String slug, Details details, @Nullable String photo) {
  public static final int MAX_CAPACITY = 200;

  /**
   * Stylists and things are booked in the same way. They differ only in how a service uses them.
   */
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
   * The fields of a resource that staff can edit.
   *
   * @param screenName a stylist's screen name, unique within each shop regardless of case
   * @param capacity the number of seats, each of which is booked separately
   * @param email where a stylist is notified of their bookings; {@code phone} serves the same
   *     purpose
   * @param staffOnly whether a stylist is hidden from everyone but staff; true or null
   * @param about a few lines about a stylist, for customers
   */
  public record Details(
      String name,
      @Nullable String screenName,
      int capacity,
      @Nullable String email,
      @Nullable String phone,
      @Nullable Boolean staffOnly,
      @Nullable String about) {
    public Details(String name, @Nullable String screenName, int capacity) {
      this(name, screenName, capacity, null, null, false, null);
    }

    public Details {
      if (email != null) Contact.requireEmail("email", email);
      if (phone != null) Contact.requirePhone("phone", phone);
      Require.name("name", name);
      Require.name("screenName", screenName);
      Require.text("about", about, 1000);
      Require.range("capacity", capacity, 1, MAX_CAPACITY);
      if (Boolean.FALSE.equals(staffOnly)) staffOnly = null;
    }

    public boolean onlyForStaff() {
      return staffOnly != null;
    }
  }

  public Resource(long id, Kind kind, String slug, Details details) {
    this(id, kind, slug, details, null);
  }

  public boolean goesBy(@Nullable String screenName) {
    return screenName != null && screenName.equalsIgnoreCase(details.screenName);
  }
}
