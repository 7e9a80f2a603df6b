package io.chairtime.compat.onsched;

import io.chairtime.http.ApiRequest;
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
import java.util.stream.Stream;

/**
 * Refuses a change to a field that a route does not change. The value that an appointment already
 * has is accepted, since a client may send the same body to several routes.
 */
final class FixedFields {
  private static final String USE_RESCHEDULE = "can be changed only by a reschedule.";

  private FixedFields() {}

  static void checkLocation(JsonFields body, Appointment current) {
    if (body.or("LocationId", LenientTypes.ID, current.shopId()) != current.shopId())
      throw Problem.invalid("LocationId", "cannot be changed.");
  }

  static void checkSlot(ApiRequest call, JsonFields body, AssignedSlot slot) {
    if (body.or("ServiceId", LenientTypes.ID, slot.serviceId()) != slot.serviceId())
      throw Problem.invalid("ServiceId", USE_RESCHEDULE);
    if (!slot.everyone().containsAll(AvailabilityRoutes.resourceIds(call, body)))
      throw Problem.invalid("ResourceIds", USE_RESCHEDULE);
    JsonFields time = body.optional("Unavailability", LenientTypes.FIELDS);
    if (time == null) return;
    requireAt(time, "startTime", slot.start());
    if (!slot.allDay()) requireAt(time, "endTime", slot.end());
  }

  static void checkStatus(JsonFields body, AppointmentStatus status) {
    String code = AppointmentJson.statusOf(status);
    if (!body.or("status", JsonTypes.TEXT, code).equals(code))
      throw Problem.invalid("status", "can be changed only by book, confirm or cancel.");
    if (body.or("confirmed", LenientTypes.BOOLEAN, status.wasConfirmed()) != status.wasConfirmed())
      throw Problem.invalid("confirmed", "can be changed only by confirm.");
    if (!code.equals("IN") && !code.equals("RS") && body.or("isHold", LenientTypes.BOOLEAN, false))
      throw Problem.invalid("isHold", "cannot turn a booking into a hold.");
  }

  static void checkCustomer(JsonFields given, Customer current) {
    Contact contact = current.contact();
    String email = LenientTypes.text(given, "email");
    String phone = LenientTypes.text(given, "phone");
    boolean sameName =
        Stream.of("firstName", "lastName")
            .map(part -> Objects.toString(LenientTypes.text(given, part), "").strip())
            .allMatch(contact.name()::contains);
    if (given.or("id", LenientTypes.ID, current.id()) != current.id()
        || !sameName
        || (email != null && !Objects.equals(Contact.keyOf(email), Contact.keyOf(contact.email())))
        || (phone != null && !phone.equals(contact.phone())))
      throw Problem.invalid("Customer", "cannot be changed once the appointment is booked.");
  }

  private static void requireAt(JsonFields time, String name, long minute) {
    Instant current = EpochMinutes.toInstant(minute);
    if (!time.or(name, JsonTypes.INSTANT, current).equals(current))
      throw Problem.invalid("Unavailability." + name, USE_RESCHEDULE);
  }
}
