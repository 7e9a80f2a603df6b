package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.store.node.NodeLease;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a chaos run breaks the cluster. Each is repaired before {@link #inflict}
 * returns.
 */
enum Fault {
  KILL(Duration.ZERO),
  KILL_AND_WIPE(Duration.ZERO),
  KILL_ALL(Duration.ZERO),
  FREEZE(Duration.ZERO),
  ROLLING_RESTART(null),
  POSTGRES_RESTART(NodeLease.LEASE_TIME),
  POSTGRES_FAILOVER(NodeLease.LEASE_TIME),
  CUT_FROM_PEERS(null),
  CUT_FROM_ONE_PEER(null),
  CUT_FROM_POSTGRES(NodeLease.LEASE_TIME),
  CUT_FROM_ALL(NodeLease.LEASE_TIME);

  /** Is told about a fault's progress. */
  interface Observer {
    /** The fault has taken effect. */
    void struck();

    /** The database's address is about to lead to the new primary. */
    void failingOver();
  }

  /** How long a node may go on granting holds that are then lost. Null if none may be lost. */
  final @Nullable Duration grantsFor;

  Fault(@Nullable Duration grantsFor) {
    this.grantsFor = grantsFor;
  }

  boolean needsNetwork() {
    return name().startsWith("CUT_") || this == POSTGRES_FAILOVER;
  }

  boolean strikesEveryNode() {
    return this == KILL_ALL || this == POSTGRES_RESTART || this == POSTGRES_FAILOVER;
  }

  void inflict(ThreeNodeCluster cluster, int node, Random random, Observer observer)
      throws IOException {
    // Usually longer than the lease, but sometimes so close to it that the outcome is a race.
    Duration time = NodeLease.LEASE_TIME.plusMillis(random.nextInt(-1000, 6000));
    String next = Network.host((node + 1) % ThreeNodeCluster.NODES);
    String last = Network.host((node + 2) % ThreeNodeCluster.NODES);
    switch (this) {
      case KILL, KILL_AND_WIPE -> {
        cluster.process(node).kill();
        observer.struck();
        if (this == KILL_AND_WIPE) cluster.wipe(node);
        cluster.start(node);
      }
      case KILL_ALL -> {
        // With no node left to take the shops over, each gets to write its journal.
        for (int i = 0; i < ThreeNodeCluster.NODES; i++) cluster.process(i).kill();
        observer.struck();
        cluster.startAll();
      }
      case FREEZE -> {
        cluster.process(node).signal("STOP");
        observer.struck();
        Uninterruptibles.sleepUninterruptibly(time);
        cluster.process(node).signal("CONT");
      }
      case ROLLING_RESTART -> {
        observer.struck();
        for (int i = 0; i < ThreeNodeCluster.NODES; i++) {
          cluster.awaitWhole();
          cluster.process((node + i) % ThreeNodeCluster.NODES).close();
          cluster.start((node + i) % ThreeNodeCluster.NODES);
        }
      }
      case POSTGRES_RESTART -> {
        cluster.postgres().stop(random.nextBoolean());
        observer.struck();
        Uninterruptibles.sleepUninterruptibly(time.dividedBy(2));
        cluster.postgres().resume();
      }
      case POSTGRES_FAILOVER -> {
        cluster.postgres().stop(true);
        observer.struck();
        cluster.postgres().leadToReadOnlyServer();
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(3000, 6000)));
        cluster.postgres().promote();
        observer.failingOver();
        cluster.postgres().leadToPrimary();
      }
      case CUT_FROM_PEERS -> cut(cluster, node, List.of(next, last), time.plusSeconds(3), observer);
      case CUT_FROM_ONE_PEER -> cut(cluster, node, List.of(next), time.plusSeconds(3), observer);
      case CUT_FROM_POSTGRES -> cut(cluster, node, List.of(Network.DATABASE_HOST), time, observer);
      case CUT_FROM_ALL ->
          cut(cluster, node, List.of(next, last, Network.DATABASE_HOST), time, observer);
    }
  }

  private static void cut(
      ThreeNodeCluster cluster, int node, List<String> from, Duration time, Observer observer) {
    cluster.network().cut(node, from);
    observer.struck();
    Uninterruptibles.sleepUninterruptibly(time);
    cluster.network().heal();
  }
}
