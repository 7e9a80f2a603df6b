package io.chairtime.store.commit;

import io.chairtime.model.Problem;

/**
 * The exclusion constraint refused a write, usually because another shop has just booked a shared
 * stylist. Nothing was written.
 */
public final class TimeAlreadyBooked extends Problem {
  private static final long serialVersionUID = 1;

  TimeAlreadyBooked(Problem refusal) {
    super(refusal.code(), refusal.field(), refusal.complaint());
  }
}
