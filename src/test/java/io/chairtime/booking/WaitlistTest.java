package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.timeOfDay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WaitlistTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'waitlistOfferSeconds':600,'holdSeconds':60}");
  private final String mike = salon.aStylist(Salon.everyDay("09:00", "11:00"));
  private final String cut = salon.aService(60, mike);
  private final String early = salon.book(cut, mike, "09:00").id();

  @Test
  void theFirstWhoFitsGetsTheOfferAndWhenItLapsesTheNext() {
    String late = salon.book(cut, mike, "10:00").id();
    String tooEarly = join(salon, "09:00", "10:00");
    String first = join(salon, "09:00", "12:00");
    String second = join(salon, "10:00", "12:00");

    salon.step(late, "cancel").expect(200);

    JsonObject offer = salon.read(once(salon, first, "offered").getString("offerId"));
    assertThat(
            List.of(
                offer.getString("status"),
                timeOfDay(offer),
                offer.getString("waitlistId"),
                offer.getString("expiresAt")))
        .containsExactly("reserved", "10:00", first, "2027-03-01T05:10:00Z");
    assertThat(outcome(salon.hold(cut, mike, "10:00"))).isEqualTo("slot_taken");

    node.clock.advance(Duration.ofMinutes(10));
    assertThat(outcome(salon.step(offer.getString("id"), "accept")))
        .isEqualTo("invalid_transition");
    String next = once(salon, second, "offered").getString("offerId");
    assertThat(salon.step(next, "accept").json().getJsonObject("customer").getString("name"))
        .isEqualTo("Ann Example");

    assertThat(items(salon.client().get(salon.path() + "/waitlist"), "items"))
        .extracting(entry -> entry.getString("id") + entry.getString("status"))
        .containsExactly(tooEarly + "waiting", first + "lapsed", second + "booked");
  }

  @Test
  void anExpiredHoldADeclinedOfferAndLongerHoursAllFreeTime() {
    salon.hold(cut, mike, "10:00").expect(201);
    List<String> entries = Stream.generate(() -> join(salon, "09:00", "17:00")).limit(3).toList();

    node.clock.advance(Duration.ofMinutes(1));
    salon.step(once(salon, entries.get(0), "offered").getString("offerId"), "cancel").expect(200);
    once(salon, entries.get(1), "offered");
    salon.schedule(mike, Salon.everyDay("09:00", "12:00")).expect(200);

    assertThat(timeOfDay(salon.read(once(salon, entries.get(2), "offered").getString("offerId"))))
        .isEqualTo("11:00");
    once(salon, entries.get(0), "declined");
  }

  @Test
  void thoseWhoJoinAtTheSameMomentGetOffersInTheOrderOfTheList() {
    Concurrently.atOnce(12, each -> join(salon, "09:00", "09:30"));

    String taken = early;
    for (JsonObject entry : items(salon.client().get(salon.path() + "/waitlist"), "items")) {
      salon.step(taken, "cancel").expect(200);
      taken = once(salon, entry.getString("id"), "offered").getString("offerId");
      assertThat(salon.read(taken).getString("waitlistId")).isEqualTo(entry.getString("id"));
    }
  }

  @Test
  void aHoldThatExpiresDuringARoundGoesToTheFirstInLine() {
    try (TestNode quiet = new TestNode(TestNode.LIMITS)) {
      Salon shop = quiet.aShop("{'holdSeconds':60}");
      String ann = shop.aStylist(Salon.everyDay("09:00", "10:00"));
      String trim = shop.aService(60, ann);
      shop.hold(trim, ann, "09:00").expect(201);
      List<String> entries =
          Stream.generate(() -> join(shop, trim, "09:00", "17:00")).limit(150).toList();

      // The last to join sets off a round, which reads the clock for each who waits.
      quiet.clock.advance(Duration.ofSeconds(60).minusMillis(100));
      quiet.clock.advanceWithEachReading(Duration.ofMillis(1));
      join(shop, trim, "09:00", "17:00");

      once(shop, entries.get(0), "offered");
    }
  }

  @Test
  void someoneWhoHasLeftOrWhoseWindowHasPassedGetsNothing() {
    String left = join(salon, "09:00", "09:30");
    String stays = join(salon, "09:00", "09:30");
    String never = join(salon, "06:00", "07:00");
    salon.client().delete("/v1/waitlist/" + left).expect(204);

    salon.step(early, "cancel").expect(200);

    once(salon, stays, "offered");
    once(salon, left, "withdrawn");
    assertThat(outcome(salon.client().delete("/v1/waitlist/" + stays)))
        .isEqualTo("invalid_transition");
    assertThat(node.aCompany().get("/v1/waitlist/" + stays).status()).isEqualTo(404);
    String current = salon.path() + "/waitlist?current=true";
    assertThat(items(salon.client().get(current), "items"))
        .extracting(entry -> entry.getString("id"))
        .contains(never);
    node.clock.advance(Duration.ofHours(2));
    once(salon, never, "expired");
    assertThat(items(salon.client().get(current), "items"))
        .extracting(entry -> entry.getString("id"))
        .contains(stays)
        .doesNotContain(never);
  }

  @Test
  void itGoesOnAfterARestartWithNoRequestToLoadTheShop() {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      Salon shop = own.aShop("{}");
      String service = shop.aService(60, shop.aStylist());
      JsonObject wish =
          JsonObject.of(
              "shopId",
              shop.id(),
              "serviceId",
              service,
              "from",
              shop.at("09:00"),
              "to",
              shop.at("09:30"),
              "customer",
              Salon.ann());
      once(shop, shop.client().post("/v1/waitlist", wish).id(), "offered");
      String second = shop.client().withKey("k").post("/v1/waitlist", wish).id();

      own.restart();
      own.clock.advance(Duration.ofMinutes(15));

      once(shop, second, "offered");
      assertThat(shop.client().withKey("k").post("/v1/waitlist", wish).id()).isEqualTo(second);
    }
  }

  private String join(Salon shop, String from, String to) {
    return join(shop, cut, from, to);
  }

  private static String join(Salon shop, String service, String from, String to) {
    JsonObject wish =
        JsonObject.of(
            "shopId",
            shop.id(),
            "serviceId",
            service,
            "from",
            shop.at(from),
            "to",
            shop.at(to),
            "customer",
            Salon.ann());
    return shop.client().post("/v1/waitlist", wish).id();
  }

  private static JsonObject once(Salon shop, String entry, String status) {
    return await()
        .until(
            () -> shop.client().get("/v1/waitlist/" + entry).expect(200).json(),
            found -> found.getString("status").equals(status));
  }
}
