package io.chairtime.events;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.Client;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DayStreamTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String mike =
      salon.aStylist(
          "{'weekly':{'monday':[{'start':'09:00','end':'13:00'}]},'breaks':[{'days':['monday'],'start':'11:00','end':'12:00','label':'Lunch'}]}");
  private final String cut = salon.aService(60, mike);
  private final String day = "/shops/" + salon.id() + "/days/2027-03-01/stream";
  private final JsonObject keys = salon.client().credentials();
  private final String publicDay =
      "/v1/public"
          + day
          + "?apiKey="
          + keys.getString("apiKey")
          + "&clientId="
          + keys.getString("publicClientId");

  @Test
  void timesVanishAndReturnForAVisitor() {
    try (EventSource page =
        new EventSource(node.anonymous().raw(), publicDay + "&serviceId=" + cut)) {
      assertThat(starts(page.next().data(), "slots"))
          .containsExactly("09:00", "09:30", "10:00", "12:00");
      salon.hold(cut, mike, "09:00").expect(201);
      assertThat(starts(page.next().data(), "slots")).containsExactly("10:00", "12:00");
      salon.book(cut, mike, "12:00").expect(201);
      assertThat(starts(page.next().data(), "slots")).containsExactly("10:00");
      node.clock.advance(Duration.ofMinutes(30));
      assertThat(starts(page.next().data(), "slots")).containsExactly("09:00", "09:30", "10:00");

      salon.client().patch(salon.path(), json("{'onlineBooking':false}"));
      await().until(page::hasEnded);
    }
  }

  @Test
  void theDeskSeesHoldsAndBreaksAndAVisitorOnlyWhatIsFree() {
    salon.book(cut, mike, "12:00").expect(201);
    salon.hold(cut, mike, "09:00").expect(201);
    salon.block(mike, "10:30", "11:00");
    try (EventSource desk = new EventSource(salon.client().raw(), "/v1" + day);
        EventSource page = new EventSource(node.anonymous().raw(), publicDay)) {
      JsonObject column = desk.next().data().getJsonArray("stylists").getJsonObject(0);

      assertThat(
              Stream.of("shifts", "held", "free", "blocked", "breaks")
                  .map(part -> starts(column, part).toString()))
          .containsExactly("[09:00]", "[09:00]", "[10:00]", "[10:30]", "[11:00]");
      assertThat(page.next().data().getJsonArray("stylists").getJsonObject(0))
          .isEqualTo(JsonObject.of("id", mike, "free", column.getJsonArray("free")));
    }
  }

  @Test
  void anAddressHasOnlySoManyStreams() {
    Client visitor = node.anonymous();
    List<EventSource> open =
        Stream.generate(() -> new EventSource(visitor.raw(), publicDay)).limit(50).toList();
    assertThat(outcome(visitor.get(publicDay))).isEqualTo("limit_reached");
    open.forEach(EventSource::close);
    await().until(() -> node.metric("streams") == 0);
  }

  private static List<String> starts(JsonObject json, String field) {
    return json.getJsonArray(field).stream()
        .map(JsonObject.class::cast)
        .map(Salon::timeOfDay)
        .toList();
  }
}
