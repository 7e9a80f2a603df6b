package io.chairtime.model.appointment;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.WallClock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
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
    AppointmentStatus status,
    AssignedSlot placement,
    ZoneId zone,
    @Nullable Customer customer,
    @Nullable Instant expiresAt,
    Instant createdAt,
    int version,
    BookingDetails particulars) {

  public static Appointment hold(
      long id, long orderId, AssignedSlot placement, ZoneId zone, Instant expiresAt, Instant now) {
    return new Appointment(
        id,
        orderId,
        AppointmentStatus.HELD,
        placement,
        zone,
        null,
        expiresAt,
        now,
        1,
        BookingDetails.NONE);
  }

  /** The same hold, counted against a visitor's address. */
  public Appointment heldFrom(long address) {
    return alsoNoting(particulars.heldFrom(address));
  }

  /** The same hold, remembering the one override that its submit needs again: the hours. */
  public Appointment heldWaiving(Set<OverridableRule> waived) {
    return waived.contains(OverridableRule.HOURS) ? alsoNoting(particulars.atAnyHours()) : this;
  }

  /** The same hold, with what its booking is to have. */
  public Appointment meantFor(@Nullable Contact prospect, BookingNotes remarks) {
    return alsoNoting(particulars.meantFor(prospect).saying(remarks));
  }

  public boolean exists() {
    return particulars.removal() != BookingDetails.Removal.DELETED;
  }

  public long shopId() {
    return AppointmentIds.shopOf(id);
  }

  /** The time that it takes in its present status. */
  public Claim claim() {
    if (!status.takesTime()) return Claim.nothing(id);
    if (expiresAt == null) return Claim.lasting(id, placement.intervals());
    return new Claim(id, placement.intervals(), expiresAt.toEpochMilli());
  }

  /** A hold's expiry is a matter of the clock alone, so nothing is written when it happens. */
  public Appointment asOf(Instant now) {
    boolean lapsed =
        status == AppointmentStatus.HELD && expiresAt != null && !now.isBefore(expiresAt);
    return lapsed ? with(AppointmentStatus.EXPIRED) : this;
  }

  /** Turns a hold into a booking. A walk-in has no deadlines. */
  public Appointment booked(
      Shop.Settings shop, @Nullable Contact contact, BookingDetails details, Instant now) {
    return booked(AppointmentStatus.firstIn(shop), shop, contact, details, now);
  }

  Appointment booked(
      AppointmentStatus first,
      Shop.Settings shop,
      @Nullable Contact contact,
      BookingDetails details,
      Instant now) {
    if (status != AppointmentStatus.HELD) throw cannot("become " + first.label());
    return next(
        first,
        contact,
        contact == null
            ? details
            : new PolicyChecks(shop.policies()).withDeadlines(details, placement, now));
  }

  /** Turns a hold into a reservation, which lasts until the particulars say, or for good. */
  public Appointment reserved(@Nullable Contact contact, BookingDetails details) {
    return next(AppointmentStatus.RESERVED, contact, details);
  }

  /** Turns a reservation into a booking. One that has a customer keeps them. */
  public Appointment accepted(
      Shop.Settings shop, @Nullable Contact contact, BookingNotes remarks, Instant now) {
    if (status != AppointmentStatus.RESERVED) throw cannot("be accepted");
    if (customer != null && contact != null && !contact.equals(customer.contact()))
      throw Problem.invalid("customer", "must be left out: the reservation has one.");
    return next(
        AppointmentStatus.firstIn(shop),
        customer == null ? contact : null,
        new PolicyChecks(shop.policies())
            .withDeadlines(particulars.saying(remarks), placement, now));
  }

  /** Takes one step in the lifecycle of a hold, or of a booking. */
  public Appointment with(AppointmentStatus next) {
    if (!status.leadsTo(next) || status.isHold() != next.isHold())
      throw cannot("become " + next.label());
    if (next == AppointmentStatus.NO_SHOW && particulars.arrivedAt() != null)
      throw already("The customer has arrived.");
    boolean declined = status == AppointmentStatus.RESERVED && next == AppointmentStatus.CANCELLED;
    return next(
        next,
        null,
        declined ? particulars.cancelled(BookingDetails.CancelReason.DECLINED) : particulars);
  }

  /** When a booking is to be cancelled unless something happens first. */
  public @Nullable Instant lapsesAt() {
    Instant answerBy =
        status == AppointmentStatus.RESERVED || status == AppointmentStatus.REQUESTED
            ? particulars.answerBy()
            : null;
    Instant payBy = status.isPending() ? particulars.payBy() : null;
    return answerBy == null || (payBy != null && payBy.isBefore(answerBy)) ? payBy : answerBy;
  }

  /** The cancelled booking, if its deadline has passed. */
  public Optional<Appointment> lapsed(Instant now) {
    Instant deadline = lapsesAt();
    if (deadline == null || now.isBefore(deadline)) return Optional.empty();
    BookingDetails.CancelReason reason = BookingDetails.CancelReason.UNANSWERED;
    if (status == AppointmentStatus.RESERVED) reason = BookingDetails.CancelReason.LAPSED;
    else if (deadline.equals(particulars.payBy())) reason = BookingDetails.CancelReason.UNPAID;
    return Optional.of(next(AppointmentStatus.CANCELLED, null, particulars.cancelled(reason)));
  }

  /** Once the customer is there, the booking no longer lapses. */
  public Appointment arrived(Instant now) {
    if (status != AppointmentStatus.REQUESTED && status != AppointmentStatus.CONFIRMED)
      throw cannot("be marked as arrived");
    if (particulars.arrivedAt() != null) throw already("The customer has already arrived.");
    return next(status, null, particulars.arrived(now));
  }

  /** Only a walk-in can be given a customer, and only what is unpaid another price. */
  public Appointment amended(
      BookingNotes remarks,
      AgreedTerms.@Nullable Quote price,
      @Nullable Contact contact,
      Shop.Settings shop) {
    if (status.isHold()) throw cannot("be changed");
    if (contact != null && customer != null)
      throw Problem.invalid("customer", "cannot be replaced.");
    Appointment priced = price == null ? this : priced(price, shop);
    if (!priced.equals(this) && particulars.hasHadMoney())
      throw already("The price has been paid.");
    return priced.next(status, contact, particulars.saying(remarks));
  }

  /** Whatever time it took is free again. */
  public Appointment removed(BookingDetails.Removal how) {
    if (status.isHold()) throw cannot("be removed");
    if (particulars.removal() == how) throw already("The appointment is in the trash already.");
    return next(
        status.takesTime() ? AppointmentStatus.CANCELLED : status, null, particulars.removed(how));
  }

  /** The same version, at an agreed price. */
  Appointment priced(AgreedTerms.Quote quote, Shop.Settings shop) {
    return new Appointment(
        id,
        orderId,
        status,
        placement.at(quote.in(shop, placement.price())),
        zone,
        customer,
        expiresAt,
        createdAt,
        version,
        particulars);
  }

  public void requireMovable() {
    if (!status.isPending()) throw cannot("be rescheduled");
  }

  /** An arrival counts for its own date alone. */
  public Appointment movedTo(AssignedSlot moved) {
    requireMovable();
    WallClock clock = WallClock.of(zone);
    boolean returns =
        particulars.arrivedAt() != null
            && !clock.dateOf(moved.start()).equals(clock.dateOf(placement.start()));
    return new Appointment(
        id,
        orderId,
        status,
        moved,
        zone,
        customer,
        expiresAt,
        createdAt,
        version + 1,
        (returns ? particulars.arrived(null) : particulars).moved());
  }

  public Appointment madeFor(Customer known) {
    return new Appointment(
        id, orderId, status, placement, zone, known, expiresAt, createdAt, version, particulars);
  }

  /** The next version, with other particulars. */
  Appointment noting(BookingDetails details) {
    return next(status, null, details);
  }

  /** The same version, with other particulars. */
  Appointment alsoNoting(BookingDetails details) {
    return new Appointment(
        id, orderId, status, placement, zone, customer, expiresAt, createdAt, version, details);
  }

  private Appointment next(
      AppointmentStatus next, @Nullable Contact newCustomer, BookingDetails details) {
    Customer booker =
        newCustomer == null ? customer : new Customer(Customer.UNMATCHED, newCustomer);
    return new Appointment(
        id,
        orderId,
        next,
        placement,
        zone,
        booker,
        next.isHold() ? expiresAt : null,
        createdAt,
        version + 1,
        details);
  }

  Problem cannot(String step) {
    return already("An appointment that is " + status.label() + " cannot " + step + ".");
  }

  static Problem already(String detail) {
    return new Problem(Problem.Code.INVALID_TRANSITION, detail);
  }
}
