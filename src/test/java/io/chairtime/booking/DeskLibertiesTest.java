package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;

/** What staff may do to one appointment that a service's terms do not provide for. */
class DeskLibertiesTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'slotMinutes':60}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String sara = salon.aStylist();
  private final String cut = salon.aService(60, mike, sara);

  @Test
  void twoStylistsStayTogetherThroughAMoveAndARestart() {
    String id =
        salon
            .claim(
                "appointments", cut, "10:00", "{'stylistId':'%s','alongside':['%s']}", mike, sara)
            .id();
    assertThat(salon.move(id, "12:00").json().getJsonArray("stylistIds"))
        .containsExactly(mike, sara);
    node.restart();
    assertThat(salon.starts(cut, Salon.MONDAY)).contains("10:00").doesNotContain("12:00");
  }

  @Test
  void aNewLengthKeepsTheTeamAndTheAgreedPrice() {
    String terms = "{'stylistId':'%s','alongside':['%s'],'price':'25'}";
    String id = salon.claim("appointments", cut, "10:00", terms, mike, sara).id();
    String resize = "{'start':'%s','durationMinutes':90,'override':['length']}";

    JsonObject longer =
        owner
            .post("/v1/appointments/" + id + "/reschedule", json(resize, salon.at("12:00")))
            .expect(200)
            .json();

    assertThat(longer.getJsonArray("stylistIds")).containsExactly(mike, sara);
    assertThat(longer.getMap())
        .containsEntry("end", salon.at("13:30"))
        .containsEntry("price", "25.00");
  }

  @Test
  void onlyStaffSetTheLengthThePriceAndTheStatus() {
    assertThat(outcome(salon.claim("appointments", cut, "10:00", "{'durationMinutes':25}")))
        .isEqualTo("invalid_request");
    String id =
        salon
            .claim(
                "appointments",
                cut,
                "10:00",
                "{'durationMinutes':25,'override':['length'],'price':'9.50','status':'confirmed'}")
            .id();
    assertThat(salon.move(id, "11:00").json().getMap())
        .containsEntry("end", salon.at("11:25"))
        .containsEntry("price", "9.50")
        .containsEntry("status", "confirmed");
    assertThat(
            outcome(
                salon
                    .as(owner.visitor())
                    .claim(
                        "public/holds",
                        cut,
                        "14:00",
                        "{'durationMinutes':25,'override':['length']}")))
        .isEqualTo("forbidden");

    String path = "/v1/appointments/" + id;
    assertThat(
            owner
                .patch(path, json("{'price':'12'}").put("customer", Salon.ann()))
                .json()
                .getString("price"))
        .isEqualTo("12.00");
    salon.step(id, "mark-paid").expect(200);
    assertThat(outcome(owner.patch(path, json("{'price':'1'}")))).isEqualTo("invalid_transition");
  }

  @Test
  void whatIsTrashedOrDeletedIsCancelledAndHidden() {
    String trashed = salon.book(cut, mike, "10:00").id();
    String deleted = salon.book(cut, mike, "11:00").id();

    assertThat(salon.step(trashed, "trash").json().getBoolean("trashed")).isTrue();
    owner.delete("/v1/appointments/" + deleted).expect(204);

    node.awaitSent();
    assertThat(items(owner.get("/v1/messages"), "items"))
        .extracting(message -> message.getString("step"))
        .containsExactly("cancelled", "cancelled", "requested", "requested");
    owner.get("/v1/appointments/" + deleted).expect(404);
    assertThat(items(owner.get("/v1/appointments"), "items")).isEmpty();
    assertThat(items(owner.get("/v1/appointments?trashed=true"), "items"))
        .extracting(one -> one.getString("id"))
        .containsExactly(trashed);
    assertThat(
            items(
                owner.get(salon.path() + "/slots?from=2027-03-01&to=2027-03-01&serviceId=" + cut),
                "slots"))
        .hasSize(16)
        .allMatch(slot -> slot.getInteger("free") == 1);
  }

  @Test
  void aCustomerBooksForThemselvesWithoutThoseLiberties() {
    Salon mine = salon.as(new TestAccounts(node).aCustomer(TestAccounts.anEmail()));
    String id = mine.claim("account/appointments", cut, "10:00", "{}").id();
    assertThat(mine.statusOf(id)).isEqualTo("requested");
    assertThat(outcome(mine.claim("account/appointments", cut, "07:00", "{'override':['hours']}")))
        .isEqualTo("forbidden");
    owner.patch(salon.path(), json("{'onlineBooking':false}")).expect(200);
    mine.claim("account/appointments", cut, "12:00", "{}").expect(404);
  }
}
