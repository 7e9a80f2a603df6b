package io.chairtime.store.sql;

import io.chairtime.model.Problem;

/** A commit was sent and no answer came. What it wrote may or may not be there. */
public final class OutcomeUnknown extends Problem {
  private static final long serialVersionUID = 1;

  OutcomeUnknown() {
    super(
        Code.UNAVAILABLE,
        "The database did not confirm the change; repeat the request with the same"
            + " Idempotency-Key.");
  }
}
