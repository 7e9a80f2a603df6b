package io.chairtime.store;

import io.chairtime.model.Appointment;
import io.chairtime.model.Claim;
import io.chairtime.model.Event;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;

/** The statements of one group commit: one round trip, however many writes it holds. */
final class BookingBatch {
  private final List<CustomerRows.Match> newCustomers = new ArrayList<>();
  private final List<AppointmentRows.Owned> created = new ArrayList<>();
  private final List<AppointmentRows.Owned> changed = new ArrayList<>();
  private final List<RevisionRows.Replaced> revisions = new ArrayList<>();
  private final List<Claim> freed = new ArrayList<>();
  private final List<Claim> taken = new ArrayList<>();
  private final List<Receipt> receipts = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  private BookingBatch() {}

  static Future<Void> write(Sql sql, Leases leases, List<BookingWrite> writes) {
    BookingBatch batch = new BookingBatch();
    writes.forEach(batch::add);
    return Sql.all(
        leases.require(sql, writes.stream().map(BookingWrite::lease).distinct().toList()),
        BookedTimeRows.delete(sql, batch.freed),
        BookedTimeRows.insert(sql, batch.taken),
        CustomerRows.add(sql, batch.newCustomers),
        AppointmentRows.insert(sql, batch.created),
        AppointmentRows.update(sql, batch.changed),
        RevisionRows.insert(sql, batch.revisions),
        ReceiptRows.write(sql, batch.receipts),
        // Last, because they lock their counters until the commit.
        EventRows.append(sql, batch.events),
        NoticeRows.append(sql, batch.notices),
        sql.commitBehind());
  }

  private void add(BookingWrite write) {
    for (int i = 0; i < write.appointments().size(); i++) {
      Appointment appointment = write.appointments().get(i);
      Appointment replaced = write.replaced().isEmpty() ? null : write.replaced().get(i);
      Event event = write.eventFor(appointment);
      (replaced == null ? created : changed)
          .add(new AppointmentRows.Owned(write.origin(), appointment));
      if (replaced != null) revisions.add(new RevisionRows.Replaced(replaced, event));
      Claim before = replaced == null ? Claim.nothing(appointment.id()) : replaced.claim();
      if (!before.equals(appointment.claim())) {
        freed.add(before);
        taken.add(appointment.claim());
      }
      events.add(event);
    }
    notices.addAll(write.notices());
    if (write.newCustomer() != null) newCustomers.add(write.newCustomer());
    Receipt receipt = write.receipt();
    if (receipt != null) receipts.add(receipt);
  }
}
