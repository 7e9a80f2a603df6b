package io.chairtime.compat;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.objects;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One engine behind seven APIs. */
class SevenApisTest {
  /**
   * @param loses the status and some words of its refusal
   * @param shows what it says of the time on a date, given the appointment's id
   */
  private record Vendor(
      String name,
      Function<String, Answer> books,
      String loses,
      BiConsumer<String, String> shows) {}

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'slotMinutes':60}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final String secret = owner.credentials().getString("secretKey");
  private final List<Vendor> vendors =
      List.of(chairtime(), stackDriven(), wooCommerce(), onSched(), matchEngine(), booxi(), odys());

  @Test
  void ofSevenThatRaceOneWinsAndEachLoserHearsItsOwnError() {
    for (int round = 0; round < 10; round++) {
      String date = dateOf(round);
      List<Answer> answers = Concurrently.atOnce(7, index -> vendors.get(index).books.apply(date));
      assertThat(answers).filteredOn(answer -> answer.status() < 300).hasSize(1);
      for (int index = 0; index < 7; index++) {
        if (answers.get(index).status() >= 300) assertLost(vendors.get(index), answers.get(index));
      }
      assertAllShow(date);
    }
  }

  @Test
  void whicheverWinsTheOthersLoseAndReadIt() {
    for (Vendor winner : vendors) {
      String date = dateOf(vendors.indexOf(winner));
      winner.books.apply(date).expect(200, 201);
      vendors.stream()
          .filter(other -> !other.equals(winner))
          .forEach(other -> assertLost(other, other.books.apply(date)));
      assertAllShow(date);
    }
  }

  private static void assertLost(Vendor vendor, Answer answer) {
    assertThat(answer.status() + " " + answer.body()).as(vendor.name).matches(vendor.loses);
  }

  private void assertAllShow(String date) {
    List<JsonObject> booked =
        items(
            owner.get(
                "/v1/appointments?status=requested&from=%sT10:00:00Z&to=%sT11:00:00Z"
                    .formatted(date, date)),
            "items");
    assertThat(booked).hasSize(1);
    vendors.forEach(vendor -> vendor.shows.accept(date, booked.get(0).getString("id")));
  }

  private Vendor chairtime() {
    return new Vendor(
        "Chairtime",
        date -> salon.book(cut, mike, date + "T10:00"),
        "409 .*slot_taken.*",
        (date, id) -> assertThat(salon.starts(cut, date)).doesNotContain("10:00"));
  }

  private Vendor stackDriven() {
    owner.patch("/v1/stylists/" + mike, json("{'screenName':'@Mike'}")).expect(200);
    ApiClient http =
        owner
            .nobody()
            .raw()
            .with("X-RapidAPI-Key", secret)
            .with("X-Shop-Key", salon.shop().getString("shopKey"));
    Function<String, JsonObject> day =
        date ->
            json(
                "{'StylistScreenName':'@Mike','Gap':60,'RequestedDate':'03/%s/2027'}",
                date.substring(8));
    return new Vendor(
        "StackDriven",
        date -> {
          JsonObject order = http.post("/order/createordersession", null).json();
          Answer held =
              http.post(
                  "/appointment/addappointment",
                  day.apply(date)
                      .put("TimeSlot", "10:00")
                      .put("OrderNumber", order.getValue("OrderNumber")));
          return held.status() != 200
              ? held
              : http.post(
                  "/order/submitordersession",
                  order.put("CustomerName", "Ann").put("CustomerEmail", "ann@example.com"));
        },
        "409 \\{\"Response\":.*",
        (date, id) ->
            assertThat(
                    objects(http.post("/stylist/getavailabilityoutlookbyday", day.apply(date)))
                        .get(1)
                        .getString("ReasonNotAvailable"))
                .isEqualTo("Timeslot Taken"));
  }

  private Vendor wooCommerce() {
    ApiClient http = owner.basic(owner.aCredential("{'kind':'woo'}"));
    String path =
        "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/v2/appointments";
    return new Vendor(
        "WooCommerce",
        date -> http.post(path, json("{'product_id':%s,'start':'%s 10:00'}", cut, date)),
        "409 .*woocommerce_appointments_slot_taken.*",
        (date, id) ->
            assertThat(http.get(path + "/" + id).json().getLong("start_utc"))
                .isEqualTo(Instant.parse(start(date)).getEpochSecond()));
  }

  private Vendor onSched() {
    return new Vendor(
        "OnSched",
        date ->
            owner
                .raw()
                .post(
                    "/v3/appointment",
                    json(
                        "{'LocationId':'%s','ServiceId':'%s','Customer':{'firstName':'Ann','email':'ann@example.com'},'Unavailability':{'startTime':'%s'}}",
                        salon.id(), cut, start(date))),
        "400 .*The selected time slot is not available.*",
        (date, id) ->
            assertThat(
                    owner
                        .raw()
                        .get(
                            "/v3/appointments/filter?status=BK&endDate=%sT11:00:00Z&startDate=%s"
                                .formatted(date, date))
                        .body())
                .contains(id, start(date)));
  }

  private Vendor matchEngine() {
    TestAccounts people = new TestAccounts(node);
    ApiClient user =
        people.withPlainToken(people.emailOf(people.aCustomer(TestAccounts.anEmail())));
    ApiClient venue = owner.nobody().raw().with("Authorization", "Token " + secret);
    owner.patch(salon.path(), json("{'listed':true}")).expect(200);
    return new Vendor(
        "MatchEngine",
        date ->
            user.post(
                "/api/v1/bookings/",
                json(
                    "{'resource':%s,'start_datetime':'%s','end_datetime':'%sT11:00:00Z'}",
                    mike, start(date), date)),
        "400 .*non_field_errors.*not available.*",
        (date, id) ->
            assertThat(venue.get("/api/v1/bookings/" + id + "/").body())
                .contains("\"pending\"", start(date)));
  }

  /** It has no route that books, so it moves a booking there. */
  private Vendor booxi() {
    ApiClient http = owner.nobody().raw().with("x-api-key", secret);
    List<String> spare =
        IntStream.range(0, 10)
            .mapToObj(day -> salon.book(cut, mike, dateOf(day) + "T15:00").id())
            .toList();
    return new Vendor(
        "Booxi",
        date ->
            http.send(
                "PUT",
                "/booking/v1/booking/A" + spare.get(LocalDate.parse(date).getDayOfMonth() - 1),
                JsonObject.of("startsOn", start(date))),
        "409 .*StaffNotAvailable.*",
        (date, id) ->
            assertThat(http.get("/booking/v1/booking/A" + id).body())
                .contains("PendingStaffApproval", start(date)));
  }

  private Vendor odys() {
    String slug = owner.get("/v1/stylists/" + mike).json().getString("slug");
    return new Vendor(
        "Odys",
        date ->
            node.anonymous()
                .raw()
                .post(
                    "/api/booking",
                    JsonObject.of(
                        "slug",
                        slug,
                        "startsAt",
                        start(date),
                        "clientName",
                        "Ann",
                        "clientPhone",
                        "+15550100001")),
        "409 \\{\"error\":\"Este horário.*",
        (date, id) ->
            assertThat(owner.raw().get("/api/appointments/" + id).body())
                .contains("pending_confirmation", start(date)));
  }

  private static String dateOf(int day) {
    return LocalDate.parse(Salon.MONDAY).plusDays(day).toString();
  }

  private static String start(String date) {
    return date + "T10:00:00Z";
  }
}
