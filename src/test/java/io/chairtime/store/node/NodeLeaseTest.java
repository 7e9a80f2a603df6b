package io.chairtime.store.node;

import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.chairtime.store.SetupException;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Who may run on a database. */
class NodeLeaseTest {
  private final TestNode node = new TestNode(TestNode.LIMITS);

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void aSecondNodeIsRefusedUntilTheFirstHasStopped() {
    assertThatThrownBy(() -> new TestNode(node.database, TestNode.LIMITS))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("--cluster-members");
    assertThat(node.node().isReady()).isTrue();

    node.close();

    try (TestNode next = new TestNode(node.database, TestNode.LIMITS)) {
      assertThat(next.node().isReady()).isTrue();
    }
  }

  @Test
  void aNodeStandsByOnceACopyOfItsDirectoryRuns() {
    Salon salon = node.aShop("{}");
    String cut = salon.aService(60, salon.aStylist());
    salon.hold(cut, ANYONE, "10:00").expect(201);

    node.database.query("update nodes set process = gen_random_uuid()");

    await().until(() -> !node.node().isReady());
    assertThat(salon.hold(cut, ANYONE, "12:00").status()).isEqualTo(503);
  }
}
