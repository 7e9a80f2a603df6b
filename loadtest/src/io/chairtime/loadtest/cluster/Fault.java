package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.store.Presence;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The ways in which a chaos run breaks the cluster. Each mends it again before it returns. */
enum Fault {
  KILL(Duration.ZERO),
  KILL_AND_WIPE(Duration.ZERO),
  FREEZE(Duration.ZERO),
  ROLLING_RESTART(null),
  POSTGRES_RESTART(Presence.LEASE_TIME),
  CUT_FROM_PEERS(null),
  CUT_FROM_ONE_PEER(null),
  CUT_FROM_POSTGRES(Presence.LEASE_TIME),
  CUT_FROM_ALL(Presence.LEASE_TIME);

  /** How long a node may go on granting holds that are then lost; none if no hold may be. */
  final @Nullable Duration grantsFor;

  Fault(@Nullable Duration grantsFor) {
    this.grantsFor = grantsFor;
  }

  boolean needsNetwork() {
    return name().startsWith("CUT_");
  }

  /** Tells {@code struck} the moment at which the fault has taken hold. */
  void inflict(Rig rig, int node, Random random, Runnable struck) throws IOException {
    // Mostly past the lease, but sometimes so close to it that the outcome is a race.
    Duration time = Presence.LEASE_TIME.plusMillis(random.nextInt(-1000, 6000));
    String next = Network.host((node + 1) % Rig.NODES);
    String last = Network.host((node + 2) % Rig.NODES);
    switch (this) {
      case KILL, KILL_AND_WIPE -> {
        rig.process(node).kill();
        struck.run();
        if (this == KILL_AND_WIPE) rig.wipe(node);
        rig.start(node);
      }
      case FREEZE -> {
        rig.process(node).signal("STOP");
        struck.run();
        Uninterruptibles.sleepUninterruptibly(time);
        rig.process(node).signal("CONT");
      }
      case ROLLING_RESTART -> {
        struck.run();
        for (int i = 0; i < Rig.NODES; i++) {
          rig.awaitWhole();
          rig.process((node + i) % Rig.NODES).close();
          rig.start((node + i) % Rig.NODES);
        }
      }
      case POSTGRES_RESTART -> {
        rig.stopPostgres(random.nextBoolean());
        struck.run();
        Uninterruptibles.sleepUninterruptibly(time.dividedBy(2));
        rig.startPostgres();
      }
      case CUT_FROM_PEERS -> cut(rig, node, List.of(next, last), time.plusSeconds(3), struck);
      case CUT_FROM_ONE_PEER -> cut(rig, node, List.of(next), time.plusSeconds(3), struck);
      case CUT_FROM_POSTGRES -> cut(rig, node, List.of(Network.DATABASE_HOST), time, struck);
      case CUT_FROM_ALL -> cut(rig, node, List.of(next, last, Network.DATABASE_HOST), time, struck);
    }
  }

  private static void cut(Rig rig, int node, List<String> from, Duration time, Runnable struck) {
    rig.network().cut(node, from);
    struck.run();
    Uninterruptibles.sleepUninterruptibly(time);
    rig.network().heal();
  }
}
