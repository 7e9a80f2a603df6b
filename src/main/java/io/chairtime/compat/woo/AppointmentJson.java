package io.chairtime.compat.woo;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.json.JsonObject;

/** Writes an appointment in WooCommerce's JSON format. */
final class AppointmentJson {
  static final String COLOUR = "#0073aa";

  private AppointmentJson() {}

  /**
   * Writes the fields that events share with full responses. The cost excludes tax, as on a
   * WooCommerce order line.
   */
  static JsonObject brief(Appointment appointment) {
    AssignedSlot placement = appointment.placement();
    Customer customer = appointment.customer();
    return new JsonObject()
        .put("id", appointment.id())
        .put("start", WooTimes.stamp(placement.start(), appointment.zone()))
        .put("end", WooTimes.stamp(placement.end(), appointment.zone()))
        .put("product_id", placement.serviceId())
        .put("staff_ids", placement.leadIds())
        .put("staff_id", placement.leadIds().get(0))
        .put("status", WooStatuses.of(appointment))
        .put(
            "customer_id",
            customer == null ? WooMetadata.cartCustomerOf(appointment) : customer.id())
        .put("order_id", WooMetadata.orderOf(appointment))
        .put("order_item_id", appointment.id())
        .put("cost", placement.price().beforeTax().toPlainString())
        .put("all_day", placement.allDay())
        .put("customer_status", WooStatuses.customerStatusOf(appointment));
  }

  static JsonObject whole(Appointment appointment, AppointmentNameLookup directory, int version) {
    AssignedSlot placement = appointment.placement();
    JsonObject json =
        brief(appointment)
            .put("start_utc", placement.start() * 60)
            .put("end_utc", placement.end() * 60)
            .put("date_created", WooTimes.iso(appointment.createdAt(), appointment.zone()))
            .put("qty", WooMetadata.quantityOf(appointment))
            .put(
                "staff_details",
                placement.leadIds().stream()
                    .map(
                        id ->
                            JsonObject.of(
                                "id",
                                id,
                                "display_name",
                                directory.resource(id).details().name(),
                                "avatar_url",
                                ""))
                    .toList());
    WooMetadata.write(appointment, json);
    if (version == 1) return json;
    Customer customer = appointment.customer();
    Contact contact = customer == null ? appointment.particulars().prospect() : customer.contact();
    return json.put("cal_color", COLOUR)
        .put("customer_first_name", contact == null ? "" : contact.firstName())
        .put("customer_last_name", contact == null ? "" : contact.lastName())
        .put("customer_full_name", contact == null ? "" : contact.name())
        .put("customer_name", contact == null ? "Guest" : contact.name());
  }
}
