package io.chairtime.api;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.Role;
import io.chairtime.testing.Client;
import io.chairtime.testing.OpenApi;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Every route of every API, against every kind of caller. */
class AccessTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");

  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final JsonObject booking = salon.book(cut, mike, "10:00").json();

  @Test
  void theRoutesAreExactlyThoseDocumentedWithTheirPolicies() {
    Map<String, String> documented = new TreeMap<>();
    OpenApi.operations().forEach((name, operation) -> documented.put(name, policyOf(operation)));

    assertThat(
            Stream.of(NativeApi.class, PublicApi.class)
                .flatMap(api -> node.api(api).routes().stream())
                .filter(route -> !route.method().equals(HttpMethod.OPTIONS))
                .collect(Collectors.toMap(AccessTest::nameOf, AccessTest::policyOf)))
        .isEqualTo(documented);
    assertThat(node.anonymous().get("/openapi.json").json().getString("openapi"))
        .isEqualTo("3.1.0");
  }

  @Test
  void noRouteIsOpenByAccident() throws IOException {
    assertThat(
            node.node().apis().stream()
                .flatMap(api -> api.routes().stream())
                .filter(
                    route ->
                        route.permission() == Permission.NONE
                            && !route.method().equals(HttpMethod.OPTIONS))
                .map(AccessTest::nameOf))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/open-routes.txt")));
  }

  @Test
  void noOneGetsBeyondTheirRoleScopeOrReach() {
    Belongings things = new Belongings(salon, mike, cut, booking);
    List<Persona> personas = Persona.around(salon, node);
    String before = things.state();
    SoftAssertions walk = new SoftAssertions();

    for (Persona persona : personas) {
      node.node().apis().stream()
          .flatMap(api -> api.routes().stream())
          .filter(route -> route.permission() != Permission.NONE)
          .sorted(Comparator.comparing(route -> persona.parting().equals(nameOf(route))))
          .forEach(
              route -> {
                Answer answer = things.call(persona.at(route.path()), route);
                walk.assertThat(answer.status())
                    .as("%s by %s: %s", nameOf(route), persona.name(), answer.body())
                    .isIn(expected(persona, route));
              });
    }
    walk.assertAll();
    assertThat(things.state()).isEqualTo(before);
  }

  @Test
  void anotherCompanysThingsCannotBeNamedInABodyOrFoundInAList() {
    String room = salon.aResource(1);
    Salon rivalShop = node.aShop("{}");
    Client rival = rivalShop.client();
    JsonObject wish = salon.wish(cut, mike, "14:00");
    String service = "{'name':'X','durationMinutes':5,'price':'1',%s}";

    assertThat(
            List.of(
                rival.post("/v1/holds", wish),
                rival.visitor().post("/v1/public/holds", wish),
                rival.post("/v1/appointments", wish),
                rival.post("/v1/orders", JsonObject.of("shopId", salon.id())),
                rival.post("/v1/reservations", wish),
                rival.post("/v1/series", wish.copy().put("count", 2)),
                rival.post("/v1/waitlist", salon.waitInVain(cut)),
                rival.post(
                    "/v1/visits",
                    json(
                        "{'shopId':'%s','start':'%s','steps':[{'serviceId':'%s'}]}",
                        salon.id(), salon.at("14:00"), cut)),
                rival.post(
                    "/v1/services", json(service.formatted("'resourcePools':[['%s']]"), room)),
                rival.post(
                    "/v1/services",
                    json(
                        service.formatted("'stylistIds':[],'variations':[{'shopId':'%s'}]"),
                        salon.id())),
                rival.post("/v1/services", json(service.formatted("'stylistIds':['%s']"), mike)),
                rival.post(
                    "/v1/credentials", json("{'kind':'secret_key','shopId':'%s'}", salon.id())),
                rival.post(
                    "/v1/invitations",
                    json(
                        "{'email':'%s','role':'manager','shopIds':['%s']}",
                        TestAccounts.anEmail(), salon.id())),
                rival.post(
                    "/v1/invitations",
                    json(
                        "{'email':'%s','role':'stylist','stylistId':'%s'}",
                        TestAccounts.anEmail(), mike)),
                rival
                    .aPartner("5")
                    .put(
                        "/v1/partner/resources/x",
                        json("{'shopId':'%s','stylistId':'%s'}", salon.id(), mike)),
                rival.get("/v1/appointments?shopId=" + salon.id()),
                rivalShop.schedule(mike, "{}"),
                rivalShop.hold(cut, null, "14:00")))
        .extracting(Answer::status)
        .containsOnly(404);
    for (String list :
        List.of(
            "appointments",
            "appointments?stylistId=" + mike,
            "stylists",
            "services",
            "customers?email=ann@example.com"))
      assertThat(items(rival.get("/v1/" + list), "items")).as(list).isEmpty();
  }

  @Test
  void someoneElsesAppointmentReadsJustAsOneThatNeverWas() {
    String id = booking.getString("id");
    for (Persona persona : Persona.around(salon, node)) {
      if (persona.sees().test("GET /v1/appointments/{id}")) continue;
      String site = "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/v2";
      for (String call :
          List.of(
              "GET /v1/appointments/%s",
              "GET /v1/appointments/%s/history",
              "POST /v1/appointments/%s/cancel",
              "POST /v1/appointments/%s/confirm",
              "GET /v1/appointments/%s/availability?from=2027-03-01&to=2027-03-01",
              "GET " + site + "/appointments/%s",
              "GET /v3/appointment/%s",
              "GET /api/v1/bookings/%s/",
              "GET /booking/v1/booking/A%s",
              "PATCH /api/appointments/%s")) {
        String[] parts = call.split(" ", -1);
        assertThat(
                Stream.of(id, Long.toString(Long.parseLong(id) + 1000), "77")
                    .map(
                        named ->
                            persona
                                .at(parts[1])
                                .send(parts[0], parts[1].formatted(named), null)
                                .body())
                    .distinct())
            .as("%s by %s", call, persona.name())
            .hasSize(1);
      }
      for (String list :
          List.of(
              "/v1/appointments",
              site + "/appointments",
              site + "/sse",
              "/v3/appointments",
              "/api/v1/bookings/"))
        assertThat(persona.at(list).get(list).body())
            .as("%s by %s", list, persona.name())
            .doesNotContain(id, "Room", "Sam Sample", "ann@example.com");
    }
  }

  private static List<Integer> expected(Persona persona, Route route) {
    String name = nameOf(route);
    if (!persona.isKnownAt(route.path())) return List.of(401);
    if (!route.permission().roles().contains(persona.role())
        || !persona.scopes().contains(route.scope())
        || (route.permission() == Permission.OWN_ACCOUNT && persona.isServer()))
      return List.of(403);
    if (Set.of("PUT /v1/staff/{account}", "POST /v1/imports/{kind}", "POST /v3/clientId")
            .contains(name)
        && !persona.scopes().equals(CredentialScope.ALL)) return List.of(403);
    if (name.endsWith("/generateRefreshToken")) return List.of(403);
    // Without a body, a write of their own goes no further than being read.
    if (!route.path().replace("{kind}", "").contains("{")) return List.of(200, 201, 204, 400, 404);
    if (route.permission() == Permission.BOOK_AS_PARTNER)
      return route.path().contains("{month}") ? List.of(200) : List.of(400, 404);
    if (persona.role() == Role.PARTNER && name.endsWith("/create-payment-intent/"))
      return List.of(400);
    int unknown = route.path().startsWith("/api/appointments") ? 403 : 404;
    return List.of(persona.sees().test(name) ? 200 : unknown);
  }

  private static String nameOf(Route route) {
    return route.method() + " " + route.path();
  }

  private static String policyOf(Route route) {
    if (route.permission() == Permission.NONE) return "open";
    String roles =
        route.permission().roles().stream()
            .map(TextValueFormats::write)
            .sorted()
            .toList()
            .toString();
    return route.permission() == Permission.BOOK_AS_VISITOR ? roles : roles + route.scope().label();
  }

  private static String policyOf(JsonObject operation) {
    JsonArray security =
        operation.getJsonArray("security", JsonArray.of(json("{'oauth':['read']}")));
    if (security.isEmpty()) return "open";
    return operation.getJsonArray("x-roles").stream().sorted().toList()
        + security.getJsonObject(0).getJsonArray("oauth", JsonArray.of("")).getString(0);
  }
}
