package io.chairtime.store.commit;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.ShopLease;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Appointments to be stored together or not at all, with an event for each.
 *
 * @param decidedOn the version of the catalogue when the shard began to decide the write
 * @param company the shard's copy of the company, including its plan
 * @param country the shop's, by which a phone is read
 * @param replaced the previous version of each appointment; empty when they are new
 * @param answer builds the result that a retry gets, from the appointments as stored
 * @param match the result of looking up their customer; null until that has been done
 */
public record BookingWrite(
    ShopLease lease,
    CatalogVersions.Version decidedOn,
    Company company,
    @Nullable String country,
    RequestOrigin origin,
    Event.Type event,
    List<Appointment> replaced,
    List<Appointment> appointments,
    List<Invalidation> invalidations,
    Function<List<Appointment>, ?> answer,
    Instant now,
    CustomerRows.@Nullable Match match) {

  /**
   * The customer to look up, whom all the appointments share. Null if they have no customer, or
   * already had one.
   */
  @Nullable CustomerLookup customerLookup() {
    Customer customer = appointments.get(0).customer();
    return customer == null || (!replaced.isEmpty() && replaced.get(0).customer() != null)
        ? null
        : CustomerLookup.of(origin.companyId(), lease.shopId(), country, customer.contact());
  }

  BookingWrite madeFor(CustomerRows.Match match) {
    Customer customer = new Customer(match.id(), match.contact(origin.reach() == null));
    List<Appointment> matched =
        appointments.stream().map(appointment -> appointment.madeFor(customer)).toList();
    return new BookingWrite(
        lease,
        decidedOn,
        company,
        country,
        origin,
        event,
        replaced,
        matched,
        invalidations,
        answer,
        now,
        match);
  }

  /** The customer to add in the same commit. Null unless the lookup found nobody. */
  CustomerRows.@Nullable Match newCustomer() {
    return match == null || match.known() != null ? null : match;
  }

  /**
   * Whether the appointments give the shop access to their customer's record. Null unless this
   * write gives them a customer.
   */
  @Nullable Boolean opensCustomer() {
    return match == null ? null : match.isFirstBooking() || origin.hasVerifiedEmail();
  }

  /** Whether the write adds an appointment or a customer to a company whose plan has caps. */
  boolean isCapped() {
    return (addsAppointments() || newCustomer() != null) && company.plan().capsAt(now);
  }

  /** Whether it raises this month's count of appointments, as undoing a cancellation can. */
  boolean addsAppointments() {
    return replaced.isEmpty()
        || (!replaced.get(0).status().takesTime()
            && appointments.get(0).status().takesTime()
            && !appointments.get(0).createdAt().isBefore(SubscriptionPlan.startOfMonth(now)));
  }

  @Nullable IdempotencyReceipt receipt() {
    IdempotencyKey key = origin.key();
    return key == null
        ? null
        : IdempotencyReceipt.of(lease.shopId(), key, answer.apply(appointments), now);
  }

  CatalogVersions.Expected expectedCatalog() {
    return new CatalogVersions.Expected(company.id(), lease.shopId(), decidedOn.edits());
  }
}
