package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.timeOfDay;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeriesTest {
  private final Salon salon = TestNode.shared().aShop("{'timeZone':'America/New_York'}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void aTakenWeekIsNamedAndNothingIsBooked() {
    salon.book(cut, mike, "2027-03-29T10:30").expect(201);

    JsonObject refusal = series("{'count':24}").expect(409).json();

    assertThat(refusal.getString("code")).isEqualTo("slot_taken");
    assertThat(refusal.getString("detail")).contains("2027-03-29");
    assertThat(refusal.getJsonArray("clashes"))
        .containsExactly(json("{'start':'2027-03-29T10:00:00-04:00','code':'slot_taken'}"));
    assertThat(salon.starts(cut, "2027-03-08")).contains("10:00");
    assertThat(items(salon.client().get("/v1/appointments"), "items")).hasSize(1);
  }

  @Test
  void orItIsSkippedAndTheRestKeepTheirWallClockTime() {
    salon.book(cut, mike, "2027-03-29T10:30").expect(201);

    Answer made =
        salon.withKey("k").claim("series", cut, "10:00", "{'count':24,'skipClashes':true}");

    assertThat(items(made, "appointments"))
        .hasSize(23)
        .allMatch(
            one -> timeOfDay(one).equals("10:00") && one.getString("seriesId").equals(made.id()));
    assertThat(items(made, "clashes")).hasSize(1);
    assertThat(
            salon
                .withKey("k")
                .claim("series", cut, "10:00", "{'count':24,'skipClashes':true}")
                .body())
        .isEqualTo(made.body());
  }

  @Test
  void itStaysWithItsFirstStylistWhereItCan() {
    String both = salon.aService(60, mike, salon.aStylist(), salon.aStylist());

    assertThat(
            items(
                    salon.claim("series", both, "10:00", "{'count':12,'everyWeeks':4}"),
                    "appointments")
                .stream()
                .map(one -> one.getValue("stylistIds"))
                .distinct())
        .hasSize(1);
  }

  @Test
  void theFirstDateAnswersToTheHorizon() {
    assertThat(
            outcome(
                salon.claim("series", cut, "2027-09-06T10:00", "{'count':3,'skipClashes':true}")))
        .isEqualTo("too_far");
    assertThat(items(series("{'count':4,'everyWeeks':52,'skipClashes':true}"), "clashes"))
        .extracting(one -> one.getString("code"))
        .containsExactly("too_far");
  }

  @Test
  void oneCanBeCancelledOrOneAndAllAfterIt() {
    Answer made = series("{'count':5,'everyWeeks':2}");
    List<String> ids =
        items(made, "appointments").stream().map(one -> one.getString("id")).toList();

    salon.step(ids.get(0), "cancel").expect(200);
    salon.step(ids.get(3), "cancel").expect(200);
    salon
        .client()
        .post("/v1/appointments/" + ids.get(2) + "/cancel", json("{'following':true}"))
        .expect(200);

    assertThat(items(salon.client().get("/v1/orders/" + made.id()), "appointments"))
        .extracting(one -> one.getString("status"))
        .containsExactly("cancelled", "requested", "cancelled", "cancelled", "cancelled");
    assertThat(salon.starts(cut, "2027-04-26")).contains("10:00");
  }

  @Test
  void theRestMovesByTheShopsClockAndADateMayTakeTheNextOnesPlace() {
    String order = series("{'count':4}").id();
    String second = datesOf(order).get(1).getString("id");

    // The clocks change on 14 March.
    moveFollowing(second, "2027-03-15T10:30").expect(200);

    assertThat(datesOf(order))
        .extracting(one -> one.getString("start"))
        .containsExactly(
            "2027-03-01T10:00:00-05:00",
            "2027-03-15T10:30:00-04:00",
            "2027-03-22T10:30:00-04:00",
            "2027-03-29T10:30:00-04:00");
    assertThat(salon.starts(cut, "2027-03-08")).contains("10:00");
    assertThat(salon.starts(cut, "2027-03-22")).contains("09:30").doesNotContain("10:00", "11:00");
  }

  @Test
  void noDateMovesIfOneCannot() {
    String order = series("{'count':3}").id();
    List<JsonObject> dates = datesOf(order);
    String single = salon.book(cut, mike, "2027-03-15T14:00").id();

    JsonObject refusal = moveFollowing(dates.get(0).getString("id"), "14:00").expect(409).json();

    assertThat(refusal.getString("code")).isEqualTo("slot_taken");
    assertThat(refusal.getString("detail")).contains("2027-03-15");
    assertThat(datesOf(order)).isEqualTo(dates);
    assertThat(salon.starts(cut, "2027-03-08")).contains("14:00").doesNotContain("10:00");
    assertThat(moveFollowing(single, "15:00").expect(400).json().getString("field"))
        .isEqualTo("following");
  }

  @Test
  void cancellationsFromSeveralDatesAtOnceDoNotWaitForEachOther() {
    List<JsonObject> dates = items(series("{'count':20}"), "appointments");

    List<String> outcomes =
        Concurrently.atOnce(
            20,
            i ->
                outcome(
                    salon
                        .client()
                        .post(
                            "/v1/appointments/" + dates.get(i).getString("id") + "/cancel",
                            JsonObject.of("following", i % 2 == 0))));

    assertThat(outcomes).isSubsetOf("ok", "invalid_transition");
    assertThat(items(salon.client().get("/v1/appointments?status=cancelled"), "items")).hasSize(20);
  }

  private List<JsonObject> datesOf(String order) {
    return items(salon.client().get("/v1/orders/" + order), "appointments");
  }

  private Answer moveFollowing(String id, String time) {
    return salon
        .client()
        .post(
            "/v1/appointments/" + id + "/reschedule",
            JsonObject.of("start", salon.at(time), "following", true));
  }

  private Answer series(String pattern) {
    return salon.claim("series", cut, "10:00", pattern);
  }
}
