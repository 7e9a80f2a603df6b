package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import java.util.Arrays;

/**
 * Why a start cannot be booked. The order matters: a later constant is closer to fitting, and the
 * planner reports the closest.
 */
public enum SlotRefusal {
  TOO_SOON(Problem.Code.TOO_SOON, "is in the past or inside the shop's minimum notice."),
  TOO_FAR(Problem.Code.TOO_FAR, "is further ahead than the shop takes bookings."),
  OUTSIDE_HOURS(Problem.Code.OUTSIDE_HOURS, "does not leave the whole service in working time."),
  OFF_GRID(Problem.Code.OFF_GRID, "is not one of the shift's start times."),
  SLOT_TAKEN(Problem.Code.SLOT_TAKEN, "overlaps time that is already taken."),
  LEAVES_GAP(Problem.Code.LEAVES_GAP, "would leave a gap that cannot be booked.");

  private final Problem.Code code;
  private final String complaint;

  SlotRefusal(Problem.Code code, String complaint) {
    this.code = code;
    this.complaint = complaint;
  }

  /** Whether a problem is one of these refusals, rather than some other error. */
  public static boolean is(Problem problem) {
    return Arrays.stream(values()).anyMatch(refusal -> refusal.code == problem.code());
  }

  static Problem leavesGap(long gapMinutes, int shortestMinutes) {
    return new Problem(
        Problem.Code.LEAVES_GAP,
        "start",
        "would leave a "
            + gapMinutes
            + "-minute gap, and the shortest booking is "
            + shortestMinutes
            + " minutes.");
  }

  public Problem problem() {
    return new Problem(code, "start", complaint);
  }
}
