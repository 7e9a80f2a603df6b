package io.chairtime.model.access;

/** What someone is to a company. A server's credential is an owner, or the manager of its shop. */
public enum Role {
  OWNER,
  MANAGER,
  STYLIST,
  /** Has appointments, in any number of companies. */
  CUSTOMER,
  /** Another business, which books for its own users. */
  PARTNER,
  /** Anyone on a booking page. */
  VISITOR;

  public boolean isStaff() {
    return this == OWNER || this == MANAGER || this == STYLIST;
  }
}
