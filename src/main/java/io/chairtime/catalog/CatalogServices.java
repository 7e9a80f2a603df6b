package io.chairtime.catalog;

import io.chairtime.model.catalog.Resource;

/** The catalogue's application services. */
public final class CatalogServices {
  private final CompanyEditTransactions edits;

  public CatalogServices(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  public Companies companies() {
    return new Companies(edits);
  }

  public PublicCatalogLookup publicShops() {
    return new PublicCatalogLookup(edits);
  }

  public Shops shops() {
    return new Shops(edits);
  }

  public Services services() {
    return new Services(edits);
  }

  /**
   * Sees only resources of this kind, as do {@link #schedules} and {@link #blocks}. Any other is
   * not found.
   */
  public Resources resources(Resource.Kind kind) {
    return new Resources(edits, kind);
  }

  public Schedules schedules(Resource.Kind kind) {
    return new Schedules(edits, kind);
  }

  public Blocks blocks(Resource.Kind kind) {
    return new Blocks(edits, kind);
  }
}
