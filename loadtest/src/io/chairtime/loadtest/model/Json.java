package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.NONE;

import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;

/** Converts between the model's numbers and the API's JSON. */
final class Json {
  private Json() {}

  static String time(long minute) {
    return Instant.ofEpochSecond(minute * 60).toString();
  }

  static long time(JsonObject json, String field) {
    return OffsetDateTime.parse(json.getString(field)).toEpochSecond() / 60;
  }

  static String date(long day) {
    return LocalDate.ofEpochDay(day).toString();
  }

  static String timeOfDay(int minute) {
    return LocalTime.ofSecondOfDay(minute % DAY * 60L).toString();
  }

  static long id(JsonObject json, String field) {
    return Long.parseLong(json.getString(field));
  }

  static List<String> ids(Collection<Long> ids) {
    return ids.stream().map(String::valueOf).toList();
  }

  static List<Long> ids(JsonObject json, String field) {
    return json.getJsonArray(field).stream().map(id -> Long.valueOf((String) id)).toList();
  }

  /** The only id in a list, or none if it is empty. */
  static long onlyId(JsonObject json, String field) {
    List<Long> ids = ids(json, field);
    if (ids.size() > 1) throw new Violation("More than one of " + field + " in " + json);
    return ids.isEmpty() ? NONE : ids.get(0);
  }

  static JsonObject of(RequestedSlot wish) {
    JsonObject json = JsonObject.of("shopId", "" + wish.shop(), "serviceId", "" + wish.service());
    if (wish.quantity() > 1) json.put("quantity", wish.quantity());
    return choosing(json, wish.stylist(), wish.anyHours());
  }

  static JsonObject choosing(JsonObject json, long stylist, boolean anyHours) {
    JsonObject chosen = json.copy();
    if (stylist != NONE) chosen.put("stylistId", "" + stylist);
    if (anyHours) chosen.put("override", List.of("hours"));
    return chosen;
  }

  /** Whether an answer shows an appointment just as the model has it. */
  static boolean shows(JsonObject json, Appointment appointment) {
    Place place = appointment.place();
    int quantity = appointment.wish().quantity();
    long until = json.getString("expiresAt") == null ? ModelState.NEVER : time(json, "expiresAt");
    long freedAt = json.getString("freedAt") == null ? ModelState.NEVER : time(json, "freedAt");
    return id(json, "id") == appointment.id()
        && freedAt == appointment.freedAt()
        && (json.getString("undoes") == null) == (appointment.before() == null)
        && id(json, "orderId") == appointment.order()
        && id(json, "shopId") == appointment.shop()
        && id(json, "serviceId") == appointment.wish().service()
        && json.getString("status").equals(appointment.status())
        && time(json, "start") == place.start()
        && time(json, "end") == place.end()
        && onlyId(json, "stylistIds") == place.stylist()
        && onlyId(json, "resourceIds") == place.room()
        && json.getInteger("quantity") == quantity
        && json.getString("price").equals(place.shape().price() * quantity + ".00")
        && until == appointment.until()
        && json.getBoolean("trashed", false) == appointment.trashed();
  }
}
