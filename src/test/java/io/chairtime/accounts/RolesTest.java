package io.chairtime.accounts;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class RolesTest {
  private final TestNode node = TestNode.shared();
  private final TestAccounts people = new TestAccounts(node);
  private final Salon salon = node.aShop("{'cancelCutoffMinutes':600}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String dana = salon.aStylist();
  private final String cut = salon.aService(60, mike, dana);

  @Test
  void aStylistBooksAndAttendsInTheirOwnChair() {
    Salon asMike = salon.as(people.hire(owner, "{'role':'stylist','stylistId':'%s'}", mike));
    salon.book(cut, dana, "09:00").expect(201);

    String own = asMike.book(cut, ANYONE, "10:00").id();

    assertThat(salon.read(own).getJsonArray("stylistIds")).containsExactly(mike);
    assertThat(outcome(asMike.step(own, "confirm"))).isEqualTo("ok");
    assertThat(outcome(asMike.book(cut, dana, "12:00"))).isEqualTo("forbidden");
    assertThat(items(asMike.client().get("/v1/appointments"), "items"))
        .extracting(one -> one.getString("id"))
        .containsExactly(own);
  }

  @Test
  void aManagerRunsTheirShopsAndKnowsOnlyTheirCustomers() {
    Salon other = owner.aShop("{}");
    other
        .bookFor(
            json("{'name':'Bo','email':'bo@example.com'}"),
            other.aService(60, other.aStylist()),
            "10:00")
        .expect(201);
    Client manager = people.hire(owner, "{'role':'manager','shopIds':['%s']}", salon.id());

    salon.as(manager).book(cut, mike, "10:00").expect(201);
    salon.as(manager).block(dana, "10:00", "11:00").expect(201);

    assertThat(items(manager.get("/v1/customers"), "items"))
        .extracting(one -> one.getString("name"))
        .containsExactly("Ann Example");
    assertThat(items(manager.get("/v1/appointments"), "items")).hasSize(1);
  }

  @Test
  void aCustomerIsHeldToTheCutOffAndSeesNoNotes() {
    String email = TestAccounts.anEmail();
    String id = salon.bookFor(JsonObject.of("name", "Ann", "email", email), cut, "10:00").id();
    owner.patch("/v1/appointments/" + id, json("{'notes':'Always late'}")).expect(200);
    Salon asAnn = salon.as(people.aCustomer(email));

    assertThat(asAnn.read(id).encode()).doesNotContain("Always late");
    assertThat(outcome(asAnn.step(id, "cancel"))).isEqualTo("too_late");
    assertThat(
            outcome(
                asAnn
                    .client()
                    .post(
                        "/v1/appointments/" + id + "/reschedule",
                        json("{'start':'%s','override':['hours']}", salon.at("20:00")))))
        .isEqualTo("forbidden");
    assertThat(outcome(asAnn.move(id, "14:00"))).isEqualTo("ok");
  }

  @Test
  void aNewJobOrADismissalReachesASessionAtOnce() {
    Client person = people.hire(owner, "{'role':'owner'}");
    String path =
        "/v1/staff/" + person.get("/v1/account").json().getJsonObject("account").getString("id");
    person.get("/v1/staff").expect(200);

    owner.put(path, json("{'role':'stylist','stylistId':'%s'}", mike)).expect(200);
    assertThat(person.get("/v1/staff").status()).isEqualTo(403);
    owner.delete(path).expect(204);
    assertThat(person.get("/v1/shops").status()).isEqualTo(401);
  }

  @Test
  void aCompanyKeepsAnOwner() {
    String path = "/v1/staff/" + items(owner.get("/v1/staff"), "items").get(0).getString("id");
    assertThat(
            List.of(
                owner.delete(path),
                owner.put(path, json("{'role':'stylist','stylistId':'%s'}", mike))))
        .extracting(Client::outcome)
        .containsOnly("in_use");
  }

  @Test
  void anInvitationCanBeWithdrawnAndJoinsAnAccountThatExists() {
    String email = TestAccounts.anEmail();
    people.aCustomer(email);
    JsonObject invitation = JsonObject.of("email", email, "role", "owner");
    owner.delete("/v1/invitations/" + owner.post("/v1/invitations", invitation).id()).expect(204);
    assertThat(people.follow("join", email).status()).isEqualTo(400);

    owner.post("/v1/invitations", invitation).expect(201);
    people.follow("join", email).expect(200);

    assertThat(people.signedIn(email).get("/v1/account").json().getString("role"))
        .isEqualTo("owner");
    assertThat(items(owner.get("/v1/invitations"), "items")).isEmpty();
  }
}
