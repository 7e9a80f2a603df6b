package io.chairtime.site;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a visitor reads before booking, and what they may book together. */
class MenuAndBasketTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon =
      node.aShop("{'taxPercent':'10','taxIncluded':false,'language':'es','keepOnlyDeposit':true}");
  private final Client owner = salon.client();
  private final Client visitor = owner.visitor();
  private final String shop = "/v1/public/shops/" + salon.id();
  private final String mike = salon.aStylist();
  private final String sam = salon.aStylist();
  private final String cut =
      salon.aService(
          "{'durationMinutes':30,'depositPercent':'20','variations':[{'stylistId':'"
              + sam
              + "','price':'50.00','durationMinutes':45}]}",
          mike,
          sam);

  @Test
  void theMenuHasItsOrderItsWordsAndEachStylistsTerms() {
    String second = salon.aService("{'durationMinutes':30,'position':5}", mike);
    String first =
        salon.aService(
            "{'durationMinutes':30,'position':0,'description':'<b>Wash</b> & go'}", mike);
    String last = salon.aService(30, mike);
    owner.patch("/v1/services/" + first, json("{'price':'9'}")).expect(200);
    owner.patch("/v1/stylists/" + sam, json("{'about':'Ten years of fades.'}")).expect(200);
    owner.patch("/v1/stylists/" + sam, json("{'name':'Sam'}")).expect(200);

    List<JsonObject> menu = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      Answer page =
          visitor.get(shop + "/services?limit=1" + (cursor.isEmpty() ? "" : "&cursor=" + cursor));
      menu.addAll(items(page, "items"));
      cursor = page.json().getString("nextCursor");
    }
    assertThat(menu)
        .extracting(service -> service.getString("id"))
        .containsExactly(first, second, cut, last);
    assertThat(menu.get(0).getString("description")).isEqualTo("<b>Wash</b> & go");
    assertThat(menu.get(2).getJsonArray("stylistTerms"))
        .containsExactly(
            json("{'stylistId':'%s','price':'35.00','durationMinutes':30}", mike),
            json("{'stylistId':'%s','price':'50.00','durationMinutes':45}", sam));
    assertThat(items(visitor.get(shop), "stylists"))
        .extracting(one -> one.getString("about"))
        .containsExactly(null, "Ten years of fades.");
    assertThat(visitor.get(shop).json().getMap())
        .containsEntry("language", "es")
        .containsEntry("keepOnlyDeposit", true);

    assertThat(owner.patch("/v1/stylists/" + sam, json("{'about':null}")).json().getString("about"))
        .isNull();
    owner.patch("/v1/stylists/" + sam, JsonObject.of("about", "x".repeat(1001))).expect(400);
    owner.patch("/v1/services/" + cut, JsonObject.of("description", "x".repeat(2001))).expect(400);
    owner.patch("/v1/services/" + cut, json("{'position':-1}")).expect(400);
  }

  @Test
  void aQuoteIsWhatTheVisitThenCosts() {
    String sauna =
        salon.aService(
            "{'durationMinutes':60,'maxDurationMinutes':120,'price':'12.00','priceUnit':'hour','resourcePools':[['"
                + salon.aResource(4)
                + "']]}");
    String steps =
        "'steps':[{'serviceId':'%s','stylistId':'%s'},{'serviceId':'%s','durationMinutes':90,'quantity':3}]"
            .formatted(cut, mike, sauna);

    JsonObject quote = visitor.post(shop + "/quote", json("{" + steps + "}")).expect(200).json();
    assertThat(money(quote)).isEqualTo("97.90 8.90 7.70");
    assertThat(quote.getBoolean("isFrom")).isFalse();
    String start =
        items(
                visitor.post(
                    shop + "/visits/search",
                    json("{" + steps + ",'from':'2027-03-01','to':'2027-03-01'}")),
                "visits")
            .get(0)
            .getString("start");
    Answer order =
        visitor.post(
            "/v1/public/visits",
            json("{" + steps + "}").put("shopId", salon.id()).put("start", start));
    assertThat(
            items(submit(order.id(), JsonObject.of()), "appointments").stream()
                .map(MenuAndBasketTest::money))
        .containsExactlyElementsOf(
            quote.getJsonArray("lines").stream().map(line -> money((JsonObject) line)).toList());
  }

  @Test
  void aQuoteSaysWhenTheStylistOrTheTimeMayRaiseIt() {
    String early =
        salon.aService(
            "{'durationMinutes':30,'peakPrices':[{'start':'09:00','end':'10:00','price':'20'}]}",
            mike);

    assertThat(quote("'serviceId':'%s'", cut).json().getMap())
        .containsEntry("price", "38.50")
        .containsEntry("isFrom", true);
    assertThat(quote("'serviceId':'%s','stylistId':'%s'", cut, sam).json().getMap())
        .containsEntry("price", "55.00")
        .containsEntry("isFrom", false);
    assertThat(quote("'serviceId':'%s'", early).json().getMap())
        .containsEntry("price", "22.00")
        .containsEntry("isFrom", true);
    assertThat(quote("'serviceId':'%s','quantity':2", cut).expect(400).body())
        .contains("steps[0].quantity");
    quote("'serviceId':'%s'", salon.aService(30)).expect(404);
    visitor.post(shop + "/quote", json("{'steps':[]}")).expect(400);

    owner.patch("/v1/stylists/" + sam, json("{'bookableOnline':false}")).expect(200);
    owner.patch("/v1/services/" + early, json("{'bookableOnline':false}")).expect(200);
    assertThat(quote("'serviceId':'%s'", cut).json().getBoolean("isFrom")).isFalse();
    quote("'serviceId':'%s'", early).expect(404);
  }

  @Test
  void theNextFreeDayIsOneRequestAway() {
    salon.block(mike, "2027-03-01T00:00", "2027-04-10T00:00").expect(201);
    String search =
        "/v1/public/availability/earliest?shopIds=%s&serviceId=%s&stylistId=%s&from=2027-03-01&to=2027-05-31";

    assertThat(items(visitor.get(search.formatted(salon.id(), cut, mike)), "slots"))
        .singleElement()
        .matches(slot -> slot.getString("start").startsWith("2027-04-10T09:00"));
  }

  @Test
  void aVisitorBooksAnOverlapOnlyForAnotherPerson() {
    JsonObject own = hold(cut, mike, "10:00", null);
    String order = own.getString("orderId");
    String other = hold(cut, sam, "10:00", order).getString("id");
    hold(cut, mike, "10:30", order);
    String stranger = hold(cut, mike, "15:00", null).getString("id");

    for (JsonObject guests :
        List.of(
            JsonObject.of(),
            JsonObject.of(other, "ann example "),
            JsonObject.of(other, " "),
            JsonObject.of(other, "Bo", own.getString("id"), "bo"),
            JsonObject.of(other, "Bo", stranger, "Cy")))
      assertThat(submit(order, guests).expect(400).json().getString("detail")).startsWith("guests");

    List<JsonObject> booked =
        items(submit(order, JsonObject.of(other, "Bo Example")), "appointments");
    assertThat(booked)
        .extracting(one -> one.getString("guestName"))
        .containsExactly(null, "Bo Example", null);
    String id =
        items(owner.get("/v1/appointments?stylistId=" + sam), "items").get(0).getString("id");
    assertThat(
            owner
                .patch("/v1/appointments/" + id, json("{'notes':'Short'}"))
                .expect(200)
                .json()
                .getString("guestName"))
        .isEqualTo("Bo Example");
    String tracking = "/v1/public" + URI.create(booked.get(1).getString("trackingUrl")).getPath();
    JsonObject tracked = node.anonymous().get(tracking).json();
    assertThat(tracked.getMap())
        .containsEntry("guestName", "Bo Example")
        .containsEntry("serviceId", cut)
        .containsEntry("language", "es");
    assertThat(tracked.getJsonObject("company").getString("name")).isEqualTo("Test Cuts");
  }

  @Test
  void serversAndHiredRoomsMayStillOverlap() {
    String order = salon.hold(cut, mike, "10:00").json().getString("orderId");
    salon.holdIn(order, cut, sam, "10:00").expect(201);
    assertThat(items(salon.submit(order), "appointments")).hasSize(2);

    String court =
        salon.aService(
            "{'durationMinutes':60,'resourcePools':[['"
                + salon.aResource(1)
                + "','"
                + salon.aResource(1)
                + "']]}");
    String courts = hold(court, null, "12:00", null).getString("orderId");
    hold(court, null, "12:00", courts);
    assertThat(items(submit(courts, JsonObject.of()), "appointments")).hasSize(2);
  }

  private Answer quote(String step, Object... inserts) {
    return visitor.post(shop + "/quote", json("{'steps':[{" + step + "}]}", inserts));
  }

  private JsonObject hold(String service, String stylist, String time, String order) {
    JsonObject wish = salon.wish(service, stylist, time);
    return visitor
        .post("/v1/public/holds", order == null ? wish : wish.put("orderId", order))
        .expect(201)
        .json();
  }

  private Answer submit(String order, JsonObject guests) {
    return visitor.post(
        "/v1/public/orders/" + order + "/submit",
        JsonObject.of("customer", Salon.ann(), "guests", guests));
  }

  private static String money(JsonObject priced) {
    return String.join(
        " ", priced.getString("price"), priced.getString("tax"), priced.getString("deposit"));
  }
}
