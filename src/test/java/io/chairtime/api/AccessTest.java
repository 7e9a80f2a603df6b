package io.chairtime.api;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.http.Formats;
import io.chairtime.http.Route;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.OpenApi;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final JsonObject credentials = salon.client().credentials();
  private final ApiClient anonymous = node.anonymous().raw();
  private final List<Route> routes = node.node().apis().get(0).routes();

  @Test
  void theRoutesAreExactlyThoseDocumentedWithTheirPolicies() {
    Map<String, String> documented = new TreeMap<>();
    OpenApi.operations()
        .forEach(
            (name, operation) -> {
              JsonArray security =
                  operation.getJsonArray("security", JsonArray.of(json("{'oauth':['read']}")));
              documented.put(
                  name,
                  security.isEmpty()
                      ? "open"
                      : security.getJsonObject(0).getJsonArray("oauth").getString(0));
            });
    assertThat(
            routes.stream()
                .collect(
                    Collectors.toMap(
                        route -> route.method() + " " + route.path(),
                        route -> Formats.write(route.policy()))))
        .isEqualTo(documented);
    assertThat(node.anonymous().get("/openapi.json").json().getString("openapi"))
        .isEqualTo("3.1.0");
    assertThat(List.of(node.anonymous().get("/health/live"), node.anonymous().get("/health/ready")))
        .extracting(Answer::status)
        .containsOnly(200);
  }

  @Test
  void everyRouteThatIsNotOpenNeedsATokenWithItsScope() {
    ApiClient reader = bearer(anonymous.token(credentials, "read"));
    ApiClient writer = bearer(anonymous.token(credentials, "write"));
    for (Route route : routes) {
      if (route.policy() == Route.Policy.OPEN) continue;
      String path = route.path().replaceAll("\\{\\w+}", "1");
      assertThat(anonymous.send(route.method().name(), path, null).status())
          .as(path)
          .isEqualTo(401);
      ApiClient wrongScope = route.policy() == Route.Policy.READ ? writer : reader;
      assertThat(wrongScope.send(route.method().name(), path, null).status())
          .as(path)
          .isEqualTo(403);
    }
  }

  @Test
  void anotherCompanysThingsDoNotExist() {
    String mike = salon.aStylist();
    String cut = salon.aService(60, mike);
    JsonObject booking = salon.book(cut, mike, "10:00").json();
    JsonObject hold = salon.hold(cut, mike, "12:00").json();
    Map<String, String> ids =
        Map.of(
            "{shop}",
            salon.id(),
            "{stylist}",
            mike,
            "{service}",
            cut,
            "{date}",
            Salon.MONDAY,
            "{block}",
            salon.block(mike, "15:00", "16:00").id(),
            "{customer}",
            booking.getJsonObject("customer").getString("id"),
            "holds/{id}",
            "holds/" + hold.getString("id"),
            "orders/{id}",
            "orders/" + hold.getString("orderId"),
            "appointments/{id}",
            "appointments/" + booking.getString("id"));
    Map<String, JsonObject> bodies =
        Map.of(
            "submit",
            JsonObject.of("customer", Salon.ann()),
            "reschedule",
            JsonObject.of("start", salon.at("14:00")),
            "blocks",
            JsonObject.of("start", salon.at("09:00"), "end", salon.at("10:00")),
            Salon.MONDAY,
            json("{'shifts':[]}"),
            "search",
            json("{'steps':[{'serviceId':'%s'}],'from':'2027-03-01','to':'2027-03-01'}", cut));
    String room = salon.aResource(1);
    String roomBlock =
        salon
            .client()
            .post(salon.path() + "/resources/" + room + "/blocks", bodies.get("blocks"))
            .id();
    JsonObject wait =
        JsonObject.of(
            "shopId",
            salon.id(),
            "serviceId",
            cut,
            "from",
            salon.at("06:00"),
            "to",
            salon.at("07:00"),
            "customer",
            Salon.ann());
    String waiting = salon.client().post("/v1/waitlist", wait).id();
    Salon rivalShop = node.aShop("{}");
    Client rival = rivalShop.client();
    for (Route route : routes) {
      if (route.policy() == Route.Policy.OPEN || !route.path().contains("{")) continue;
      String path = route.path();
      for (Map.Entry<String, String> id : ids.entrySet())
        path = path.replace(id.getKey(), id.getValue());
      if (path.contains("{resource}"))
        path = path.replace("{resource}", room).replaceAll("blocks/\\d+", "blocks/" + roomBlock);
      path = path.replace("waitlist/{id}", "waitlist/" + waiting);
      String query = "?serviceId=" + cut + "&from=2027-03-01&to=2027-03-01";
      JsonObject body =
          bodies.getOrDefault(path.substring(path.lastIndexOf('/') + 1), new JsonObject());
      assertThat(rival.send(route.method().name(), path + query, body).status())
          .as("%s %s", route.method(), route.path())
          .isEqualTo(404);
    }
    assertThat(
            List.of(
                rival.post("/v1/holds", salon.wish(cut, mike, "14:00")),
                rival.post("/v1/appointments", salon.wish(cut, mike, "14:00")),
                rival.post("/v1/orders", JsonObject.of("shopId", salon.id())),
                rival.post("/v1/reservations", salon.wish(cut, mike, "14:00")),
                rival.post("/v1/series", salon.wish(cut, mike, "14:00").put("count", 2)),
                rival.post("/v1/waitlist", wait),
                rival.post(
                    "/v1/visits",
                    json(
                        "{'shopId':'%s','start':'%s','steps':[{'serviceId':'%s'}]}",
                        salon.id(), salon.at("14:00"), cut)),
                rival.post(
                    "/v1/services",
                    json(
                        "{'name':'X','durationMinutes':5,'price':'1','resourcePools':[['%s']]}",
                        room)),
                rival.post(
                    "/v1/services",
                    json(
                        "{'name':'X','durationMinutes':5,'price':'1','stylistIds':[],'variations':[{'shopId':'%s'}]}",
                        salon.id())),
                rival.get("/v1/appointments?shopId=" + salon.id()),
                rivalShop.schedule(mike, "{}"),
                rivalShop.hold(cut, null, "14:00"),
                rival.post(
                    "/v1/services",
                    json(
                        "{'name':'X','durationMinutes':5,'price':'1','stylistIds':['%s']}", mike))))
        .extracting(Answer::status)
        .containsOnly(404);
    assertThat(rival.get("/v1/appointments/" + booking.getString("id")).body())
        .isEqualTo(rival.get("/v1/appointments/77").body());
    for (String list :
        List.of(
            "appointments",
            "appointments?stylistId=" + mike,
            "stylists",
            "services",
            "customers?email=ann@example.com")) {
      assertThat(items(rival.get("/v1/" + list), "items")).as(list).isEmpty();
    }
  }

  @Test
  void aTokenWorksForAnHourAndOnlyAsItWasSigned() {
    String token = anonymous.token(credentials, "read");
    String[] parts = token.split("\\.", -1);
    Function<String, String> encode =
        text -> Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
    String widened =
        encode.apply(
            new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8).replace("read", "write"));
    String unsigned = encode.apply("{\"alg\":\"none\"}") + "." + parts[1];
    for (String forged :
        List.of(
            parts[0] + "." + widened + "." + parts[2],
            unsigned + ".",
            unsigned,
            parts[0] + "." + parts[1] + ".",
            "a.b.c",
            "..",
            "x".repeat(5000),
            credentials.getString("secretKey"))) {
      assertThat(bearer(forged).get("/v1/shops").status()).as(forged).isEqualTo(401);
    }
    node.clock.advance(Duration.ofMinutes(59));
    assertThat(bearer(token).get("/v1/shops").status()).isEqualTo(200);
    node.clock.advance(Duration.ofMinutes(1));
    assertThat(bearer(token).get("/v1/shops").status()).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource({
    "grant_type=client_credentials,             clientId,       clientSecret, 200,",
    "grant_type=client_credentials,             clientId,       secretKey,    401, invalid_client",
    "grant_type=client_credentials,             publicClientId, apiKey,       401, invalid_client",
    "grant_type=client_credentials&scope=admin, clientId,       clientSecret, 400, invalid_scope",
    "grant_type=password,                       clientId,       clientSecret, 400,"
        + " unsupported_grant_type",
    "scope=read,                                clientId,       clientSecret, 400, invalid_request",
    "grant_type=%zz,                            clientId,       clientSecret, 400, invalid_request"
  })
  void theTokenRouteFollowsItsRfc(String form, String id, String secret, int status, String error) {
    String basic =
        Base64.getEncoder()
            .encodeToString(
                (credentials.getString(id) + ":" + credentials.getString(secret)).getBytes(UTF_8));
    Answer answer =
        node.anonymous().with("Authorization", "Basic " + basic).post("/v1/oauth/token", form);
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.json().getString("error")).isEqualTo(error);
    assertThat(answer.headers().firstValue("cache-control")).hasValue("no-store");
  }

  @Test
  void noSecretIsStoredAsItWasShown() {
    String stored =
        String.join(
            "\n",
            node.database.query(
                "select c::text from credentials c union all select a::text from accounts a"));
    assertThat(stored)
        .contains(credentials.getString("clientId"), "$argon2id$")
        .doesNotContain(
            credentials.getString("clientSecret"),
            credentials.getString("secretKey"),
            credentials.getString("ownerPassword"));
  }

  private ApiClient bearer(String token) {
    return anonymous.with("Authorization", "Bearer " + token);
  }
}
