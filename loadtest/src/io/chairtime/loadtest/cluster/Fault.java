package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.store.node.NodeLease;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The ways in which a chaos run breaks the cluster. Each mends it again before it returns. */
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

  /** Is told how far a fault has got. */
  interface Observer {
    /** The fault has taken hold. */
    void struck();

    /** The database's address is about to lead to the new primary. */
    void failingOver();
  }

  /** How long a node may go on granting holds that are then lost; none if no hold may be. */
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

  void inflict(ThreeNodeCluster rig, int node, Random random, Observer observer)
      throws IOException {
    // Mostly past the lease, but sometimes so close to it that the outcome is a race.
    Duration time = NodeLease.LEASE_TIME.plusMillis(random.nextInt(-1000, 6000));
    String next = Network.host((node + 1) % ThreeNodeCluster.NODES);
    String last = Network.host((node + 2) % ThreeNodeCluster.NODES);
    switch (this) {
      case KILL, KILL_AND_WIPE -> {
        rig.process(node).kill();
        observer.struck();
        if (this == KILL_AND_WIPE) rig.wipe(node);
        rig.start(node);
      }
      case KILL_ALL -> {
        // With no node left to take the shops over, each gets to write its journal.
        for (int i = 0; i < ThreeNodeCluster.NODES; i++) rig.process(i).kill();
        observer.struck();
        rig.startAll();
      }
      case FREEZE -> {
        rig.process(node).signal("STOP");
        observer.struck();
        Uninterruptibles.sleepUninterruptibly(time);
        rig.process(node).signal("CONT");
      }
      case ROLLING_RESTART -> {
        observer.struck();
        for (int i = 0; i < ThreeNodeCluster.NODES; i++) {
          rig.awaitWhole();
          rig.process((node + i) % ThreeNodeCluster.NODES).close();
          rig.start((node + i) % ThreeNodeCluster.NODES);
        }
      }
      case POSTGRES_RESTART -> {
        rig.postgres().stop(random.nextBoolean());
        observer.struck();
        Uninterruptibles.sleepUninterruptibly(time.dividedBy(2));
        rig.postgres().resume();
      }
      case POSTGRES_FAILOVER -> {
        rig.postgres().stop(true);
        observer.struck();
        rig.postgres().leadToReadOnlyServer();
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(3000, 6000)));
        rig.postgres().promote();
        observer.failingOver();
        rig.postgres().leadToPrimary();
      }
      case CUT_FROM_PEERS -> cut(rig, node, List.of(next, last), time.plusSeconds(3), observer);
      case CUT_FROM_ONE_PEER -> cut(rig, node, List.of(next), time.plusSeconds(3), observer);
      case CUT_FROM_POSTGRES -> cut(rig, node, List.of(Network.DATABASE_HOST), time, observer);
      case CUT_FROM_ALL ->
          cut(rig, node, List.of(next, last, Network.DATABASE_HOST), time, observer);
    }
  }

  private static void cut(
      ThreeNodeCluster rig, int node, List<String> from, Duration time, Observer observer) {
    rig.network().cut(node, from);
    observer.struck();
    Uninterruptibles.sleepUninterruptibly(time);
    rig.network().heal();
  }
}
