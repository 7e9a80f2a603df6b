package io.chairtime.customers;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Corrections, merges, and what is read from a customer's record and history. */
class RecordChangesTest extends CustomerScenario {
  @Test
  void bookingsToComeFollowACorrectionAndThePastDoesNot() {
    String email = TestAccounts.anEmail();
    String past = salon.bookFor(Salon.ann(), cut, "10:00").id();
    Answer coming = salon.bookFor(Salon.ann(), cut, "2027-03-08T10:00");
    String strangers =
        salon.bookFor(Salon.ann().put("name", "Guess"), cut, "2027-03-08T11:00").id();
    node.clock.set("2027-03-02T00:00:00Z");

    JsonObject corrected =
        JsonObject.of(
            "name", "Ann Married", "email", email, "phone", "212 555 0123", "language", "es");
    owner.patch(path(customerOf(coming)), corrected).expect(200);

    assertThat(customerOn(coming.id())).containsAll(corrected);
    assertThat(customerOn(past)).containsAll(Salon.ann());
    assertThat(customerOn(strangers)).containsAll(Salon.ann().put("name", "Guess"));
    assertThat(each("type", owner.get("/v1/appointments/" + coming.id() + "/history")))
        .containsExactly("appointment.created", "appointment.updated");
    assertThat(each("id", new TestAccounts(node).aCustomer(email).get("/v1/appointments")))
        .containsExactly(coming.id());
  }

  @Test
  void aManagersCorrectionStaysInTheirOwnShops() {
    Salon south = owner.aShop("{}");
    String trim = south.aService(30, south.aStylist());
    Answer here = salon.bookFor(Salon.ann(), cut, "10:00");
    String there = south.bookFor(Salon.ann(), trim, "10:00").id();

    managerOf(salon).patch(path(customerOf(here)), json("{'email':'new@example.com'}")).expect(200);

    assertThat(customerOn(here.id()).getString("email")).isEqualTo("new@example.com");
    assertThat(customerOn(there).getString("email")).isEqualTo("ann@example.com");
  }

  @Test
  void aCorrectionAndAChangeOfTheBookingBothSucceed() {
    Answer booking = salon.bookFor(Salon.ann(), cut, "10:00");

    List<Answer> answers =
        Concurrently.atOnce(
            16,
            i ->
                i % 2 == 0
                    ? owner.patch(path(customerOf(booking)), json("{'email':'a%s@example.com'}", i))
                    : owner.patch("/v1/appointments/" + booking.id(), json("{'notes':'%s'}", i)));

    assertThat(answers).extracting(Answer::status).containsOnly(200);
    assertThat(customerOn(booking.id()).getString("email"))
        .isEqualTo(read(customerOf(booking)).getString("email"));
  }

  @Test
  void aWaitlistOfferGoesToTheMergedAndCorrectedCustomer() {
    String taken = salon.claim("appointments", cut, "10:00", "{}").id();
    String old = add("{'name':'Ann Example','email':'ann@example.com'}");
    String survivor = add("{'name':'Ann Example','phone':'212 555 0123'}");
    JsonObject waiting =
        salon.waitInVain(cut).put("from", salon.at("10:00")).put("to", salon.at("10:01"));
    String entry = owner.post("/v1/waitlist", waiting).expect(201).id();
    owner.post(path(survivor) + "/merge", JsonObject.of("from", old)).expect(200);
    owner.patch(path(survivor), json("{'email':'new@example.com'}")).expect(200);

    salon.step(taken, "cancel").expect(200);

    String offer =
        await()
            .until(
                () -> owner.get("/v1/waitlist/" + entry).json().getString("offerId"),
                id -> id != null);
    assertThat(customerOn(offer))
        .containsAll(JsonObject.of("id", survivor, "email", "new@example.com"));
  }

  @Test
  void aMergeKeepsBothHistoriesAndExportAndErasureCoverBoth() {
    String email = TestAccounts.anEmail();
    String survivor = add("{'name':'Odile Merged','email':'odile@example.com','notes':'Tint 6N.'}");
    String from =
        add(
            "{'name':'Merged, Odile','email':'%s','phone':'212 555 0177','notes':'Allergic to zqx.','barred':true}"
                .formatted(email));
    String first = bookById(survivor, "10:00").id();
    String second = bookById(from, "11:00").id();
    assertThat(each("id", owner.get(path(survivor) + "/duplicates"))).containsExactly(from);

    JsonObject merged =
        owner.post(path(survivor) + "/merge", JsonObject.of("from", from)).expect(200).json();

    assertThat(merged)
        .containsAll(
            json(
                "{'id':'%s','name':'Odile Merged','email':'odile@example.com','phone':'212 555"
                    + " 0177','barred':true}",
                survivor))
        .contains(Map.entry("notes", "Tint 6N.\n\nAllergic to zqx."));
    assertThat(List.of(read(from), read(survivor))).containsOnly(merged);
    assertThat(each("id", owner.get("/v1/customers"))).containsExactly(survivor);
    assertThat(customerOn(second))
        .containsAll(JsonObject.of("id", survivor, "email", "odile@example.com"));
    assertThat(each("id", owner.get("/v1/appointments?customerId=" + from)))
        .containsExactly(first, second);
    assertThat(customerOf(salon.bookFor(JsonObject.of("name", "O", "email", email), cut, "12:00")))
        .isEqualTo(survivor);
    assertThat(customerOf(bookById(from, "13:00"))).isEqualTo(survivor);
    owner.post(path(survivor) + "/merge", JsonObject.of("from", from)).expect(200);
    owner.post(path(survivor) + "/merge", JsonObject.of("from", survivor)).expect(400);

    Answer export = owner.get(path(from) + "/export");
    assertThat(export.json().getJsonObject("customer")).isEqualTo(merged);
    assertThat(export.json().getJsonArray("otherContacts")).containsExactly(email);
    assertThat(items(export, "appointments")).hasSize(4);
    node.awaitRelayed();
    node.clock.set("2027-03-02T00:00:00Z");
    owner.post(path(from) + "/erase", null).expect(204);
    owner.get(path(survivor)).expect(404);
    assertThat(node.database.everything()).doesNotContain(email, "Odile", "zqx", "2125550177");
  }

  @Test
  void aSharedPhoneStillLeadsToItsFirstCustomerInEveryShopWhenItIsRetyped() {
    Client desk = managerOf(salon);
    String parent = desk.post("/v1/customers", json("{'name':'Ann','phone':'2125550123'}")).id();
    add("{'name':'Mia','phone':'2125550123','allowSharedContact':true}");

    desk.patch(path(parent), json("{'phone':'(212) 555-0123'}")).expect(200);

    assertThat(filedInAnotherShop("{'name':'Mrs Example','phone':'+12125550123'}"))
        .isEqualTo(parent);
  }

  @Test
  void aPhoneLeadsToTheSurvivorInEveryShopThoughTheyOnlySharedIt() {
    Client desk = managerOf(salon);
    JsonObject ann = json("{'name':'Ann','phone':'212 555 0123'}");
    String first = desk.post("/v1/customers", ann).expect(201).id();
    String second =
        desk.post("/v1/customers", ann.put("allowSharedContact", true)).expect(201).id();

    desk.post(path(second) + "/merge", JsonObject.of("from", first)).expect(200);

    assertThat(filedInAnotherShop("{'name':'Ann','phone':'+12125550123'}")).isEqualTo(second);
  }

  private String filedInAnotherShop(String customer) {
    Salon south = owner.aShop("{}");
    return customerOf(south.bookFor(json(customer), south.aService(30, south.aStylist()), "10:00"));
  }

  @Test
  void aBookingThatWasMatchedBeforeAMergeIsFiledUnderTheSurvivor() throws SQLException {
    String survivor = add("{'name':'Ann','phone':'212 555 0123'}");
    String from = add("{'name':'Ann','email':'ann@example.com'}");
    CompletableFuture<Answer> booking;
    try (Connection blocker = node.database.connect();
        Statement statement = blocker.createStatement()) {
      statement.execute("begin; lock table booked_time in share mode");
      booking = CompletableFuture.supplyAsync(() -> salon.bookFor(Salon.ann(), cut, "10:00"));
      await()
          .until(
              () ->
                  node.database.count(
                          "pg_locks where not granted and relation = 'booked_time'::regclass")
                      > 0);
      owner.post(path(survivor) + "/merge", JsonObject.of("from", from)).expect(200);
      statement.execute("commit");
    }

    assertThat(customerOf(booking.join())).isEqualTo(survivor);
  }

  @Test
  void aSummaryCountsWhatTheCallersShopsKnow() {
    String id = add("{'name':'Ann','notes':'Runs late.'}");
    String missed = bookById(id, "10:00").id();
    String came = bookById(id, "11:00").id();
    salon.step(bookById(id, "12:00").id(), "cancel").expect(200);
    bookById(id, "2027-03-08T10:00").expect(201);
    Salon south = owner.aShop("{}");
    south
        .claim(
            "appointments",
            south.aService(30, south.aStylist()),
            "2027-03-09T10:00",
            "{'customerId':'%s'}",
            id)
        .expect(201);
    node.clock.set("2027-03-02T00:00:00Z");
    salon.step(missed, "no-show").expect(200);
    salon.step(came, "complete").expect(200);
    String start = salon.read(came).getString("start");
    String summaries = "/v1/customer-summaries?ids=1," + id;
    Client stylist =
        new TestAccounts(node).hire(owner, "{'role':'stylist','stylistId':'%s'}", mike);

    for (Client staff : List.of(owner, stylist, managerOf(salon)))
      assertThat(items(staff.get(summaries), "items"))
          .containsExactly(
              json(
                  "{'id':'%s','visits':1,'noShows':1,'cancellations':1,'firstStart':'%s','lastVisit':'%s','hasNotes':true,'barred':false}",
                  id, start, start));
    assertThat(items(managerOf(south).get(summaries), "items").get(0))
        .containsAll(json("{'visits':0,'noShows':0,'lastVisit':null,'hasNotes':false}"));
    owner.get(summaries + ",1".repeat(199)).expect(400);
  }

  @Test
  void notesLanguageAndBarGoThroughACsvFile() {
    String file =
        "name,email,language,notes,barred\nAnn,ann@example.com,Spanish,\"Tint, 6N\",yes\nCy,,,,\n";
    assertThat(owner.post("/v1/imports/customers", file).json().getInteger("added")).isEqualTo(2);
    String exported = owner.raw().get("/v1/exports/customers").expect(200).body();

    assertThat(exported.replace("\"", ""))
        .contains("Ann,ann@example.com,,es,Tint, 6N,yes", "Cy,,,,,");
    assertThat(owner.post("/v1/imports/customers", exported).json().getInteger("known"))
        .isEqualTo(2);
    assertThat(each("name", managerOf(salon).get("/v1/customers"))).containsExactly("Ann", "Cy");
  }
}
