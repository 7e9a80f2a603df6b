package io.chairtime.store.node;

import io.chairtime.model.Problem;

/** The shop's lease has been taken again since the write was decided. Nothing was written. */
public final class LeaseLost extends Problem {
  private static final long serialVersionUID = 1;

  public LeaseLost() {
    super(Code.UNAVAILABLE, "The shop is being reloaded; nothing was changed.");
  }
}
