package io.chairtime.site;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.chairtime.catalog.Shops;
import io.chairtime.identity.BoundedWorkerPool;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.Require;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.GlobePoint;
import io.chairtime.model.site.ShopIndex;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shops that take bookings online, by words or by place. It loads no shop into the
 * engine. Thread-safe.
 */
public final class ShopFinder {
  private static final int MAX_QUERY_LENGTH = 200;
  private static final int MAX_SHOPS_INDEXED = 300_000;

  private record IndexKey(long companyId, long version) {}

  private final Database database;
  private final Shops shops;
  private final BoundedWorkerPool builders;
  private final AsyncCache<IndexKey, ShopIndex> indexes =
      Caffeine.newBuilder()
          .maximumWeight(MAX_SHOPS_INDEXED)
          .<IndexKey, ShopIndex>weigher((key, index) -> 1 + index.size())
          .executor(Runnable::run)
          .buildAsync();

  ShopFinder(Vertx vertx, Database database, Shops shops) {
    this.database = database;
    this.shops = shops;
    this.builders = new BoundedWorkerPool(vertx, "shop indexes", 1, 200);
  }

  public Future<Page<Shop>> find(
      Caller caller, @Nullable String query, @Nullable GlobePoint near, Page.Request page) {
    String words = query == null || query.isBlank() ? null : query;
    Require.text("q", words, MAX_QUERY_LENGTH);
    if (words == null && near == null) return shops.list(caller, page);
    long companyId = caller.companyId();
    return database
        .read(sql -> ShopFinderRows.version(sql, companyId))
        .compose(version -> index(new IndexKey(companyId, version)))
        .map(index -> index.find(words, near, caller.shopIds(), page))
        .compose(
            ids ->
                database
                    .read(sql -> ShopFinderRows.shops(sql, companyId, ids.items()))
                    .map(found -> new Page<>(found, ids.nextCursor())));
  }

  private Future<ShopIndex> index(IndexKey key) {
    CompletableFuture<ShopIndex> own = new CompletableFuture<>();
    CompletableFuture<ShopIndex> known = indexes.asMap().putIfAbsent(key, own);
    if (known != null) return Future.fromCompletionStage(known, Vertx.currentContext());
    indexes
        .asMap()
        .keySet()
        .removeIf(old -> old.companyId == key.companyId && old.version < key.version);
    return database
        .read(sql -> ShopFinderRows.listings(sql, key.companyId))
        .compose(listings -> builders.run(() -> new ShopIndex(listings)))
        .onComplete(own::complete, own::completeExceptionally);
  }
}
