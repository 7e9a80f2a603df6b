package io.chairtime.compat.booxi;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.BookingTracking;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Attendance;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.json.JsonObject;
import java.time.ZoneOffset;
import java.util.List;

/** Writes a booking in Booxi's JSON format. */
record BookingJson(BookingTracking tracking) {
  static long idIn(String bookingId) {
    return TextValueFormats.id("bookingId", bookingId.replaceFirst("^A0*", ""));
  }

  static String statusOf(Appointment booking) {
    if (!booking.status().takesTime()) return "Cancelled";
    return booking.status().awaitsConfirmation() ? "PendingStaffApproval" : "Approved";
  }

  static String presenceOf(Appointment booking) {
    return switch (Attendance.of(booking)) {
      case EXPECTED -> "Expecting";
      case ARRIVED -> "Arrived";
      case NO_SHOW -> "NoShow";
    };
  }

  JsonObject of(Appointment booking, AppointmentNameLookup directory) {
    AssignedSlot placement = booking.placement();
    String start = TextValueFormats.write(placement.start(), ZoneOffset.UTC);
    Customer customer = booking.customer();
    JsonObject client =
        clientOf(booking)
            .put("email", customer == null ? null : customer.contact().email())
            .put("phoneNumber", customer == null ? null : customer.contact().phone())
            .put("trackingPage", JsonObject.of("viewURL", tracking.urlOf(booking)));
    return JsonObject.of(
        "bookingId",
        "A" + booking.id(),
        "merchantId",
        booking.shopId(),
        "bookingMethod",
        "Appointment",
        "status",
        statusOf(booking),
        "isCompleted",
        booking.status() == AppointmentStatus.COMPLETED,
        "startsOn",
        start,
        "totalClientTimespan",
        JsonObject.of(
            "start",
            start,
            "end",
            TextValueFormats.write(placement.end(), ZoneOffset.UTC),
            "duration",
            placement.minutes()),
        "staffId",
        placement.leadIds().get(0),
        "items",
        List.of(
            JsonObject.of(
                "serviceId",
                placement.serviceId(),
                "serviceName",
                directory.serviceOf(booking),
                "duration",
                placement.minutes())),
        "client",
        client);
  }

  /**
   * Writes the view for the holder of a tracking code. It has no booking id, and no contact details
   * beyond the client's name.
   */
  static JsonObject tracked(String code, Appointment booking, AppointmentNameLookup directory) {
    AssignedSlot placement = booking.placement();
    return JsonObject.of(
        "trackingCode",
        code,
        "status",
        statusOf(booking),
        "isCompleted",
        booking.status() == AppointmentStatus.COMPLETED,
        "startsOn",
        TextValueFormats.write(placement.start(), ZoneOffset.UTC),
        "endsOn",
        TextValueFormats.write(placement.end(), ZoneOffset.UTC),
        "duration",
        placement.minutes(),
        "serviceName",
        directory.serviceOf(booking),
        "client",
        clientOf(booking));
  }

  private static JsonObject clientOf(Appointment booking) {
    Customer customer = booking.customer();
    return JsonObject.of(
        "firstName",
        customer == null ? "" : customer.contact().firstName(),
        "lastName",
        customer == null ? "" : customer.contact().lastName(),
        "presence",
        presenceOf(booking));
  }
}
