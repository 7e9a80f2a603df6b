package io.chairtime.store.catalog;

import io.chairtime.model.Problem;

/** The shop's catalogue was edited after the write was decided. Nothing was written. */
public final class CatalogOutdated extends Problem {
  private static final long serialVersionUID = 1;

  public CatalogOutdated() {
    super(Code.UNAVAILABLE, "The shop's catalogue keeps changing; nothing was changed.");
  }
}
