package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.engine.shop.SharedShardServices;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * Unloads the least recently used shops while the resting days are over their limit. It never
 * unloads the most recently used shop, which may exceed the limit by itself. It runs only on the
 * engine's own context.
 */
final class ShopEviction {
  private record Candidate(Shard shard, long idleNanos) {}

  private final SharedShardServices node;
  private final Collection<Shard> shards;
  private Future<Void> running = succeededFuture();

  ShopEviction(SharedShardServices node, Collection<Shard> shards) {
    this.node = node;
    this.shards = shards;
  }

  void run() {
    if (!running.isComplete() || !isNeeded()) return;
    long now = System.nanoTime();
    List<Candidate> idlestFirst =
        shards.stream()
            .filter(Shard::isLoaded)
            .map(shard -> new Candidate(shard, now - shard.lastUsedNanos()))
            .sorted(Comparator.comparingLong(Candidate::idleNanos).reversed())
            .toList();
    Promise<Void> done = Promise.promise();
    running = done.future();
    unload(idlestFirst.subList(0, Math.max(0, idlestFirst.size() - 1)).iterator(), done);
  }

  private void unload(Iterator<Candidate> candidates, Promise<Void> done) {
    if (!candidates.hasNext() || !isNeeded()) {
      done.complete();
      return;
    }
    Promise<Void> tried = requireNonNull(ContextInternal.current()).promise();
    tried.future().onComplete(ended -> unload(candidates, done));
    candidates.next().shard.evict(tried);
  }

  /** Nothing is unloaded while Postgres is down, because the shop could not be loaded again. */
  private boolean isNeeded() {
    return node.days().restingDays().isOverLimit() && node.database().isUp();
  }
}
