package io.chairtime.identity;

import io.chairtime.model.access.Role;
import java.util.Set;

/** What a route asks of its caller, and the roles that have it. */
public enum Permission {
  /** No credentials are asked for. The route checks whatever proof it needs by itself. */
  OPEN(),
  /** The routes of a booking page. */
  VISIT(Role.VISITOR),
  /** One's own account and session. A server has neither. */
  OWN_ACCOUNT(Role.OWNER, Role.MANAGER, Role.STYLIST, Role.CUSTOMER),
  /** Read, cancel and move the appointments within one's reach. */
  KEEP(Role.OWNER, Role.MANAGER, Role.STYLIST, Role.CUSTOMER, Role.PARTNER),
  /** See a shop's team, its menu, and what is free. */
  BROWSE(Role.OWNER, Role.MANAGER, Role.STYLIST, Role.PARTNER),
  /** A partner's own users, its names for resources, and bookings for them. */
  REFER(Role.PARTNER),
  /** Make appointments and see them through, and read the catalogue. */
  ATTEND(Role.OWNER, Role.MANAGER, Role.STYLIST),
  /** A shop's settings, hours, waitlist and customers. */
  MANAGE(Role.OWNER, Role.MANAGER),
  /** The company, its catalogue, and who may get in. */
  OWN(Role.OWNER);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Role> roles;

  Permission(Role... roles) {
    this.roles = Set.of(roles);
  }

  public Set<Role> roles() {
    return roles;
  }
}
