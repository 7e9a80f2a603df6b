package io.chairtime.compat.woo;

import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Stores WooCommerce fields that Chairtime lacks in an appointment's metadata. */
final class WooMetadata {
  static final String PARTY = "woo_qty";
  static final String CART_CUSTOMER = "woo_customer_id";
  private static final String PREFIX = "woo_";
  private static final List<String> TEXTS =
      List.of("timezone", "local_timezone", "google_calendar_event_id");
  private static final String STAFF_EVENTS = "google_calendar_staff_event_ids";

  private WooMetadata() {}

  /**
   * Returns the metadata with a request's changes applied. A value that is not a string is stored
   * as its JSON.
   */
  static Map<String, String> changed(Map<String, String> current, JsonFields body) {
    Map<String, String> kept = new LinkedHashMap<>(current);
    for (String name : TEXTS) {
      if (body.has(name)) kept.compute(PREFIX + name, (key, old) -> LenientTypes.text(body, name));
    }
    Long order = body.optional("order_id", LenientTypes.ID);
    if (order != null && order != AppointmentIds.UNKNOWN)
      kept.put(PREFIX + "order_id", order.toString());
    List<String> events = body.optional(STAFF_EVENTS, JsonTypes.listOf(JsonTypes.TEXT));
    if (events != null) kept.put(PREFIX + STAFF_EVENTS, String.join("\n", events));
    for (JsonFields entry :
        body.or("meta_data", JsonTypes.listOf(LenientTypes.FIELDS), List.of())) {
      String key = entry.required("key", JsonTypes.TEXT);
      if (key.startsWith(PREFIX))
        throw Problem.invalid("meta_data", "must have no key that begins with " + PREFIX + ".");
      kept.compute(
          key,
          (same, old) ->
              entry.optional(
                  "value",
                  (field, value) -> value.isTextual() ? value.textValue() : value.toString()));
    }
    return kept;
  }

  static void write(Appointment appointment, JsonObject json) {
    Map<String, String> kept = appointment.particulars().remarks().metadata();
    for (String name : TEXTS)
      json.put(
          name,
          kept.getOrDefault(
              PREFIX + name, name.endsWith("timezone") ? appointment.zone().getId() : ""));
    json.put(STAFF_EVENTS, kept.getOrDefault(PREFIX + STAFF_EVENTS, "").lines().toList());
    JsonArray meta = new JsonArray();
    kept.forEach(
        (key, value) -> {
          if (!key.startsWith(PREFIX))
            meta.add(JsonObject.of("id", meta.size() + 1, "key", key, "value", value));
        });
    json.put("meta_data", meta);
  }

  static long orderOf(Appointment appointment) {
    return number(appointment, PREFIX + "order_id", appointment.orderId());
  }

  /** A hold has no customer yet, so a cart's is kept here. It is 0 for a guest. */
  static long cartCustomerOf(Appointment appointment) {
    return appointment.status().isHold() ? number(appointment, CART_CUSTOMER, 0) : 0;
  }

  static long quantityOf(Appointment appointment) {
    return number(appointment, PARTY, appointment.placement().quantity());
  }

  /**
   * Reads a number from the metadata, with a fallback because other APIs can write anything there.
   */
  private static long number(Appointment appointment, String key, long fallback) {
    String kept = appointment.particulars().remarks().metadata().getOrDefault(key, "");
    return kept.matches("[0-9]{1,16}") ? Long.parseLong(kept) : fallback;
  }
}
