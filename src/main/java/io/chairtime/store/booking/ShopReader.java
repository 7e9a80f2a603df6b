package io.chairtime.store.booking;

import io.chairtime.model.Problem;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.sql.Batcher;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.PerShopQuery;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Reads shops for their shards. Shops that are asked for at about the same time are read together,
 * from one snapshot and in one round trip, on connections that no list or report uses. A shop whose
 * rows cannot be read fails alone. Thread-safe.
 */
public final class ShopReader {
  /** Small enough that reading the rows does not hold up an event loop. */
  private static final int SHOPS_IN_A_BATCH = 32;

  private final Database database;
  private final InstantSource clock;
  private final Batcher<Long, Optional<StoredShop>> shops;
  private final Batcher<Long, Optional<StoredCatalog>> catalogs;

  public ShopReader(Database database, InstantSource clock) {
    this.database = database;
    this.clock = clock;
    this.shops = batchesOf(StoredShop::read);
    this.catalogs = batchesOf(StoredCatalog::read);
  }

  /** Fails as not found if the shop does not exist. */
  public Future<StoredShop> shop(long shopId) {
    return shops.submit(shopId).map(ShopReader::required);
  }

  /** Fails as not found if the shop does not exist. */
  public Future<StoredCatalog> catalog(long shopId) {
    return catalogs.submit(shopId).map(ShopReader::required);
  }

  private <T> Batcher<Long, Optional<T>> batchesOf(
      BiFunction<PerShopQuery, Instant, Future<Map<Long, T>>> reader) {
    return new Batcher<>(
        database.backgroundContext(),
        SHOPS_IN_A_BATCH,
        shopIds -> {
          List<Long> distinct = shopIds.stream().distinct().toList();
          return database
              .loadingRead(
                  sql ->
                      sql.inSnapshot(
                          () -> reader.apply(new PerShopQuery(sql, distinct), clock.instant())))
              .map(
                  found -> shopIds.stream().map(id -> Optional.ofNullable(found.get(id))).toList());
        });
  }

  private static <T> T required(Optional<T> found) {
    return found.orElseThrow(() -> Problem.notFound("shop"));
  }
}
