package io.chairtime.store.node;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.store.SetupException;
import io.chairtime.store.sql.Database;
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
public final class NodeLease {
  public static final Duration LEASE_TIME = Duration.ofSeconds(4);

  private static final Logger log = LoggerFactory.getLogger(NodeLease.class);
  private static final Duration RENEWAL = Duration.ofMillis(500);

  /** Short of the lease by enough for the commands under way, and for clocks that drift. */
  private static final long TRUSTED_NANOS = LEASE_TIME.minus(RENEWAL).toNanos();

  /** After an outage, the time that the other nodes get to renew before they count as gone. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  /**
   * A stretch of time in which no other node can have had this one's shops.
   *
   * @param renewedNanos when its last renewal was sent
   */
  private record Term(long number, long renewedNanos) {
    boolean isTrusted() {
      return System.nanoTime() - renewedNanos < TRUSTED_NANOS;
    }
  }

  private final Database database;
  private final UUID nodeId;
  private final UUID process = UUID.randomUUID();
  private final boolean clustered;
  private final CheckedClock clock;
  private final FreezeDetector freezes;
  private volatile Term term = new Term(0, System.nanoTime());
  private volatile long graceEndNanos = System.nanoTime();
  private volatile LiveNodes liveNodes = new LiveNodes(List.of());
  private volatile @Nullable UUID side;
  private volatile boolean superseded;
  private volatile boolean rivalRuns;
  private Future<?> renewing = succeededFuture();
  private boolean ended;

  private NodeLease(Database database, UUID nodeId, boolean clustered, CheckedClock clock) {
    this.clock = clock;
    this.freezes = new FreezeDetector(database.writersContext());
    this.database = database;
    this.nodeId = nodeId;
    this.clustered = clustered;
  }

  /** Blocks, for as long as the lease time if a node in the way may have just died. */
  public static NodeLease enrol(
      Database database, UUID nodeId, boolean clustered, CheckedClock clock) {
    clock.check(database).await();
    NodeLease nodeLease = new NodeLease(database, nodeId, clustered, clock);
    long deadline = System.nanoTime() + LEASE_TIME.plus(RENEWAL).toNanos();
    while (!nodeLease.tryToEnrol()) {
      if (System.nanoTime() - deadline > 0) {
        throw new SetupException(
            "Another node is running on this database; to run several, make them a cluster by"
                + " starting each with --cluster-members or --cluster-config.");
      }
      Uninterruptibles.sleepUninterruptibly(RENEWAL.dividedBy(2));
    }
    database.writersContext().runOnContext(started -> nodeLease.keepRenewing());
    return nodeLease;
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

  /**
   * Whether the node may decide a shop whose lease it took in that term. A lone node goes on
   * through an outage of Postgres. After a freeze it waits for a renewal, since it may have been
   * replaced.
   */
  public boolean stands(long sinceTerm) {
    Term present = term;
    if (superseded || rivalRuns || clock.isWrong() || present.number != sinceTerm) return false;
    return present.isTrusted() || (!clustered && !freezes.frozeSince(present.renewedNanos));
  }

  public boolean stands() {
    return stands(term());
  }

  /** Whether it stands, and Postgres has just committed a renewal, as it would a booking. */
  public boolean isRenewed() {
    return stands() && term.isTrusted();
  }

  /** False just after an outage, which the cluster's other nodes may have shared. */
  public boolean mayReplaceOthers() {
    return !clustered || isGraceOver();
  }

  private boolean isGraceOver() {
    return System.nanoTime() - graceEndNanos >= 0;
  }

  /** As of the last renewal. */
  public LiveNodes liveNodes() {
    return liveNodes;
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
    return last.future()
        .compose(
            quiet ->
                release
                    ? database.engineRead(sql -> NodeRows.expire(sql, nodeId, process))
                    : succeededFuture());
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
    term = new Term(0, sentNanos);
    return enrolled;
  }

  /** A node with a wrong clock lets its leases expire, so that others take its shops. */
  private void keepRenewing() {
    if (ended || superseded) return;
    renewing =
        clock
            .check(database)
            .compose(checked -> clock.isWrong() || isGivingWay() ? succeededFuture() : renew())
            .onFailure(outage -> graceEndNanos = System.nanoTime() + GRACE_NANOS)
            .onComplete(done -> database.later(RENEWAL.toMillis(), this::keepRenewing));
  }

  /** After an outage, the node that was serving gets the first chance to renew. */
  private boolean isGivingWay() {
    return rivalRuns && !isGraceOver() && database.isUp();
  }

  private Future<Void> renew() {
    long sentNanos = System.nanoTime();
    return database
        .engineRead(sql -> NodeRows.renew(sql, nodeId, process, LEASE_TIME, side, clustered))
        .onSuccess(renewal -> apply(renewal, sentNanos))
        .compose(renewal -> clustered ? readLiveNodes().mapEmpty() : succeededFuture());
  }

  private Future<LiveNodes> readLiveNodes() {
    return database
        .engineRead(sql -> NodeRows.liveNodes(sql, LEASE_TIME.minus(RENEWAL.multipliedBy(3))))
        .onSuccess(
            latest -> liveNodes = mayReplaceOthers() ? latest : latest.withAbsenteesOf(liveNodes));
  }

  private void apply(NodeRows.Renewal renewal, long sentNanos) {
    switch (renewal) {
      case SUPERSEDED -> {
        log.error("Another process runs with a copy of this data directory; this one stands by");
        superseded = true;
      }
      case RIVAL_RUNS -> {
        if (!rivalRuns) log.error("Another node serves this database; this one stands by");
        rivalRuns = true;
      }
      case RENEWED -> extendTerm(sentNanos, rivalRuns);
      case RENEWED_AFTER_RIVAL -> extendTerm(sentNanos, true);
    }
  }

  private void extendTerm(long sentNanos, boolean rivalRan) {
    boolean late = !term.isTrusted();
    if (late) graceEndNanos = System.nanoTime() + GRACE_NANOS;
    boolean lapsed = rivalRan || (late && clustered);
    if (lapsed) log.warn("The leases may have lapsed; every shop will be reloaded");
    term = new Term(term.number + (lapsed ? 1 : 0), sentNanos);
    rivalRuns = false;
  }
}
