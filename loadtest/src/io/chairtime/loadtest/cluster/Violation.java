package io.chairtime.loadtest.cluster;

import java.util.Arrays;

/** A broken promise, and the parts of the history that show it. */
record Violation(Breach breach, String evidence) {

  /** The kinds of violation. docs/load-testing.md describes each. */
  enum Breach {
    DOUBLE_BOOKING,
    DOUBLE_GRANT,
    TAKEN_SHOWN_FREE,
    LOST_BOOKING,
    LOST_HOLD,
    SECOND_EFFECT,
    EFFECT_OF_A_FAILURE,
    PART_LEFT_BEHIND,
    SERVER_ERROR,
    BOOKED_AND_DELETED,
    BOOKED_IN_CLOSED_TIME,
    UNLISTED_BOOKING,
    SLOW_FAILOVER,
    FALSELY_READY,
    STUCK
  }

  static Violation of(Breach breach, Object... evidence) {
    return new Violation(breach, Arrays.toString(evidence));
  }
}
