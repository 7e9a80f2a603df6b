package io.chairtime.model.access;

/**
 * A caller's role in a company. A server's credential acts as an owner, or as a manager if it is
 * confined to one shop.
 */
public enum Role {
  OWNER,
  MANAGER,
  /** Runs the calendar and the customers of some shops. */
  RECEPTIONIST,
  STYLIST,
  /** A signed-in person who has appointments, in any number of companies. */
  CUSTOMER,
  /** Another business, which books for its own users. */
  PARTNER,
  /** Anyone on a booking page. */
  VISITOR;

  public boolean isStaff() {
    return this == OWNER || this == STYLIST || isLimitedToShops();
  }

  public boolean isLimitedToShops() {
    return this == MANAGER || this == RECEPTIONIST;
  }
}
