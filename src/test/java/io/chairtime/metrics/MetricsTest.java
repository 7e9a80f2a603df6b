package io.chairtime.metrics;

import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void claimsRefusalsAndLoadsAreCounted() {
    List<String> names =
        List.of(
            "claim_seconds_count{kind=\"hold\"}",
            "claim_seconds_count{kind=\"booking\"}",
            "refusals_total{code=\"slot_taken\"}",
            "shard_moves_total{direction=\"in\"}");
    List<Double> before = names.stream().map(node::metric).toList();

    salon.hold(cut, mike, "10:00").expect(201);
    salon.hold(cut, mike, "10:00").expect(409);
    salon.book(cut, mike, "10:00").expect(409);

    assertThat(IntStream.range(0, 4).mapToObj(i -> node.metric(names.get(i)) - before.get(i)))
        .containsExactly(2.0, 1.0, 2.0, 1.0);
    assertThat(node.metric("resident_days")).isPositive();
    assertThat(node.metric("ready")).isOne();
  }

  @Test
  void aStalledWriteBehindShowsAsDepthAndLag() throws SQLException {
    salon.starts(cut, MONDAY);
    try (Connection connection = node.database.connect();
        Statement statement = connection.createStatement()) {
      statement.execute("begin; lock table holds");
      salon.hold(cut, mike, "10:00").expect(201);

      await().until(() -> node.metric("write_behind_lag_seconds") > 0.2);
      assertThat(node.metric("journal_depth")).isPositive();
    }
    await()
        .until(() -> node.metric("journal_depth") + node.metric("write_behind_lag_seconds") == 0);
  }

  @Test
  void theApisPortHasNone() {
    assertThat(new ApiClient(node.node().url()).get("/metrics").status()).isEqualTo(404);
  }
}
