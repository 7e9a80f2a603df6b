package io.chairtime.engine;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.engine.day.ResidentDayQuota;
import io.chairtime.engine.day.SharedDayStorage;
import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.HoldQuota;
import io.chairtime.engine.shop.IdempotencyKeyFilter;
import io.chairtime.engine.shop.SharedShardServices;
import io.chairtime.engine.shop.ShopSource;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.booking.StoredShop;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.journal.HoldJournal;
import io.chairtime.store.journal.WriteBehind;
import io.chairtime.store.local.OffHeapDayStore;
import io.chairtime.store.node.ShopLease;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.VertxInternal;
import java.io.IOException;
import java.util.Optional;

/**
 * A shard for a made-up shop, on which a starting node runs its code until the JIT has compiled it.
 * It has its own journal, days and limits, all in memory, so it stores nothing and shows in no
 * metric. It takes holds and searches, but no bookings.
 */
public final class WarmUpShop implements CommandDispatcher, AutoCloseable {
  private static final int JOURNAL_ENTRIES = 20_000;
  private static final int MAX_HOLDS = 100_000;
  private static final int MAX_DAYS = 5000;

  private final VertxInternal vertx;
  private final HoldJournal journal = HoldJournal.inMemory(JOURNAL_ENTRIES);
  private final OffHeapDayStore restingDays = new OffHeapDayStore(MAX_DAYS);
  private final SharedShardServices services;
  private final long shopId;
  private volatile Shard shard;

  /** Blocks. */
  WarmUpShop(VertxInternal vertx, SharedShardServices real, StoredShop contents) {
    this.vertx = vertx;
    this.shopId = contents.catalog().catalog().shop().id();
    this.services =
        new SharedShardServices(
            real.clock(),
            real.database(),
            real.nodeLease(),
            real.leases(),
            new InMemory(contents),
            real.invalidationLog(),
            new WriteBehind(
                real.database(),
                journal,
                (changes, repeated) -> succeededFuture(),
                (ofShop, changes) -> requireNonNull(shard).written(changes)),
            real.groupCommit(),
            new SharedDayStorage(
                real.clock(), new ResidentDayQuota(MAX_DAYS), restingDays, real.days().restorers()),
            new IdempotencyKeyFilter(real.now()),
            new HoldQuota(MAX_HOLDS),
            real.idleShopTime(),
            real.idsAhead());
    this.shard = newShard();
  }

  @Override
  public <R> Future<R> send(long toShop, RequestOrigin origin, Command<R> command) {
    if (toShop != shopId) return failedFuture(Problem.notFound("shop"));
    Promise<R> reply = vertx.getOrCreateContext().promise();
    shard.post(origin, command, reply, () -> reply.fail(new ShopNotHere()));
    return reply.future();
  }

  /** Blocks. Drops all holds, so that the next command loads the shop again. */
  public void reset() {
    shard.sweep(false);
    shard.stop().await();
    services.writeBehind().flush().await();
    shard = newShard();
  }

  /** Blocks. */
  @Override
  public void close() throws IOException {
    shard.stop().await();
    services.writeBehind().stop().await();
    journal.close();
    restingDays.close();
  }

  private Shard newShard() {
    return new Shard(vertx.createEventLoopContext(), services, shopId, () -> true, retired -> {});
  }

  /** Postgres never has a lease with epoch 0, so it would refuse any commit of this shop. */
  private record InMemory(StoredShop contents) implements ShopSource {
    @Override
    public Future<Optional<ShopLease>> takeLease(long shopId) {
      return succeededFuture(Optional.of(new ShopLease(shopId, 0)));
    }

    @Override
    public Future<StoredShop> shop(long shopId) {
      return succeededFuture(contents);
    }

    @Override
    public Future<StoredCatalog> catalog(long shopId) {
      return succeededFuture(contents.catalog());
    }

    @Override
    public Future<Long> reserveIds(long shopId, long count) {
      return succeededFuture(1L);
    }

    @Override
    public Future<?> returnIds(long shopId, long first, long end) {
      return succeededFuture();
    }
  }
}
