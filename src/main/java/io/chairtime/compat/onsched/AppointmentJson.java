package io.chairtime.compat.onsched;

import io.chairtime.http.Formats;
import io.chairtime.model.Appointment;
import io.chairtime.model.Contact;
import io.chairtime.model.Customer;
import io.chairtime.model.Placement;
import io.chairtime.model.Remarks;
import io.chairtime.model.Status;
import io.vertx.core.json.JsonObject;
import java.time.ZoneOffset;

/** An appointment in OnSched's words. */
final class AppointmentJson {
  private AppointmentJson() {}

  static String statusOf(Status status) {
    return switch (status) {
      case HELD -> "IN";
      case RESERVED -> "RS";
      case REQUESTED, CONFIRMED, COMPLETED, NO_SHOW -> "BK";
      case EXPIRED, RELEASED, REJECTED, CANCELLED -> "CN";
    };
  }

  /** As the public routes show it, under a token. */
  static JsonObject trimmed(Appointment appointment, String base) {
    Placement placement = appointment.placement();
    Status status = appointment.status();
    return new JsonObject()
        .put("id", new Reference(base, appointment.particulars().moves()).toString())
        .put("status", statusOf(status))
        .put(
            "confirmed",
            status == Status.CONFIRMED || status == Status.COMPLETED || status == Status.NO_SHOW)
        .put("LocationId", Long.toString(appointment.shopId()))
        .put("ServiceId", Long.toString(placement.serviceId()))
        .put("ResourceIds", placement.everyone().stream().map(String::valueOf).toList())
        .put(
            "Unavailability",
            JsonObject.of(
                "startTime",
                Formats.write(placement.start(), ZoneOffset.UTC),
                "endTime",
                Formats.write(placement.end(), ZoneOffset.UTC)))
        .put("duration", placement.minutes())
        .put("timezone", appointment.zone().getId())
        .put(
            "expiresAt",
            Formats.writeUtc(status.isHold() ? appointment.expiresAt() : appointment.lapsesAt()));
  }

  static JsonObject whole(Appointment appointment) {
    Remarks remarks = appointment.particulars().remarks();
    Customer customer = appointment.customer();
    Contact contact = customer == null ? appointment.particulars().prospect() : customer.contact();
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
        .put("notes", remarks.notes())
        .put("metadata", remarks.metadata())
        .put("CustomFields", remarks.customFields())
        .put("createdAt", Formats.writeUtc(appointment.createdAt()));
  }
}
