package io.chairtime.store;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps this node's row alive, and with it every lease that names it. It also knows, by this
 * process's monotonic clock, for how long no other node can take them. Thread-safe.
 */
public final class Presence {
  public static final Duration LEASE_TIME = Duration.ofSeconds(4);

  private static final Logger log = LoggerFactory.getLogger(Presence.class);
  private static final Duration RENEWAL = Duration.ofMillis(500);

  /** Short of the lease by enough for the commands under way, and for clocks that drift. */
  private static final long TRUSTED_NANOS = LEASE_TIME.minus(RENEWAL).toNanos();

  /** After an outage, the time that the other nodes get to renew before they count as gone. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** A stretch of time in which the leases never lapsed. */
  private record Term(long number, long endNanos) {}

  private final Database database;
  private final UUID nodeId;
  private final UUID process = UUID.randomUUID();
  private final boolean clustered;
  private volatile Term term = new Term(0, System.nanoTime());
  private volatile long graceEndNanos = System.nanoTime();
  private volatile Roll roll = new Roll(List.of());
  private volatile @Nullable UUID side;
  private volatile boolean superseded;
  private Future<?> renewing = succeededFuture();
  private boolean ended;

  private Presence(Database database, UUID nodeId, boolean clustered) {
    this.database = database;
    this.nodeId = nodeId;
    this.clustered = clustered;
  }

  /** Blocks, for as long as the lease time if a node in the way may have just died. */
  public static Presence enrol(Database database, UUID nodeId, boolean clustered) {
    Presence presence = new Presence(database, nodeId, clustered);
    long deadline = System.nanoTime() + LEASE_TIME.plus(RENEWAL).toNanos();
    while (!presence.tryToEnrol()) {
      if (System.nanoTime() - deadline > 0) {
        throw new SetupException(
            "Another node is running on this database; to run several, make them a cluster by"
                + " starting each with --cluster-members or --cluster-config.");
      }
      Uninterruptibles.sleepUninterruptibly(RENEWAL.dividedBy(2));
    }
    database.writersContext().runOnContext(started -> presence.keepRenewing());
    return presence;
  }

  /** This run of this node, which is also its name in the cluster. */
  public UUID process() {
    return process;
  }

  public boolean isClustered() {
    return clustered;
  }

  /** Changes whenever the leases may have lapsed, even for a moment. */
  public long term() {
    return term.number;
  }

  /** Whether a lease taken in that term is surely still this node's. A lone node has no rival. */
  public boolean stands(long sinceTerm) {
    Term present = term;
    return !superseded
        && (!clustered
            || (present.number == sinceTerm && System.nanoTime() - present.endNanos < 0));
  }

  public boolean stands() {
    return stands(term());
  }

  /** False just after an outage, which the other nodes may have shared. */
  public boolean mayReplaceOthers() {
    return System.nanoTime() - graceEndNanos >= 0;
  }

  /** As of the last renewal. */
  public Roll roll() {
    return roll;
  }

  /** Tells the other nodes, with the next renewal, who leads the cluster that this one is in. */
  public void takeSide(@Nullable UUID leader) {
    side = leader;
  }

  /** Stops renewing. With {@code release}, any node may take this one's shops at once. */
  public Future<?> end(boolean release) {
    Promise<Object> last = Promise.promise();
    database
        .writersContext()
        .runOnContext(
            now -> {
              ended = true;
              renewing.onComplete(renewed -> last.complete());
            });
    return last.future().compose(quiet -> release ? expireIn(Duration.ZERO) : succeededFuture());
  }

  UUID nodeId() {
    return nodeId;
  }

  private boolean tryToEnrol() {
    long sentNanos = System.nanoTime();
    boolean enrolled =
        database
            .transaction(sql -> NodeRows.enrol(sql, nodeId, process, LEASE_TIME, clustered))
            .await();
    term = new Term(0, sentNanos + TRUSTED_NANOS);
    return enrolled;
  }

  private void keepRenewing() {
    if (ended || superseded) return;
    long sentNanos = System.nanoTime();
    renewing =
        expireIn(LEASE_TIME)
            .onSuccess(own -> renewed(own, sentNanos))
            .compose(own -> clustered ? callTheRoll() : succeededFuture())
            .onFailure(outage -> graceEndNanos = System.nanoTime() + GRACE_NANOS)
            .onComplete(done -> database.later(RENEWAL.toMillis(), this::keepRenewing));
  }

  /** One statement and no transaction, so that a frozen node holds no lock on its row. */
  private Future<Boolean> expireIn(Duration time) {
    return database.engineRead(sql -> NodeRows.expireIn(sql, nodeId, process, time, side));
  }

  private Future<Roll> callTheRoll() {
    return database
        .engineRead(sql -> NodeRows.roll(sql, LEASE_TIME.minus(RENEWAL.multipliedBy(3))))
        .onSuccess(latest -> roll = mayReplaceOthers() ? latest : latest.withAbsenteesOf(roll));
  }

  private void renewed(boolean own, long sentNanos) {
    if (!own) {
      log.error("Another process runs with a copy of this data directory; this one now stands by");
      superseded = true;
      return;
    }
    boolean lapsed = System.nanoTime() - term.endNanos >= 0;
    if (lapsed) graceEndNanos = System.nanoTime() + GRACE_NANOS;
    if (lapsed && clustered) log.warn("The leases may have lapsed; every shop will be reloaded");
    term = new Term(term.number + (lapsed ? 1 : 0), sentNanos + TRUSTED_NANOS);
  }
}
