package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.store.journal.WriteBehind;
import io.chairtime.store.node.ShopLeases;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands over the shops that no longer belong on this node. It stops their shards, flushes their
 * holds to Postgres, and only then releases their leases, so the next owner finds everything. It
 * runs on the engine's own context, but any thread may call {@link #keeps} and {@link #keepOnly}.
 */
final class ShopHandover {
  private static final Logger log = LoggerFactory.getLogger(ShopHandover.class);

  private final Map<Long, Shard> shards;
  private final ShopLeases leases;
  private final WriteBehind writeBehind;
  private final AtomicLong handedOver = new AtomicLong();
  private volatile LongPredicate belongsHere;
  private volatile Set<Long> leaving = Set.of();
  private Future<?> stopping = succeededFuture();
  private volatile boolean closed;

  ShopHandover(
      Map<Long, Shard> shards,
      ShopLeases leases,
      WriteBehind writeBehind,
      LongPredicate belongsHere) {
    this.shards = shards;
    this.leases = leases;
    this.writeBehind = writeBehind;
    this.belongsHere = belongsHere;
  }

  boolean keeps(long shopId) {
    return !closed && belongsHere.test(shopId) && !leaving.contains(shopId);
  }

  /** Sets which shops belong on this node. Any thread may call it. */
  void keepOnly(LongPredicate shops) {
    belongsHere = shops;
  }

  /** Stops serving all shops. The future completes when every shard has stopped. */
  Future<?> close() {
    closed = true;
    return Future.join(stopping, Future.join(shards.values().stream().map(Shard::stop).toList()));
  }

  long handedOver() {
    return handedOver.get();
  }

  /**
   * Starts a hand-over if one is needed. If it fails, the leases stay taken and the next run
   * retries.
   */
  void run() {
    if (closed || !leaving.isEmpty()) return;
    Set<Long> shopIds =
        Stream.concat(leases.taken().stream(), shards.keySet().stream())
            .filter(shopId -> !belongsHere.test(shopId))
            .collect(Collectors.toSet());
    if (shopIds.isEmpty()) return;
    leaving = shopIds;
    Promise<Integer> released = requireNonNull(ContextInternal.current()).promise();
    stopping =
        Future.join(
            shopIds.stream().map(shards::get).filter(Objects::nonNull).map(Shard::stop).toList());
    stopping
        .compose(stopped -> writeBehind.flush())
        .compose(flushed -> leases.release(shopIds))
        .onComplete(released);
    released
        .future()
        .onComplete(ended -> leaving = Set.of())
        .onSuccess(
            count -> {
              if (count > 0) log.info("Handed over {} shops", count);
              handedOver.addAndGet(count);
              run();
            });
  }
}
