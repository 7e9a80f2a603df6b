package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the front desk does to a booking on its day. */
class DeskStepsTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':true}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @ParameterizedTest
  @CsvSource({"no-show, 10:15, 10:00", "complete, 10:35, 10:20"})
  void theRestOfTheTimeCanBeBookedButAFinishKeepsItsBuffer(
      String step, String freed, String tooSoon) {
    String colour = salon.aService("{'durationMinutes':120,'bufferAfterMinutes':20}", mike);
    String id = salon.book(colour, mike, "10:00").id();
    node.clock.set("2027-03-01T10:15:40Z");

    JsonObject ended = salon.step(id, step).expect(200).json();

    assertThat(ended)
        .containsAll(json("{'freedAt':'%s','end':'%s'}", salon.at(freed), salon.at("12:00")));
    assertThat(outcome(walkIn(tooSoon))).isEqualTo("slot_taken");
    assertThat(outcome(walkIn(freed))).isEqualTo("ok");
    assertThat(
            items(owner.get(salon.path() + "/figures?from=2027-03-01&to=2027-03-01"), "days")
                .get(0))
        .containsAll(json("{'appointments':2,'bookedMinutes':120}"));
  }

  @Test
  void aVisitThatIsOverFreesNothing() {
    String id = salon.book(cut, mike, "10:00").id();
    node.clock.set("2027-03-01T11:00:00Z");

    assertThat(salon.step(id, "complete").json().getString("freedAt")).isNull();
    assertThat(outcome(walkIn("10:30"))).isEqualTo("slot_taken");
  }

  @Test
  void aReasonIsForStaffAndGoesWithItsCustomer() {
    JsonObject booking = salon.book(cut, mike, "10:00").json();
    String id = booking.getString("id");
    assertThat(post(id, "cancel", "{'reason':'%s'}", "x".repeat(501)).json().getString("field"))
        .isEqualTo("reason");

    assertThat(post(id, "cancel", "{'reason':' Has chickenpox '}").json())
        .containsAll(json("{'cancelNote':'Has chickenpox','cancelReason':null}"));
    assertThat(salon.step(id, "undo").json().getString("cancelNote")).isNull();
    post(id, "cancel", "{'reason':'Still has chickenpox'}").expect(200);

    String customer = "/v1/customers/" + booking.getJsonObject("customer").getString("id");
    owner.post(customer + "/erase", null).expect(200, 204);
    assertThat(owner.get("/v1/appointments/" + id + "/history").expect(200).body())
        .doesNotContain("chickenpox");
  }

  @Test
  void aTipIsNoPartOfThePriceAndARaisedPriceCanBeSettled() {
    String colour = salon.aService("{'durationMinutes':60,'price':'50.00'}", mike);
    String id = salon.book(cut, mike, "10:00").id();
    assertThat(Stream.of("{'tip':'-1'}", "{'tip':'1.005'}", "{'method':'gold'}"))
        .extracting(body -> post(id, "mark-paid", body).expect(400).json().getString("field"))
        .containsExactly("tip", "tip", "method");

    assertThat(post(id, "mark-paid", "{'method':'cash','tip':'5'}").json())
        .containsAll(json("{'paymentMethod':'cash','tip':'5.00','refundable':'35.00'}"));
    assertThat(outcome(salon.step(id, "mark-paid"))).isEqualTo("invalid_transition");
    JsonObject dearer =
        post(id, "reschedule", "{'start':'%s','serviceId':'%s'}", salon.at("10:00"), colour).json();

    assertThat(dearer.getJsonArray("steps")).contains("mark-paid");
    assertThat(post(id, "mark-paid", "{'method':'card','tip':'1.50'}").json())
        .containsAll(json("{'paymentMethod':'card','tip':'6.50','refundable':'50.00'}"));
    assertThat(salon.step(id, "undo").json()).isEqualTo(dearer);
  }

  @Test
  void aMoveToItsOwnTimeDoesNothingEvenWhenItIsRepeatedLater() {
    String id = salon.book(cut, mike, "10:00").id();
    JsonObject booked = salon.read(id);
    String tracking =
        "/v1/public/tracking/" + booked.getString("trackingUrl").replaceAll(".*/", "");

    assertThat(salon.withKey("k").move(id, "10:00").json()).isEqualTo(booked);
    post(
            id,
            "reschedule",
            "{'start':'%s','stylistId':'%s','serviceId':'%s','durationMinutes':60}",
            "2027-03-01T11:00:00+01:00",
            mike,
            cut)
        .expect(200);
    node.anonymous()
        .post(tracking + "/reschedule", json("{'start':'%s'}", salon.at("10:00")))
        .expect(200);

    assertThat(node.database.count("events where appointment_id = " + id)).isEqualTo(1);
    assertThat(node.database.count("revisions where appointment_id = " + id)).isZero();
    salon.move(id, "12:00").expect(200);
    salon.withKey("k").move(id, "10:00").expect(200);
    assertThat(Salon.timeOfDay(salon.read(id))).isEqualTo("12:00");
  }

  @Test
  void aBookingThatHasBegunCanBeExtendedAndHandedOverAtItsAgreedPrice() {
    String dana = salon.aStylist();
    String colour = salon.aService(60, mike, dana);
    String id =
        salon
            .claim(
                "appointments",
                colour,
                "10:05",
                "{'stylistId':'%s','price':'25','override':['grid']}",
                mike)
            .id();
    salon.book(cut, mike, "12:00").expect(201);
    node.clock.set("2027-03-01T10:50:00Z");
    String start = salon.at("10:05");
    String resize = "{'start':'%s','durationMinutes':%d,'override':['length']}";

    assertThat(outcome(post(id, "reschedule", resize, start, 120))).isEqualTo("slot_taken");
    assertThat(post(id, "reschedule", resize, start, 90).json())
        .containsAll(json("{'end':'%s','price':'25.00'}", salon.at("11:35")));
    post(id, "reschedule", "{'start':'%s','stylistId':'%s'}", start, dana).expect(200);

    assertThat(salon.starts(cut, MONDAY)).contains("11:00");
    assertThat(outcome(salon.move(id, "10:30"))).isEqualTo("too_soon");
  }

  private Answer walkIn(String time) {
    return salon.claim("appointments", cut, time, "{'override':['notice','grid']}");
  }

  private Answer post(String id, String step, String body, Object... inserts) {
    return owner.post("/v1/appointments/" + id + "/" + step, json(body, inserts));
  }
}
