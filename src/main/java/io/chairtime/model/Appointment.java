package io.chairtime.model;

import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A hold or a booking. Immutable: each step makes the next version.
 *
 * @param zone the shop's zone, in which its times are shown
 * @param customer the contact details that it was made with; none for a hold or a walk-in
 * @param expiresAt when a hold's order ends; none once it is booked
 */
public record Appointment(
    long id,
    long orderId,
    Status status,
    Placement placement,
    ZoneId zone,
    @Nullable Customer customer,
    @Nullable Instant expiresAt,
    Instant createdAt,
    int version) {

  public static Appointment hold(
      long id, long orderId, Placement placement, ZoneId zone, Instant expiresAt, Instant now) {
    return new Appointment(id, orderId, Status.HELD, placement, zone, null, expiresAt, now, 1);
  }

  public long shopId() {
    return Ids.shopOf(id);
  }

  /** The time that it takes in its present status. */
  public Claim claim() {
    if (!status.takesTime()) return Claim.nothing(id);
    if (expiresAt == null) return Claim.lasting(id, placement.intervals());
    return new Claim(id, placement.intervals(), expiresAt.toEpochMilli());
  }

  /** Expiry is a matter of the clock alone, so nothing is written when it happens. */
  public Appointment asOf(Instant now) {
    boolean lapsed = status == Status.HELD && expiresAt != null && !now.isBefore(expiresAt);
    return lapsed ? with(Status.EXPIRED) : this;
  }

  /** Turns a hold into a booking, which only a submit may do. */
  public Appointment booked(Status first, @Nullable Contact contact) {
    if (status != Status.HELD) throw cannot("become " + first.label());
    Customer booker = contact == null ? null : new Customer(Customer.UNMATCHED, contact);
    return new Appointment(
        id, orderId, first, placement, zone, booker, null, createdAt, version + 1);
  }

  /** Takes one step in the lifecycle of a hold, or of a booking. */
  public Appointment with(Status next) {
    if (!status.leadsTo(next) || status.isHold() != next.isHold()) {
      throw cannot("become " + next.label());
    }
    return new Appointment(
        id, orderId, next, placement, zone, customer, expiresAt, createdAt, version + 1);
  }

  public void requireMovable() {
    if (!status.isPending()) throw cannot("be rescheduled");
  }

  public Appointment movedTo(Placement moved) {
    requireMovable();
    return new Appointment(
        id, orderId, status, moved, zone, customer, expiresAt, createdAt, version + 1);
  }

  public Appointment madeFor(Customer known) {
    return new Appointment(
        id, orderId, status, placement, zone, known, expiresAt, createdAt, version);
  }

  private Problem cannot(String step) {
    return new Problem(
        Problem.Code.INVALID_TRANSITION,
        "An appointment that is " + status.label() + " cannot " + step + ".");
  }
}
