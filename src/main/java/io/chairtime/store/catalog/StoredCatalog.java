package io.chairtime.store.catalog;

import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;

/** A shop's catalogue and its version. */
public record StoredCatalog(ShopCatalog catalog, CatalogVersions.Version version) {
  /** Reads from one snapshot, so that the shard never decides on half of an edit. */
  public static Future<StoredCatalog> read(Sql sql, long shopId, Instant now) {
    return sql.inSnapshot(
        () -> {
          Future<CatalogVersions.Version> version = CatalogVersions.of(sql, shopId);
          Future<ShopCatalog> catalog = ScheduleRows.catalogOf(sql, shopId, now);
          return Sql.all(version, catalog)
              .map(read -> new StoredCatalog(catalog.result(), version.result()));
        });
  }
}
