package io.chairtime.site;

import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.site.images.Images;
import io.chairtime.store.sql.Database;
import io.vertx.core.Vertx;
import java.time.InstantSource;

/** The application services of the public site. */
public record SiteServices(
    CompanyHomes homes, ShopFinder finder, ShopOpenings openings, Images images) {
  public static SiteServices over(
      Vertx vertx,
      InstantSource clock,
      Database database,
      CatalogServices catalog,
      AvailabilitySearches searches) {
    return new SiteServices(
        new CompanyHomes(database),
        new ShopFinder(vertx, database, catalog.shops()),
        new ShopOpenings(database, clock, searches),
        new Images(vertx, database, catalog));
  }
}
