package io.chairtime.cluster;

import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.testing.Client;
import io.chairtime.testing.FlakyLink;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCluster;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Shops move between nodes with everything that they hold. */
class HandoverTest {
  private record Chair(Salon salon, String stylist, String service, JsonObject hold) {
    static Chair in(Salon salon) {
      String stylist = salon.aStylist();
      String service = salon.aService(60, stylist);
      return new Chair(
          salon,
          stylist,
          service,
          salon.withKey("first").hold(service, stylist, "10:00").expect(201).json());
    }

    Answer hold(TestNode via, String time) {
      return salon.via(via).hold(service, stylist, time);
    }

    void assertHoldStands(TestNode via) {
      assertThat(salon.via(via).statusOf(hold.getString("id"))).isEqualTo("held");
      assertThat(outcome(hold(via, "10:00"))).isEqualTo("slot_taken");
      assertThat(salon.via(via).withKey("first").hold(service, stylist, "10:00").json())
          .isEqualTo(hold);
    }
  }

  private final TestCluster cluster = new TestCluster(1);
  private final TestNode first = cluster.nodes.get(0);
  private final Client company = first.aCompany();
  private final List<Chair> chairs =
      Stream.generate(() -> Chair.in(company.aShop("{}"))).limit(24).toList();

  @AfterEach
  void stop() {
    cluster.close();
  }

  @Test
  void holdsFollowTheirShopsWhenANodeJoinsAndWhenOneLeaves() {
    TestNode second = cluster.add(cluster.database.url());
    cluster.settle(2);
    await().until(() -> first.metric("shard_moves_total{direction=\"out\"}") > 0);
    chairs.forEach(chair -> chair.assertHoldStands(first));
    assertThat(second.leases()).isNotEmpty();
    assertThat(first.leases()).isNotEmpty();

    List<String> lastMinute =
        chairs.stream().map(chair -> chair.hold(second, "12:00").id()).toList();
    first.close();

    chairs.forEach(chair -> chair.assertHoldStands(second));
    assertThat(lastMinute)
        .allMatch(id -> chairs.get(0).salon.via(second).statusOf(id).equals("held"));
    assertThat(second.leases()).hasSize(chairs.size());
  }

  @Test
  void aNodeCutOffFromPostgresStopsGrantingAndForgetsWhatItKnew() {
    try (FlakyLink link = new FlakyLink(cluster.database.url())) {
      TestNode second = cluster.add(link.url());
      cluster.settle(2);
      Chair chair = aChairOn(second);

      link.set(FlakyLink.State.DOWN);
      await().until(() -> second.metric("cluster_nodes") == 0);
      assertThat(cluster.database.count("nodes where expires_at > clock_timestamp()"))
          .as("it stops before its leases end")
          .isEqualTo(2);
      assertThat(chair.hold(second, "12:00").status()).isEqualTo(503);
      assertThat(second.anonymous().get("/health/ready").status()).isEqualTo(503);

      chair.hold(first, "12:00").expect(201);
      chair.assertHoldStands(first);

      link.set(FlakyLink.State.UP);
      cluster.settle(2);
      assertThat(outcome(chair.hold(second, "12:00"))).isEqualTo("slot_taken");
      second.close();
    }
  }

  @Test
  void theSmallerPartOfASplitClusterServesNothing() {
    cluster.add(cluster.database.url());
    cluster.settle(2);

    TestNode apart =
        cluster.add(
            cluster.database.url(),
            new ClusterSettings(null, ChildProcess.freePort(), 0, List.of(), null));
    await().until(() -> cluster.database.count("nodes where side is not null") == 3);

    assertThat(apart.node().isReady()).isFalse();
    assertThat(chairs.get(0).hold(apart, "12:00").status()).isEqualTo(503);
    chairs.forEach(chair -> chair.assertHoldStands(first));

    cluster.others(apart).forEach(TestNode::close);
    cluster.settle(1);
    chairs.forEach(chair -> chair.assertHoldStands(apart));
  }

  private Chair aChairOn(TestNode node) {
    return await()
        .until(
            () -> {
              chairs.forEach(chair -> chair.assertHoldStands(node));
              List<String> leases = node.leases();
              return chairs.stream().filter(chair -> leases.contains(chair.salon.id())).findFirst();
            },
            Optional::isPresent)
        .orElseThrow();
  }
}
