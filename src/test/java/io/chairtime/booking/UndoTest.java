package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UndoTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'autoConfirm':true}");
  private final Client owner = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void stepsAreTakenBackOneByOneAndLaterNotesStay() {
    String id = salon.book(cut, mike, "10:00").id();
    node.clock.set("2027-03-01T10:30:00Z");
    JsonObject booked = salon.read(id);
    JsonObject arrived = salon.step(id, "arrive").expect(200).json();
    JsonObject paid = post(id, "mark-paid", "{'method':'card','tip':'5'}").expect(200).json();
    JsonObject done = salon.step(id, "complete").expect(200).json();
    owner.patch("/v1/appointments/" + id, json("{'notes':'Number 2'}")).expect(200);

    assertThat(Stream.of(booked, arrived, paid, done).map(one -> one.getString("undoes")))
        .containsExactly(null, "arrive", "mark-paid", "complete");
    for (JsonObject earlier : List.of(paid, arrived, booked))
      assertThat(salon.step(id, "undo").expect(200).json())
          .isEqualTo(earlier.put("notes", "Number 2"));
    assertThat(outcome(salon.step(id, "undo"))).isEqualTo("invalid_transition");
    assertThat(items(owner.get("/v1/appointments/" + id + "/history"), "items")).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource({
    "cancel, confirmed",
    "no-show, confirmed",
    "complete, confirmed",
    "reject, requested"
  })
  void timeIsTakenBackUnlessItHasGone(String step, String status) {
    String id = salon.claim("appointments", cut, "10:00", "{'status':'%s'}", status).id();
    salon.step(id, step).expect(200);
    String hold = salon.hold(cut, mike, "10:30").id();
    assertThat(outcome(salon.step(id, "undo"))).isEqualTo("slot_taken");
    assertThat(salon.read(id).getString("undoes")).isEqualTo(step);

    salon.release(hold);
    Answer undone = salon.withKey("k").step(id, "undo").expect(200);

    assertThat(undone.json()).containsAll(json("{'status':'%s','freedAt':null}", status));
    assertThat(salon.withKey("k").step(id, "undo").body()).isEqualTo(undone.body());
    assertThat(outcome(salon.book(cut, mike, "10:30"))).isEqualTo("slot_taken");
    assertThat(node.database.count("booked_time where appointment_id = " + id)).isEqualTo(1);
  }

  @Test
  void aBookingNeedsItsStylistButNotItsServiceOrHours() {
    String first = salon.book(cut, mike, "10:00").id();
    String second = salon.book(cut, mike, "12:00").id();
    Stream.of(first, second).forEach(id -> salon.step(id, "cancel").expect(200));
    owner.delete("/v1/services/" + cut).expect(204);
    salon.schedule(mike, Salon.everyDay("14:00", "17:00")).expect(200);

    salon.step(first, "undo").expect(200);

    salon.step(first, "cancel").expect(200);
    owner.delete(salon.path(mike) + "/schedule").expect(204);
    assertThat(outcome(salon.step(second, "undo"))).isEqualTo("slot_taken");
    assertThat(salon.statusOf(second)).isEqualTo("cancelled");
  }

  @Test
  void aDeadlineComesBackOnlyIfItIsStillAhead() {
    owner.patch(salon.path(), json("{'unpaidExpirySeconds':600}")).expect(200);
    String id = salon.book(cut, mike, "10:00").id();
    String deadline = salon.read(id).getString("expiresAt");
    String reserved =
        salon.claim("reservations", cut, "12:00", "{'expiresAt':'%s'}", deadline).id();
    salon.step(id, "mark-paid").expect(200);
    assertThat(salon.step(id, "undo").json().getString("expiresAt")).isEqualTo(deadline);

    Stream.of(id, reserved).forEach(one -> salon.step(one, "cancel").expect(200));
    node.clock.advance(Duration.ofHours(1));

    assertThat(salon.step(id, "undo").json())
        .containsAll(json("{'status':'confirmed','expiresAt':null}"));
    assertThat(outcome(salon.step(reserved, "undo"))).isEqualTo("invalid_transition");
  }

  @Test
  void theWaitlistMayBeQuickerAndADeclinedOfferCanBeRestored() {
    String id = salon.book(cut, mike, "10:00").id();
    String entry =
        "/v1/waitlist/"
            + owner
                .post(
                    "/v1/waitlist",
                    salon
                        .waitInVain(cut)
                        .put("from", salon.at("10:00"))
                        .put("to", salon.at("10:01")))
                .id();

    salon.step(id, "no-show").expect(200);

    String offer =
        await().until(() -> owner.get(entry).json().getString("offerId"), one -> one != null);
    assertThat(outcome(salon.step(id, "undo"))).isEqualTo("slot_taken");
    salon.step(offer, "cancel").expect(200);
    assertThat(salon.step(offer, "undo").json())
        .containsAll(json("{'status':'reserved','cancelReason':null}"));
    assertThat(owner.get(entry).json().getString("status")).isEqualTo("offered");
  }

  @Test
  void datesThatWereCancelledTogetherComeBackTogether() {
    List<String> ids =
        items(salon.claim("series", cut, "10:00", "{'count':4}"), "appointments").stream()
            .map(one -> one.getString("id"))
            .toList();
    salon.step(ids.get(3), "cancel").expect(200);
    post(ids.get(0), "cancel", "{'following':true}").expect(200);
    String inTheWay = salon.book(cut, mike, "2027-03-15T10:00").id();

    Answer refused = salon.step(ids.get(0), "undo").expect(409);

    assertThat(refused.json().getString("detail")).contains("2027-03-15");
    assertThat(salon.starts(cut, "2027-03-08")).contains("10:00");
    salon.step(inTheWay, "cancel").expect(200);
    salon.step(ids.get(0), "undo").expect(200);
    assertThat(ids.stream().map(salon::statusOf))
        .containsExactly("confirmed", "confirmed", "confirmed", "cancelled");

    post(ids.get(0), "cancel", "{'following':true}").expect(200);
    post(ids.get(0), "undo", "{'following':false}").expect(200);
    assertThat(ids.stream().map(salon::statusOf))
        .containsExactly("confirmed", "cancelled", "cancelled", "cancelled");
  }

  @Test
  void onlyStaffUndoAndAnUndonePaymentEarnsAPartnerNothing() {
    Client partner = owner.aPartner("10");
    partner.put("/v1/partner/users/u", Salon.ann());
    JsonObject wish = salon.wish(cut, ANYONE, "10:00").put("userExternalId", "u");
    String id = partner.post("/v1/partner/appointments", wish).id();
    salon.step(id, "mark-paid").expect(200);

    salon.as(partner).step(id, "undo").expect(403);
    assertThat(salon.as(partner).read(id).fieldNames()).doesNotContain("steps", "undoes", "tip");
    salon.step(id, "undo").expect(200);
    salon.step(id, "mark-paid").expect(200);

    assertThat(items(partner.get("/v1/partner/statements/2027-03"), "items"))
        .extracting(line -> line.getString("amount"))
        .containsExactly("3.50", "-3.50", "3.50");
  }

  /** Each state is reached afresh for every step that changes it. */
  @Test
  void everyListedStepSucceedsAndEveryOtherChangesNothing() {
    List<String> all =
        List.of(
            "confirm reject accept arrive complete no-show cancel reschedule mark-paid refund retry-refund undo change-price"
                .split(" "));
    List<String> states =
        List.of(
            "reserved",
            "requested",
            "requested reject",
            "confirmed",
            "confirmed arrive mark-paid",
            "confirmed mark-paid refund",
            "confirmed complete",
            "confirmed no-show mark-paid",
            "confirmed mark-paid cancel",
            "confirmed cancel trash");
    int made = 0;
    for (String state : states) {
      JsonObject booking = null;
      for (String step : all) {
        if (booking == null) booking = reach(state, LocalDate.parse(MONDAY).plusDays(made++));
        String id = booking.getString("id");
        Answer answer = take(booking, step);
        if (booking.getJsonArray("steps").contains(step)) {
          assertThat(answer.status()).as("%s after %s", step, state).isEqualTo(200);
          assertThat(answer.json()).as("%s after %s", step, state).isNotEqualTo(booking);
          booking = null;
        } else if (step.equals("retry-refund")) {
          // It also covers payments that the booking never accepted, so it is never refused.
          assertThat(salon.read(id)).isEqualTo(booking);
        } else {
          assertThat(outcome(answer))
              .as("%s after %s", step, state)
              .isEqualTo("invalid_transition");
        }
      }
    }
  }

  private JsonObject reach(String state, LocalDate date) {
    List<String> words = List.of(state.split(" "));
    String id =
        words.get(0).equals("reserved")
            ? salon.claim("reservations", cut, date + "T10:00", "{}").id()
            : salon
                .claim("appointments", cut, date + "T10:00", "{'status':'%s'}", words.get(0))
                .id();
    words.stream().skip(1).forEach(step -> salon.step(id, step).expect(200));
    return salon.read(id);
  }

  private Answer take(JsonObject booking, String step) {
    String id = booking.getString("id");
    return switch (step) {
      case "reschedule" -> salon.move(id, booking.getString("start").replace("T10", "T14"));
      case "change-price" -> owner.patch("/v1/appointments/" + id, json("{'price':'20'}"));
      default -> salon.step(id, step);
    };
  }

  private Answer post(String id, String step, String body, Object... inserts) {
    return owner.post("/v1/appointments/" + id + "/" + step, json(body, inserts));
  }
}
