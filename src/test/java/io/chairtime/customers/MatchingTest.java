package io.chairtime.customers;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Under which customer a booking is filed. */
class MatchingTest extends CustomerScenario {
  @Test
  void aNationalNumberIsReadByTheShopsCountry() {
    String ann = add("{'name':'Ann','phone':'+12125550123'}");
    int hour = 10;
    for (String typed :
        List.of("212-555-0123", "1 (212) 555 0123", "011 1 212 555 0123", "0012125550123")) {
      JsonObject customer = JsonObject.of("name", "A", "phone", typed);
      assertThat(customerOf(salon.bookFor(customer, cut, hour++ + ":00"))).as(typed).isEqualTo(ann);
    }
    assertThat(owner.post("/v1/customers", json("{'name':'B','phone':'212 555 0123'}")).json())
        .containsAll(json("{'code':'already_exists','field':'phone'}"));
    assertThat(each("id", owner.get("/v1/customers?phone=2125550123"))).containsExactly(ann);
    assertThat(
            owner
                .post("/v1/imports/customers", "name,phone\nAnn,212.555.0123\n")
                .json()
                .getInteger("known"))
        .isOne();

    Salon london = owner.aShop("{'timeZone':'Europe/London'}");
    JsonObject inLondon = json("{'name':'Bo','phone':'020 7946 0123','shopId':'%s'}", london.id());
    String bo = owner.post("/v1/customers", inLondon).expect(201).id();
    assertThat(each("id", owner.get("/v1/customers?phone=%2B442079460123"))).containsExactly(bo);
    assertThat(customerOn(bookById(bo, "15:00").id()).getString("phone"))
        .isEqualTo("+442079460123");
  }

  @Test
  void whatRelease1StoredIsKeptMatchedAndOfferedForMerging() {
    String whole = addAsRelease1("Ann Example", "+12125550123");
    String national = addAsRelease1("Annie", "212-555-0123");
    String only = addAsRelease1("Bo", "1-212-555-0124");

    assertThat(each("id", owner.get(path(whole) + "/duplicates"))).containsExactly(national);
    assertThat(each("id", owner.get(path(national) + "/duplicates"))).containsExactly(whole);
    assertThat(each("id", owner.get(path(only) + "/duplicates"))).isEmpty();
    assertThat(customerOf(salon.bookFor(json("{'name':'B','phone':'+12125550124'}"), cut, "10:00")))
        .isEqualTo(only);
    owner.patch(path(national), read(national).put("notes", "Prefers mornings")).expect(200);
    assertThat(each("id", owner.get("/v1/customers"))).containsExactly(whole, national, only);
  }

  @Test
  void theLimitOnOnlineBookingsCountsEveryFormOfANumber() {
    owner.patch(salon.path(), json("{'visitorBookingsPerContact':1}")).expect(200);
    bookOnline(json("{'name':'Ann','phone':'+1 212 555 0123'}"), "10:00").expect(200);

    assertThat(outcome(bookOnline(json("{'name':'Ann','phone':'(212) 555-0123'}"), "11:00")))
        .isEqualTo("limit_reached");
  }

  @Test
  void aChildSharesAParentsPhoneAndIsToldApartByName() {
    String parent = add("{'name':'Ann Example','phone':'212 555 0123','email':'ann@example.com'}");
    JsonObject mia =
        json("{'name':'Mia Example','phone':'+12125550123','email':'ann@example.com'}");
    assertThat(outcome(owner.post("/v1/customers", mia))).isEqualTo("already_exists");
    String child =
        owner.post("/v1/customers", mia.copy().put("allowSharedContact", true)).expect(201).id();

    Answer childs = salon.bookFor(mia.copy().put("name", "mia"), cut, "10:00");
    Answer parents = salon.bookFor(mia.copy().put("name", "Mrs Example"), cut, "11:00");
    assertThat(List.of(customerOf(childs), customerOf(parents))).containsExactly(child, parent);
    assertThat(each("id", owner.get("/v1/customers?phone=2125550123")))
        .containsExactly(parent, child);
    assertThat(each("id", owner.get(path(parent) + "/duplicates"))).isEmpty();

    owner.post("/v1/waitlist", salon.waitInVain(cut)).expect(201);
    salon.step(childs.id(), "cancel").expect(200);
    owner.post(path(child) + "/erase", null).expect(204);
    assertThat(customerOn(parents.id()).getString("email")).isEqualTo("ann@example.com");
    assertThat(items(owner.get(path(parent) + "/export"), "waitlist")).hasSize(1);
  }

  @Test
  void aCustomerWithANameAloneIsBookedByIdOnEveryRoute() {
    String id = add("{'name':'Cy Walker','language':'PT-br'}");
    JsonObject named = JsonObject.of("customerId", id);
    JsonObject expected =
        json("{'id':'%s','name':'Cy Walker','email':null,'phone':null,'language':'pt-BR'}", id);
    JsonObject waiting = salon.waitInVain(cut).mergeIn(named);
    waiting.remove("customer");
    String order = salon.hold(cut, mike, "12:00").json().getString("orderId");
    String walkIn = salon.claim("appointments", cut, "14:00", "{}").id();

    assertThat(
            List.of(
                bookById(id, "10:00").json(),
                salon.claim("reservations", cut, "11:00", "{'customerId':'%s'}", id).json(),
                items(owner.post("/v1/orders/" + order + "/submit", named), "appointments").get(0),
                items(
                        salon.claim("series", cut, "13:00", "{'customerId':'%s','count':2}", id),
                        "appointments")
                    .get(1),
                owner.patch("/v1/appointments/" + walkIn, named).json(),
                owner.post("/v1/waitlist", waiting).json()))
        .extracting(one -> one.getJsonObject("customer"))
        .containsOnly(expected);
    salon.step(walkIn, "cancel").expect(200);
    assertThat(customerOn(walkIn)).isEqualTo(expected);
    assertThat(each("id", owner.get("/v1/customers"))).containsExactly(id);

    // Release 1 fails on a contact that has neither an email nor a phone.
    assertThat(
            node.database.query(
                """
                select phone from customers where id = %1$s
                union all select customer_phone from appointments where customer_id = %1$s
                union all select before #>> '{customer,contact,phone}' from revisions where appointment_id = %2$s and version > 2
                union all select request #>> '{customer,phone}' from waitlist where id >> 33 = %3$s
                """,
                id, walkIn, salon.id()))
        .hasSize(9)
        .containsOnly("--0000--");
  }

  @Test
  void badWaysToNameACustomerAreRefused() {
    String id = add("{'name':'Cy'}");
    String foreign = node.aCompany().post("/v1/customers", Salon.ann()).id();
    JsonObject both =
        salon.wish(cut, mike, "10:00").put("customer", Salon.ann()).put("customerId", id);
    Client stylist =
        new TestAccounts(node).hire(owner, "{'role':'stylist','stylistId':'%s'}", mike);
    JsonObject byId = salon.wish(cut, mike, "11:00").put("customerId", id);

    assertThat(owner.post("/v1/appointments", both).expect(400).json().getString("field"))
        .isEqualTo("customerId");
    assertThat(bookById(foreign, "10:00").expect(404).json().getString("field"))
        .isEqualTo("customerId");
    stylist.post("/v1/appointments", byId).expect(404);
    owner
        .visitor()
        .post("/v1/public/waitlist", salon.waitInVain(cut).put("customerId", id))
        .expect(400);
    bookOnline(json("{'name':'Cy','phone':'--0000--'}"), "12:00").expect(400);
    for (String language : List.of("english", "e", "es_MX", "es-"))
      assertThat(
              owner
                  .patch(path(id), JsonObject.of("language", language))
                  .expect(400)
                  .json()
                  .getString("field"))
          .isEqualTo("language");

    bookById(id, "10:00").expect(201);
    assertThat(customerOf(stylist.post("/v1/appointments", byId))).isEqualTo(id);
  }

  @Test
  void aBarredCustomerCanBeBookedOnlyByStaff() {
    String email = TestAccounts.anEmail();
    JsonObject dee = JsonObject.of("name", "Dee", "email", email, "phone", "212 555 0123");
    String id = owner.post("/v1/customers", dee.copy().put("barred", true)).id();
    add("{'name':'Friend','phone':'212 555 0199'}");
    Client signedIn = new TestAccounts(node).aCustomer(email);
    String reserved = salon.claim("reservations", cut, "15:00", "{'customerId':'%s'}", id).id();

    assertThat(
            List.of(
                bookOnline(json("{'name':'Other','phone':'+12125550123'}"), "10:00"),
                bookOnline(dee.copy().put("phone", "212 555 0199"), "11:00"),
                owner
                    .visitor()
                    .post("/v1/public/waitlist", salon.waitInVain(cut).put("customer", dee)),
                signedIn.post("/v1/account/appointments", salon.wish(cut, mike, "12:00")),
                signedIn.post("/v1/appointments/" + reserved + "/accept", null)))
        .allSatisfy(
            refused ->
                assertThat(refused.expect(403).body())
                    .contains("contact the shop")
                    .doesNotContain("bar"));
    assertThat(customerOf(salon.bookFor(dee, cut, "13:00"))).isEqualTo(id);

    JsonObject sibling = json("{'name':'Eve','phone':'212 555 0123'}");
    owner.post("/v1/customers", sibling.copy().put("allowSharedContact", true)).expect(201);
    bookOnline(sibling, "14:00").expect(200);
    owner.patch(path(id), json("{'barred':false}")).expect(200);
    bookOnline(dee, "16:00").expect(200);
  }

  @Test
  void whatOneShopAddsAtItsDeskIsOpenToItAndTouchesNoOther() {
    Salon south = owner.aShop("{'timeZone':'America/New_York'}");
    Client desk = managerOf(south);
    String ann = customerOf(salon.bookFor(Salon.ann(), cut, "10:00"));
    JsonObject twin = json("{'name':'Annie','email':'ann@example.com'}");
    String own =
        desk.post("/v1/customers", twin.copy().put("allowSharedContact", true).put("barred", true))
            .expect(201)
            .id();

    assertThat(each("id", desk.get("/v1/customers"))).containsExactly(own);
    assertThat(each("id", desk.get(path(own) + "/duplicates"))).isEmpty();
    assertThat(each("id", desk.get("/v1/customer-summaries?ids=" + ann + "," + own)))
        .containsExactly(own);
    desk.post(path(own) + "/merge", JsonObject.of("from", ann)).expect(404);
    managerOf(salon).get(path(own)).expect(404);
    salon
        .as(managerOf(salon))
        .claim("appointments", cut, "12:00", "{'customerId':'%s'}", own)
        .expect(404);
    bookOnline(twin, "11:00").expect(200);
    assertThat(each("id", owner.get("/v1/appointments?customerId=" + ann))).hasSize(2);
  }
}
