package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AppointmentsTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client client = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @ParameterizedTest
  @CsvSource({
    "'',               confirm reject cancel",
    "confirm,          cancel complete no-show",
    "reject,           ''",
    "cancel,           ''",
    "confirm cancel,   ''",
    "confirm complete, ''",
    "confirm no-show,  ''"
  })
  void eachStatusAllowsOnlyItsOwnSteps(String history, String allowed) {
    int hour = 10;
    for (String action :
        List.of("confirm", "reject", "cancel", "complete", "no-show", "reschedule")) {
      String id = salon.book(cut, mike, hour++ + ":00").id();
      if (!history.isEmpty())
        Stream.of(history.split(" ")).forEach(step -> salon.step(id, step).expect(200));
      boolean moves = action.equals("reschedule");
      Answer answer = moves ? salon.move(id, "09:00") : salon.step(id, action);
      boolean expected = moves ? !allowed.isEmpty() : allowed.contains(action);
      assertThat(outcome(answer)).as(action).isEqualTo(expected ? "ok" : "invalid_transition");
    }
  }

  @Test
  void aHoldTakesNoneOfABookingsSteps() {
    String hold = salon.hold(cut, mike, "10:00").id();
    for (String action : List.of("confirm", "reject", "cancel", "complete", "no-show")) {
      assertThat(outcome(salon.step(hold, action))).isEqualTo("invalid_transition");
    }
    assertThat(outcome(salon.move(hold, "12:00"))).isEqualTo("invalid_transition");
  }

  @ParameterizedTest
  @CsvSource({
    "reject, rejected, true",
    "cancel, cancelled, true",
    "confirm complete, completed, true",
    "confirm no-show, no_show, true",
    "confirm arrive mark-paid, confirmed, false"
  })
  void aBookingThatEndsBeforeItHasBegunFreesItsTime(String steps, String status, boolean free) {
    String id = salon.book(cut, mike, "10:00").id();
    Stream.of(steps.split(" ")).forEach(step -> salon.step(id, step).expect(200));
    assertThat(salon.statusOf(id)).isEqualTo(status);
    assertThat(outcome(salon.book(cut, mike, "10:00"))).isEqualTo(free ? "ok" : "slot_taken");
  }

  @Test
  void aWalkInAtAShopThatConfirmsByItself() {
    client.patch(salon.path(), json("{'autoConfirm':true,'currency':'JPY'}")).expect(200);
    assertThat(client.post("/v1/appointments", salon.wish(cut, mike, "10:00")).json())
        .containsAll(json("{'status':'confirmed','customer':null,'price':'35','currency':'JPY'}"));
  }

  @ParameterizedTest
  @CsvSource({
    "2027-02-28T10:00, too_soon",
    "2027-05-30T16:00, ok",
    "2027-05-31T09:00, too_far",
    "9999-12-31T09:00, too_far",
    "1969-01-01T09:00, too_soon",
    "08:30, outside_hours",
    "16:30, outside_hours",
    "13:30, outside_hours",
    "10:10, off_grid"
  })
  void aRefusalSaysWhy(String time, String expected) {
    salon.block(mike, "14:00", "14:01").expect(201);
    assertThat(outcome(salon.hold(cut, mike, time))).isEqualTo(expected);
  }

  @Test
  void anotherCustomerFitsIntoProcessingTime() {
    String colour =
        salon.aService(
            "{'durationMinutes':120,'processing':[{'afterMinutes':30,'minutes':60}]}", mike);
    salon.book(colour, mike, "09:00").expect(201);
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:30", "11:00");
    salon.book(cut, mike, "09:30").expect(201);
  }

  @Test
  void aRefusedMoveKeepsTheOldTime() {
    String id = salon.book(cut, mike, "10:00").id();
    salon.book(cut, mike, "11:00").expect(201);
    assertThat(outcome(salon.move(id, "10:30"))).isEqualTo("slot_taken");
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00", "12:00");
  }

  @Test
  void aMoveKeepsLengthAndPriceUnlessTheServiceChanges() {
    String id = salon.book(cut, mike, "10:00").id();
    client.patch("/v1/services/" + cut, json("{'durationMinutes':30,'price':'99.00'}")).expect(200);
    assertThat(salon.move(id, "12:00").json())
        .containsAll(json("{'end':'2027-03-01T13:00:00Z','price':'35.00'}"));
    String dana = salon.aStylist();
    JsonObject move = json("{'start':'%s','stylistId':'%s'}", salon.at("12:00"), dana);
    assertThat(
            client.post("/v1/appointments/" + id + "/reschedule", move).json().getString("field"))
        .isEqualTo("stylistId");
    move.put("serviceId", salon.aService("{'durationMinutes':90,'price':'50'}", dana));
    JsonObject moved = client.post("/v1/appointments/" + id + "/reschedule", move).json();
    assertThat(moved).containsAll(json("{'end':'2027-03-01T13:30:00Z','price':'50.00'}"));
    assertThat(moved.getJsonArray("stylistIds")).containsExactly(dana);
    assertThat(client.get("/v1/appointments/" + id).json()).isEqualTo(moved);
    assertThat(salon.starts(cut, MONDAY)).contains("12:00");
  }

  @Test
  void movesOfOneAppointmentAtOnceLeaveItInOnePlace() {
    String id = salon.book(cut, mike, "09:00").id();
    assertThat(Concurrently.atOnce(7, i -> outcome(salon.move(id, (10 + i) + ":00"))))
        .containsOnly("ok");
    assertThat(salon.day(mike, MONDAY, 30))
        .filteredOn(slot -> "taken".equals(slot.getString("reason")))
        .hasSize(2);
    assertThat(node.database.count("booked_time where appointment_id = " + id)).isEqualTo(1);
  }

  @Test
  void listsFilterAndPageByStartInEachShopsOwnDates() {
    Salon sydney = client.aShop("{'timeZone':'Australia/Sydney'}");
    String tama = sydney.aStylist();
    String first = salon.book(cut, mike, "10:00").id();
    String second = sydney.book(sydney.aService(30, tama), tama, "2027-03-02T09:00").id();
    String third = salon.book(cut, mike, "2027-03-02T10:00").id();
    salon.step(third, "confirm").expect(200);
    Function<String, List<String>> list =
        query ->
            items(client.get("/v1/appointments?" + query), "items").stream()
                .map(item -> item.getString("id"))
                .toList();
    assertThat(list.apply("")).containsExactly(first, second, third);
    assertThat(list.apply("from=2027-03-02&to=2027-03-02")).containsExactly(second, third);
    assertThat(list.apply("from=2027-03-01T11:00:00+01:00&to=2027-03-02T10:00:00Z"))
        .containsExactly(first, second);
    assertThat(list.apply("shopId=" + salon.id())).containsExactly(first, third);
    assertThat(list.apply("stylistId=" + tama)).containsExactly(second);
    assertThat(list.apply("status=confirmed,cancelled")).containsExactly(third);
    assertThat(list.apply("customerId=1")).isEmpty();
    JsonObject page = client.get("/v1/appointments?limit=2").json();
    assertThat(list.apply("limit=2&cursor=" + page.getString("nextCursor"))).containsExactly(third);
    assertThat(client.get("/v1/appointments?limit=3").json().getString("nextCursor")).isNull();
  }

  @Test
  void theTrackingLinkShowsOneBookingToWhoeverHasIt() {
    String path =
        "/v1/public"
            + URI.create(salon.book(cut, ANYONE, "10:00").json().getString("trackingUrl"))
                .getPath();
    assertThat(node.anonymous().get(path).json())
        .containsAll(json("{'status':'requested','shop':'Main Street','service':'Cut'}"));
    String next =
        URI.create(salon.book(cut, ANYONE, "11:00").json().getString("trackingUrl")).getPath();
    String forged = path.substring(0, path.length() - 8) + next.substring(next.length() - 8);
    assertThat(node.anonymous().get(forged).status()).isEqualTo(404);
  }

  @Test
  void aNewCustomerWhoBooksManyTimesAtOnceIsAddedOnce() {
    assertThat(
            Concurrently.atOnce(
                30,
                i -> {
                  JsonObject customer =
                      Salon.ann()
                          .put("name", "Ann " + i)
                          .put("phone", i % 2 == 0 ? null : "555 010" + i);
                  return client.post(
                      "/v1/appointments",
                      salon
                          .wish(cut, mike, LocalDate.parse(MONDAY).plusDays(i) + "T10:00")
                          .put("customer", customer));
                }))
        .extracting(answer -> answer.expect(201).json().getJsonObject("customer").getString("id"))
        .containsOnly(items(client.get("/v1/customers"), "items").get(0).getString("id"));
  }

  @Test
  void eventsAreNumberedWithoutAGapAcrossShops() {
    List<Salon> shops = List.of(salon, client.aShop("{}"));
    List<String> services = List.of(cut, shops.get(1).aService(60, shops.get(1).aStylist()));
    Concurrently.atOnce(
        40,
        i ->
            shops
                .get(i % 2)
                .book(services.get(i % 2), ANYONE, LocalDate.parse(MONDAY).plusDays(i) + "T10:00")
                .expect(201));
    salon.hold(cut, mike, "15:00").expect(201);
    assertThat(
            node.database.query(
                "select id from events where company_id = %s order by id",
                client.credentials().getString("companyId")))
        .as("two schedules and forty bookings, and nothing for the hold")
        .isEqualTo(IntStream.rangeClosed(1, 42).mapToObj(Integer::toString).toList());
  }
}
