package io.chairtime.engine.shop;

import io.chairtime.store.booking.ShopReader;
import io.chairtime.store.booking.StoredShop;
import io.chairtime.store.catalog.StoredCatalog;
import io.chairtime.store.node.ShopLease;
import io.chairtime.store.node.ShopLeases;
import io.vertx.core.Future;
import java.util.Optional;

/** Where a shard gets its shop's lease, contents and ids. */
public interface ShopSource {
  /** Gives empty if another node has the lease. Fails as not found if there is no such shop. */
  Future<Optional<ShopLease>> takeLease(long shopId);

  Future<StoredShop> shop(long shopId);

  Future<StoredCatalog> catalog(long shopId);

  /** Reserves sequence numbers for the shop's ids, and gives the first of them. */
  Future<Long> reserveIds(long shopId, long count);

  /** Returns the unused end of a reserved range. */
  Future<?> returnIds(long shopId, long first, long end);

  /** The source of every real shop. */
  record Postgres(ShopLeases leases, ShopReader reader) implements ShopSource {
    @Override
    public Future<Optional<ShopLease>> takeLease(long shopId) {
      return leases.take(shopId);
    }

    @Override
    public Future<StoredShop> shop(long shopId) {
      return reader.shop(shopId);
    }

    @Override
    public Future<StoredCatalog> catalog(long shopId) {
      return reader.catalog(shopId);
    }

    @Override
    public Future<Long> reserveIds(long shopId, long count) {
      return leases.reserveIds(shopId, count);
    }

    @Override
    public Future<?> returnIds(long shopId, long first, long end) {
      return leases.returnIds(shopId, first, end);
    }
  }
}
