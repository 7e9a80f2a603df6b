package io.chairtime.api;

import io.chairtime.booking.Tracking;
import io.chairtime.http.Formats;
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

  JsonObject of(Appointment appointment) {
    Placement placement = appointment.placement();
    ZoneId zone = appointment.zone();
    Customer customer = appointment.customer();
    return new JsonObject()
        .put("id", Long.toString(appointment.id()))
        .put("status", appointment.status().label())
        .put("shopId", Long.toString(appointment.shopId()))
        .put("serviceId", Long.toString(placement.serviceId()))
        .put("stylistIds", Lists.ids(placement.stylistIds()))
        .put("start", Formats.write(placement.start(), zone))
        .put("end", Formats.write(placement.end(), zone))
        .put("orderId", Long.toString(appointment.orderId()))
        .put("expiresAt", time(appointment.expiresAt(), zone))
        .put("price", placement.price().amount().toPlainString())
        .put("currency", placement.price().currency().getCurrencyCode())
        .put("customer", customer == null ? null : CustomerRoutes.json(customer))
        .put("trackingUrl", tracking.urlOf(appointment))
        .put("createdAt", Formats.write(appointment.createdAt(), zone));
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
