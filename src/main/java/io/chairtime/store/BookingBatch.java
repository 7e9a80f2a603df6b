package io.chairtime.store;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.Appointment;
import io.chairtime.model.Claim;
import io.chairtime.model.Customer;
import io.chairtime.model.Event;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The statements of one group commit: two round trips, however many writes it holds. */
final class BookingBatch {
  private BookingBatch() {}

  /** Gives each write's appointments as stored. */
  static Future<List<List<Appointment>>> write(
      Sql sql, Leases leases, List<BookingWrite<?>> writes) {
    Future<Map<Long, Leases.Tenure>> held =
        leases.fence(sql, writes.stream().map(write -> write.lease().shopId()));
    Future<Map<CustomerRows.Visitor, Long>> customerIds =
        CustomerRows.matchOrCreate(sql, visitors(writes));
    return Sql.all(held, customerIds)
        .compose(
            ready -> {
              List<List<Appointment>> stored = new ArrayList<>();
              for (BookingWrite<?> write : writes) {
                Leases.Tenure tenure = held.result().get(write.lease().shopId());
                if (tenure == null || tenure.epoch() != write.lease().epoch()) throw new Fenced();
                stored.add(
                    write.appointments().stream()
                        .map(appointment -> matched(write, appointment, customerIds.result()))
                        .toList());
              }
              return store(sql, writes, stored).map(stored);
            });
  }

  private static Future<Void> store(
      Sql sql, List<BookingWrite<?>> writes, List<List<Appointment>> stored) {
    List<AppointmentRows.Owned> created = new ArrayList<>();
    List<Appointment> changed = new ArrayList<>();
    List<Claim> freed = new ArrayList<>();
    List<Claim> taken = new ArrayList<>();
    List<Receipt> receipts = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      BookingWrite<?> write = writes.get(i);
      for (Appointment appointment : stored.get(i)) {
        Appointment replaced = write.replaced();
        Claim before = replaced == null ? Claim.nothing(appointment.id()) : replaced.claim();
        if (replaced == null)
          created.add(new AppointmentRows.Owned(write.origin().companyId(), appointment));
        else changed.add(appointment);
        if (!before.equals(appointment.claim())) {
          freed.add(before);
          taken.add(appointment.claim());
        }
      }
      write.receipt(stored.get(i)).forEach(receipts::add);
      write.events(stored.get(i)).forEach(events::add);
    }
    return Sql.all(
        BookedTimeRows.delete(sql, freed),
        BookedTimeRows.insert(sql, taken),
        AppointmentRows.insert(sql, created),
        AppointmentRows.update(sql, changed),
        ReceiptRows.write(sql, receipts),
        // Last, because it locks each company's event counter until the commit.
        EventRows.append(sql, events),
        sql.commitBehind());
  }

  private static List<CustomerRows.Visitor> visitors(List<BookingWrite<?>> writes) {
    return writes.stream()
        .flatMap(
            write ->
                write.appointments().stream()
                    .flatMap(appointment -> visitor(write, appointment).stream()))
        .toList();
  }

  private static Optional<CustomerRows.Visitor> visitor(
      BookingWrite<?> write, Appointment appointment) {
    Customer customer = appointment.customer();
    if (customer == null || write.replaced() != null) return Optional.empty();
    return Optional.of(new CustomerRows.Visitor(write.origin().companyId(), customer.contact()));
  }

  private static Appointment matched(
      BookingWrite<?> write, Appointment appointment, Map<CustomerRows.Visitor, Long> ids) {
    return visitor(write, appointment)
        .map(
            visitor ->
                appointment.madeFor(
                    new Customer(requireNonNull(ids.get(visitor)), visitor.contact())))
        .orElse(appointment);
  }
}
