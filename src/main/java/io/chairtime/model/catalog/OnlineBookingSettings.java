package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A shop's settings for online booking. The limits stop visitors from taking all of its time at no
 * cost.
 *
 * @param open whether the shop takes online bookings
 * @param listed whether anyone may find the shop without knowing its name or key
 * @param holdsPerOrder the most active holds in one visitor's order
 * @param holdsPerAddress the most active holds from one IP address, across all orders in this shop
 * @param bookingsPerContact the most upcoming bookings and waitlist entries for one email or phone;
 *     null for the default
 * @param bookingsPerAddress the same limit for one IP address
 */
public record OnlineBookingSettings(
    boolean open,
    boolean listed,
    int holdsPerOrder,
    int holdsPerAddress,
    @Nullable Integer bookingsPerContact,
    @Nullable Integer bookingsPerAddress) {
  public static final OnlineBookingSettings DEFAULTS =
      new OnlineBookingSettings(true, false, 6, 10, null, null);

  /** Enough for a family of six with two services each. */
  private static final int DEFAULT_PER_CONTACT = 12;

  /**
   * Enough for an office behind one router. It is about two days' work for a shop with two chairs.
   */
  private static final int DEFAULT_PER_ADDRESS = 30;

  public OnlineBookingSettings {
    Require.range("visitorHoldsPerOrder", holdsPerOrder, 1, Shop.MAX_HOLDS_PER_ORDER);
    Require.range("visitorHoldsPerAddress", holdsPerAddress, 1, 10_000);
    if (bookingsPerContact != null)
      Require.range("visitorBookingsPerContact", bookingsPerContact, 1, 10_000);
    if (bookingsPerAddress != null)
      Require.range("visitorBookingsPerAddress", bookingsPerAddress, 1, 10_000);
  }

  /**
   * Returns the limit per contact. The default is at least the largest order a visitor may hold.
   */
  public int contactLimit() {
    return Objects.requireNonNullElse(
        bookingsPerContact, Math.max(DEFAULT_PER_CONTACT, holdsPerOrder));
  }

  /** Returns the limit per address. The default is at least the holds that one address may have. */
  public int addressLimit() {
    return Objects.requireNonNullElse(
        bookingsPerAddress, Math.max(DEFAULT_PER_ADDRESS, holdsPerAddress));
  }

  /** Throws if the count, which includes the new bookings, is over the limit per contact. */
  public void requireRoomForContact(long ahead) {
    if (ahead > contactLimit()) throw tooManyAhead(contactLimit(), "for one email or phone");
  }

  /** Throws if the count, which includes the new bookings, is over the limit per address. */
  public void requireRoomAtAddress(long ahead) {
    if (ahead > addressLimit()) throw tooManyAhead(addressLimit(), "from one network");
  }

  /** Throws if either count, which includes the new holds, is over its limit. */
  public void requireRoom(long inOrder, long atAddress) {
    if (inOrder > holdsPerOrder) throw tooMany(holdsPerOrder, "in an order");
    if (atAddress > holdsPerAddress) throw tooMany(holdsPerAddress, "from one address");
  }

  private static Problem tooManyAhead(int limit, String whose) {
    return new Problem(
        Problem.Code.LIMIT_REACHED,
        "The limit is "
            + limit
            + " upcoming online bookings and waitlist places "
            + whose
            + ". To book more, contact the shop.");
  }

  private static Problem tooMany(int limit, String where) {
    return new Problem(
        Problem.Code.LIMIT_REACHED,
        "The limit is " + limit + " holds " + where + "; book or release one first.");
  }
}
