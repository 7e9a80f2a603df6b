package io.chairtime.model.access;

/**
 * A caller's role in a company. A server's credential acts as an owner, or as a manager if it is
 * confined to one shop.
 */
public enum Role {
  OWNER,
  MANAGER,
  STYLIST,
  /** A signed-in person who has appointments, in any number of companies. */
  CUSTOMER,
  /** Another business, which books for its own users. */
  PARTNER,
  /** Anyone on a booking page. */
  VISITOR;

  public boolean isStaff() {
    return this == OWNER || this == MANAGER || this == STYLIST;
  }
}
