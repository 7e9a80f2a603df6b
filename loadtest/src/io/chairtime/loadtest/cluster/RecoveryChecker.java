package io.chairtime.loadtest.cluster;

import io.chairtime.loadtest.cluster.History.Probe;
import io.chairtime.loadtest.cluster.History.Recovery;
import io.chairtime.loadtest.cluster.Violation.Breach;
import java.util.ArrayList;
import java.util.List;

/** Checks that the cluster books again in time, and that no node says "ready" before it can. */
final class RecoveryChecker {
  /**
   * A node has three seconds to notice that it has lost Postgres. One more is for a busy machine.
   */
  private static final long DETECTION_MILLIS = 4000;

  private final List<Violation> violations = new ArrayList<>();

  RecoveryChecker(History.Faults faults) {
    for (Recovery failover : faults.failovers()) {
      checkComplete(failover, Breach.SLOW_FAILOVER);
      for (int node = 0; node < failover.nodes(); node++) checkReadiness(failover, node);
    }
    checkComplete(faults.ending(), Breach.STUCK);
  }

  List<Violation> violations() {
    return violations;
  }

  private void checkComplete(Recovery recovery, Breach breach) {
    if (recovery.isComplete()) return;
    String evidence =
        "No booking from %d to %d ms in the shops %s, or through the nodes %s"
            .formatted(
                recovery.upAt(),
                recovery.deadline(),
                recovery.shopsWithNoBooking(),
                recovery.nodesWithNoBooking());
    violations.add(new Violation(breach, evidence));
  }

  /** Looks at a node's probes up to its first booking. */
  private void checkReadiness(Recovery failover, int node) {
    long readySince = Long.MAX_VALUE;
    for (Probe probe : failover.probes()) {
      if (probe.node() != node) continue;
      readySince = probe.ready() ? Math.min(readySince, probe.sent()) : Long.MAX_VALUE;
      boolean withNoPrimary =
          probe.asked() > failover.downAt() + DETECTION_MILLIS && probe.sent() < failover.upAt();
      boolean forTooLong = !probe.booked() && probe.asked() - readySince > DETECTION_MILLIS;
      if (probe.ready() && (withNoPrimary || forTooLong)) {
        violations.add(Violation.of(Breach.FALSELY_READY, probe));
        return;
      }
      if (probe.booked()) return;
    }
  }
}
