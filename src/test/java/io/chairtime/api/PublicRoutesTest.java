package io.chairtime.api;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.timeOfDay;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicRoutesTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'visitorHoldsPerOrder':2,'visitorHoldsPerAddress':3}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService("{'durationMinutes':30,'bufferAfterMinutes':0}", mike);
  private final Client visitor = salon.client().visitor();
  private final String shop = "/v1/public/shops/" + salon.id();

  @Test
  void aVisitorBooksAndThenMovesAndCancelsByTheTrackingCode() {
    assertThat(
            visitor.get(shop).body()
                + visitor.get(shop + "/services").body()
                + visitor.get("/v1/public/shops").body())
        .contains(mike, cut)
        .doesNotContain("shopKey", "buffer");
    assertThat(
            items(
                visitor.get(
                    shop + "/availability?serviceId=" + cut + "&from=2027-03-01&to=2027-03-01"),
                "slots"))
        .hasSize(16);
    JsonObject booking =
        items(submit(hold(visitor, "10:00", null).json(), Salon.ann()), "appointments").get(0);
    String tracking = "/v1/public" + URI.create(booking.getString("trackingUrl")).getPath();
    Client ann = node.anonymous();

    assertThat(ann.get(tracking).body()).contains("Sam Sample").doesNotContain("ann@example.com");
    assertThat(items(ann.get(tracking + "/availability?from=2027-03-01&to=2027-03-01"), "slots"))
        .hasSize(16);
    assertThat(
            timeOfDay(
                ann.post(tracking + "/reschedule", JsonObject.of("start", salon.at("11:00")))
                    .json()))
        .isEqualTo("11:00");
    assertThat(ann.post(tracking + "/cancel", null).json().getMap())
        .containsEntry("status", "cancelled")
        .containsEntry("canCancel", false);
  }

  @Test
  void onlyATokenOfTheRightKindOpensAHoldOrAnOrder() {
    JsonObject staffs = salon.hold(cut, mike, "09:00").json();
    JsonObject own = hold(visitor, "10:00", null).json();
    String order = own.getString("orderId");
    String altered = (order.charAt(0) == 'A' ? "B" : "A") + order.substring(1);

    assertThat(
            List.of(
                visitor.delete("/v1/public/holds/" + staffs.getString("id")),
                visitor.delete("/v1/public/holds/" + order),
                visitor.get("/v1/public/orders/" + staffs.getString("orderId")),
                visitor.get("/v1/public/orders/" + altered),
                visitor.get("/v1/public/tracking/" + own.getString("id")),
                hold(visitor, "11:00", staffs.getString("orderId")),
                node.aCompany().visitor().get("/v1/public/orders/" + order)))
        .extracting(Answer::status)
        .containsOnly(404);
    assertThat(
            visitor
                .withKey("1")
                .post("/v1/public/holds", salon.wish(cut, mike, "12:00"))
                .json()
                .getString("field"))
        .isEqualTo("Idempotency-Key");
    visitor.delete("/v1/public/holds/" + own.getString("id")).expect(204);
  }

  @Test
  void aVisitorCannotHoardTheDay() {
    String order = hold(visitor, "09:00", null).json().getString("orderId");
    String second = hold(visitor, "09:30", order).id();
    assertThat(outcome(hold(visitor, "10:00", order))).isEqualTo("limit_reached");

    assertThat(Concurrently.atOnce(6, i -> outcome(hold(visitor, (11 + i) + ":00", null))))
        .containsOnlyOnce("ok")
        .containsOnly("ok", "limit_reached");

    assertThat(outcome(hold(salon.client().visitor(), "10:00", null))).isEqualTo("ok");
    visitor.delete("/v1/public/holds/" + second).expect(204);
    assertThat(outcome(hold(visitor, "10:30", null))).isEqualTo("ok");
    node.clock.advance(Duration.ofMinutes(30));
    assertThat(outcome(hold(visitor, "09:00", null))).isEqualTo("ok");
  }

  @Test
  void bookingUnderAnothersPhoneShowsAndChangesNothingOfTheirs() {
    JsonObject known =
        salon
            .client()
            .post(
                "/v1/customers",
                json(
                    "{'name':'Olena Private','email':'olena@example.com','phone':'+1 212 555"
                        + " 0123'}"))
            .json();

    Answer impostor =
        submit(
            hold(visitor, "10:00", null).json(),
            json("{'name':'X','email':'x@example.com','phone':'+12125550123'}"));

    assertThat(impostor.expect(200).body()).doesNotContain("Olena", "olena", known.getString("id"));
    assertThat(items(salon.client().get("/v1/customers"), "items")).containsExactly(known);
  }

  @Test
  void aVisitorHasNoneOfTheStaffsPowers() {
    JsonObject hold = hold(visitor, "10:00", null).json();
    assertThat(
            List.of(
                visitor.post(
                    "/v1/public/holds",
                    salon.wish(cut, mike, "20:00").put("override", List.of("hours"))),
                visitor.post(
                    "/v1/public/orders/" + hold.getString("orderId") + "/submit",
                    json("{'metadata':{'paid':'yes'}}").put("customer", Salon.ann()))))
        .extracting(Answer::status)
        .containsOnly(403);
  }

  @Test
  void aShopCanCloseItsOnlineBooking() {
    salon.client().patch(salon.path(), json("{'onlineBooking':false}")).expect(200);
    assertThat(List.of(visitor.get(shop), hold(visitor, "10:00", null)))
        .extracting(Answer::status)
        .containsOnly(404);
    assertThat(items(visitor.get("/v1/public/shops"), "items")).isEmpty();
  }

  @Test
  void onlyTheKeysOriginsMayCallFromAPage() {
    salon
        .client()
        .patch(
            "/v1/credentials/" + salon.client().credentials().getString("publicClientId"),
            json("{'origins':['https://Salon.example:443/']}"))
        .expect(200);

    Answer allowed = visitor.with("Origin", "https://salon.example").get(shop);
    Answer other = visitor.with("Origin", "https://salon.example.evil.example").get(shop);
    Answer preflight =
        node.anonymous()
            .raw()
            .with("Origin", "https://salon.example")
            .send("OPTIONS", "/v1/public/holds", null);

    assertThat(allowed.headers().firstValue("access-control-allow-origin"))
        .hasValue("https://salon.example");
    assertThat(other.status()).isEqualTo(403);
    assertThat(other.headers().firstValue("access-control-allow-origin")).isEmpty();
    assertThat(preflight.headers().firstValue("access-control-allow-headers").orElseThrow())
        .contains("x-api-key");
    assertThat(
            salon
                .client()
                .raw()
                .with("Origin", "https://salon.example")
                .get("/v1/shops")
                .headers()
                .firstValue("access-control-allow-origin"))
        .isEmpty();
  }

  @Test
  void aVisitorJoinsAndLeavesTheWaitlistByAToken() {
    String token = visitor.post("/v1/public/waitlist", salon.waitInVain(cut)).id();
    visitor.delete("/v1/public/waitlist/" + token).expect(204);
    assertThat(items(salon.client().get(salon.path() + "/waitlist"), "items"))
        .extracting(entry -> entry.getString("status"))
        .containsExactly("withdrawn");
  }

  private Answer hold(Client by, String time, String order) {
    JsonObject wish = salon.wish(cut, mike, time);
    return by.post("/v1/public/holds", order == null ? wish : wish.put("orderId", order));
  }

  private Answer submit(JsonObject hold, JsonObject customer) {
    return visitor.post(
        "/v1/public/orders/" + hold.getString("orderId") + "/submit",
        JsonObject.of("customer", customer, "holdIds", List.of(hold.getString("id"))));
  }
}
