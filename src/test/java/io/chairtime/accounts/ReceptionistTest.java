package io.chairtime.accounts;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a receptionist may do in their own shop. {@code AccessTest} has another shop's. */
class ReceptionistTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':true}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final Client desk =
      new TestAccounts(node).hire(owner, "{'role':'receptionist','shopIds':['%s']}", salon.id());

  @Test
  void theyRunTheDayButNotTheShop() {
    Salon other = owner.aShop("{}");
    Salon atDesk = salon.as(desk);
    JsonObject booking;
    try (EventSource events = new EventSource(desk.raw(), "/v1/events")) {
      other.book(other.aService(60, other.aStylist()), null, "10:00").expect(201);
      booking = atDesk.book(cut, mike, "10:00").expect(201).json();
      assertThat(events.next().appointmentId()).isEqualTo(booking.getString("id"));
    }
    String id = booking.getString("id");
    String customer =
        "/v1/customers/"
            + atDesk
                .bookFor(json("{'name':'Bo','email':'bo@example.com'}"), cut, "12:00")
                .json()
                .getJsonObject("customer")
                .getString("id");

    assertThat(
            List.of(
                atDesk.move(id, "11:00"),
                atDesk.step(id, "mark-paid"),
                atDesk.step(id, "refund"),
                atDesk.block(mike, "15:00", "16:00"),
                desk.put(
                    salon.path(mike) + "/schedule/overrides/2027-03-02", json("{'shifts':[]}")),
                desk.post("/v1/waitlist", salon.waitInVain(cut)),
                desk.patch(customer, json("{'name':'Bo Example'}"))))
        .extracting(Client::outcome)
        .containsOnly("ok");
    assertThat(
            List.of(
                desk.patch(salon.path(), json("{'name':'Mine'}")),
                atDesk.schedule(mike, "{}"),
                desk.patch("/v1/services/" + cut, json("{'price':'1.00'}")),
                desk.get(salon.path() + "/figures?from=2027-03-01&to=2027-03-01"),
                desk.get("/v1/exports/customers"),
                desk.get(customer + "/export"),
                desk.delete("/v1/appointments/" + id),
                desk.get("/v1/staff")))
        .extracting(Answer::status)
        .containsOnly(403);
    assertThat(items(desk.get("/v1/shops"), "items"))
        .extracting(shop -> shop.getString("id"))
        .containsExactly(salon.id());
  }

  @Test
  void releaseOneReadsThemAsAManagerOfNoShop() {
    String company = owner.credentials().getString("companyId");
    JsonObject invitation = json("{'role':'receptionist','email':'%s'}", TestAccounts.anEmail());
    assertThat(owner.post("/v1/invitations", invitation).expect(400).json().getString("field"))
        .isEqualTo("shopIds");
    owner.post("/v1/invitations", invitation.put("shopIds", List.of(salon.id()))).expect(201);

    assertThat(
            node.database.query(
                "select job from staff where company_id = %s and job not like '%%OWNER%%'"
                    + " union all select job from tickets where company_id = %1$s",
                company))
        .extracting(job -> new JsonObject(job))
        .containsExactly(
            json("{'role':'MANAGER','shopIds':[-%s]}", salon.id()),
            json("{'role':'MANAGER','shopIds':[-%s]}", salon.id()));
    for (String list : List.of("/v1/staff", "/v1/invitations"))
      assertThat(items(owner.get(list), "items"))
          .filteredOn(one -> one.getString("role").equals("receptionist"))
          .extracting(one -> one.getJsonArray("shopIds").getString(0))
          .containsExactly(salon.id());
  }
}
