package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.primitives.Ints;
import io.chairtime.engine.day.ResidentDayQuota;
import io.chairtime.engine.day.SharedDayStorage;
import io.chairtime.engine.day.StylistDayVerticle;
import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.HoldQuota;
import io.chairtime.engine.shop.IdempotencyKeyFilter;
import io.chairtime.engine.shop.SharedShardServices;
import io.chairtime.engine.shop.ShopSource;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.booking.ExpiredRowPurge;
import io.chairtime.store.booking.ShopReader;
import io.chairtime.store.booking.StoredShop;
import io.chairtime.store.commit.GroupCommit;
import io.chairtime.store.journal.HoldJournal;
import io.chairtime.store.journal.HoldWriter;
import io.chairtime.store.journal.WriteBehind;
import io.chairtime.store.local.OffHeapDayStore;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.node.NodeLease;
import io.chairtime.store.node.ShopLeases;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps this node's shards, passes commands to them, and runs their periodic maintenance.
 * Thread-safe.
 */
public final class Engine implements CommandDispatcher {
  private static final Logger log = LoggerFactory.getLogger(Engine.class);
  private static final long SWEEP_MILLIS = 1000;

  /**
   * Each sweep is split into this many slices, so that no claim waits for all shards to be swept.
   */
  private static final int SLICES = 50;

  private static final int READS_A_SWEEP = 50;

  /**
   * Few, because the off-heap store's locks spin. With more threads than free processors, they
   * would spend most of their time waiting for one that is not running.
   */
  private static final int RESTORER_THREADS =
      Ints.constrainToRange(Runtime.getRuntime().availableProcessors() / 2, 1, 4);

  private static final Duration PURGE_INTERVAL = Duration.ofMinutes(1);
  private static final long FLUSH_TIMEOUT_SECONDS = 15;

  /**
   * Caps the ids that a shop reserves ahead, and so loses in a crash, however large the journal.
   */
  private static final int MAX_IDS_AHEAD = 500_000;

  /**
   * A clustered node reserves fewer ids, because it grants nothing during an outage and loads its
   * shops far more often.
   */
  private static final int IDS_AHEAD_IN_A_CLUSTER = 16_384;

  /**
   * How much the node currently has in memory and in its journal.
   *
   * @param writeBehindLag the age of the oldest change in the journal
   */
  public record Load(
      int shops,
      int residentDays,
      long restingDays,
      int holds,
      int journalDepth,
      Duration writeBehindLag) {}

  /**
   * Counts the shops that this node has taken over and handed over since it started. A shop that
   * had no node also counts as taken over.
   */
  public record Moves(long in, long out) {}

  private final VertxInternal vertx;
  private final ContextInternal context;
  private final SharedShardServices node;
  private final HoldJournal journal;
  private final Map<Long, Shard> shards = new ConcurrentHashMap<>();
  private final ShopHandover handover;
  private final DeadlineSweep deadlines;
  private final ShopEviction eviction;
  private final long timer;
  private List<Shard> sweeping = List.of();
  private int slice;
  private int reads;
  private Instant nextPurge = Instant.MIN;
  private Future<Void> purging = succeededFuture();
  private @Nullable Future<?> stopped;

  /**
   * Blocks while it reads the journal. In a cluster, the engine serves no shop until {@link
   * #keepOnly} is called.
   */
  public Engine(
      Vertx vertx,
      InstantSource clock,
      Database database,
      NodeLease nodeLease,
      InvalidationLog invalidationLog,
      HoldJournal journal,
      OffHeapDayStore restingDays,
      MemoryLimits limits,
      Duration idleShopTime) {
    StylistDayVerticle.registerCodec(vertx);
    boolean alone = !nodeLease.isClustered();
    ShopLeases leases = new ShopLeases(database, nodeLease);
    this.vertx = (VertxInternal) vertx;
    this.context = this.vertx.createEventLoopContext();
    this.journal = journal;
    this.node =
        new SharedShardServices(
            clock,
            database,
            nodeLease,
            leases,
            new ShopSource.Postgres(leases, new ShopReader(database, clock)),
            invalidationLog,
            new WriteBehind(
                database,
                journal,
                new HoldWriter(
                    database,
                    leases,
                    lease -> ifPresent(lease.shopId(), shard -> shard.fenced(lease))),
                (shopId, changes) -> ifPresent(shopId, shard -> shard.written(changes))),
            new GroupCommit(database, leases, invalidationLog.changeSignal()),
            new SharedDayStorage(
                clock,
                new ResidentDayQuota(limits.residentDays()),
                restingDays,
                vertx.createSharedWorkerExecutor("shop-restorer", RESTORER_THREADS)),
            new IdempotencyKeyFilter(clock.instant()),
            new HoldQuota(limits.holds()),
            idleShopTime,
            alone
                ? (int) Math.min(MAX_IDS_AHEAD, 2L * journal.capacity())
                : IDS_AHEAD_IN_A_CLUSTER);
    this.handover = new ShopHandover(shards, leases, node.writeBehind(), shopId -> alone);
    this.deadlines = new DeadlineSweep(node, this, handover::keeps);
    this.eviction = new ShopEviction(node, shards.values());
    this.timer = context.setPeriodic(SWEEP_MILLIS / SLICES, tick -> sweepSlice());
    invalidationLog.subscribe(this::invalidate);
  }

  /** Fails with {@link ShopNotHere} if the shop belongs to another node. */
  @Override
  public <R> Future<R> send(long shopId, RequestOrigin origin, Command<R> command) {
    Promise<R> reply = vertx.getOrCreateContext().promise();
    post(shopId, origin, command, reply);
    return reply.future();
  }

  /** As {@link #send}, for a caller that is not on one of this engine's contexts. */
  public <R> void post(long shopId, RequestOrigin origin, Command<R> command, Promise<R> reply) {
    if (!handover.keeps(shopId)) {
      reply.fail(new ShopNotHere());
      return;
    }
    Shard shard = shards.get(shopId);
    if (shard == null) shard = shards.computeIfAbsent(shopId, this::newShard);
    shard.post(origin, command, reply, () -> post(shopId, origin, command, reply));
  }

  /** Serves only these shops from now on, and hands over any others. */
  public void keepOnly(LongPredicate shopIds) {
    handover.keepOnly(shopIds);
    context.runOnContext(now -> handover.run());
  }

  /** Blocks. The caller closes it. */
  public WarmUpShop warmUpShop(StoredShop contents) {
    return new WarmUpShop(vertx, node, contents);
  }

  /** Reads a shop as a load would, but takes no lease and keeps nothing. It warms that code. */
  public Future<?> readWithoutLoading(long shopId) {
    Promise<StoredShop> read = Promise.promise();
    context.runOnContext(
        now ->
            node.leases().practise().compose(done -> node.source().shop(shopId)).onComplete(read));
    return read.future();
  }

  public Load load() {
    return new Load(
        (int) shards.values().stream().filter(Shard::isLoaded).count(),
        node.days().residentDays().used(),
        restingDays(),
        node.holds().count(),
        journal.depth(),
        node.writeBehind().lag());
  }

  public long restingDays() {
    return node.days().restingDays().size();
  }

  public Moves moves() {
    return new Moves(node.leases().takenOver(), handover.handedOver());
  }

  /**
   * Flushes the journal to Postgres, if that is reachable, and releases the leases. Further calls
   * return the same future.
   */
  public synchronized Future<?> stop() {
    if (stopped == null) stopped = drain();
    return stopped;
  }

  private Future<?> drain() {
    vertx.cancelTimer(timer);
    Promise<Void> begun = context.promise();
    context.runOnContext(now -> begun.complete());
    return begun
        .future()
        .compose(onOwnContext -> handover.close())
        .compose(
            quiet -> node.writeBehind().flush().timeout(FLUSH_TIMEOUT_SECONDS, TimeUnit.SECONDS))
        .transform(
            flushed -> {
              if (flushed.failed()) {
                log.warn(
                    "Stopping without Postgres; {} hold changes stay in the journal",
                    journal.depth());
              }
              return node.nodeLease().end(flushed.succeeded()).otherwiseEmpty();
            })
        .eventually(node.writeBehind()::stop);
  }

  private Shard newShard(long shopId) {
    return new Shard(
        vertx.createEventLoopContext(),
        node,
        shopId,
        () -> handover.keeps(shopId),
        shard -> shards.remove(shopId, shard));
  }

  /**
   * Passes an invalidation to the shards that it affects. Commands sent afterwards see the change.
   */
  private void invalidate(Invalidation invalidation) {
    if (invalidation instanceof Invalidation.CatalogChanged change) {
      if (change.shopIds().isEmpty())
        shards.values().forEach(shard -> shard.catalogChanged(change.companyId()));
      for (long shopId : change.shopIds())
        ifPresent(shopId, shard -> shard.catalogChanged(change.companyId()));
    } else if (invalidation instanceof Invalidation.BookedElsewhere booking) {
      if (booking.shopIds().isEmpty()) shards.values().forEach(shard -> shard.mirror(booking));
      for (long shopId : booking.shopIds()) ifPresent(shopId, shard -> shard.mirror(booking));
    } else if (invalidation instanceof Invalidation.Missed) {
      shards.values().forEach(Shard::outdated);
    }
  }

  private void ifPresent(long shopId, Consumer<Shard> action) {
    Shard shard = shards.get(shopId);
    if (shard != null) action.accept(shard);
  }

  private void sweepSlice() {
    for (int i = slice; i < sweeping.size(); i += SLICES) {
      Shard shard = sweeping.get(i);
      shard.sweep(shard.isStale() && reads++ < READS_A_SWEEP);
    }
    eviction.run();
    slice = (slice + 1) % SLICES;
    if (slice == 0) beginSweep();
  }

  private void beginSweep() {
    Instant now = node.now();
    handover.run();

    node.seenKeys().age(now);
    sweeping = List.copyOf(shards.values());
    reads = 0;
    if (!node.nodeLease().isValid()) return;
    deadlines.sweep(now);
    if (now.isBefore(nextPurge) || !purging.isComplete() || !node.database().isUp()) return;
    nextPurge = now.plus(PURGE_INTERVAL);
    purging =
        ExpiredRowPurge.run(node.database(), now)
            .onFailure(failure -> log.warn("Cannot purge: {}", failure.getMessage()));
  }
}
