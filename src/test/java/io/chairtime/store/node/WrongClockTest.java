package io.chairtime.store.node;

import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.Salon;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node whose clock leaves Postgres's stands down, and harms nothing meanwhile. */
class WrongClockTest {
  private volatile Duration error = Duration.ZERO;
  private final InstantSource clock = () -> Instant.now().plus(error);
  private final String start = LocalDate.now(ZoneOffset.UTC).plusDays(5) + "T10:00";

  @ParameterizedTest
  @ValueSource(strings = {"P2D", "-P1D"})
  void itKeepsHoldsAndReceiptsAndServesAgainOnceTheClockIsRight(Duration jump) {
    try (TestNode node = new TestNode(TestDatabase.migrated(), clock)) {
      Salon salon = node.aShop("{}");
      String cut = salon.aService(60, salon.aStylist());
      JsonObject hold = salon.withKey("k").hold(cut, ANYONE, start).expect(201).json();
      await().until(() -> node.database.count("holds") == 1);

      error = jump;
      await().until(() -> !node.node().isReady());
      assertThat(salon.hold(cut, ANYONE, start).status()).isEqualTo(503);
      await().until(() -> node.database.count("nodes where expires_at > now()") == 0);
      assertThat(node.database.count("holds") + node.database.count("receipts")).isEqualTo(2);

      error = Duration.ZERO;
      await().until(() -> node.node().isReady());
      assertThat(salon.withKey("k").hold(cut, ANYONE, start).json()).isEqualTo(hold);
      salon.submit(hold.getString("orderId")).expect(200);
    }
  }

  @Test
  void oneThatStartsWithAWrongClockWaitsForItToBeSet() {
    error = Duration.ofDays(1);
    try (TestNode node = new TestNode(TestDatabase.migrated(), clock)) {
      assertThat(node.node().isReady()).isFalse();

      error = Duration.ofSeconds(5);
      await().until(() -> node.node().isReady());
    }
  }
}
