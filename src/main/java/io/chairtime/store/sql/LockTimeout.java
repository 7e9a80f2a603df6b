package io.chairtime.store.sql;

import io.chairtime.model.Problem;

/** Another database session kept a lock that the work needed. Nothing was written. */
public final class LockTimeout extends Problem {
  private static final long serialVersionUID = 1;

  public LockTimeout() {
    super(Code.UNAVAILABLE, "A record is locked by another database session; nothing was changed.");
  }
}
