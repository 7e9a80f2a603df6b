package io.chairtime.compat.onsched;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.assertShape;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OnSchedTest {
  private static final String TAKEN = "The selected time slot is not available.";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'slotMinutes':30}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String sara = salon.aStylist();
  private final String cut = salon.aService(30, mike, sara);
  private final ApiClient http = owner.raw();

  @Test
  void aHoldIsBookedWithWhatItWasToldBefore() {
    JsonObject hold = http.post("/v3/appointment/hold", wish("15:00")).expect(201).json();
    assertShape(
        hold,
        "id:string status:string LocationId:string ServiceId:string ResourceIds:array"
            + " Unavailability.startTime:string Unavailability.endTime:string"
            + " Customer.firstName:string expiresAt:string");
    assertThat(hold.getString("status")).isEqualTo("IN");

    JsonObject booked =
        put(hold.getString("id"), "/book", json("{'notes':'By the concierge'}")).expect(200).json();
    assertThat(booked.getMap())
        .containsEntry("status", "BK")
        .containsEntry("confirmed", false)
        .containsEntry("notes", "By the concierge");
    assertThat(booked.getJsonObject("Customer").getString("lastName")).isEqualTo("Example");
    assertThat(put(hold.getString("id"), "/confirm", null).json().getMap())
        .containsEntry("status", "BK")
        .containsEntry("confirmed", true);
  }

  @Test
  void isHoldMakesAHoldThatNeedsNoCustomer() {
    JsonObject hold =
        http.post("/v3/appointment", wish("10:00").put("isHold", true).putNull("Customer"))
            .expect(201)
            .json();
    JsonObject visitors =
        owner
            .visitor()
            .raw()
            .post("/v3/public/appointment", wish("11:00").put("isHold", true))
            .expect(201)
            .json();
    JsonObject booking =
        http.post("/v3/appointment", wish("12:00").put("isHold", false)).expect(201).json();

    assertThat(List.of(hold, visitors, booking))
        .extracting(made -> made.getString("status"))
        .containsExactly("IN", "IN", "BK");
    assertThat(salon.statusOf(hold.getString("id"))).isEqualTo("held");
  }

  @Test
  void whatIsWrittenOnAHoldSurvivesARestartAndIsBooked() {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      Salon shop = own.aShop("{}");
      ApiClient api = shop.client().raw();
      JsonObject wish =
          wish("10:00")
              .put("LocationId", shop.id())
              .put("ServiceId", shop.aService(30, shop.aStylist()))
              .putNull("ResourceIds");
      String path =
          "/v3/appointment/"
              + api.post("/v3/appointment/hold", wish.copy().putNull("Customer")).id();
      await().until(() -> !items(api.get("/v3/appointments"), "data").isEmpty());

      api.send("PUT", path, wish.put("notes", "Window seat")).expect(200);
      api.send("PUT", path, json("{'metadata':{'crm':'7'}}")).expect(200);
      own.restart();

      ApiClient again = shop.via(own).client().raw();
      assertThat(again.get(path).json().getMap())
          .containsEntry("status", "IN")
          .containsEntry("notes", "Window seat");
      JsonObject booked = again.send("PUT", path + "/book", null).expect(200).json();
      assertThat(booked.getMap())
          .containsEntry("notes", "Window seat")
          .containsEntry("metadata", Map.of("crm", "7"));
      assertThat(booked.getJsonObject("Customer").getString("email")).isEqualTo("ann@example.com");
    }
  }

  @Test
  void aHoldThatHasEndedTakesNoNotesAndNorDoesOneInTheNativeApi() {
    String id = http.post("/v3/appointment/hold", wish("10:00")).id();

    owner.patch("/v1/appointments/" + id, json("{'notes':'Lost at submit'}")).expect(409);
    node.clock.advance(Duration.ofMinutes(45));
    put(id, "", json("{'notes':'Too late'}")).expect(400);
  }

  @Test
  void notesAreKeptWithEveryStep() {
    String id = book("10:00");

    assertThat(put(id, "/confirm", json("{'notes':'Rang back'}")).json().getMap())
        .containsEntry("confirmed", true)
        .containsEntry("notes", "Rang back");
    JsonObject moved =
        put(id, "/reschedule", wish("12:00").put("notes", "Later")).expect(200).json();
    assertThat(moved.getString("notes")).isEqualTo("Later");
    assertThat(put(moved.getString("id"), "/cancel", json("{'notes':'Ill'}")).json().getMap())
        .containsEntry("status", "CN")
        .containsEntry("notes", "Ill");
  }

  @Test
  void aStepIsNotTakenWithARefusedFieldAndAnEmptyOneClearsNothing() {
    String id = book("10:00");
    put(id, "", json("{'notes':'Kept','metadata':{'crm':'7'}}")).expect(200);

    put(id, "/cancel", json("{'CustomFields':{'unknown':1}}")).expect(400);
    assertThat(salon.statusOf(id)).isNotEqualTo("cancelled");

    assertThat(put(id, "/cancel", json("{'notes':'','metadata':{}}")).expect(200).json().getMap())
        .containsEntry("notes", "Kept")
        .containsEntry("metadata", Map.of("crm", "7"));
  }

  @Test
  void aVisitorBooksAHoldThatTheCompanyHasTagged() {
    ApiClient page = owner.visitor().raw();
    String hold = page.post("/v3/public/appointment/hold", wish("10:00")).id();
    await().until(() -> !items(http.get("/v3/appointments"), "data").isEmpty());
    String id = items(http.get("/v3/appointments"), "data").get(0).getString("id");
    put(id, "", json("{'metadata':{'crm':'7'}}")).expect(200);

    page.send("PUT", "/v3/public/appointment/" + hold + "/book", null).expect(200);

    assertThat(salon.read(id).getJsonObject("metadata")).isEqualTo(json("{'crm':'7'}"));
  }

  @Test
  void aFieldThatARouteCannotChangeIsRefusedByName() {
    String id = book("10:00");
    JsonObject read = http.get("/v3/appointment/" + id).json();
    String hold = http.post("/v3/appointment/hold", wish("11:00")).id();
    ApiClient page = owner.visitor().raw();
    String visitors =
        "/v3/public/appointment/" + page.post("/v3/public/appointment", wish("13:00")).id();

    assertThat(
            Stream.of(
                    put(id, "", json("{'LocationId':'77'}")),
                    put(id, "", json("{'ServiceId':'77'}")),
                    put(id, "", json("{'ResourceIds':['%s']}", sara)),
                    put(id, "", wish("12:00")),
                    put(id, "", json("{'status':'CN'}")),
                    put(id, "", json("{'confirmed':true}")),
                    put(id, "", json("{'isHold':true}")),
                    put(id, "", json("{'Customer':{'firstName':'Eve','email':'eve@example.com'}}")),
                    put(id, "/reschedule", wish("12:00").put("LocationId", "77")),
                    put(hold, "/book", wish("12:00")),
                    page.send("PUT", visitors + "/reschedule", wish("14:00").put("notes", "Mine")))
                .map(
                    answer ->
                        answer
                            .expect(400)
                            .json()
                            .getJsonArray("errors")
                            .getJsonObject(0)
                            .getString("field")))
        .containsExactly(
            "LocationId",
            "ServiceId",
            "ResourceIds",
            "Unavailability.startTime",
            "status",
            "confirmed",
            "isHold",
            "Customer",
            "LocationId",
            "Unavailability.startTime",
            "notes");
    assertThat(put(id, "", read).expect(200).json()).isEqualTo(read);
    put(hold, "/book", wish("11:00")).expect(200);
    page.send("PUT", visitors + "/reschedule", wish("14:00")).expect(200);
  }

  @Test
  void aHoldExpiresAndAReservationDoesNot() {
    String hold = http.post("/v3/appointment/hold", wish("10:00")).id();
    String reserved = http.post("/v3/appointment/reserve", wish("11:00")).id();
    node.clock.advance(Duration.ofMinutes(45));

    put(hold, "/book", null).expect(400);
    assertThat(http.get("/v3/appointment/" + reserved).json().getString("status")).isEqualTo("RS");
    assertThat(put(reserved, "/book", null).json().getString("status")).isEqualTo("BK");
  }

  @Test
  void aMoveGivesANewIdAndLeavesAPlaceholder() {
    String first = book("10:00");
    String second = put(first, "/reschedule", JsonObject.of("Unavailability", time("12:00"))).id();

    assertThat(second).isNotEqualTo(first);
    JsonObject old = http.get("/v3/appointment/" + first).json();
    assertThat(old.getString("status")).isEqualTo("RE");
    assertThat(old.getJsonObject("Unavailability")).isEqualTo(time("10:00"));
    assertThat(http.get("/v3/appointment/" + second).json().getJsonObject("Unavailability"))
        .isEqualTo(time("12:00"));
    put(first, "/cancel", null).expect(400);

    assertThat(put(second, "/cancel", null).json().getString("status")).isEqualTo("CN");
    put(second, "/cancel", null).expect(400);
    http.send("DELETE", "/v3/appointment/" + second, null).expect(200);
    http.get("/v3/appointment/" + second).expect(404);
  }

  @Test
  void overlapsAndInvalidIdsAreBadRequests() {
    book("10:00");
    assertThat(http.post("/v3/appointment", wish("10:00")).json())
        .isEqualTo(
            json(
                "{'statusCode':400,'name':'BadRequestError','message':'%s','errors':[{'field':'Unavailability.startTime','message':'%<s'}]}",
                TAKEN));
    Map.of(
            "LocationId",
            wish("11:00").put("LocationId", "77"),
            "ServiceId",
            wish("11:00").put("ServiceId", "77"),
            "ResourceIds",
            wish("11:00").put("ResourceIds", List.of("77")),
            "Customer",
            wish("11:00").putNull("Customer"),
            "Customer.id",
            wish("11:00").put("Customer", json("{'id':'77'}")),
            "Customer.email",
            wish("11:00").put("Customer", json("{'firstName':'Ann'}")),
            "CustomFields.shoe",
            wish("11:00").put("CustomFields", json("{'shoe':42}")))
        .forEach(
            (field, body) ->
                assertThat(
                        http.post("/v3/appointment", body)
                            .expect(400)
                            .json()
                            .getJsonArray("errors")
                            .getJsonObject(0)
                            .getString("field"))
                    .isEqualTo(field));
    http.post("/v3/appointment/hold", wish("11:00").putNull("Customer")).expect(201);
  }

  @Test
  void resourcesMayBeInTheQueryAndAreAllBooked() {
    JsonObject both =
        http.post(
                "/v3/appointment?ResourceIds=%s&ResourceIds=%s".formatted(mike, sara),
                wish("10:00").putNull("ResourceIds"))
            .expect(201)
            .json();
    assertThat(both.getJsonArray("ResourceIds")).containsExactly(mike, sara);
  }

  @Test
  void listsArePagedAndFiltered() {
    String first = book("10:00");
    String cancelled = book("11:00");
    String saras = salon.book(cut, sara, "2027-03-02T10:00").id();
    put(cancelled, "/cancel", null).expect(200);

    assertThat(ids("?limit=2&page=2")).containsExactly(saras);
    assertThat(ids("/filter?status=CN")).containsExactly(cancelled);
    assertThat(ids("/filter?ResourceIds=" + sara)).containsExactly(saras);
    assertThat(
            ids(
                "/filter?status=BK&startDate=2027-03-01&endDate=2027-03-01&LocationId="
                    + salon.id()))
        .containsExactly(first);
    assertThat(http.get("/v3/appointments").json().getInteger("limit")).isEqualTo(20);
    http.get("/v3/appointments?limit=101").expect(400);
  }

  @Test
  void eachRoundRobinPicksInItsOwnWay() {
    book("09:00");
    assertThat(times(""))
        .hasSize(16)
        .extracting(time -> time.getString("resourceId"))
        .containsOnly(sara);
    assertThat(times("&roundRobin=NONE")).hasSize(31);
    assertThat(times("&roundRobin=RANDOM")).hasSize(16);
    assertThat(times("&roundRobin=COMBINED"))
        .hasSize(15)
        .allSatisfy(
            time ->
                assertThat(time.getJsonArray("ResourceIds")).containsExactlyInAnyOrder(mike, sara));
    assertThat(
            times("&timezone=Europe/Berlin&ResourceIds=" + mike).get(0).getString("startDateTime"))
        .isEqualTo("2027-03-01T10:30:00+01:00");
    assertShape(
        http.get("/v3/availability" + monday()).json(),
        "availableTimes.0.endDateTime:string availableDays.0.date:string");
  }

  @Test
  void publicRoutesAreTrimmedAndTheirIdsCannotBeGuessed() {
    owner
        .patch("/v1/company", json("{'customFields':[{'key':'drink','type':'text'}]}"))
        .expect(200);
    ApiClient page = owner.visitor().raw();
    page.get("/v3/public/availability" + monday()).expect(200);
    String token =
        page.post(
                "/v3/public/appointment/hold",
                wish("10:00").put("CustomFields", json("{'drink':'Tea'}")))
            .id();
    Answer booked =
        page.send("PUT", "/v3/public/appointment/" + token + "/book", json("{'notes':'Quiet'}"))
            .expect(200);
    assertThat(booked.body()).doesNotContain("Quiet", "Tea", "ann@example.com", "Ann");

    String id = ids("").get(0);
    page.get("/v3/public/appointment/" + id).expect(404);
    assertThat(put(id, "", json("{'metadata':{'crm':7}}")).json().getMap())
        .containsEntry("notes", "Quiet")
        .containsEntry("CustomFields", Map.of("drink", "Tea"))
        .containsEntry("metadata", Map.of("crm", "7"));
    assertThat(
            page.send("PUT", "/v3/public/appointment/" + token + "/cancel", null)
                .json()
                .getString("status"))
        .isEqualTo("CN");
    assertThat(
            page.with("x-client-id", "wrong")
                .get("/v3/public/availability")
                .expect(401)
                .json()
                .getString("message"))
        .isEqualTo("Invalid Client ID");
  }

  @Test
  void aClientIsMadeUsedAndRevoked() {
    JsonObject made = http.post("/v3/clientId", null).expect(201).json();
    ApiClient basic =
        owner.basic(
            JsonObject.of(
                "key", made.getString("client_id"), "secret", made.getString("client_secret")));
    JsonObject token =
        basic
            .post("/v3/oauth/token", "grant_type=client_credentials&scope=read write")
            .expect(200)
            .json();
    assertThat(token.getMap()).containsEntry("expires_in", 3600).doesNotContainKey("refresh_token");
    assertShape(
        new JsonObject(
            new String(
                Base64.getUrlDecoder().decode(token.getString("access_token").split("\\.", -1)[1]),
                UTF_8)),
        "company_id:string grant_type:string scope:string");

    ApiClient machine = owner.bearing(token.getString("access_token")).raw();
    machine.get("/v3/appointments").expect(200);
    http.send("DELETE", "/v3/clientId/" + made.getString("id"), null).expect(200);
    assertShape(
        machine.get("/v3/appointments").expect(401).json(),
        "statusCode:int name:string message:string errors:array");
    node.anonymous()
        .raw()
        .with("Authorization", "Basic !")
        .post("/v3/oauth/token", "grant_type=client_credentials")
        .expect(401);
  }

  @Test
  void aDashboardUserSendsTheirCompanysKeyAndMayRefresh() {
    ApiClient user = new TestAccounts(node).hire(owner, "{'role':'owner'}").raw();
    String key = owner.credentials().getString("apiKey");
    user.get("/v3/appointments").expect(401);
    assertThat(
            user.with("x-api-key", node.aCompany().credentials().getString("apiKey"))
                .get("/v3/appointments")
                .expect(401)
                .json()
                .getString("message"))
        .isEqualTo("User not associated");

    JsonObject minted = user.post("/v3/auth/generateRefreshToken", null).expect(200).json();
    JsonObject fresh =
        node.anonymous()
            .raw()
            .post(
                "/v3/auth/token", JsonObject.of("refresh_token", minted.getString("refresh_token")))
            .expect(200)
            .json();
    assertThat(fresh.getString("refresh_token")).isNotEqualTo(minted.getString("refresh_token"));
    owner
        .bearing(fresh.getString("access_token"))
        .raw()
        .with("x-api-key", key)
        .get("/v3/appointments")
        .expect(200);
  }

  @Test
  void webhooksNameTheirTriggerUnlessSkipped() {
    try (StubServer endpoint = new StubServer();
        TestNode open = new TestNode(ProviderOptions.parse("--webhook-networks", "127.0.0.1"))) {
      Salon shop = open.aShop("{'reminderMinutes':60}");
      ApiClient api = shop.client().raw();
      JsonObject wish =
          wish("10:00")
              .put("LocationId", shop.id())
              .put("ServiceId", shop.aService(30, shop.aStylist()))
              .putNull("ResourceIds");
      shop.client()
          .post("/v1/webhooks", json("{'url':'%s','format':'onsched'}", endpoint.url("/")))
          .expect(201);

      api.post(
              "/v3/appointment",
              wish.copy().put("Unavailability", time("16:00")).put("skip_notifications", true))
          .expect(201);
      String path = "/v3/appointment/" + api.post("/v3/appointment", wish).id();
      api.send("PUT", path + "/confirm", null).expect(200);
      path =
          "/v3/appointment/"
              + api.send(
                      "PUT", path + "/reschedule", JsonObject.of("Unavailability", time("09:00")))
                  .id();
      endpoint.atLeast(3, "/");
      open.clock.set("2027-03-01T08:01:00Z");
      endpoint.atLeast(4, "/");
      shop.client().get("/v1/company");
      shop.client().raw().send("PUT", path + "/cancel", null).expect(200);

      // No one gets a message about a visit that is entered afterwards, but the webhook is sent.
      shop.claim(
              "appointments",
              wish.getString("ServiceId"),
              "2027-03-01T06:00",
              "{'override':['notice','hours']}")
          .expect(201);

      assertThat(endpoint.atLeast(6, "/"))
          .extracting(
              request ->
                  assertShape(request.json(), "appointment.id:string appointment.status:string")
                      .getString("trigger"))
          .containsExactlyInAnyOrder(
              "NEW_APPOINTMENT",
              "NEW_APPOINTMENT",
              "APPOINTMENT_CONFIRMED",
              "APPOINTMENT_RESCHEDULED",
              "APPOINTMENT_REMINDER",
              "APPOINTMENT_CANCELLED");
    }
  }

  private JsonObject wish(String time) {
    return json(
            "{'LocationId':'%s','ServiceId':'%s','ResourceIds':['%s'],'Customer':{'firstName':'Ann','lastName':'Example','email':'ann@example.com'}}",
            salon.id(), cut, mike)
        .put("Unavailability", time(time));
  }

  private JsonObject time(String start) {
    return JsonObject.of(
        "startTime",
        salon.at(start),
        "endTime",
        salon.at(LocalTime.parse(start).plusMinutes(30).toString()));
  }

  private String book(String time) {
    return http.post("/v3/appointment", wish(time)).id();
  }

  private Answer put(String id, String action, JsonObject body) {
    return http.send("PUT", "/v3/appointment/" + id + action, body);
  }

  private List<String> ids(String rest) {
    return items(http.get("/v3/appointments" + rest), "data").stream()
        .map(one -> one.getString("id"))
        .toList();
  }

  private String monday() {
    return "?startDate=2027-03-01&endDate=2027-03-01&ServiceId=" + cut;
  }

  private List<JsonObject> times(String more) {
    return items(http.get("/v3/availability" + monday() + more), "availableTimes");
  }
}
