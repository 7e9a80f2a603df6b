package io.chairtime.testing;

import static org.awaitility.Awaitility.await;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.cluster.ClusterSettings;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.node.OutsideServices;
import io.chairtime.store.sql.DatabaseUrl;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Nodes in this JVM that share a database and a clock, and meet through Hazelcast on loopback. */
public final class TestCluster implements AutoCloseable {
  public final TestDatabase database = TestDatabase.migrated();
  public final TestClock clock = new TestClock();
  public final List<TestNode> nodes = new ArrayList<>();
  public final List<Integer> busPorts = Stream.generate(ChildProcess::freePort).limit(3).toList();
  private final List<Integer> ports = Stream.generate(ChildProcess::freePort).limit(3).toList();

  private final OutsideServices providers;

  public TestCluster(int size) {
    this(size, ProviderOptions.parse());
  }

  public TestCluster(int size, OutsideServices providers) {
    this.providers = providers;
    for (int i = 0; i < size; i++) add(database.url());
    settle(size);
  }

  /** Starts one more node, which reaches the database at that address. */
  public TestNode add(DatabaseUrl url) {
    List<String> members = ports.stream().map(port -> "127.0.0.1:" + port).toList();
    return add(
        url,
        new ClusterSettings(
            null, ports.get(nodes.size()), busPorts.get(nodes.size()), members, null));
  }

  public TestNode add(DatabaseUrl url, ClusterSettings settings) {
    TestNode node = new TestNode(database, url, TestNode.LIMITS, clock, settings, providers);
    nodes.add(node);
    return node;
  }

  /** Waits until that many nodes are ready, and know of each other. */
  public void settle(int size) {
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () ->
                nodes.stream()
                        .filter(
                            node -> node.node().isReady() && node.metric("cluster_nodes") == size)
                        .count()
                    == size);
  }

  public TestNode ownerOf(Salon salon) {
    return nodes.stream()
        .filter(node -> node.leases().contains(salon.id()))
        .findFirst()
        .orElseThrow();
  }

  public List<TestNode> others(TestNode than) {
    return nodes.stream().filter(node -> node != than).toList();
  }

  @Override
  public void close() {
    nodes.forEach(TestNode::close);
  }
}
