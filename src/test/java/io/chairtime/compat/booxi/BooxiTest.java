package io.chairtime.compat.booxi;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.assertShape;
import static io.chairtime.testing.JsonShape.objects;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BooxiTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':true,'slotMinutes':30}");
  private final String mike = salon.aStylist();
  private final String sara = salon.aStylist();
  private final String cut = salon.aService(30, mike, sara);
  private final String colour =
      salon.aService("{'name':'Colour','durationMinutes':90}", mike, sara);
  private final String id = salon.book(cut, mike, "14:00").id();
  private final String path = "/booking/v1/booking/A" + id;
  private final String secret = salon.client().credentials().getString("secretKey");
  private final ApiClient http = node.anonymous().raw().with("x-api-key", secret);

  @Test
  void aBookingIsReadWithEitherHeader() {
    JsonObject booking =
        assertShape(
            http.get(path).expect(200).json(),
            """
            bookingId:string merchantId:int bookingMethod:string isCompleted:boolean startsOn:string staffId:int
            items.0.serviceId:int items.0.serviceName:string items.0.duration:int client.firstName:string
            client.lastName:string client.email:string\
            """);
    assertThat(booking.getString("status")).isEqualTo("Approved");
    assertThat(booking.getJsonObject("totalClientTimespan"))
        .isEqualTo(
            json("{'start':'2027-03-01T14:00:00Z','end':'2027-03-01T14:30:00Z','duration':30}"));
    assertThat(node.anonymous().raw().with("Booxi-PartnerKey", secret).get(path).json())
        .isEqualTo(booking);
    assertThat(http.send("PUT", path, booking).json()).isEqualTo(booking);
    assertShape(
        http.get("/booking/v1/booking/A00006500").expect(404).json(), "message:string code:int");
  }

  @Test
  void aBookingIsMovedAndCancelled() {
    JsonObject moved =
        http.send(
                "PUT",
                path,
                json(
                    "{'startsOn':'2027-03-03T10:00:00Z','staffId':%s,'items':[{'serviceId':%s}]}",
                    sara, colour))
            .expect(200)
            .json();
    assertThat(moved.getJsonObject("totalClientTimespan").getString("end"))
        .isEqualTo("2027-03-03T11:30:00Z");
    assertThat(salon.read(id).getJsonArray("stylistIds")).containsExactly(sara);

    salon.book(cut, sara, "10:00").expect(201);
    assertThat(
            http.send("PUT", path, json("{'startsOn':'2027-03-01T10:00:00Z'}"))
                .expect(409)
                .json()
                .getString("error"))
        .isEqualTo("StaffNotAvailable");
    assertThat(
            http.send("PUT", path, json("{'client':{'presence':'Arrived'}}"))
                .json()
                .getJsonObject("client")
                .getString("presence"))
        .isEqualTo("Arrived");
    assertThat(http.send("PUT", path, json("{'status':'Cancelled'}")).json().getString("status"))
        .isEqualTo("Cancelled");
    http.send("PUT", path, json("{'status':'Approved'}")).expect(409);
  }

  @Test
  void aFieldThatCannotChangeIsRefusedByNameBeforeAnyOther() {
    JsonObject before = http.get(path).json();

    Map.of(
            "merchantId", "{'merchantId':77,'startsOn':'2027-03-02T10:00:00Z'}",
            "bookingMethod", "{'bookingMethod':'Rental'}",
            "client.email", "{'client':{'email':'eve@example.com'},'status':'Cancelled'}",
            "client.firstName", "{'client':{'firstName':'Eve'}}",
            "totalClientTimespan", "{'totalClientTimespan':{'start':'2027-03-02T10:00:00Z'}}",
            "items[0].duration", "{'items':[{'duration':45}]}")
        .forEach(
            (field, body) ->
                assertThat(
                        http.send("PUT", path, json(body)).expect(400).json().getString("message"))
                    .startsWith(field + " "));

    assertThat(http.get(path).json()).isEqualTo(before);
    for (int attempt = 0; attempt < 2; attempt++)
      http.send("PUT", path, before.put("startsOn", "2027-03-01T09:00:00Z")).expect(200);
    node.clock.set("2027-03-01T10:00:00Z");
    http.send("PUT", path, json("{'isCompleted':true}")).expect(200);
    assertThat(http.send("PUT", path, json("{'isCompleted':false}")).expect(400).body())
        .contains("isCompleted");
  }

  @Test
  void anItemsDurationChangesAFlexibleLength() {
    String flexible = salon.aService("{'durationMinutes':30,'maxDurationMinutes':90}", mike);

    JsonObject changed =
        http.send("PUT", path, json("{'items':[{'serviceId':%s,'duration':60}]}", flexible))
            .expect(200)
            .json();

    assertThat(changed.getJsonObject("totalClientTimespan").getInteger("duration")).isEqualTo(60);
    String other = salon.aService("{'durationMinutes':30,'maxDurationMinutes':90}", mike);
    http.send("PUT", path, json("{'items':[{'serviceId':%s,'duration':60}]}", other)).expect(200);
    assertThat(salon.read(id).getString("end")).contains("T15:00");
  }

  @Test
  void servicesAndTheirTimesAreListed() {
    assertThat(
            assertShape(
                    http.get("/booking/v1/service?bookingMethod=Appointment").json(),
                    "offset:int limit:int items.1.name:string")
                .getInteger("total"))
        .isEqualTo(2);
    JsonObject free =
        http.get(
                "/booking/v1/service/"
                    + cut
                    + "/availability?from=2027-03-01T14:00:00Z&to=2027-03-01T15:00:00Z")
            .expect(200)
            .json();
    assertShape(free, "cursor:null");
    assertThat(objects(free.getJsonArray("serviceAvailability")))
        .hasSize(3)
        .allSatisfy(
            slot ->
                assertShape(
                    slot,
                    "start:string end:string serviceId:int staffId:int duration:int price:string"));
  }

  @Test
  void aTrackingCodeReadsMovesAndCancelsWithoutShowingTheId() {
    String url =
        http.get(path)
            .json()
            .getJsonObject("client")
            .getJsonObject("trackingPage")
            .getString("viewURL");
    String tracked = "/api/tracking/" + url.split("tracking/", -1)[1];
    ApiClient visitor = node.anonymous().raw();

    List<Answer> answers =
        List.of(
            visitor.get(tracked),
            visitor.post(
                tracked + "/modify",
                json(
                    "{'startsOn':'2027-03-02T10:00:00Z','staffId':%s,'serviceId':%s}",
                    sara, colour)),
            visitor.post(tracked + "/cancel", null));
    for (Answer answer : answers) {
      assertShape(
          answer.expect(200).json(),
          "trackingCode:string status:string isCompleted:boolean startsOn:string endsOn:string"
              + " duration:int serviceName:string client.firstName:string");
      assertThat(answer.body()).doesNotContain(id, "bookingId", "ann@example.com");
    }
    assertThat(answers)
        .extracting(
            answer ->
                answer.json().getString("serviceName") + " " + answer.json().getString("status"))
        .containsExactly("Cut Approved", "Colour Approved", "Colour Cancelled");
    assertThat(visitor.get("/api/tracking/abc123XYZ").expect(404).json().getString("error"))
        .isEqualTo("Booking not found");
  }

  @Test
  void webhooksCarryTheConfirmationNumberAndTheTrackingPage() {
    try (StubServer endpoint = new StubServer();
        TestNode open = new TestNode(ProviderOptions.parse("--webhook-networks", "127.0.0.1"))) {
      Salon shop = open.aShop("{}");
      shop.client()
          .post("/v1/webhooks", json("{'url':'%s','format':'booxi'}", endpoint.url("/")))
          .expect(201);
      String made = shop.book(shop.aService(30, shop.aStylist()), Salon.ANYONE, "10:00").id();
      shop.step(made, "confirm").expect(200);
      shop.move(made, "11:00").expect(200);
      shop.step(made, "cancel").expect(200);

      assertThat(endpoint.atLeast(3, "/"))
          .extracting(
              request ->
                  assertShape(
                          request.json(),
                          "booking.confirmationNumber:string booking.status:string"
                              + " booking.client.email:string"
                              + " booking.client.trackingPage.viewURL:string")
                      .getString("event"))
          .containsExactlyInAnyOrder("booking.confirmed", "booking.modified", "booking.cancelled");
    }
  }
}
