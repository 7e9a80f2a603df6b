package io.chairtime.cluster;

import java.util.concurrent.TimeUnit;

/**
 * Decides whether this node is in the part of the cluster that should serve. After a network split,
 * each part would claim every shop but could answer only for those whose leases it won. So all
 * parts but one stand down. Not thread-safe.
 */
final class MajorityStatus {
  /**
   * How long a node keeps serving after its part stops being the largest. It is longer than a dead
   * leader still looks punctual, so a leader's death does not stop the other nodes.
   */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(2500);

  private boolean serves;
  private long prevailedAtNanos;

  boolean update(boolean prevails, long nowNanos) {
    if (prevails) prevailedAtNanos = nowNanos;
    serves = prevails || (serves && nowNanos - prevailedAtNanos < PATIENCE_NANOS);
    return serves;
  }
}
