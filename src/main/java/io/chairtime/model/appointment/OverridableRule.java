package io.chairtime.model.appointment;

import java.util.EnumSet;
import java.util.Set;

/** A booking rule that staff may override for one request. Overlaps can never be allowed. */
public enum OverridableRule {
  /** Ignores shifts, breaks, blocks, holidays, the service's weekdays and also the grid. */
  HOURS,
  GRID,
  /** Ignores the minimum notice. The start may even be up to twelve hours in the past. */
  NOTICE,
  /** Ignores the shop's horizon. The longest horizon that any shop can set still applies. */
  HORIZON,
  /** Ignores the service's length, or its minimum and maximum length. */
  LENGTH,
  GAPS,
  /** Allows any start in the last twenty years, for a visit that is entered afterwards. */
  PAST;

  public Set<OverridableRule> and(Set<OverridableRule> others) {
    Set<OverridableRule> all = EnumSet.of(this);
    all.addAll(others);
    return all;
  }
}
