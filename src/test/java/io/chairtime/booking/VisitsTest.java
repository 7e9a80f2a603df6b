package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several services in a row. */
class VisitsTest {
  private final Salon salon = TestNode.shared().aShop("{}");
  private final String mike = salon.aStylist();
  private final String priya = salon.aStylist();
  private final String cut = salon.aService(45, mike);
  private final String nails = salon.aService(30, priya);

  @Test
  void theSecondStepStartsWhenTheFirstEndsOnTheGridOrNot() {
    Answer order = hold("10:00", 0, cut, nails);

    assertThat(items(order, "appointments"))
        .extracting(Salon::timeOfDay)
        .containsExactly("10:00", "10:45");
    assertThat(items(salon.submit(order.id()), "appointments"))
        .extracting(one -> one.getString("status"))
        .containsExactly("requested", "requested");
  }

  @Test
  void itWaitsNoLongerThanAllowedAndTakesNothingIfItCannot() {
    salon.book(nails, priya, "10:30").expect(201);

    assertThat(outcome(hold("10:00", 14, cut, nails))).isEqualTo("slot_taken");
    assertThat(search(14, cut, nails)).doesNotContain("10:00").contains("09:00", "10:30");
    assertThat(search(15, cut, nails)).contains("10:00");
    assertThat(items(hold("10:00", 15, cut, nails), "appointments"))
        .extracting(Salon::timeOfDay)
        .containsExactly("10:00", "11:00");
  }

  @Test
  void aStepKeepsClearOfTheBufferOfTheOneBefore() {
    String shave = salon.aService("{'durationMinutes':30,'bufferAfterMinutes':10}", mike);

    assertThat(search(9, shave, cut)).isEmpty();
    assertThat(items(hold("10:00", 10, shave, cut), "appointments"))
        .extracting(Salon::timeOfDay)
        .containsExactly("10:00", "10:40");
  }

  @Test
  void crossingVisitsAreHeldWholeOrNotAtAll() {
    String slow = salon.aService(60, priya);
    String quick = salon.aService(60, mike);

    List<Answer> answers =
        Concurrently.atOnce(
            60, i -> i % 2 == 0 ? hold("10:00", 0, quick, slow) : hold("10:30", 0, slow, quick));

    assertThat(answers)
        .extracting(Client::outcome)
        .containsOnlyOnce("ok")
        .containsOnly("ok", "slot_taken");
    assertThat(Stream.of(mike, priya).flatMap(stylist -> salon.day(stylist, MONDAY, 30).stream()))
        .filteredOn(step -> !step.getBoolean("available"))
        .hasSize(4);
  }

  @Test
  void aWrongStepIsNamedAndAHugeSearchIsCutShort() {
    String[] crowd =
        Stream.generate(() -> salon.aStylist(Salon.everyDay("00:00", "24:00")))
            .limit(12)
            .toArray(String[]::new);
    String anyone = salon.aService("{'durationMinutes':7,'bufferBeforeMinutes':200}", crowd);
    String never = salon.aService(30);
    JsonObject month =
        visit(240, anyone, anyone, anyone, anyone, never)
            .put("from", MONDAY)
            .put("to", "2027-03-31");

    assertThat(hold("10:00", 0, cut, "7").expect(404).json().getString("field"))
        .isEqualTo("steps[1].serviceId");
    assertThat(salon.client().post(salon.path() + "/visits/search", month).expect(400).body())
        .contains("too large a search");
  }

  private Answer hold(String start, int maxWait, String... services) {
    return salon
        .client()
        .post(
            "/v1/visits",
            visit(maxWait, services).put("shopId", salon.id()).put("start", salon.at(start)));
  }

  private List<String> search(int maxWait, String... services) {
    JsonObject body = visit(maxWait, services).put("from", MONDAY).put("to", MONDAY);
    return items(salon.client().post(salon.path() + "/visits/search", body), "visits").stream()
        .map(Salon::timeOfDay)
        .toList();
  }

  private static JsonObject visit(int maxWait, String... services) {
    return JsonObject.of(
        "maxWaitMinutes",
        maxWait,
        "steps",
        Stream.of(services).map(id -> Map.of("serviceId", id)).toList());
  }
}
