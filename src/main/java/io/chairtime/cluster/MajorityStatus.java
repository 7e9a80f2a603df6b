package io.chairtime.cluster;

import java.util.concurrent.TimeUnit;

/**
 * Whether this node's part of the cluster is the one that serves. The parts of a split cluster
 * would each claim every shop, and answer for only those whose leases they won, so all but one
 * stand down. Not thread-safe.
 */
final class MajorityStatus {
  /** Longer than a dead leader still looks punctual, so that its death stops no one else. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(2500);

  private boolean serves;
  private long prevailedAtNanos;

  boolean update(boolean prevails, long nowNanos) {
    if (prevails) prevailedAtNanos = nowNanos;
    serves = prevails || (serves && nowNanos - prevailedAtNanos < PATIENCE_NANOS);
    return serves;
  }
}
