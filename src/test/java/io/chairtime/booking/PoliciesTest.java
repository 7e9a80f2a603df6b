package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cut-offs, deadlines, reservations, overrides, remarks and the history. */
class PoliciesTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon =
      node.aShop("{'cancelCutoffMinutes':120,'rescheduleCutoffMinutes':60}");
  private final Client client = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void cutOffsBindCustomersAndNotStaff() {
    String id = salon.book(cut, mike, "10:00").id();
    node.clock.set("2027-03-01T09:00:00Z");

    assertThat(outcome(act(id, "cancel", "{'byCustomer':true}"))).isEqualTo("too_late");
    assertThat(
            outcome(act(id, "reschedule", "{'start':'%s','byCustomer':true}", salon.at("09:30"))))
        .isEqualTo("ok");
    assertThat(
            outcome(act(id, "reschedule", "{'start':'%s','byCustomer':true}", salon.at("12:00"))))
        .isEqualTo("too_late");
    assertThat(
            act(
                    id,
                    "reschedule",
                    "{'start':'%s','byCustomer':true,'override':['grid']}",
                    salon.at("12:10"))
                .status())
        .isEqualTo(400);
    assertThat(outcome(salon.step(id, "cancel"))).isEqualTo("ok");
  }

  @Test
  void requestsThatAreNotAnsweredOrNotPaidLapse() {
    client
        .patch(salon.path(), json("{'unansweredExpirySeconds':600,'unpaidExpirySeconds':1200}"))
        .expect(200);
    List<String> ids =
        Stream.of("09:00", "10:00", "11:00", "12:00")
            .map(time -> salon.book(cut, mike, time).id())
            .toList();
    String walkIn = salon.claim("appointments", cut, "13:00", "{}").id();
    salon.step(ids.get(1), "confirm").expect(200);
    salon.step(ids.get(2), "confirm").expect(200);
    salon.step(ids.get(2), "mark-paid").expect(200);
    salon.step(ids.get(3), "arrive").expect(200);
    assertThat(salon.read(ids.get(1)).getString("expiresAt")).isEqualTo("2027-03-01T05:20:00Z");

    node.clock.advance(Duration.ofMinutes(20));

    assertThat(outcome(salon.step(ids.get(0), "confirm"))).isEqualTo("invalid_transition");
    await().until(() -> salon.starts(cut, MONDAY).contains("09:30"));
    assertThat(ids)
        .extracting(id -> salon.read(id).getString("cancelReason"))
        .containsExactly("unanswered", "unpaid", null, null);
    assertThat(salon.statusOf(walkIn)).isEqualTo("requested");
    assertThat(history(ids.get(0)))
        .last()
        .extracting(entry -> entry.getString("actor"))
        .isEqualTo("system");
  }

  @Test
  void aReservationOutlastsAnyHoldUntilItIsAccepted() {
    String kept = salon.claim("reservations", cut, "2027-03-20T10:00", "{}").id();
    String brief =
        salon
            .claim("reservations", cut, "2027-03-20T12:00", "{'expiresAt':'2027-03-05T00:00:00Z'}")
            .id();

    node.clock.advance(Duration.ofDays(10));

    await().until(() -> "lapsed".equals(salon.read(brief).getString("cancelReason")));
    assertThat(outcome(salon.hold(cut, mike, "2027-03-20T10:00"))).isEqualTo("slot_taken");
    JsonObject booking =
        client
            .post("/v1/appointments/" + kept + "/accept", JsonObject.of("customer", Salon.ann()))
            .expect(200)
            .json();
    assertThat(booking.getString("status")).isEqualTo("requested");
    assertThat(salon.list("customerId=" + booking.getJsonObject("customer").getString("id")))
        .containsExactly(booking);
    assertThat(outcome(salon.step(kept, "accept"))).isEqualTo("invalid_transition");
  }

  @ParameterizedTest
  @CsvSource({
    "17:00, hours, outside_hours",
    "10:10, grid, off_grid",
    "2027-02-28T16:00, notice, too_soon",
    "2027-09-01T10:00, horizon, too_far"
  })
  void staffMayOverrideARuleButNeverAnOverlap(String time, String rule, String refusal) {
    node.clock.set("2027-03-01T01:00:00Z");
    String override = "{'override':['" + rule + "']}";

    assertThat(outcome(salon.book(cut, mike, time))).isEqualTo(refusal);
    assertThat(outcome(salon.claim("appointments", cut, time, override))).isEqualTo("ok");
    assertThat(
            outcome(
                salon.claim(
                    "holds", cut, time, "{'override':['hours','grid','notice','horizon','gaps']}")))
        .isEqualTo("slot_taken");
  }

  @Test
  void anOverrideIsTakenInTheStylistsOtherShopToo() {
    Salon evening = client.aShop("{}");
    evening.schedule(mike, Salon.everyDay("18:00", "20:00")).expect(200);
    assertThat(evening.starts(cut, MONDAY)).startsWith("18:00");

    salon.claim("appointments", cut, "18:00", "{'override':['hours']}").expect(201);

    assertThat(evening.starts(cut, MONDAY)).containsExactly("19:00");
  }

  @Test
  void arrivalAndPaymentHappenOnce() {
    String id = salon.book(cut, mike, "10:00").id();
    salon.step(id, "confirm").expect(200);

    assertThat(
            Stream.of("arrive", "arrive", "no-show", "complete", "mark-paid", "mark-paid")
                .map(action -> salon.step(id, action).status()))
        .containsExactly(200, 409, 409, 200, 200, 409);
    assertThat(salon.step(salon.hold(cut, mike, "12:00").id(), "arrive").status()).isEqualTo(409);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'hair':'long','age':7.5,'first':true,'born':'2020-02-29','wish':'Стрижка'} |",
        "{'age':7} | customFields.hair",
        "{'hair':'green'} | customFields.hair",
        "{'hair':'long','age':'7'} | customFields.age",
        "{'hair':'long','first':1} | customFields.first",
        "{'hair':'long','born':'2021-02-29'} | customFields.born",
        "{'hair':'long','wish':{}} | customFields.wish",
        "{'hair':'long','other':1} | customFields.other"
      })
  void customFieldsAreCheckedAgainstTheCompanys(String answers, String wrong) {
    client
        .patch(
            "/v1/company",
            json(
                "{'customFields':[{'key':'hair','type':'choice','required':true,'options':['long','short']},{'key':'age','type':'number'},"
                    + "{'key':'first','type':'boolean'},{'key':'born','type':'date'},{'key':'wish','type':'text'}]}"))
        .expect(200);
    JsonObject hold = salon.hold(cut, mike, "10:00").json();

    Answer answer =
        client.post(
            "/v1/orders/" + hold.getString("orderId") + "/submit",
            JsonObject.of("customer", Salon.ann(), "customFields", json(answers)));

    assertThat(answer.json().getString("field")).isEqualTo(wrong);
    assertThat(salon.read(hold.getString("id")).getJsonObject("customFields"))
        .isEqualTo(wrong == null ? json(answers) : null);
  }

  @Test
  void theHistorySaysWhoChangedWhat() {
    String id =
        salon
            .claim("appointments", cut, "10:00", "{'notes':'Fringe','metadata':{'crm':'42'}}")
            .id();
    salon.move(id, "12:00").expect(200);
    JsonObject edited =
        client.patch("/v1/appointments/" + id, json("{'notes':null}")).expect(200).json();
    salon.step(id, "cancel").expect(200);

    List<JsonObject> history = history(id);

    assertThat(edited.getJsonObject("metadata")).isEqualTo(json("{'crm':'42'}"));
    assertThat(history)
        .extracting(entry -> entry.getString("actor"))
        .containsOnly(client.credentials().getString("clientId"));
    assertThat(history)
        .extracting(entry -> entry.getString("type"))
        .containsExactly(
            "appointment.created",
            "appointment.rescheduled",
            "appointment.updated",
            "appointment.cancelled");
    assertThat(history.get(1).getJsonObject("changes").fieldNames()).containsOnly("start", "end");
    assertThat(history.get(2).getJsonObject("changes"))
        .isEqualTo(json("{'notes':{'from':'Fringe','to':null}}"));
    assertThat(node.aCompany().get("/v1/appointments/" + id + "/history").status()).isEqualTo(404);
  }

  /** Read one entry a page, so that the cursor is tried too. */
  private List<JsonObject> history(String id) {
    List<JsonObject> entries = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      Answer page =
          client.get(
              "/v1/appointments/"
                  + id
                  + "/history?limit=1"
                  + (cursor.isEmpty() ? "" : "&cursor=" + cursor));
      entries.addAll(items(page, "items"));
      cursor = page.json().getString("nextCursor");
    }
    return entries;
  }

  private Answer act(String id, String action, String body, Object... inserts) {
    return client.post("/v1/appointments/" + id + "/" + action, json(body, inserts));
  }
}
