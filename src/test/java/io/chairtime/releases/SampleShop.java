package io.chairtime.releases;

import static io.chairtime.releases.RecordingClient.json;

import io.chairtime.testing.Salon;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** A shop in Berlin with one stylist and one service, in a company of its own. */
final class SampleShop {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

  final JsonObject credentials;
  final RecordingClient owner;
  final JsonObject shop;
  final String id;
  final String path;
  final String stylist;
  final String cut;

  /** Far enough ahead that no answer depends on the minute in which it is given. */
  final LocalDate day = LocalDate.now(ZONE).plusDays(10);

  SampleShop(RecordingClient nobody, JsonObject credentials) {
    this.credentials = credentials;
    owner = nobody.bearing(nobody.http().token(credentials, "read+write"));
    shop = owner.post("/v1/shops", "{'name':'Main Street','timeZone':'%s','currency':'EUR'}", ZONE);
    id = shop.getString("id");
    path = "/v1/shops/" + id;
    stylist = owner.create("/v1/stylists", "{'name':'Sam Sample','email':'sam@example.com'}");
    owner.send(
        "PUT", path + "/stylists/" + stylist + "/schedule", Salon.everyDay("09:00", "17:00"));
    cut =
        owner.create(
            "/v1/services",
            "{'name':'Cut','durationMinutes':30,'price':'35.00','stylistIds':['%s']}",
            stylist);
  }

  String at(int daysLater, String time) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
        day.plusDays(daysLater).atTime(LocalTime.parse(time)).atZone(ZONE));
  }

  /** A request for a cut, with further fields. */
  JsonObject wish(int daysLater, String time, String more, Object... inserts) {
    return JsonObject.of("shopId", id, "serviceId", cut, "start", at(daysLater, time))
        .mergeIn(json(more, inserts));
  }

  JsonObject visit(int daysLater, String time) {
    return json(
        "{'shopId':'%s','steps':[{'serviceId':'%s'},{'serviceId':'%2$s'}],'start':'%3$s'}",
        id, cut, at(daysLater, time));
  }
}
