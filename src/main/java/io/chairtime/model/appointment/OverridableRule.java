package io.chairtime.model.appointment;

import java.util.EnumSet;
import java.util.Set;

/** What staff may set aside for one claim. An overlap is not among these. */
public enum OverridableRule {
  /** Shifts, breaks, blocks, holidays and the service's weekdays, and with them the grid. */
  HOURS,
  GRID,
  /** The start may then also lie up to twelve hours back. */
  NOTICE,
  /** The start must still be within the longest horizon that a shop can have. */
  HORIZON,
  /** The service's own length, or its least and most. */
  LENGTH,
  GAPS;

  public Set<OverridableRule> and(Set<OverridableRule> others) {
    Set<OverridableRule> all = EnumSet.of(this);
    all.addAll(others);
    return all;
  }
}
