package io.chairtime.identity;

import io.chairtime.model.access.Role;
import java.util.Set;

/** What a route requires of its caller, with the roles that have each permission. */
public enum Permission {
  /** Needs no credentials. The route does any checking itself. */
  NONE(),
  /** Use the routes of a booking page. */
  BOOK_AS_VISITOR(Role.VISITOR),
  /** Manage one's own account and session. A program has neither. */
  OWN_ACCOUNT(Role.OWNER, Role.MANAGER, Role.RECEPTIONIST, Role.STYLIST, Role.CUSTOMER),
  /** Read, cancel and move the appointments that the caller has access to. */
  CHANGE_OWN_BOOKINGS(
      Role.OWNER, Role.MANAGER, Role.RECEPTIONIST, Role.STYLIST, Role.CUSTOMER, Role.PARTNER),
  /** See a shop's stylists, resources, services and availability. */
  BROWSE(Role.OWNER, Role.MANAGER, Role.RECEPTIONIST, Role.STYLIST, Role.PARTNER),
  /** Manage a partner's own users and its ids for resources, and book for those users. */
  BOOK_AS_PARTNER(Role.PARTNER),
  /** Make appointments and change their status, and read the catalogue. */
  WORK_ON_BOOKINGS(Role.OWNER, Role.MANAGER, Role.RECEPTIONIST, Role.STYLIST),
  /** Run a shop's calendar, with its blocks, one-date hours, waitlist, refunds and customers. */
  RUN_DESK(Role.OWNER, Role.MANAGER, Role.RECEPTIONIST),
  /** Manage a shop's settings and weekly hours, and read its figures. */
  MANAGE_SHOP(Role.OWNER, Role.MANAGER),
  /** Manage the company, its catalogue, its staff and its credentials. */
  MANAGE_COMPANY(Role.OWNER);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Role> roles;

  Permission(Role... roles) {
    this.roles = Set.of(roles);
  }

  public Set<Role> roles() {
    return roles;
  }
}
