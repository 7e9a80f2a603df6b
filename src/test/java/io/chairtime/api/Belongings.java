package io.chairtime.api;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.http.Route;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of each thing that a path can name, all in one shop, and a valid request about each. */
final class Belongings {
  private final Salon salon;
  private final String query;
  private final Map<String, String> ids = new LinkedHashMap<>();
  private final Map<String, JsonObject> bodies = new HashMap<>();

  Belongings(Salon salon, String stylist, String service, JsonObject booking) {
    this.salon = salon;
    String customer = booking.getJsonObject("customer").getString("id");
    this.query = "?serviceId=" + service + "&from=2027-03-01&to=2027-03-01&ids=" + customer;
    Client owner = salon.client();
    JsonObject hold = salon.hold(service, stylist, "12:00").json();
    String room = salon.aResource(1);
    JsonObject hour = JsonObject.of("start", salon.at("15:00"), "end", salon.at("16:00"));

    ids.put(
        "{resource}/blocks/{block}",
        room + "/blocks/" + owner.post(salon.path() + "/resources/" + room + "/blocks", hour).id());
    ids.put("holds/{id}", "holds/" + hold.getString("id"));
    ids.put("orders/{id}", "orders/" + hold.getString("orderId"));
    ids.put(
        "waitlist/{id}", "waitlist/" + owner.post("/v1/waitlist", salon.waitInVain(service)).id());
    ids.put("products/{id}", "products/" + service);
    ids.put("staff/{id}", "staff/" + stylist);
    ids.put("{id}", booking.getString("id"));
    ids.put("{site}", salon.shop().getString("slug"));
    ids.put("{shop}", salon.id());
    ids.put("{stylist}", stylist);
    ids.put("{resource}", room);
    ids.put("{service}", service);
    ids.put("{date}", Salon.MONDAY);
    ids.put("{block}", salon.block(stylist, "15:00", "16:00").id());
    ids.put("{customer}", customer);
    ids.put("{account}", items(owner.get("/v1/staff"), "items").get(0).getString("id"));
    ids.put(
        "{invitation}",
        owner
            .post(
                "/v1/invitations", JsonObject.of("email", TestAccounts.anEmail(), "role", "owner"))
            .id());
    ids.put("{credential}", owner.credentials().getString("clientId"));
    ids.put("{partner}", owner.post("/v1/partners", json("{'name':'Deals'}")).id());
    ids.put("{externalId}", "unknown");
    ids.put(
        "{webhook}",
        owner.post("/v1/webhooks", json("{'url':'http://localhost/','enabled':false}")).id());
    ids.put("{delivery}", "1");
    ids.put("{month}", "2027-03");
    ids.put("{kind}", "shops");

    bodies.put("submit", JsonObject.of("customer", Salon.ann()));
    bodies.put("reschedule", JsonObject.of("start", salon.at("14:00")));
    bodies.put(
        "merge", JsonObject.of("from", owner.post("/v1/customers", json("{'name':'Ann'}")).id()));
    bodies.put("blocks", hour);
    bodies.put("quote", json("{'steps':[{'serviceId':'%s'}]}", service));
    bodies.put("{date}", json("{'shifts':[]}"));
    bodies.put("{account}", json("{'role':'owner'}"));
    bodies.put(
        "search",
        json("{'steps':[{'serviceId':'%s'}],'from':'2027-03-01','to':'2027-03-01'}", service));
  }

  Answer call(ApiClient caller, Route route) {
    String path = route.path();
    JsonObject body =
        bodies.getOrDefault(path.substring(path.lastIndexOf('/') + 1), new JsonObject());
    for (Map.Entry<String, String> id : ids.entrySet())
      path = path.replace(id.getKey(), id.getValue());
    assertThat(path).as("a path whose ids are known").doesNotContain("{");
    if (!route.method().equals(HttpMethod.GET))
      return caller.send(route.method().name(), path + query, body);
    // A stream never ends, so only the head is read.
    HttpResponse<InputStream> response = caller.open(path + query);
    try (InputStream unread = response.body()) {
      return new Answer(response.statusCode(), response.headers(), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All that the owner can list. */
  String state() {
    return Stream.of(
            "company",
            "shops",
            "stylists",
            "resources",
            "services",
            "customers",
            "staff",
            "invitations",
            "credentials",
            "partners",
            "webhooks",
            "appointments?status=requested",
            "shops/" + salon.id() + "/waitlist",
            "shops/" + salon.id() + "/availability" + query)
        .map(list -> salon.client().get("/v1/" + list).expect(200).body())
        .collect(Collectors.joining("\n"));
  }
}
