package io.chairtime.loadtest.model;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The last answer to a call.
 *
 * @param body empty if there was none
 * @param retries how many 503s came before it
 */
record Reply(int status, JsonObject body, int retries) {
  /** Stands in for the response when the node acts by itself. */
  static final Reply UNASKED = new Reply(200, new JsonObject(), 0);

  private static final Map<String, Integer> STATUS_UNLESS_409 =
      Map.of(
          "invalid_request", 400,
          "not_found", 404,
          "order_expired", 410,
          "idempotency_key_reused", 422,
          "unavailable", 503);

  boolean ok() {
    return status < 300;
  }

  /**
   * Returns "ok" or the problem's code. A code with the wrong HTTP status gives a value that no
   * rule allows.
   */
  String outcome() {
    if (ok()) return "ok";
    String code = body.getString("code", "no code");
    return status == STATUS_UNLESS_409.getOrDefault(code, 409) ? code : status + " " + code;
  }

  long id() {
    return Json.id(body, "id");
  }

  List<JsonObject> list(String field) {
    return body.getJsonArray(field, new JsonArray()).stream().map(JsonObject.class::cast).toList();
  }

  Set<Long> idsIn(String field) {
    return list(field).stream().map(item -> Json.id(item, "id")).collect(Collectors.toSet());
  }

  @Override
  public String toString() {
    String retried = retries == 0 ? "" : " (after " + retries + " times 503)";
    return outcome() + retried + " " + brief(body);
  }

  private static String brief(JsonObject json) {
    List<String> parts = new ArrayList<>();
    for (String field :
        List.of("id", "orderId", "start", "stylistIds", "resourceIds", "detail", "clashes")) {
      if (json.getValue(field) != null) parts.add(field + "=" + json.getValue(field));
    }
    for (String field : List.of("appointments", "appointmentsOutsideHours")) {
      JsonArray items = json.getJsonArray(field);
      if (items != null)
        parts.add(field + "=" + items.stream().map(item -> brief((JsonObject) item)).toList());
    }
    return String.join(" ", parts);
  }
}
