package io.chairtime.testing;

import static io.chairtime.testing.Client.json;

import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/**
 * A test's shortcuts for setting up one shop and booking in it. A time such as "10:00" is on {@link
 * #MONDAY}, unless it has a date.
 */
public record Salon(Client client, JsonObject shop) {
  public static final String MONDAY = "2027-03-01";
  public static final String ANYONE = null;

  public static String everyDay(String start, String end) {
    JsonObject weekly = new JsonObject();
    for (DayOfWeek day : DayOfWeek.values()) {
      weekly.put(
          day.name().toLowerCase(Locale.ROOT),
          JsonArray.of(JsonObject.of("start", start, "end", end)));
    }
    return JsonObject.of("weekly", weekly).encode();
  }

  public static JsonObject ann() {
    return json("{'name':'Ann Example','email':'ann@example.com'}");
  }

  public String id() {
    return shop.getString("id");
  }

  public String path() {
    return "/v1/shops/" + id();
  }

  public String path(String stylist) {
    return path() + "/stylists/" + stylist;
  }

  public Salon withKey(String idempotencyKey) {
    return new Salon(client.withKey(idempotencyKey), shop);
  }

  /** The same shop, reached through another node of its cluster. */
  public Salon via(TestNode node) {
    return new Salon(client.at(node.node().url()), shop);
  }

  /** One who works from nine to five every day. */
  public String aStylist() {
    return aStylist(everyDay("09:00", "17:00"));
  }

  public String aStylist(String schedule) {
    String id = client.post("/v1/stylists", json("{'name':'Sam Sample'}")).id();
    schedule(id, schedule).expect(200);
    return id;
  }

  /** A room or the like that is open from nine to five every day. */
  public String aResource(int capacity) {
    return aResource(capacity, everyDay("09:00", "17:00"));
  }

  public String aResource(int capacity, String schedule) {
    String id =
        client.post("/v1/resources", JsonObject.of("name", "Room", "capacity", capacity)).id();
    client.put(path() + "/resources/" + id + "/schedule", json(schedule)).expect(200);
    return id;
  }

  /** Posts a slot request with further fields, such as a quantity. */
  public Answer claim(String route, String service, String time, String more, Object... inserts) {
    return client.post("/v1/" + route, wish(service, ANYONE, time).mergeIn(json(more, inserts)));
  }

  /** Lists appointments as a booking's own answer gives them, which is with no service name. */
  public List<JsonObject> list(String query) {
    List<JsonObject> found = Client.items(client.get("/v1/appointments?" + query), "items");
    found.forEach(one -> one.remove("serviceName"));
    return found;
  }

  public JsonObject read(String appointment) {
    return client.get("/v1/appointments/" + appointment).expect(200).json();
  }

  public Answer schedule(String stylist, String schedule) {
    return client.put(path(stylist) + "/schedule", json(schedule));
  }

  public String aService(int minutes, String... stylists) {
    return aService("{'durationMinutes':" + minutes + "}", stylists);
  }

  public String aService(String terms, String... stylists) {
    JsonObject body =
        json("{'name':'Cut','price':'35.00'}")
            .put("stylistIds", List.of(stylists))
            .mergeIn(json(terms));
    return client.post("/v1/services", body).id();
  }

  public Answer block(String stylist, String start, String end) {
    return client.post(
        path(stylist) + "/blocks", JsonObject.of("start", at(start), "end", at(end)));
  }

  public JsonObject wish(String service, String stylist, String time) {
    JsonObject wish = JsonObject.of("shopId", id(), "serviceId", service, "start", at(time));
    return stylist == null ? wish : wish.put("stylistId", stylist);
  }

  public Answer hold(String service, String stylist, String time) {
    return client.post("/v1/holds", wish(service, stylist, time));
  }

  public Answer holdIn(String order, String service, String stylist, String time) {
    return client.post("/v1/holds", wish(service, stylist, time).put("orderId", order));
  }

  public Answer release(String hold) {
    return client.delete("/v1/holds/" + hold);
  }

  public Answer submit(String order, String... holds) {
    JsonObject body = JsonObject.of("customer", ann());
    return client.post(
        "/v1/orders/" + order + "/submit",
        holds.length == 0 ? body : body.put("holdIds", List.of(holds)));
  }

  public Answer book(String service, String stylist, String time) {
    return client.post("/v1/appointments", wish(service, stylist, time).put("customer", ann()));
  }

  public Answer bookFor(JsonObject customer, String service, String time) {
    return client.post("/v1/appointments", wish(service, ANYONE, time).put("customer", customer));
  }

  /** A request to wait for a time at which the shop is closed. */
  public JsonObject waitInVain(String service) {
    return JsonObject.of(
        "shopId",
        id(),
        "serviceId",
        service,
        "from",
        at("06:00"),
        "to",
        at("07:00"),
        "customer",
        ann());
  }

  /** The same shop, as another caller reaches it. */
  public Salon as(Client other) {
    return new Salon(other, shop);
  }

  public Answer step(String appointment, String action) {
    return client.post("/v1/appointments/" + appointment + "/" + action, null);
  }

  public Answer move(String appointment, String time) {
    return client.post(
        "/v1/appointments/" + appointment + "/reschedule", JsonObject.of("start", at(time)));
  }

  public String statusOf(String appointment) {
    return client.get("/v1/appointments/" + appointment).expect(200).json().getString("status");
  }

  public List<JsonObject> openings(String service, Object from, Object to, String moreQuery) {
    return Client.items(
        client.get(
            path()
                + "/availability?serviceId="
                + service
                + "&from="
                + from
                + "&to="
                + to
                + moreQuery),
        "slots");
  }

  /** The times of day that are offered on a date. */
  public List<String> starts(String service, String date) {
    return openings(service, date, date, "").stream().map(Salon::timeOfDay).toList();
  }

  public List<JsonObject> day(String stylist, String date, int minutes) {
    return Client.items(
        client.get(path(stylist) + "/days/" + date + "?durationMinutes=" + minutes), "slots");
  }

  public static String timeOfDay(JsonObject withStart) {
    return withStart.getString("start").substring(11, 16);
  }

  public String at(String time) {
    if (time.length() > 16) return time;
    LocalDateTime local = LocalDateTime.parse(time.length() == 5 ? MONDAY + "T" + time : time);
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
        local.atZone(ZoneId.of(shop.getString("timeZone"))));
  }
}
