package io.chairtime.catalog;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Services and stylists with {@code bookableOnline} set to false. */
class StaffOnlyTest {
  private static final String MONDAY = "from=2027-03-01&to=2027-03-01";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'slotMinutes':60}");
  private final Client owner = salon.client();
  private final Client visitor = owner.visitor();
  private final String shop = "/v1/public/shops/" + salon.id();
  private final String mike = salon.aStylist(Salon.everyDay("09:00", "11:00"));
  private final String hidden = salon.aStylist(Salon.everyDay("09:00", "13:00"));
  private final String cut = salon.aService(60, mike, hidden);
  private final String patchTest =
      salon.aService("{'durationMinutes':60,'bookableOnline':false}", mike, hidden);

  StaffOnlyTest() {
    hide("stylists/" + hidden);
  }

  @Test
  void onlyStaffSeeThem() {
    salon.aService(60, hidden);
    salon.aService("{'durationMinutes':60,'assignment':'all'}", mike, hidden);
    Client partner = owner.aPartner("5");

    assertThat(ids(visitor.get(shop + "/services"), "items")).containsExactly(cut);
    assertThat(ids(partner.get(salon.path() + "/services"), "items")).containsExactly(cut);
    assertThat(ids(visitor.get(shop), "stylists")).containsExactly(mike);
    assertThat(ids(partner.get(salon.path() + "/stylists"), "items")).containsExactly(mike);
    assertThat(ids(owner.get(salon.path() + "/services"), "items")).hasSize(4);
    assertThat(items(owner.get(salon.path() + "/stylists"), "items"))
        .extracting(one -> one.getBoolean("bookableOnline"))
        .containsExactly(true, false);
    assertThat(salon.starts(cut, Salon.MONDAY)).hasSize(4);

    String search = "?" + MONDAY + "&serviceId=" + cut;
    for (Answer answer :
        List.of(
            visitor.get(shop + "/services"),
            visitor.get(shop + "/availability" + search),
            visitor.get(shop + "/free-ranges" + search),
            visitor.post(
                shop + "/visits/search",
                json("{'from':'2027-03-01','to':'2027-03-01','steps':[{'serviceId':'%s'}]}", cut))))
      assertThat(answer.expect(200).body()).contains(quoted(mike)).doesNotContain(quoted(hidden));
    try (EventSource day = new EventSource(visitor.raw(), shop + "/days/2027-03-01/stream")) {
      assertThat(day.next().data().encode()).contains(quoted(mike)).doesNotContain(quoted(hidden));
    }

    owner.patch("/v1/stylists/" + hidden, json("{'name':'Still Hidden'}")).expect(200);
    assertThat(ids(visitor.get(shop), "stylists")).containsExactly(mike);
    owner.patch("/v1/stylists/" + hidden, json("{'bookableOnline':true}")).expect(200);
    assertThat(ids(visitor.get(shop), "stylists")).containsExactly(mike, hidden);
  }

  @Test
  void onlyStaffBookThem() {
    JsonObject held =
        visitor.post("/v1/public/holds", salon.wish(cut, null, "09:00")).expect(201).json();
    assertThat(held.getJsonArray("stylistIds")).containsExactly(mike);
    assertThat(outcome(visitor.post("/v1/public/holds", salon.wish(cut, null, "09:00"))))
        .isEqualTo("slot_taken");

    assertThat(
            List.of(
                visitor.post("/v1/public/holds", salon.wish(cut, hidden, "10:00")),
                visitor.post("/v1/public/holds", salon.wish(patchTest, null, "10:00")),
                visitor.post(
                    "/v1/public/visits",
                    json(
                        "{'shopId':'%s','start':'%s','steps':[{'serviceId':'%s'}]}",
                        salon.id(), salon.at("10:00"), patchTest)),
                visitor.post("/v1/public/waitlist", salon.waitInVain(patchTest)),
                visitor.post(shop + "/quote", json("{'steps':[{'serviceId':'%s'}]}", patchTest)),
                visitor.get(shop + "/availability?" + MONDAY + "&serviceId=" + patchTest)))
        .extracting(Answer::status)
        .containsOnly(404);
    salon.book(patchTest, hidden, "10:00").expect(201);

    hide("services/" + cut);
    visitor
        .post(
            "/v1/public/orders/" + held.getString("orderId") + "/submit",
            JsonObject.of("customer", Salon.ann()))
        .expect(404);
  }

  @Test
  void someoneWhoJoinedTheWaitlistOnlineIsNotOfferedThem() {
    String ann = owner.post("/v1/customers", Salon.ann()).expect(201).id();
    salon.book(cut, mike, "09:00").expect(201);
    String blocking = salon.book(cut, hidden, "09:00").id();
    JsonObject wish =
        salon.waitInVain(cut).put("from", salon.at("09:00")).put("to", salon.at("10:00"));
    visitor.post("/v1/public/waitlist", wish).expect(201);
    owner.post("/v1/waitlist", wish).expect(201);
    owner.patch("/v1/customers/" + ann, json("{'email':'new@example.com'}")).expect(200);
    // A shop that is loaded again knows only what is stored.
    assertThat(
            node.database.query(
                "select email_key from waitlist where id >> 33 = %s and request ->> 'online' ="
                    + " 'true'",
                salon.id()))
        .containsExactly("new@example.com");

    salon.step(blocking, "cancel").expect(200);

    await()
        .untilAsserted(
            () ->
                assertThat(items(owner.get(salon.path() + "/waitlist"), "items"))
                    .extracting(entry -> entry.getString("status"))
                    .containsExactly("waiting", "offered"));
  }

  @Test
  void aCustomerCanMoveAndCancelWhatStaffBookedButNotReachFurther() {
    String own = tracking(salon.book(patchTest, hidden, "09:00"));
    String usual = tracking(salon.book(cut, mike, "09:00"));
    Client customer = node.anonymous();
    JsonObject atTen = JsonObject.of("start", salon.at("10:00"));

    assertThat(items(customer.get(own + "/availability?" + MONDAY), "slots")).hasSize(4);
    assertThat(items(customer.get(usual + "/availability?" + MONDAY), "slots")).hasSize(2);
    customer.post(usual + "/reschedule", atTen.copy().put("stylistId", hidden)).expect(404);
    customer.post(usual + "/reschedule", atTen.copy().put("serviceId", patchTest)).expect(404);
    assertThat(
            customer.post(own + "/reschedule", atTen).expect(200).json().getJsonArray("stylistIds"))
        .containsExactly(hidden);
    customer.post(own + "/cancel", null).expect(200);
  }

  @Test
  void theCompatibleApisHideThemFromThePublic() {
    String odys = "/api/booking?date=2027-03-01&slug=";
    node.anonymous().raw().get(odys + slugOf(mike)).expect(200);
    node.anonymous().raw().get(odys + slugOf(hidden)).expect(404);

    String partner = owner.post("/v1/partners", json("{'name':'Deals'}")).id();
    assertThat(resourcesSeenWith("{'kind':'secret_key','partnerId':'" + partner + "'}")).hasSize(1);
    assertThat(resourcesSeenWith("{'kind':'secret_key'}")).hasSize(2);

    String onSched = "/v3/public/availability?startDate=2027-03-01&endDate=2027-03-01&ServiceId=";
    visitor.raw().get(onSched + cut).expect(200);
    assertThat(visitor.raw().get(onSched + patchTest).expect(400).body())
        .contains("names no service");

    String woo =
        "/sites/"
            + salon.shop().getString("slug")
            + "/wp-json/wc-appointments/v1/slots?min_date=2027-03-01&max_date=2027-03-02";
    assertThat(node.anonymous().raw().get(woo).expect(200).body())
        .contains("\"product_id\":" + cut + ",")
        .doesNotContain("\"product_id\":" + patchTest + ",", "T12:00");
  }

  @Test
  void theyStayHiddenThroughAnExportAndAnImport() {
    owner
        .patch("/v1/stylists/" + hidden, json("{'name':'Hal Hidden','about':'Curls, mostly'}"))
        .expect(200);
    owner
        .patch(
            "/v1/services/" + patchTest,
            json("{'name':'Patch test','description':'Two days before','position':3}"))
        .expect(200);
    Client copy = node.aShop("{}").client();

    for (String kind : List.of("stylists", "services"))
      copy.post("/v1/imports/" + kind, owner.get("/v1/exports/" + kind).expect(200).body())
          .expect(200);

    List<JsonObject> stylists = items(copy.get("/v1/stylists"), "items");
    List<JsonObject> services = items(copy.get("/v1/services"), "items");
    for (List<JsonObject> copied : List.of(stylists, services))
      assertThat(copied)
          .extracting(one -> one.getBoolean("bookableOnline"))
          .containsExactly(true, false);
    assertThat(stylists.get(1).getString("about")).isEqualTo("Curls, mostly");
    assertThat(services.get(1).getString("description")).isEqualTo("Two days before");
    assertThat(services.get(1).getInteger("position")).isEqualTo(3);
  }

  private List<JsonObject> resourcesSeenWith(String credential) {
    String secret = owner.aCredential(credential).getString("secret");
    return items(
        node.anonymous().raw().with("Authorization", "Token " + secret).get("/api/v1/resources/"),
        "results");
  }

  private String slugOf(String stylist) {
    return owner.get("/v1/stylists/" + stylist).json().getString("slug");
  }

  private void hide(String path) {
    owner.patch("/v1/" + path, json("{'bookableOnline':false}")).expect(200);
  }

  private static String tracking(Answer booking) {
    return booking
        .expect(201)
        .json()
        .getString("trackingUrl")
        .replaceFirst(".*/", "/v1/public/tracking/");
  }

  private static String quoted(String id) {
    return '"' + id + '"';
  }

  private static List<String> ids(Answer answer, String field) {
    return items(answer, field).stream().map(one -> one.getString("id")).toList();
  }
}
