package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.store.Database;
import io.chairtime.store.GroupCommit;
import io.chairtime.store.HoldChange;
import io.chairtime.store.Journal;
import io.chairtime.store.Lease;
import io.chairtime.store.Leases;
import io.chairtime.store.Purge;
import io.chairtime.store.RestingDays;
import io.chairtime.store.WriteBehind;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.VertxInternal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node's shards, and the chores that keep them. Thread-safe. */
public final class Engine {
  private static final Logger log = LoggerFactory.getLogger(Engine.class);
  private static final long SWEEP_MILLIS = 1000;
  private static final int CATALOG_READS_A_SWEEP = 50;
  private static final Duration PURGE_INTERVAL = Duration.ofMinutes(1);
  private static final long FLUSH_TIMEOUT_SECONDS = 15;

  /** The most ids that a crash costs a shop, whatever the size of the journal. */
  private static final int MAX_IDS_AHEAD = 500_000;

  /** What the node holds at the moment. */
  public record Load(int shops, int residentDays, int holds, int journalDepth) {}

  private final VertxInternal vertx;
  private final Facilities node;
  private final Journal journal;
  private final Map<Long, Shard> shards = new ConcurrentHashMap<>();
  private final long timer;
  private Instant nextPurge = Instant.MIN;
  private Future<Void> purging = succeededFuture();
  private volatile boolean stopping;

  /** Blocks while it reads the journal. The leases must have been renewed once. */
  public Engine(
      Vertx vertx,
      InstantSource clock,
      Database database,
      Leases leases,
      Journal journal,
      RestingDays restingDays,
      Limits limits) {
    DayVerticle.registerCodec(vertx);
    this.vertx = (VertxInternal) vertx;
    this.journal = journal;
    this.node =
        new Facilities(
            clock,
            database,
            leases,
            new WriteBehind(database, leases, journal, new WriteBehindNews()),
            new GroupCommit(database, leases),
            restingDays,
            new SeenKeys(clock.instant()),
            new Quota(limits.residentDays()),
            new Quota(limits.holds()),
            (int) Math.min(MAX_IDS_AHEAD, 2L * journal.capacity()),
            this::tell);
    this.timer = this.vertx.createEventLoopContext().setPeriodic(SWEEP_MILLIS, tick -> sweep());
  }

  /** Runs a command on a shop, loading it if need be. The answer comes on the caller's context. */
  public <R> Future<R> send(long shopId, Origin origin, Command<R> command) {
    Promise<R> reply = vertx.getOrCreateContext().promise();
    post(shopId, origin, command, reply);
    return reply.future();
  }

  /** Commands sent after this see the change. */
  public void catalogChanged(long companyId, List<Long> shopIds) {
    for (long shopId : shopIds) ifPresent(shopId, shard -> shard.catalogChanged(companyId));
  }

  public void catalogChanged(long companyId) {
    shards.values().forEach(shard -> shard.catalogChanged(companyId));
  }

  public Load load() {
    return new Load(
        shards.size(), node.residentDays().used(), node.holds().used(), journal.depth());
  }

  /** Empties the journal into Postgres, if it is there, and gives up the leases. */
  public Future<Void> stop() {
    stopping = true;
    vertx.cancelTimer(timer);
    return Future.join(shards.values().stream().map(Shard::stop).toList())
        .compose(
            stopped -> node.writeBehind().flush().timeout(FLUSH_TIMEOUT_SECONDS, TimeUnit.SECONDS))
        .compose(flushed -> node.leases().releaseAll())
        .recover(
            failure -> {
              log.warn(
                  "Stopping without Postgres; {} hold changes stay in the journal",
                  journal.depth());
              return succeededFuture();
            })
        .eventually(node.writeBehind()::stop);
  }

  private <R> void post(long shopId, Origin origin, Command<R> command, Promise<R> reply) {
    if (stopping) {
      reply.fail(Problem.unavailable("This node is stopping."));
      return;
    }
    Shard shard = shards.get(shopId);
    if (shard == null) shard = shards.computeIfAbsent(shopId, this::newShard);
    shard.post(origin, command, reply, () -> post(shopId, origin, command, reply));
  }

  private Shard newShard(long shopId) {
    return new Shard(
        vertx.createEventLoopContext(), node, shopId, shard -> shards.remove(shopId, shard));
  }

  private <R> void tell(long shopId, Origin origin, Command<R> command) {
    ifPresent(shopId, shard -> shard.post(origin, command, Promise.promise(), () -> {}));
  }

  private void ifPresent(long shopId, Consumer<Shard> action) {
    Shard shard = shards.get(shopId);
    if (shard != null) action.accept(shard);
  }

  private void sweep() {
    Instant now = node.now();
    node.leases().renew();
    node.seenKeys().age(now);
    int reads = 0;
    for (Shard shard : shards.values())
      shard.sweep(shard.isCatalogStale() && reads++ < CATALOG_READS_A_SWEEP);
    if (now.isBefore(nextPurge) || !purging.isComplete() || !node.database().isUp()) return;
    nextPurge = now.plus(PURGE_INTERVAL);
    purging =
        Purge.run(node.database(), now)
            .onFailure(failure -> log.warn("Cannot purge: {}", failure.getMessage()));
  }

  private final class WriteBehindNews implements WriteBehind.Listener {
    @Override
    public void written(long shopId, List<HoldChange> changes) {
      ifPresent(shopId, shard -> shard.written(changes));
    }

    @Override
    public void fenced(Lease lease) {
      ifPresent(lease.shopId(), shard -> shard.fenced(lease));
    }
  }
}
