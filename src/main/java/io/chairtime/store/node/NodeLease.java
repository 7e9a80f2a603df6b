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
 * Renews this node's row in Postgres, which keeps all its shop leases alive. It also tracks, by
 * this process's monotonic clock, how long it is certain that no other node can take them.
 * Thread-safe.
 */
public final class NodeLease {
  public static final Duration LEASE_TIME = Duration.ofSeconds(4);

  private static final Logger log = LoggerFactory.getLogger(NodeLease.class);
  private static final Duration RENEWAL = Duration.ofMillis(500);

  /**
   * How long a renewal is trusted. It is less than the lease time, to allow for commands under way
   * and for clock drift.
   */
  private static final long TRUSTED_NANOS = LEASE_TIME.minus(RENEWAL).toNanos();

  /** After an outage, the time that the other nodes get to renew before they count as gone. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  /**
   * An unbroken period in which no other node can have taken this node's shops.
   *
   * @param renewedNanos when the latest renewal was sent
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

  /**
   * Registers this node and starts renewing. Blocks. If a conflicting node is registered, it waits
   * for about the lease time, in case that node has just died.
   */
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

  /** The id of this run of the node, which is also its name in the cluster. */
  public UUID process() {
    return process;
  }

  public boolean isClustered() {
    return clustered;
  }

  /** A number that changes whenever the leases may have expired, even for a moment. */
  public long term() {
    return term.number;
  }

  /**
   * Whether the node may decide requests for a shop whose lease it took in that term. A node that
   * runs alone keeps serving through a Postgres outage. After a freeze it waits for a renewal,
   * because it may have been replaced.
   */
  public boolean isValid(long sinceTerm) {
    Term present = term;
    if (superseded || rivalRuns || clock.isWrong() || present.number != sinceTerm) return false;
    return present.isTrusted() || (!clustered && !freezes.frozeSince(present.renewedNanos));
  }

  public boolean isValid() {
    return isValid(term());
  }

  /**
   * Whether the lease is valid and Postgres has recently committed a renewal, which shows that it
   * could commit a booking.
   */
  public boolean isRenewed() {
    return isValid() && term.isTrusted();
  }

  /**
   * Whether this node may take over expired leases. False just after an outage, because the
   * cluster's other nodes may have had the same outage and need time to renew.
   */
  public boolean mayReplaceOthers() {
    return !clustered || isGraceOver();
  }

  private boolean isGraceOver() {
    return System.nanoTime() - graceEndNanos >= 0;
  }

  /** The live nodes as of the last renewal. */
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

  /**
   * Whether to skip a renewal just after an outage, so that the other node, which was serving, can
   * renew first.
   */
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
            latest -> liveNodes = mayReplaceOthers() ? latest : latest.withMissingFrom(liveNodes));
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
