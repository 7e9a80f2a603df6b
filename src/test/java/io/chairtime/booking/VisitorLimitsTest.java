package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestCluster;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What one contact, and one address, may have booked ahead online in a shop. */
class VisitorLimitsTest {
  private static final String FULL = "limit_reached";

  private final TestNode node = TestNode.shared();
  private final TestAccounts people = new TestAccounts(node);
  private final Salon salon = node.aShop("{'listed':true}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private int hoursUsed;

  @Test
  void byDefaultOneEmailGetsTwelveBookings() {
    assertThat(Stream.generate(() -> book(owner.visitor(), Salon.ann(), 6)).limit(4))
        .extracting(Client::outcome)
        .containsExactly("ok", "ok", FULL, FULL);
  }

  @Test
  void byDefaultOneAddressGetsThirtyBookings() {
    Client visitor = owner.visitor();

    assertThat(Stream.generate(() -> book(visitor, someone(), 6)).limit(6))
        .extracting(Client::outcome)
        .containsExactly("ok", "ok", "ok", "ok", "ok", FULL);
    assertThat(outcome(book(owner.visitor(), someone(), 1))).isEqualTo("ok");
  }

  @Test
  void aShopStoredWithoutTheLimitsGetsTheDefaults() {
    node.database.query(
        "update shops set online = '{\"open\":true,\"listed\":false,\"holdsPerOrder\":6,"
            + "\"holdsPerAddress\":10}' where id = %s returning id",
        salon.id());

    assertThat(owner.get(salon.path()).json().getMap())
        .containsEntry("visitorBookingsPerContact", 12)
        .containsEntry("visitorBookingsPerAddress", 30);
    assertThat(owner.patch(salon.path(), json("{'visitorHoldsPerOrder':20}")).json().getMap())
        .as("room for one whole order")
        .containsEntry("visitorBookingsPerContact", 20);
    assertThat(owner.patch(salon.path(), json("{'visitorBookingsPerAddress':0}")).json().getMap())
        .containsEntry("field", "visitorBookingsPerAddress");
  }

  @Test
  void aContactIsKnownByEmailOrPhoneHoweverTypedAndAfterARestart() {
    limit(1, 30);
    book(owner.visitor(), Salon.ann().put("phone", "+1 212 555 0123"), 1).expect(200);
    node.restart();

    for (JsonObject same :
        List.of(
            json("{'name':'Eve','email':'ANN@Example.com','phone':'5550199'}"),
            someone().put("phone", "001 (212) 555-0123")))
      assertThat(outcome(book(owner.visitor(), same, 1))).isEqualTo(FULL);

    Salon other = owner.aShop("{'visitorBookingsPerContact':1}");

    JsonObject wait = other.waitInVain(cut);
    assertThat(outcome(owner.visitor().post("/v1/public/waitlist", wait))).isEqualTo("ok");
  }

  @Test
  void aRefusedOrderStaysOpenAndRoomComesBackWhenABookingIsCancelledOrPast() {
    limit(2, 2);
    Client visitor = owner.visitor();
    book(visitor, Salon.ann(), 2).expect(200);
    String order = hold(visitor, 1);
    assertThat(outcome(submit(visitor, order, Salon.ann()))).isEqualTo(FULL);

    salon.step(bookings().get(1).getString("id"), "cancel").expect(200);
    assertThat(outcome(submit(visitor, order, Salon.ann()))).isEqualTo("ok");

    assertThat(outcome(book(visitor, Salon.ann(), 1))).isEqualTo(FULL);
    node.clock.set(salon.at("10:00"));
    assertThat(outcome(book(visitor, Salon.ann(), 1))).isEqualTo("ok");
  }

  @Test
  void requestsAtOneMomentDoNotGetPastTheLimit() {
    limit(3, 30);
    List<Client> visitors = Stream.generate(owner::visitor).limit(10).toList();
    List<String> orders = visitors.stream().map(visitor -> hold(visitor, 1)).toList();

    assertThat(
            Concurrently.atOnce(
                10, i -> outcome(submit(visitors.get(i), orders.get(i), Salon.ann()))))
        .containsOnly("ok", FULL)
        .filteredOn("ok"::equals)
        .hasSize(3);
  }

  @Test
  void aRetryOfTheLastBookingThatFitsGetsItsFirstAnswer() {
    limit(1, 1);
    Client visitor = owner.visitor();
    String order = hold(visitor, 1);
    Client retrying = visitor.withKey(UUID.randomUUID().toString());

    String first = submit(retrying, order, Salon.ann()).expect(200).body();

    assertThat(submit(retrying, order, Salon.ann()).body()).isEqualTo(first);
  }

  @Test
  void aPlaceOnTheWaitlistCountsAndSoDoesItsOffer() {
    limit(1, 30);
    Client visitor = owner.visitor();
    String entry = visitor.post("/v1/public/waitlist", salon.waitInVain(cut)).id();
    assertThat(outcome(visitor.post("/v1/public/waitlist", salon.waitInVain(cut)))).isEqualTo(FULL);
    visitor.delete("/v1/public/waitlist/" + entry).expect(204);

    JsonObject evening =
        salon.waitInVain(cut).put("from", salon.at("16:00")).put("to", salon.at("17:00"));
    visitor.post("/v1/public/waitlist", evening).expect(201);
    await().until(() -> !items(owner.get("/v1/appointments?status=reserved"), "items").isEmpty());

    assertThat(outcome(book(visitor, Salon.ann(), 1))).isEqualTo(FULL);
  }

  @Test
  void theCompatibleApisShareTheLimit() {
    limit(1, 30);
    book(owner.visitor(), Salon.ann().put("phone", "5550123"), 1).expect(200);
    ApiClient page = owner.visitor().raw();
    JsonObject onSched =
        json(
            "{'LocationId':'%s','ServiceId':'%s',"
                + "'Unavailability':{'startTime':'%s','endTime':'%s'},"
                + "'Customer':{'firstName':'Ann','email':'ann@example.com'}}",
            salon.id(), cut, salon.at("12:00"), salon.at("13:00"));
    JsonObject odys =
        json("{'clientName':'Ann','clientPhone':'555 0123','startsAt':'%s'}", salon.at("14:00"))
            .put("slug", owner.get("/v1/stylists/" + mike).json().getString("slug"));

    Answer direct = page.post("/v3/public/appointment", onSched);
    String hold = page.post("/v3/public/appointment/hold", onSched).id();
    Answer held = page.send("PUT", "/v3/public/appointment/" + hold + "/book", null);

    for (Answer refused : List.of(direct, held, page.post("/api/booking", odys))) {
      assertThat(refused.status()).isBetween(400, 409);
      assertThat(refused.body()).contains("The limit is 1");
    }
    assertThat(bookings()).hasSize(1);
  }

  @Test
  void aSignedInCustomerIsCountedByEmailAndByAddress() {
    limit(1, 2);
    String address = TestNode.anAddress();
    List<Client> accounts =
        Stream.generate(() -> at(address, people.aCustomer(TestAccounts.anEmail())))
            .limit(2)
            .toList();
    assertThat(outcome(bookOwn(accounts.get(0)))).isEqualTo("ok");
    assertThat(outcome(bookOwn(accounts.get(0)))).isEqualTo(FULL);

    Client visitor = owner.nobody().with("X-Forwarded-For", address);
    visitor = visitor.with("x-api-key", owner.credentials().getString("apiKey"));
    visitor = visitor.with("x-client-id", owner.credentials().getString("publicClientId"));
    book(visitor, someone(), 1).expect(200);

    assertThat(outcome(bookOwn(accounts.get(1)))).isEqualTo(FULL);
    assertThat(node.database.everything()).doesNotContain(address);
  }

  @Test
  void aSignedInCustomerIsCountedThroughMatchEngineToo() {
    limit(1, 30);
    String court = salon.aResource(1);
    salon.aService(
        "{'durationMinutes':60,'assignment':'none','resourcePools':[['%s']]}".formatted(court));
    Client account = people.aCustomer(TestAccounts.anEmail());
    bookOwn(account).expect(201);

    Answer refused =
        people
            .withPlainToken(people.emailOf(account))
            .post(
                "/api/v1/bookings/",
                json(
                    "{'resource':%s,'start_datetime':'%s','end_datetime':'%s'}",
                    court, salon.at("12:00"), salon.at("13:00")));

    assertThat(refused.body()).contains("The limit is 1");
  }

  @Test
  void theCountFollowsAShopToAnotherNode() {
    try (TestCluster cluster = new TestCluster(2)) {
      Salon shop = cluster.nodes.get(0).aShop("{'visitorBookingsPerAddress':1}");
      String service = shop.aService(60, shop.aStylist());
      shop.hold(service, ANYONE, "16:00").expect(201);
      TestNode first = cluster.ownerOf(shop);
      TestNode second = cluster.others(first).get(0);
      Salon online =
          shop.as(
              new TestAccounts(second)
                  .aCustomer(TestAccounts.anEmail())
                  .with("X-Forwarded-For", TestNode.anAddress()));
      online.claim("account/appointments", service, "10:00", "{}").expect(201);

      first.close();

      assertThat(outcome(online.claim("account/appointments", service, "11:00", "{}")))
          .isEqualTo(FULL);
    }
  }

  @Test
  void staffServersAndPartnersAreNeitherLimitedNorCounted() {
    limit(1, 1);
    Client manager = people.hire(owner, "{'role':'manager','shopIds':['%s']}", salon.id());
    Client partner = owner.aPartner("5");
    partner.put("/v1/partner/users/ann", Salon.ann()).expect(200);

    for (int round = 0; round < 2; round++) {
      salon.book(cut, mike, nextHour()).expect(201);
      salon.as(manager).book(cut, mike, nextHour()).expect(201);
      salon.submit(salon.hold(cut, mike, nextHour()).json().getString("orderId")).expect(200);
      owner.post("/v1/waitlist", salon.waitInVain(cut)).expect(201);
      partner
          .post(
              "/v1/partner/appointments",
              salon.wish(cut, mike, nextHour()).put("userExternalId", "ann"))
          .expect(201);
      assertThat(outcome(book(owner.visitor(), Salon.ann(), 1)))
          .isEqualTo(round == 0 ? "ok" : FULL);
    }
  }

  @Test
  void whatWasCountedGoesWithErasureOrADayAfterTheBooking() {
    book(owner.visitor(), Salon.ann(), 1).expect(200);
    book(owner.visitor(), someone(), 1).expect(200);
    hoursUsed = 5 * 8;
    book(owner.visitor(), someone(), 1).expect(200);
    String counted = "online_orders where order_id >> 33 = " + salon.id();
    assertThat(node.database.count(counted)).isEqualTo(6);

    JsonObject anns = bookings().get(0);
    salon.step(anns.getString("id"), "cancel").expect(200);
    String customer = "/v1/customers/" + anns.getJsonObject("customer").getString("id");
    owner.post(customer + "/erase", null).expect(204);
    assertThat(node.database.count(counted)).isEqualTo(4);

    node.clock.advance(Duration.ofDays(2));
    node.restart();
    await().until(() -> node.database.count(counted) == 2);
  }

  private void limit(int perContact, int perAddress) {
    owner
        .patch(
            salon.path(),
            JsonObject.of(
                "visitorBookingsPerContact", perContact, "visitorBookingsPerAddress", perAddress))
        .expect(200);
  }

  private Answer book(Client visitor, JsonObject customer, int count) {
    return submit(visitor, hold(visitor, count), customer);
  }

  private Answer bookOwn(Client account) {
    return account.post("/v1/account/appointments", salon.wish(cut, ANYONE, nextHour()));
  }

  /** Holds the next free hours, and gives their order. */
  private String hold(Client visitor, int count) {
    JsonObject first = salon.wish(cut, ANYONE, nextHour());
    String order = visitor.post("/v1/public/holds", first).expect(201).json().getString("orderId");
    IntStream.range(1, count)
        .mapToObj(more -> salon.wish(cut, ANYONE, nextHour()).put("orderId", order))
        .forEach(wish -> visitor.post("/v1/public/holds", wish).expect(201));
    return order;
  }

  private String nextHour() {
    int hour = hoursUsed++;
    return LocalDate.parse(Salon.MONDAY).plusDays(hour / 8).atTime(9 + hour % 8, 0).toString();
  }

  private List<JsonObject> bookings() {
    return items(owner.get("/v1/appointments?status=requested"), "items");
  }

  private static Answer submit(Client visitor, String order, JsonObject customer) {
    return visitor.post(
        "/v1/public/orders/" + order + "/submit", JsonObject.of("customer", customer));
  }

  private static Client at(String address, Client account) {
    return account.with("X-Forwarded-For", address);
  }

  private static JsonObject someone() {
    return JsonObject.of("name", "Bo", "email", TestAccounts.anEmail());
  }
}
