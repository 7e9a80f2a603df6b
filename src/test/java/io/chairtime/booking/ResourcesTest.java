package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Assignment, rooms, seats and whole days. */
class ResourcesTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String priya = salon.aStylist();

  @Test
  void balancedGoesToWhoeverHasFewestThatDay() {
    String cut = salon.aService(30, mike, priya);
    salon.book(cut, mike, "09:00").expect(201);
    salon.book(cut, mike, "09:30").expect(201);
    salon.book(cut, priya, "2027-03-02T09:00").expect(201);

    assertThat(
            List.of(
                ids(salon.hold(cut, ANYONE, "12:00"), "stylistIds"),
                ids(salon.hold(cut, ANYONE, "13:00"), "stylistIds")))
        .containsOnly(List.of(priya));
  }

  @Test
  void randomReachesEveryoneWhateverTheirLoad() {
    String cut = salon.aService("{'durationMinutes':30,'assignment':'random'}", mike, priya);
    salon.book(cut, mike, "09:00").expect(201);
    Set<Object> given = new HashSet<>();

    for (int i = 0; i < 40; i++) {
      Answer hold = salon.hold(cut, ANYONE, "12:00");
      given.addAll(ids(hold, "stylistIds"));
      salon.release(hold.id());
    }

    assertThat(given).containsOnly(mike, priya);
  }

  @Test
  void aServiceCanInsistOnAChoiceOrTakeEveryone() {
    String chosen = salon.aService("{'durationMinutes':60,'assignment':'choice'}", mike, priya);
    String bridal = salon.aService("{'durationMinutes':60,'assignment':'all'}", mike, priya);

    assertThat(salon.hold(chosen, ANYONE, "10:00").expect(400).json().getString("field"))
        .isEqualTo("stylistId");
    salon.hold(chosen, priya, "10:00").expect(201);
    assertThat(outcome(salon.hold(bridal, ANYONE, "10:00"))).isEqualTo("slot_taken");
    assertThat(ids(salon.hold(bridal, ANYONE, "11:00"), "stylistIds")).containsExactly(mike, priya);
    assertThat(outcome(salon.hold(chosen, mike, "10:00")))
        .as("nothing was left of the refusal")
        .isEqualTo("ok");
  }

  @Test
  void theStylistIsFreeWhileAColourDevelopsAndTheRoomIsNot() {
    String room = salon.aResource(1);
    String colour =
        salon.aService(
            "{'durationMinutes':120,'processing':[{'afterMinutes':30,'minutes':60}],'resourcePools':[['"
                + room
                + "']]}",
            mike,
            priya);
    String cut = salon.aService(60, mike);
    String booking = salon.book(colour, mike, "10:00").id();

    assertThat(outcome(salon.hold(cut, mike, "10:30"))).isEqualTo("ok");
    assertThat(outcome(salon.hold(colour, priya, "10:30"))).isEqualTo("slot_taken");
    assertThat(items(salon.client().get("/v1/appointments?resourceId=" + room), "items"))
        .extracting(found -> found.getString("id"))
        .containsExactly(booking);
  }

  @Test
  void seatsAreSummedAndTakenByQuantity() {
    String small = salon.aResource(2);
    String large = salon.aResource(4);
    String sauna =
        salon.aService(
            "{'durationMinutes':60,'resourcePools':[['%s','%s']]}".formatted(small, large));

    assertThat(capacityAtNine(sauna, "")).isEqualTo(6);
    assertThat(capacityAtNine(sauna, "&quantity=3")).isEqualTo(4);
    Answer three = salon.claim("appointments", sauna, "09:00", "{'quantity':3}");
    assertThat(ids(three, "resourceIds")).containsExactly(large);
    assertThat(three.json().getString("price")).isEqualTo("105.00");
    assertThat(capacityAtNine(sauna, "")).isEqualTo(3);
    assertThat(outcome(salon.claim("holds", sauna, "09:00", "{'quantity':3}")))
        .isEqualTo("slot_taken");
    assertThat(
            salon
                .claim("holds", sauna, "12:00", "{'quantity':5}")
                .expect(400)
                .json()
                .getString("field"))
        .isEqualTo("quantity");
    assertThat(outcome(salon.client().patch("/v1/resources/" + large, json("{'capacity':2}"))))
        .isEqualTo("in_use");
  }

  @Test
  void aRushForTenSeatsFillsExactlyTen() {
    String yoga =
        salon.aService("{'durationMinutes':60,'resourcePools':[['" + salon.aResource(10) + "']]}");

    List<String> outcomes =
        Concurrently.atOnce(
            200,
            i ->
                outcome(
                    i % 2 == 0
                        ? salon.hold(yoga, ANYONE, "10:00")
                        : salon.book(yoga, ANYONE, "10:00")));

    assertThat(outcomes).containsOnly("ok", "slot_taken").filteredOn("ok"::equals).hasSize(10);
  }

  @Test
  void crossingClaimsHaveOneWinnerAndLeaveNoPartBehind() {
    String a = salon.aResource(1);
    String b = salon.aResource(1);
    String ab =
        salon.aService(
            "{'durationMinutes':30,'resourcePools':[['%s'],['%s']]}".formatted(a, b), mike);
    String ba =
        salon.aService(
            "{'durationMinutes':30,'resourcePools':[['%s'],['%s']]}".formatted(b, a), priya);
    String cut = salon.aService(30, mike, priya);
    List<String> times = salon.starts(cut, MONDAY);

    List<Answer> answers =
        Concurrently.atOnce(
            8 * times.size(), i -> salon.book(i % 2 == 0 ? ab : ba, ANYONE, times.get(i / 8)));

    assertThat(answers).filteredOn(answer -> answer.status() == 201).hasSameSizeAs(times);
    assertThat(answers).extracting(Client::outcome).containsOnly("ok", "slot_taken");
    assertThat(salon.openings(cut, MONDAY, MONDAY, ""))
        .as("the other stylist is free")
        .hasSameSizeAs(times)
        .allMatch(slot -> slot.getInteger("capacity") == 1);
  }

  @Test
  void theLargestResourceCanBeFullyBookedAndLoadedAgain() {
    String hall = salon.aResource(200, Salon.everyDay("00:00", "24:00"));
    String seat = salon.aService("{'durationMinutes':30,'resourcePools':[['" + hall + "']]}");
    for (String time : salon.starts(seat, "2027-03-02").subList(0, 20))
      salon
          .withKey(time)
          .claim("appointments", seat, "2027-03-02T" + time, "{'quantity':200}")
          .expect(201);
    JsonObject step = JsonObject.of("serviceId", seat, "quantity", 200);
    JsonObject visit =
        JsonObject.of(
            "shopId",
            salon.id(),
            "start",
            salon.at("2027-03-02T12:00"),
            "steps",
            List.of(step, step));
    salon.withKey("largest").client().post("/v1/visits", visit).expect(201);

    salon.aResource(1);

    assertThat(salon.starts(seat, "2027-03-02"))
        .startsWith("10:00", "10:30", "11:00", "11:30", "13:00");
  }

  @Test
  void anAllDayAppointmentTakesItsWholeDateHoweverLong() {
    Salon berlin = salon.client().aShop("{'timeZone':'Europe/Berlin'}");
    String chair = berlin.aResource(1);
    String hire = berlin.aService("{'allDay':true,'resourcePools':[['" + chair + "']]}");
    String hour = berlin.aService("{'durationMinutes':60,'resourcePools':[['" + chair + "']]}");

    JsonObject day = berlin.book(hire, ANYONE, "2027-03-28T00:00").expect(201).json();

    assertThat(day.getString("start") + day.getString("end"))
        .isEqualTo("2027-03-28T00:00:00+01:00" + "2027-03-29T00:00:00+02:00");
    assertThat(berlin.starts(hour, "2027-03-28")).isEmpty();
    assertThat(outcome(berlin.book(hire, ANYONE, "2027-03-29T09:00"))).isEqualTo("off_grid");
    assertThat(berlin.move(day.getString("id"), "2027-03-29T00:00").json().getString("end"))
        .isEqualTo("2027-03-30T00:00:00+02:00");
  }

  @Test
  void aServiceWhoseOnlyRoomIsGoneIsNotOffered() {
    String room = salon.aResource(1);
    String massage =
        salon.aService("{'durationMinutes':60,'resourcePools':[['" + room + "']]}", mike);
    JsonObject hold = salon.hold(massage, mike, "10:00").expect(201).json();

    salon.client().delete("/v1/resources/" + room).expect(204);

    assertThat(salon.starts(massage, MONDAY)).isEmpty();
    assertThat(outcome(salon.hold(massage, mike, "12:00"))).isEqualTo("outside_hours");
    assertThat(salon.submit(hold.getString("orderId"), hold.getString("id")).status())
        .isEqualTo(410);
  }

  @Test
  void aRoomIsNoStylist() {
    String room = salon.aResource(1);
    String cut = salon.aService(60, mike);

    assertThat(
            List.of(
                salon.client().get("/v1/stylists/" + room),
                salon.client().get("/v1/resources/" + mike),
                salon.client().get(salon.path(room) + "/schedule"),
                salon.client().get(salon.path(room) + "/days/" + MONDAY),
                salon.hold(cut, room, "10:00"),
                salon
                    .client()
                    .patch("/v1/services/" + cut, json("{'resourcePools':[['%s']]}", mike))))
        .extracting(Answer::status)
        .containsOnly(404);
    salon.client().get(salon.path() + "/resources/" + room + "/days/" + MONDAY).expect(200);
  }

  private int capacityAtNine(String service, String query) {
    return salon.openings(service, MONDAY, MONDAY, query).get(0).getInteger("capacity");
  }

  private static List<Object> ids(Answer answer, String field) {
    return answer.expect(201).json().getJsonArray(field).stream().toList();
  }
}
