package io.chairtime.model;

/**
 * A shop's terms for visitors, who could otherwise hold all its time for nothing.
 *
 * @param listed whether anyone may find it without knowing its name or key
 * @param holdsPerOrder standing at once
 * @param holdsPerAddress standing at once in this shop, in any number of orders
 */
public record OnlineBooking(boolean open, boolean listed, int holdsPerOrder, int holdsPerAddress) {
  public static final OnlineBooking DEFAULTS = new OnlineBooking(true, false, 6, 10);

  public OnlineBooking {
    Require.range("visitorHoldsPerOrder", holdsPerOrder, 1, Order.MAX_HOLDS);
    Require.range("visitorHoldsPerAddress", holdsPerAddress, 1, 10_000);
  }

  /** Takes the numbers as they would be with the new holds. */
  public void requireRoom(long inOrder, long atAddress) {
    if (inOrder > holdsPerOrder) throw tooMany(holdsPerOrder, "in an order");
    if (atAddress > holdsPerAddress) throw tooMany(holdsPerAddress, "from one address");
  }

  private static Problem tooMany(int limit, String where) {
    return new Problem(
        Problem.Code.LIMIT_REACHED,
        "The limit is " + limit + " holds " + where + "; book or release one first.");
  }
}
