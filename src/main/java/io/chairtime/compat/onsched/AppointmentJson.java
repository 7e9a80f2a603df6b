package io.chairtime.compat.onsched;

import io.chairtime.http.TextValueFormats;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.json.JsonObject;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Writes an appointment in OnSched's JSON format. */
final class AppointmentJson {
  private AppointmentJson() {}

  static String statusOf(AppointmentStatus status) {
    return switch (status) {
      case HELD -> "IN";
      case RESERVED -> "RS";
      case REQUESTED, CONFIRMED, COMPLETED, NO_SHOW -> "BK";
      case EXPIRED, RELEASED, REJECTED, CANCELLED -> "CN";
    };
  }

  /**
   * Writes the fields that the public routes show. {@code base} is the id, or a visitor's token for
   * it.
   */
  static JsonObject trimmed(Appointment appointment, String base) {
    AssignedSlot placement = appointment.placement();
    AppointmentStatus status = appointment.status();
    return new JsonObject()
        .put("id", new OnSchedAppointmentId(base, appointment.particulars().moves()).toString())
        .put("status", statusOf(status))
        .put("confirmed", status.wasConfirmed())
        .put("LocationId", Long.toString(appointment.shopId()))
        .put("ServiceId", Long.toString(placement.serviceId()))
        .put("ResourceIds", placement.everyone().stream().map(String::valueOf).toList())
        .put(
            "Unavailability",
            JsonObject.of(
                "startTime",
                TextValueFormats.write(placement.start(), ZoneOffset.UTC),
                "endTime",
                TextValueFormats.write(placement.end(), ZoneOffset.UTC)))
        .put("duration", placement.minutes())
        .put("timezone", appointment.zone().getId())
        .put(
            "expiresAt",
            TextValueFormats.writeUtc(
                status.isHold() ? appointment.expiresAt() : appointment.lapsesAt()));
  }

  /** The customer of a booking, or the one that a hold is meant for. */
  static @Nullable Contact contactOf(Appointment appointment) {
    Customer customer = appointment.customer();
    return customer == null ? appointment.particulars().prospect() : customer.contact();
  }

  static JsonObject whole(Appointment appointment) {
    BookingNotes notes = appointment.particulars().remarks();
    Customer customer = appointment.customer();
    Contact contact = contactOf(appointment);
    String customerId =
        customer == null || customer.id() == Customer.UNMATCHED
            ? null
            : Long.toString(customer.id());
    return trimmed(appointment, Long.toString(appointment.id()))
        .put("CustomerId", customerId)
        .put(
            "Customer",
            contact == null
                ? null
                : JsonObject.of(
                    "id",
                    customerId,
                    "firstName",
                    contact.firstName(),
                    "lastName",
                    contact.lastName(),
                    "email",
                    contact.email(),
                    "phone",
                    contact.phone()))
        .put("notes", notes.notes())
        .put("metadata", notes.metadata())
        .put("CustomFields", notes.customFields())
        .put("createdAt", TextValueFormats.writeUtc(appointment.createdAt()));
  }
}
