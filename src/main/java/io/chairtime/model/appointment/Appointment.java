package io.chairtime.model.appointment;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A hold, a reservation or a booking. It is immutable: each change returns the next version.
 *
 * @param placement its service, time, stylists, resources and price
 * @param zone the shop's time zone, in which its times are shown
 * @param customer the contact details that it was booked with; null for a hold or a walk-in
 * @param expiresAt when a hold's order expires; null once it is booked
 * @param particulars its payment state, deadlines and notes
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

  /** Returns this hold marked with the visitor's address, so it counts towards that limit. */
  public Appointment heldFrom(long address) {
    return withDetails(particulars.heldFrom(address));
  }

  /**
   * Records on the hold that staff overrode the working hours, if they did. This is the only
   * override that has to be known again when the order is submitted.
   */
  public Appointment withOverrides(Set<OverridableRule> waived) {
    return waived.contains(OverridableRule.HOURS) ? withDetails(particulars.atAnyHours()) : this;
  }

  /** Returns this hold with the customer and the notes that are intended for its booking. */
  public Appointment meantFor(@Nullable Contact prospect, BookingNotes notes) {
    return withDetails(particulars.meantFor(prospect).withNotes(notes));
  }

  /** Changes the notes of a live hold and, if one is given, the customer that it is meant for. */
  public Appointment holdAmended(BookingNotes.Patch patch, @Nullable Contact prospect) {
    if (status != AppointmentStatus.HELD) throw cannot("be changed");
    BookingDetails details = particulars.withNotes(patch.applyTo(particulars.remarks()));
    return nextWithDetails(prospect == null ? details : details.meantFor(prospect));
  }

  /** Whether this is a booking that is still to take place, and has not begun. */
  public boolean isUpcoming(Instant now) {
    return status.isPending() && EpochMinutes.toInstant(placement.start()).isAfter(now);
  }

  public boolean exists() {
    return particulars.removal() != BookingDetails.Removal.DELETED;
  }

  public long shopId() {
    return AppointmentIds.shopOf(id);
  }

  public DeskRecord deskRecord() {
    return Objects.requireNonNullElse(particulars.desk(), DeskRecord.NONE);
  }

  /** Returns the time that the appointment occupies in its current status. */
  public Claim claim() {
    if (!status.takesTime()) return Claim.nothing(id);
    Instant freedAt = deskRecord().freedAt();
    if (freedAt != null)
      return Claim.lasting(id, placement.intervalsUntil(EpochMinutes.floor(freedAt)));
    if (expiresAt == null) return Claim.lasting(id, placement.intervals());
    return new Claim(id, placement.intervals(), expiresAt.toEpochMilli());
  }

  /** Returns a hold as expired once its time is up. Expiry is computed here and never stored. */
  public Appointment asOf(Instant now) {
    boolean lapsed =
        status == AppointmentStatus.HELD && expiresAt != null && !now.isBefore(expiresAt);
    return lapsed ? with(AppointmentStatus.EXPIRED) : this;
  }

  /** Turns a hold into a booking. A walk-in has no deadlines. */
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
            : new BookingDeadlineChecks(shop.policies()).withDeadlines(details, placement, now));
  }

  /** Turns a hold into a reservation. It lasts until {@code details.answerBy()}, if that is set. */
  public Appointment reserved(@Nullable Contact contact, BookingDetails details) {
    return next(AppointmentStatus.RESERVED, contact, details);
  }

  /** Turns a reservation into a booking. If it already has a customer, that cannot change. */
  public Appointment accepted(
      Shop.Settings shop, @Nullable Contact contact, BookingNotes notes, Instant now) {
    if (!canBeAccepted()) throw cannot("be accepted");
    if (customer != null && contact != null && !contact.ofCustomer(null).equals(customer.contact()))
      throw Problem.invalid("customer", "must be left out: the reservation has one.");
    return next(
        AppointmentStatus.firstIn(shop),
        customer == null ? contact : null,
        new BookingDeadlineChecks(shop.policies())
            .withDeadlines(particulars.withNotes(notes), placement, now));
  }

  boolean canBeAccepted() {
    return status == AppointmentStatus.RESERVED;
  }

  boolean canBecome(AppointmentStatus next) {
    return status.leadsTo(next)
        && status.isHold() == next.isHold()
        && (next != AppointmentStatus.NO_SHOW || particulars.arrivedAt() == null);
  }

  /** Changes the status, if the lifecycle allows it. This cannot turn a hold into a booking. */
  public Appointment with(AppointmentStatus next) {
    if (!canBecome(next))
      throw next == AppointmentStatus.NO_SHOW && status.leadsTo(next)
          ? invalidTransition("The customer has arrived.")
          : cannot("become " + next.label());
    boolean declined = status == AppointmentStatus.RESERVED && next == AppointmentStatus.CANCELLED;
    return next(
        next,
        null,
        declined ? particulars.cancelled(BookingDetails.CancelReason.DECLINED) : particulars);
  }

  /**
   * Returns when the booking is cancelled unless it is answered or paid first, or null if never.
   * The deadline to pay does not count while money is on its way.
   */
  public @Nullable Instant lapsesAt() {
    Instant answerBy =
        status == AppointmentStatus.RESERVED || status == AppointmentStatus.REQUESTED
            ? particulars.answerBy()
            : null;
    Instant payBy =
        status.isPending() && particulars.processing() == null ? particulars.payBy() : null;
    return answerBy == null || (payBy != null && payBy.isBefore(answerBy)) ? payBy : answerBy;
  }

  /** Returns the booking as cancelled if its deadline has passed, and otherwise nothing. */
  public Optional<Appointment> lapsed(Instant now) {
    Instant deadline = lapsesAt();
    if (deadline == null || now.isBefore(deadline)) return Optional.empty();
    BookingDetails.CancelReason reason = BookingDetails.CancelReason.UNANSWERED;
    if (status == AppointmentStatus.RESERVED) reason = BookingDetails.CancelReason.LAPSED;
    else if (deadline.equals(particulars.payBy())) reason = BookingDetails.CancelReason.UNPAID;
    return Optional.of(next(AppointmentStatus.CANCELLED, null, particulars.cancelled(reason)));
  }

  boolean canArrive() {
    return status.expectsCustomer() && particulars.arrivedAt() == null;
  }

  /** Records the customer's arrival. This clears the deadlines, so the booking cannot lapse. */
  public Appointment arrived(Instant now) {
    if (!canArrive())
      throw status.expectsCustomer()
          ? invalidTransition("The customer has already arrived.")
          : cannot("be marked as arrived");
    return next(status, null, particulars.arrived(now));
  }

  /** Whether it is requested or confirmed, and has yet to start. */
  public boolean awaitsCustomer(Instant now) {
    return status.expectsCustomer() && placement.start() > EpochMinutes.floor(now);
  }

  /**
   * Records that the customer will come. The status stays, because only the shop can confirm a
   * request. Nothing changes if they have said so before, or are no longer expected.
   */
  public Appointment attendanceConfirmed(Instant now) {
    return awaitsCustomer(now) && particulars.attendanceConfirmedAt() == null
        ? nextWithDetails(particulars.attendanceConfirmed(now))
        : this;
  }

  /**
   * Changes the notes, the price or the customer. Only a walk-in can be given a customer, and the
   * price can change only while the booking holds no money.
   */
  public Appointment amended(
      BookingNotes notes,
      BookingTermOverrides.@Nullable Quote price,
      @Nullable Contact contact,
      Shop.Settings shop) {
    requireBooking();
    if (contact != null && customer != null)
      throw Problem.invalid("customer", "cannot be replaced.");
    Appointment priced = price == null ? this : priced(price, shop);
    if (!priced.equals(this) && !canChangePrice())
      throw invalidTransition("The price has been paid.");
    return priced.next(status, contact, particulars.withNotes(notes));
  }

  boolean canChangePrice() {
    return !particulars.holdsMoney();
  }

  /** Trashes or deletes the booking. If it still occupies time, it is also cancelled. */
  public Appointment removed(BookingDetails.Removal how) {
    if (status.isHold()) throw cannot("be removed");
    if (particulars.removal() == how)
      throw invalidTransition("The appointment is in the trash already.");
    return next(
        status.takesTime() ? AppointmentStatus.CANCELLED : status, null, particulars.removed(how));
  }

  /** Sets an agreed price without raising the version. */
  Appointment priced(BookingTermOverrides.Quote quote, Shop.Settings shop) {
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

  public void requireBooking() {
    if (status.isHold()) throw cannot("be changed");
  }

  boolean canMove() {
    return status.isPending();
  }

  public void requireMovable() {
    if (!canMove()) throw cannot("be rescheduled");
  }

  /**
   * Reschedules the booking. A move to another date clears a recorded arrival, and a move to
   * another time clears the customer's word that they will come.
   */
  public Appointment movedTo(AssignedSlot moved) {
    requireMovable();
    WallClock clock = WallClock.of(zone);
    boolean movesToOtherDate =
        particulars.arrivedAt() != null
            && !clock.dateOf(moved.start()).equals(clock.dateOf(placement.start()));
    BookingDetails details =
        moved.start() == placement.start() ? particulars : particulars.attendanceConfirmed(null);
    // What was paid at the desk follows from the price, so it is written down before that changes.
    if (details.hasHadMoney() && moved.price().amount().compareTo(placement.price().amount()) != 0)
      details = details.withBalance(Balance.of(this));
    if (movesToOtherDate) details = details.arrived(null).withDesk(deskRecord().withoutArrival());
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
        details.moved());
  }

  public Appointment madeFor(Customer known) {
    return new Appointment(
        id, orderId, status, placement, zone, known, expiresAt, createdAt, version, particulars);
  }

  /** The next version, after staff have corrected its customer or merged them into another. */
  public Appointment correctedFor(Customer corrected) {
    return nextWithDetails(particulars).madeFor(corrected);
  }

  /** Replaces the details and raises the version. */
  Appointment nextWithDetails(BookingDetails details) {
    return next(status, null, details);
  }

  /** Replaces the details without raising the version. */
  Appointment withDetails(BookingDetails details) {
    return new Appointment(
        id, orderId, status, placement, zone, customer, expiresAt, createdAt, version, details);
  }

  /** Changes the desk's record without raising the version. */
  Appointment withDesk(UnaryOperator<DeskRecord> change) {
    return withDetails(particulars.withDesk(change.apply(deskRecord())));
  }

  Appointment next(AppointmentStatus next, @Nullable Contact newCustomer, BookingDetails details) {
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
    return invalidTransition("An appointment that is " + status.label() + " cannot " + step + ".");
  }

  static Problem invalidTransition(String detail) {
    return new Problem(Problem.Code.INVALID_TRANSITION, detail);
  }
}
