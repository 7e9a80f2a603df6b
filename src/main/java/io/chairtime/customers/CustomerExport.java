package io.chairtime.customers;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import java.util.List;

/**
 * All that a company keeps about one customer.
 *
 * @param otherContacts the emails and phones of the records that were merged into theirs
 */
public record CustomerExport(
    CustomerRecord customer,
    List<String> otherContacts,
    List<Appointment> appointments,
    List<WaitlistEntry> waitlist,
    List<Partner.User> atPartners) {
  public static final int MAX_APPOINTMENTS = 10_000;

  /**
   * Counts the customer's upcoming appointments and the waitlist entries that are still waiting.
   */
  public long pending(Instant now) {
    return waitlist.stream().filter(entry -> entry.state() == WaitlistEntry.State.WAITING).count()
        + appointments.stream()
            .filter(
                one -> one.status().isPending() && one.placement().end() > EpochMinutes.floor(now))
            .count();
  }
}
