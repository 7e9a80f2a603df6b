package io.chairtime.customers;

import static java.util.Objects.requireNonNull;

import io.chairtime.catalog.CompanyEditTransactions.Edit;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.AppointmentRows.AppointmentWithOrigin;
import io.chairtime.store.booking.RevisionRows;
import io.chairtime.store.booking.WaitlistRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The SQL that carries a change of a customer's record to their bookings and waitlist entries to
 * come. Each changed booking gets a version and an event, as from its shard, but no one is sent a
 * message. A shard that is changing the same booking has its write refused, and decides again.
 */
final class UpcomingBookingRows {
  /** A customer's bookings and waitlist entries to come, as they were before the change. */
  record Upcoming(Contact contact, List<Appointment> bookings, List<WaitlistEntry> waiting) {}

  private UpcomingBookingRows() {}

  /** Reads what is to come, and locks the bookings. Call it before the record changes. */
  static Future<Upcoming> lock(Edit edit, CustomerRecord record) {
    Future<List<Appointment>> bookings =
        edit.sql.listSkippingBad(
            "appointment",
            AppointmentRows.SELECT.formatted(
                """
                customer_id = any(customer_ids($1)) and status in ('reserved', 'requested', 'confirmed')
                and starts_at + minutes * interval '1 minute' > $2 order by id for update
                """,
                "a.id"),
            AppointmentColumns::read,
            record.id(),
            Sql.timestamp(edit.now));
    return bookings
        .compose(locked -> CustomerIdentityRows.read(edit.sql, edit.companyId, record))
        .compose(who -> CustomerIdentityRows.waitlistOf(edit.sql, edit.companyId, who, edit.now))
        .map(
            entries ->
                new Upcoming(
                    record.contact(),
                    bookings.result(),
                    entries.stream()
                        .filter(entry -> entry.state() == WaitlistEntry.State.WAITING)
                        .toList()));
  }

  /** Details change only in the caller's own shops. Call it once the record has been saved. */
  static Future<Void> follow(Edit edit, Caller caller, Upcoming upcoming, CustomerRecord saved) {
    List<Long> shopIds =
        Stream.concat(
                upcoming.bookings.stream().map(Appointment::shopId),
                upcoming.waiting.stream().map(WaitlistEntry::shopId))
            .distinct()
            .toList();
    if (shopIds.isEmpty()) return Future.succeededFuture();
    Future<Map<Long, String>> countries =
        PhoneCountryRows.ofEach(edit.sql, edit.companyId, shopIds);
    Future<Set<Long>> open = ManagerVisibleCustomerRows.shopsOpenTo(edit.sql, saved.id());
    Future<Optional<String>> phoneKey = CustomerRecordRows.phoneKeyOf(edit.sql, saved.id());
    return Sql.all(countries, open, phoneKey)
        .compose(
            read -> {
              ContactCorrection correction =
                  new ContactCorrection(
                      upcoming.contact, saved.contact(), phoneKey.result().orElse(null));
              BiFunction<Long, Contact, Contact> corrected =
                  (shopId, given) ->
                      caller.reaches(shopId)
                          ? correction.applyTo(
                              given, open.result().contains(shopId), countries.result().get(shopId))
                          : given;
              List<Future<?>> writes = new ArrayList<>();
              writes.add(write(edit, upcoming.bookings, saved.id(), corrected));
              for (WaitlistEntry entry : upcoming.waiting) {
                Contact given = entry.request().customer();
                Contact contact = corrected.apply(entry.shopId(), given);
                if (contact.equals(given)) continue;
                writes.add(
                    WaitlistRows.correct(
                        edit.sql,
                        entry,
                        contact.ofCustomer(saved.id()),
                        countries.result().get(entry.shopId())));
              }
              return Sql.all(writes.toArray(Future<?>[]::new));
            });
  }

  private static Future<Void> write(
      Edit edit,
      List<Appointment> bookings,
      long customerId,
      BiFunction<Long, Contact, Contact> corrected) {
    List<AppointmentWithOrigin> rows = new ArrayList<>();
    List<RevisionRows.Replaced> revisions = new ArrayList<>();
    for (Appointment before : bookings) {
      Customer was = requireNonNull(before.customer());
      Customer now = new Customer(customerId, corrected.apply(before.shopId(), was.contact()));
      if (now.equals(was)) continue;
      Appointment after = before.correctedFor(now);
      Event event =
          Event.ofChange(edit.origin, Event.Type.APPOINTMENT_UPDATED, before, after, edit.now);
      rows.add(new AppointmentWithOrigin(edit.origin, after, null, null));
      revisions.add(new RevisionRows.Replaced(before, event));
      edit.announce(event);
    }
    return Sql.all(
        AppointmentRows.update(edit.sql, rows), RevisionRows.insert(edit.sql, revisions));
  }
}
