package io.chairtime.api;

import io.chairtime.booking.Tracking;
import io.chairtime.http.Formats;
import io.chairtime.http.StreamedJson;
import io.chairtime.model.Appointment;
import io.chairtime.model.Customer;
import io.chairtime.model.Order;
import io.chairtime.model.Placement;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appointments and orders as answers. */
final class AppointmentJson {
  private final Tracking tracking;

  AppointmentJson(Tracking tracking) {
    this.tracking = tracking;
  }

  /** Written as it is sent, with no tree in between: this is the answer to every claim. */
  StreamedJson of(Appointment appointment) {
    return json -> {
      Placement placement = appointment.placement();
      ZoneId zone = appointment.zone();
      Customer customer = appointment.customer();
      json.writeStartObject();
      json.writeStringField("id", Long.toString(appointment.id()));
      json.writeStringField("status", appointment.status().label());
      json.writeStringField("shopId", Long.toString(appointment.shopId()));
      json.writeStringField("serviceId", Long.toString(placement.serviceId()));
      Lists.writeIds(json, "stylistIds", placement.stylistIds());
      json.writeStringField("start", Formats.write(placement.start(), zone));
      json.writeStringField("end", Formats.write(placement.end(), zone));
      json.writeStringField("orderId", Long.toString(appointment.orderId()));
      json.writeStringField("expiresAt", time(appointment.expiresAt(), zone));
      json.writeStringField("price", placement.price().amount().toString());
      json.writeStringField("currency", placement.price().currency().getCurrencyCode());
      json.writeObjectField("customer", customer == null ? null : CustomerRoutes.json(customer));
      json.writeStringField("trackingUrl", tracking.urlOf(appointment));
      json.writeStringField("createdAt", Formats.write(appointment.createdAt(), zone));
      json.writeEndObject();
    };
  }

  JsonObject of(Order order) {
    return new JsonObject()
        .put("id", Long.toString(order.id()))
        .put("status", Formats.write(order.state()))
        .put("shopId", Long.toString(order.shopId()))
        .put("expiresAt", time(order.expiresAt(), order.zone()))
        .put("appointments", Lists.array(order.appointments(), this::of));
  }

  /** Adds to the answer to a change of hours the appointments that it leaves outside them. */
  JsonObject withOutsideHours(JsonObject changed, List<Appointment> outsideHours) {
    return changed.put("appointmentsOutsideHours", Lists.array(outsideHours, this::of));
  }

  private static @Nullable String time(@Nullable Instant instant, ZoneId zone) {
    return instant == null ? null : Formats.write(instant, zone);
  }
}
