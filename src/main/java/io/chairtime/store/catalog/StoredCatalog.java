package io.chairtime.store.catalog;

import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;

/** A shop's catalogue, and the version that it had when the reading began. */
public record StoredCatalog(ShopCatalog catalog, CatalogVersions.Version version) {
  /**
   * Reads the version first. If an edit commits during the reading, the version is then out of
   * date, and writes decided on it are refused.
   */
  public static Future<StoredCatalog> read(Sql sql, long shopId, Instant now) {
    Future<CatalogVersions.Version> version = CatalogVersions.of(sql, shopId);
    Future<ShopCatalog> catalog = ScheduleRows.catalogOf(sql, shopId, now);
    return Sql.all(version, catalog)
        .map(read -> new StoredCatalog(catalog.result(), version.result()));
  }
}
