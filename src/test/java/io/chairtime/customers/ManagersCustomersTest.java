package io.chairtime.customers;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manager of one shop can learn of, and do to, a customer of another. */
class ManagersCustomersTest {
  private static final JsonObject RENAME = json("{'name':'Changed'}");

  private final TestNode node = TestNode.shared();
  private final Salon north = node.aShop("{}");
  private final Client owner = north.client();
  private final Salon south = owner.aShop("{}");
  private final String cut = north.aService(60, north.aStylist(), south.aStylist());
  private final Client manager = managerOf(south);
  private final Salon desk = south.as(manager);
  private final String email = TestAccounts.anEmail();
  private final JsonObject zofia =
      JsonObject.of("name", "Zofia Private", "email", email, "phone", "+48 22 555 0166");
  private final String zofiaId = customerOf(north.bookFor(zofia, cut, "09:00"));
  private final JsonObject typed = JsonObject.of("name", "Guess", "email", email);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "book", "delete", "phone", "exact", "amend", "accept", "series", "submit", "public", "paid"
      })
  void typingHerContactOpensNothing(String way) {
    typeContact(way);

    assertThat(manager.get(path(zofiaId)).status()).isEqualTo(404);
    assertThat(manager.patch(path(zofiaId), RENAME).status()).isEqualTo(404);
    assertThat(customers("")).isEmpty();
    if (!way.equals("exact")) assertThat(bookById(zofiaId, "15:00").body()).doesNotContain("Zofia");
    assertThat(owner.get(path(zofiaId)).json()).containsAll(zofia.copy().put("id", zofiaId));
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrive", "complete"})
  void onceSheHasComeTheShopKnowsHerByWhatItWasToldAndNoMore(String step) {
    String id = desk.bookFor(typed.copy().put("phone", "+1 555 0100"), cut, "10:00").id();
    desk.step(id, "confirm").expect(200);
    desk.step(id, step).expect(200);

    JsonObject known = typed.copy().put("phone", "+1 555 0100").put("id", zofiaId);
    known.putNull("language").putNull("notes").put("barred", false);
    owner
        .patch(path(zofiaId), json("{'notes':'Private','language':'pl','barred':true}"))
        .expect(200);
    assertThat(manager.get(path(zofiaId)).json()).isEqualTo(known);
    for (String search : List.of("", "?name=gue", "?email=" + email, "?phone=%2B15550100"))
      assertThat(customers(search)).containsExactly(known);
    for (String search : List.of("?name=zofia", "?phone=%2B48225550166"))
      assertThat(customers(search)).isEmpty();
    assertThat(bookById(zofiaId, "15:00").expect(201).body())
        .contains("Guess")
        .doesNotContain("Zofia", "555 0166");
    assertThat(outcome(manager.patch(path(zofiaId), RENAME))).isEqualTo("forbidden");
    assertThat(items(manager.get("/v1/appointments?customerId=" + zofiaId), "items"))
        .extracting(one -> one.getString("shopId"))
        .containsOnly(south.id());

    manager.delete("/v1/appointments/" + id).expect(204);
    assertThat(manager.get(path(zofiaId)).status()).isEqualTo(404);
  }

  @Test
  void herOwnShopLosesNothing() {
    desk.step(desk.bookFor(typed, cut, "10:00").id(), "arrive").expect(200);

    assertThat(managerOf(north).patch(path(zofiaId), RENAME).json().getMap())
        .containsEntry("name", "Changed")
        .containsEntry("phone", zofia.getString("phone"));
  }

  @Test
  void sheOpensHerRecordToAShopByBookingThereSignedIn() {
    new TestAccounts(node)
        .aCustomer(email)
        .post("/v1/account/appointments", south.wish(cut, Salon.ANYONE, "10:00"))
        .expect(201);

    assertThat(manager.get(path(zofiaId)).json().getString("name")).isEqualTo("Zofia Private");
    manager.patch(path(zofiaId), RENAME).expect(200);
  }

  @Test
  void aManagerWorksWithTheShopsOwnNewCustomersAtOnce() {
    Answer booking = desk.bookFor(Salon.ann(), cut, "10:00");
    String walkIn = desk.claim("appointments", cut, "11:00", "{}").id();
    JsonObject bo = json("{'customer':{'name':'Bo','phone':'5550142'}}");
    String boId = customerOf(manager.patch("/v1/appointments/" + walkIn, bo));
    desk.move(walkIn, "12:00").expect(200);
    manager.delete("/v1/appointments/" + booking.id()).expect(204);

    for (String id : List.of(customerOf(booking), boId))
      assertThat(manager.patch(path(id), RENAME).json().getString("name")).isEqualTo("Changed");
    assertThat(customers("")).hasSize(2);
  }

  @Test
  void typingAContactFirstAndDeletingTheBookingKeepsNoHoldOnALaterCustomer() {
    Answer booking = desk.bookFor(Salon.ann(), cut, "10:00");
    manager.delete("/v1/appointments/" + booking.id()).expect(204);
    north.bookFor(Salon.ann(), cut, "10:00").expect(201);

    assertThat(manager.patch(path(customerOf(booking)), RENAME).status()).isEqualTo(404);
  }

  @Test
  void aCustomerWhomTheOwnerAddedIsOpenedByTheirIdAndNotByTheirEmail() {
    String ann = owner.post("/v1/customers", Salon.ann().put("phone", "5550123")).id();
    String bo = owner.post("/v1/customers", json("{'name':'Bo','email':'bo@example.com'}")).id();

    desk.bookFor(Salon.ann(), cut, "10:00").expect(201);
    bookById(bo, "11:00").expect(201);
    bookById(bo, "12:00").expect(201);

    assertThat(manager.get(path(ann)).status()).isEqualTo(404);
    manager.patch(path(bo), RENAME).expect(200);
  }

  private void typeContact(String way) {
    JsonObject customer = JsonObject.of("customer", typed);
    JsonObject wish = south.wish(cut, Salon.ANYONE, "10:00");
    Answer answer =
        switch (way) {
          case "book" -> desk.bookFor(typed, cut, "10:00");
          case "delete" ->
              manager.delete("/v1/appointments/" + desk.bookFor(typed, cut, "10:00").id());
          case "phone" -> desk.bookFor(json("{'name':'G','phone':'0048225550166'}"), cut, "10:00");
          case "exact" -> desk.bookFor(zofia, cut, "10:00");
          case "amend" ->
              manager.patch(
                  "/v1/appointments/" + manager.post("/v1/appointments", wish).id(), customer);
          case "accept" ->
              manager.post(
                  "/v1/appointments/" + manager.post("/v1/reservations", wish).id() + "/accept",
                  customer);
          case "series" ->
              manager.post(
                  "/v1/series", wish.mergeIn(customer).put("everyWeeks", 1).put("count", 2));
          case "submit" -> holdAndSubmit(manager, "/v1", wish, customer);
          case "public" -> holdAndSubmit(owner.visitor(), "/v1/public", wish, customer);
          case "paid" -> desk.step(desk.bookFor(typed, cut, "10:00").id(), "mark-paid");
          default -> throw new IllegalArgumentException(way);
        };
    answer.expect(200, 201, 204);
  }

  private static Answer holdAndSubmit(Client client, String api, JsonObject wish, JsonObject body) {
    String order = client.post(api + "/holds", wish).json().getString("orderId");
    return client.post(api + "/orders/" + order + "/submit", body);
  }

  /** OnSched's API can name a customer by id, and answers with their details. */
  private Answer bookById(String customerId, String time) {
    String end = LocalTime.parse(time).plusHours(1).toString();
    return manager
        .raw()
        .post(
            "/v3/appointment",
            json(
                "{'LocationId':'%s','ServiceId':'%s','Customer':{'id':'%s'},"
                    + "'Unavailability':{'startTime':'%s','endTime':'%s'}}",
                south.id(), cut, customerId, south.at(time), south.at(end)));
  }

  private List<JsonObject> customers(String query) {
    return items(manager.get("/v1/customers" + query), "items");
  }

  private Client managerOf(Salon shop) {
    return owner.as(owner.aCredential("{'kind':'oauth_client','shopId':'%s'}", shop.id()));
  }

  private static String path(String customerId) {
    return "/v1/customers/" + customerId;
  }

  private static String customerOf(Answer booking) {
    return booking.expect(200, 201).json().getJsonObject("customer").getString("id");
  }
}
