package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A shop's terms for visitors, who could otherwise hold all its time for nothing.
 *
 * @param listed whether anyone may find it without knowing its name or key
 * @param holdsPerOrder standing at once
 * @param holdsPerAddress standing at once in this shop, in any number of orders
 * @param bookingsPerContact to come or waiting, under one email or phone; none for the default
 * @param bookingsPerAddress the same, from one address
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

  /** A family of six with two services each. */
  private static final int DEFAULT_PER_CONTACT = 12;

  /** An office behind one router. It is about two days of a shop with two chairs. */
  private static final int DEFAULT_PER_ADDRESS = 30;

  public OnlineBookingSettings {
    Require.range("visitorHoldsPerOrder", holdsPerOrder, 1, Shop.MAX_HOLDS_PER_ORDER);
    Require.range("visitorHoldsPerAddress", holdsPerAddress, 1, 10_000);
    if (bookingsPerContact != null)
      Require.range("visitorBookingsPerContact", bookingsPerContact, 1, 10_000);
    if (bookingsPerAddress != null)
      Require.range("visitorBookingsPerAddress", bookingsPerAddress, 1, 10_000);
  }

  /** The default has room for the largest order that a visitor may hold. */
  public int contactLimit() {
    return Objects.requireNonNullElse(
        bookingsPerContact, Math.max(DEFAULT_PER_CONTACT, holdsPerOrder));
  }

  /** The default has room for all that one address may hold. */
  public int addressLimit() {
    return Objects.requireNonNullElse(
        bookingsPerAddress, Math.max(DEFAULT_PER_ADDRESS, holdsPerAddress));
  }

  /** Takes the number as it would be with the new bookings. */
  public void requireRoomForContact(long ahead) {
    if (ahead > contactLimit()) throw tooManyAhead(contactLimit(), "for one email or phone");
  }

  /** Takes the number as it would be with the new bookings. */
  public void requireRoomAtAddress(long ahead) {
    if (ahead > addressLimit()) throw tooManyAhead(addressLimit(), "from one network");
  }

  /** Takes the numbers as they would be with the new holds. */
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
