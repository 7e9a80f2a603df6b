package io.chairtime.catalog;

import io.chairtime.model.Resource;

/** The catalogue's application services. */
public final class Catalog {
  private final Edits edits;

  public Catalog(Edits edits) {
    this.edits = edits;
  }

  public Companies companies() {
    return new Companies(edits);
  }

  public Market market() {
    return new Market(edits);
  }

  public Shops shops() {
    return new Shops(edits);
  }

  public Services services() {
    return new Services(edits);
  }

  /** To this and the next two, a resource of the other kind does not exist. */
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
