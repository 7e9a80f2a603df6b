package io.chairtime.compat.booxi;

import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a change to a field that Booxi's update cannot change here. The value that a booking
 * already has is accepted, since a client may send back everything that it read.
 */
final class FixedFields {
  private FixedFields() {}

  static void check(JsonFields body, Appointment current) {
    if (body.or("merchantId", LenientTypes.ID, current.shopId()) != current.shopId())
      throw Problem.invalid("merchantId", "cannot be changed.");
    if (!body.or("bookingMethod", JsonTypes.TEXT, "Appointment").equals("Appointment"))
      throw Problem.invalid("bookingMethod", "must be Appointment.");
    if (current.status() == AppointmentStatus.COMPLETED
        && !body.or("isCompleted", LenientTypes.BOOLEAN, true))
      throw Problem.invalid("isCompleted", "cannot be taken back.");
    JsonFields client = body.optional("client", LenientTypes.FIELDS);
    if (client != null) checkClient(client, current.customer());
  }

  /** The timespan follows from the other fields, so it cannot be changed without them. */
  static void checkTimespan(JsonFields body, AssignedSlot staying) {
    JsonFields span = body.optional("totalClientTimespan", LenientTypes.FIELDS);
    if (span == null) return;
    Instant start = EpochMinutes.toInstant(staying.start());
    Instant end = EpochMinutes.toInstant(staying.end());
    if (!span.or("start", JsonTypes.INSTANT, start).equals(start)
        || !span.or("end", JsonTypes.INSTANT, end).equals(end)
        || span.or("duration", LenientTypes.INTEGER, staying.minutes()) != staying.minutes())
      throw Problem.invalid("totalClientTimespan", "is read-only; send startsOn or items.");
  }

  private static void checkClient(JsonFields client, @Nullable Customer customer) {
    Contact contact = customer == null ? null : customer.contact();
    requireSame(client, "firstName", contact == null ? null : contact.firstName());
    requireSame(client, "lastName", contact == null ? null : contact.lastName());
    requireSame(client, "email", contact == null ? null : contact.email());
    requireSame(client, "phoneNumber", contact == null ? null : contact.phone());
  }

  private static void requireSame(JsonFields client, String name, @Nullable String current) {
    String given = LenientTypes.text(client, name);
    if (given != null && !given.strip().equalsIgnoreCase(Objects.toString(current, "").strip()))
      throw Problem.invalid("client." + name, "cannot be changed.");
  }
}
