package io.chairtime.engine;

import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the node keeps in memory, and for how long. */
class ResidencyTest {
  private final TestNode node = new TestNode(new MemoryLimits(1000, 30, 10, 1000));
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void aDayStartsOnItsFirstClaimRestsWhenIdleAndWakesAsItWas() {
    salon.openings(cut, MONDAY, "2027-05-30", "");
    assertThat(residentDays()).as("browsing starts nothing").isZero();
    salon.book(cut, mike, "10:00").expect(201);
    salon.hold(cut, mike, "12:00").expect(201);
    assertThat(residentDays()).isEqualTo(1);

    node.clock.advance(Duration.ofMinutes(2));
    await().until(() -> residentDays() == 0);
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00", "11:00", "13:00");
    assertThat(residentDays()).isZero();
    assertThat(outcome(salon.hold(cut, mike, "12:30"))).isEqualTo("slot_taken");
    node.clock.advance(Duration.ofMinutes(28));
    assertThat(outcome(salon.hold(cut, mike, "12:30"))).isEqualTo("ok");
  }

  @Test
  void daysMakeWayForEachOtherButHoldsHaveALimit() {
    for (int day = 0; day < 30; day++) {
      salon.hold(cut, mike, LocalDate.parse(MONDAY).plusDays(day) + "T10:00").expect(201);
      assertThat(residentDays()).isLessThanOrEqualTo(11);
    }
    assertThat(salon.hold(cut, mike, "14:00").status()).isEqualTo(503);
    assertThat(outcome(salon.book(cut, mike, "10:00"))).isEqualTo("slot_taken");
    node.clock.advance(Duration.ofMinutes(30));
    await().until(() -> node.node().load().holds() == 0);
    assertThat(outcome(salon.hold(cut, mike, "14:00"))).isEqualTo("ok");
  }

  @Test
  void aRestartKeepsOrdersKeysAndTokensAndThenTheEndedArePurged() {
    JsonObject hold = salon.withKey("k").hold(cut, mike, "10:00").json();
    String empty = salon.client().post("/v1/orders", JsonObject.of("shopId", salon.id())).id();
    String cancelled = salon.hold(cut, mike, "12:00").json().getString("orderId");
    salon
        .step(
            Client.items(salon.submit(cancelled), "appointments").get(0).getString("id"), "cancel")
        .expect(200);
    node.restart();
    assertThat(salon.withKey("k").hold(cut, mike, "10:00").json()).isEqualTo(hold);
    assertThat(salon.starts(cut, MONDAY))
        .as("the cancelled booking's hold does not come back")
        .startsWith("09:00", "11:00", "11:30", "12:00");
    assertThat(outcome(salon.submit(cancelled))).isEqualTo("order_closed");
    salon.holdIn(empty, cut, mike, "15:00").expect(201);
    await().until(() -> node.database.count("holds") == 3);

    node.clock.advance(Duration.ofHours(2));
    await().until(() -> node.database.count("holds") + node.database.count("opened_orders") == 0);
    assertThat(node.database.count("receipts")).isEqualTo(1);
    node.clock.advance(Duration.ofHours(23));
    await().until(() -> node.database.count("receipts") == 0);
    assertThat(node.database.count("appointments")).isEqualTo(1);
  }

  private int residentDays() {
    return node.node().load().residentDays();
  }
}
