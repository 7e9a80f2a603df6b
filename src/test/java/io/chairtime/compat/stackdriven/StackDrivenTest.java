package io.chairtime.compat.stackdriven;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.http.Route;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackDrivenTest {
  private static final String OUTLOOK = "/stylist/getavailabilityoutlookbyday";
  private static final String FRIDAY = "2024-05-03";

  private final TestNode node = TestNode.shared();
  private Salon salon;
  private ApiClient api;
  private String mike;

  @BeforeEach
  void open() {
    node.clock.set("2024-05-02T12:00:00-04:00");
    salon = node.aShop("{'timeZone':'America/New_York'}");
    mike =
        salon
            .client()
            .post("/v1/stylists", json("{'name':'Mike','screenName':'@FadeMasterMike'}"))
            .id();
    api = keys(salon, salon);
    workUntil("17:00");
  }

  @Test
  void theDocumentedDay() {
    workUntil("16:45");
    fillTheMorning();
    assertThat(
            outlook(request()).stream()
                .map(
                    row ->
                        "%s %s%s"
                            .formatted(
                                row.getString("TimeSlot"),
                                row.getBoolean("IsAvailable")
                                    ? "Available"
                                    : row.getString("ReasonNotAvailable"),
                                row.getBoolean("IsStartTimeEligible") ? ", eligible" : "")))
        .containsExactly(
            "9:00 Timeslot Taken",
            "9:30 Timeslot Taken",
            "10:00 Available, eligible",
            "10:30 Available",
            "11:00 Timeslot Taken",
            "11:30 Timeslot Taken",
            "12:00 Lunch Break",
            "12:30 Lunch Break",
            "13:00 Blocked",
            "13:30 Blocked",
            "14:00 Timeslot Taken",
            "14:30 Available, eligible",
            "15:00 Available, eligible",
            "15:30 Available, eligible",
            "16:00 Available",
            "16:30 Not Available");
    assertThat(salon.day(mike, FRIDAY, 60))
        .extracting(slot -> slot.getString("reason"))
        .containsExactly(
            "taken",
            "taken",
            null,
            null,
            "taken",
            "taken",
            "break",
            "break",
            "blocked",
            "blocked",
            "taken",
            null,
            null,
            null,
            null,
            "unavailable");
  }

  @Test
  void theDocumentedRequest() {
    fillTheMorning();
    salon.book(salon.aService(30, mike), mike, FRIDAY + "T16:30").expect(201);
    String row =
        "{'StylistScreenName':'@FadeMasterMike','RequestedDate':'5/3/2024','TimeSlot':'%s','Gap':'60','IsAvailable':%s,'IsStartTimeEligible':%s,'ReasonNotAvailable':%s}";
    assertThat(outlook(request()))
        .endsWith(
            json(row, "15:30", true, true, null),
            json(row, "16:00", true, false, null),
            json(row, "16:30", false, false, "\"Timeslot Taken\""));
    assertThat(outlook(request().put("Gap", "60"))).isEqualTo(outlook(request()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RequestedDate     | null
          RequestedDate     | "2024-05-03"
          RequestedDate     | "02/30/2024"
          StylistScreenName | null
          StylistScreenName | "@Nobody"
          StylistScreenName | 7
          Gap               | null
          Gap               | 0
          Gap               | "an hour"
          Gap               | 100000
          """)
  void theDocumentedBadRequests(String field, String value) {
    Answer answer = api.post(OUTLOOK, request().put(field, Json.decodeValue(value)));
    assertThat(answer.expect(400).json())
        .isEqualTo(JsonObject.of("Response", "Missing or invalid " + field + "."));
  }

  @Test
  void everyRouteNeedsBothKeysOfOneCompany() {
    Salon rival = node.aShop("{}");
    ApiClient publicKey =
        api.with("X-RapidAPI-Key", salon.client().credentials().getString("apiKey"));
    for (Route route : node.api(StackDrivenApi.class).routes()) {
      for (ApiClient wrong :
          List.of(
              node.anonymous().raw(),
              keys(salon, rival),
              keys(rival, salon),
              publicKey,
              api.with("X-Shop-Key", "nope"))) {
        assertThat(wrong.post(route.path(), request()).expect(401).json())
            .isEqualTo(json("{'Response':'Invalid RapidApiKey or ShopKey.'}"));
      }
    }
  }

  @Test
  void theDocumentedServerError() {
    node.database.query("update shops set tax = '7' where id = %s", salon.id());
    assertThat(api.post(OUTLOOK, request()).expect(500).json())
        .isEqualTo(json("{'Response':'Internal server error. Please try again later.'}"));
  }

  @Test
  void anOrderSessionFromOpeningToCancellation() {
    salon.aService(60, mike);
    JsonObject session = api.post("/order/createordersession", null).expect(200).json();
    assertThat(session.getString("ExpirationDate")).isEqualTo("2024-05-02T12:30:00-04:00");
    JsonObject add =
        request().put("OrderNumber", session.getLong("OrderNumber")).put("TimeSlot", "9:00");
    JsonObject held =
        api.with("Idempotency-Key", "k")
            .post("/appointment/addappointment", add)
            .expect(200)
            .json();
    assertThat(api.with("Idempotency-Key", "k").post("/appointment/addappointment", add).json())
        .isEqualTo(held);
    assertThat(
            api.post("/appointment/addappointment", add).expect(409).json().getString("Response"))
        .contains("already taken");
    JsonObject second =
        api.post("/appointment/addappointment", add.copy().put("TimeSlot", "15:00")).json();
    assertThat(api.post("/appointment/cancelappointment", second).json().getString("Status"))
        .isEqualTo("Released");
    assertThat(
            api.post("/order/submitordersession", session.copy().put("CustomerName", "Ann"))
                .expect(400)
                .body())
        .contains("CustomerEmail");
    JsonObject submitted =
        api.post(
                "/order/submitordersession",
                session.copy().put("CustomerName", "Ann").put("CustomerPhone", "555 0100"))
            .json();
    assertThat(submitted.getJsonArray("Appointments"))
        .containsExactly(held.copy().put("Status", "Requested"));
    api.post("/appointment/addappointment", add.put("TimeSlot", "15:00")).expect(409);
    keys(salon, salon.client().aShop("{}"))
        .post("/appointment/confirmappointment", held)
        .expect(404);
    assertThat(api.post("/appointment/confirmappointment", held).json().getString("Status"))
        .isEqualTo("Confirmed");
    assertThat(api.post("/appointment/cancelappointment", held).json().getString("Status"))
        .isEqualTo("Cancelled");
    assertThat(salon.statusOf(held.getLong("AppointmentId").toString())).isEqualTo("cancelled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'durationMinutes':60}                          | 90 | 8
          {'durationMinutes':120}                         | 90 | 8
          {'durationMinutes':60,'maxDurationMinutes':120} | 90 | 8
          {'durationMinutes':60,'bufferAfterMinutes':30}  | 60 | 9
          {'durationMinutes':60,'weekdays':['monday']}    | 60 | 0
                                                          | 60 | 0
          """)
  void aStartIsEligibleExactlyIfItCanBeAdded(String service, int gap, int eligible) {
    salon.book(salon.aService(30, mike), mike, FRIDAY + "T16:00").expect(201);
    for (JsonObject old : items(salon.client().get("/v1/services"), "items"))
      salon.client().delete("/v1/services/" + old.getString("id")).expect(204);
    if (service != null) salon.aService(service, mike);

    List<JsonObject> rows = outlook(request().put("Gap", gap));

    assertThat(rows).filteredOn(row -> row.getBoolean("IsStartTimeEligible")).hasSize(eligible);
    for (JsonObject row : rows) {
      Answer added = add(row);
      assertThat(added.status() == 200)
          .as("%s", row)
          .isEqualTo(row.getBoolean("IsStartTimeEligible"));
      if (added.status() != 200) continue;
      assertThat(added.json().getString("Gap")).isEqualTo(Integer.toString(gap));
      api.post("/appointment/cancelappointment", added.json()).expect(200);
    }
  }

  @Test
  void aGapTakesTheNearestServiceUnlessOneIsNamed() {
    String hour = salon.aService(60, mike);
    String half = salon.aService(30, mike);
    String two = salon.aService(120, mike);

    assertThat(
            Stream.of(
                    json("{'TimeSlot':'9:00','Gap':30}"),
                    json("{'TimeSlot':'9:30','Gap':45}"),
                    json("{'TimeSlot':'10:30','Gap':90,'ServiceId':%s}", half),
                    json("{'TimeSlot':'13:00','Gap':150}"),
                    json("{'TimeSlot':'16:00','Gap':null,'ServiceId':%s}", half))
                .map(fields -> add(request().mergeIn(fields)).expect(200).json())
                .map(added -> added.getLong("ServiceId") + " " + added.getString("Gap")))
        .containsExactly(half + " 30", hour + " 45", half + " 30", two + " 150", half + " 30");
  }

  @Test
  void aSubmittedScheduleReplacesTheWeek() {
    api.post(
            "/stylist/submitschedule",
            json(
                """
                {'StylistScreenName':'@fademastermike','Schedule':[{'Day':'Friday','StartTime':'23:00','EndTime':'0:30'}],
                 'Breaks':[{'Day':'Friday','StartTime':'23:00','EndTime':'23:30','Label':'Supper'}]}\
                """))
        .expect(200);
    assertThat(outlook(request()))
        .extracting(
            row ->
                row.getString("RequestedDate")
                    + " "
                    + row.getString("TimeSlot")
                    + " "
                    + row.getString("ReasonNotAvailable"))
        .containsExactly("5/3/2024 23:00 Supper", "5/3/2024 23:30 null", "5/4/2024 0:00 null");
  }

  private Answer add(JsonObject slot) {
    JsonObject session = api.post("/order/createordersession", null).json();
    return api.post("/appointment/addappointment", session.mergeIn(slot));
  }

  private void workUntil(String end) {
    salon
        .schedule(
            mike,
            "{'weekly':{'friday':[{'start':'09:00','end':'"
                + end
                + "'}]},'breaks':[{'days':['friday'],'start':'12:00','end':'13:00','label':'Lunch"
                + " Break'}]}")
        .expect(200);
  }

  private void fillTheMorning() {
    String hour = salon.aService(60, mike);
    salon.book(hour, mike, FRIDAY + "T09:00").expect(201);
    salon.book(hour, mike, FRIDAY + "T11:00").expect(201);
    salon.block(mike, FRIDAY + "T13:00", FRIDAY + "T14:00").expect(201);
    salon.book(salon.aService(30, mike), mike, FRIDAY + "T14:00").expect(201);
  }

  private ApiClient keys(Salon ofCompany, Salon ofShop) {
    return node.anonymous()
        .raw()
        .with("X-RapidAPI-Key", ofCompany.client().credentials().getString("secretKey"))
        .with("X-Shop-Key", ofShop.shop().getString("shopKey"));
  }

  private List<JsonObject> outlook(JsonObject request) {
    return new JsonArray(api.post(OUTLOOK, request).expect(200).body())
        .stream().map(JsonObject.class::cast).toList();
  }

  private static JsonObject request() {
    return json("{'StylistScreenName':'@FadeMasterMike','RequestedDate':'05/03/2024','Gap':60}");
  }
}
