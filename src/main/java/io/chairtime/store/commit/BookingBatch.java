package io.chairtime.store.commit;

import com.google.common.collect.Sets;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.Claim;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.BackdatedRows;
import io.chairtime.store.booking.BookedTimeRows;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.booking.IdempotencyReceiptRows;
import io.chairtime.store.booking.RevisionRows;
import io.chairtime.store.catalog.CatalogVersions;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.catalog.SubscriptionPlanRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationRows;
import io.chairtime.store.node.ShopLeases;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The statements of one group commit: one round trip, however many writes it holds. */
final class BookingBatch {
  private final List<CustomerRows.Match> newCustomers = new ArrayList<>();
  private final Set<Long> knownCustomers = new HashSet<>();
  private final List<AppointmentRows.AppointmentWithOrigin> created = new ArrayList<>();
  private final List<AppointmentRows.AppointmentWithOrigin> changed = new ArrayList<>();
  private final List<RevisionRows.Replaced> revisions = new ArrayList<>();
  private final List<PaymentAndCommissionWrite> moneyWrites = new ArrayList<>();
  private final List<Appointment> backdated = new ArrayList<>();
  private final List<Claim> freed = new ArrayList<>();
  private final List<Claim> taken = new ArrayList<>();
  private final List<IdempotencyReceipt> receipts = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Invalidation> invalidations = new ArrayList<>();

  /**
   * For each company with a capped plan, its latest write that adds an appointment. The next map is
   * the same for writes that add a customer.
   */
  private final Map<Long, BookingWrite> addingAppointments = new HashMap<>();

  private final Map<Long, BookingWrite> addingCustomers = new HashMap<>();

  private BookingBatch() {}

  static Future<Void> write(Sql sql, ShopLeases leases, List<BookingWrite> writes) {
    BookingBatch batch = new BookingBatch();
    writes.forEach(batch::add);
    return Sql.all(
        leases.require(sql, writes.stream().map(BookingWrite::lease).distinct().toList()),
        SubscriptionPlanRows.lock(
            sql, Sets.union(batch.addingAppointments.keySet(), batch.addingCustomers.keySet())),
        BackdatedRows.rewindIndexes(sql, batch.backdated),
        BookedTimeRows.delete(sql, batch.freed),
        BookedTimeRows.insert(sql, batch.taken),
        CustomerRows.add(sql, batch.newCustomers),
        AppointmentRows.insert(sql, batch.created),
        AppointmentRows.update(sql, batch.changed),
        RevisionRows.insert(sql, batch.revisions),
        Sql.all(
            batch.moneyWrites.stream().map(money -> money.write(sql)).toArray(Future<?>[]::new)),
        IdempotencyReceiptRows.write(sql, batch.receipts),
        batch.requirePlansKept(sql),
        // These come last, because events and invalidations lock their counters until the commit.
        EventRows.append(sql, batch.events),
        CatalogVersions.require(
            sql, writes.stream().map(BookingWrite::expectedCatalog).distinct().toList()),
        CustomerRows.requireStillThere(sql, batch.knownCustomers),
        InvalidationRows.append(sql, batch.invalidations),
        sql.commitBehind());
  }

  private Future<Void> requirePlansKept(Sql sql) {
    List<Future<Void>> checks = new ArrayList<>();
    for (BookingWrite write : addingCustomers.values())
      checks.add(SubscriptionPlanRows.requireCustomersFit(sql, write.company(), write.now()));
    for (BookingWrite write : addingAppointments.values())
      checks.add(SubscriptionPlanRows.requireAppointmentsFit(sql, write.company(), write.now()));
    return Sql.all(checks.toArray(Future<?>[]::new));
  }

  private void add(BookingWrite write) {
    if (write.isCapped()) {
      if (write.addsAppointments()) addingAppointments.put(write.company().id(), write);
      if (write.newCustomer() != null) addingCustomers.put(write.company().id(), write);
    }
    for (int i = 0; i < write.appointments().size(); i++) {
      Appointment appointment = write.appointments().get(i);
      Appointment replaced = write.replaced().isEmpty() ? null : write.replaced().get(i);
      Event event =
          Event.ofChange(write.origin(), write.event(), replaced, appointment, write.now());
      (replaced == null ? created : changed)
          .add(
              new AppointmentRows.AppointmentWithOrigin(
                  write.origin(), appointment, write.opensCustomer(), write.country()));
      if (replaced != null) {
        revisions.add(new RevisionRows.Replaced(replaced, event));
        PaymentAndCommissionWrite money =
            new PaymentAndCommissionWrite(replaced, appointment, write.now());
        if (!money.isEmpty()) moneyWrites.add(money);
      }
      Claim before = replaced == null ? Claim.nothing(appointment.id()) : replaced.claim();
      if (!before.equals(appointment.claim())) {
        freed.add(before);
        taken.add(appointment.claim());
      }
      if (BackdatedRows.addsToThePast(replaced, appointment, write.now()))
        backdated.add(appointment);
      events.add(event);
    }
    invalidations.addAll(write.invalidations());
    if (write.newCustomer() != null) newCustomers.add(write.newCustomer());
    else if (write.match() != null) knownCustomers.add(write.match().id());
    IdempotencyReceipt receipt = write.receipt();
    if (receipt != null) receipts.add(receipt);
  }
}
