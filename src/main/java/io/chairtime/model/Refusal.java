package io.chairtime.model;

/** Why a time cannot be had, from the furthest miss to the nearest. */
public enum Refusal {
  TOO_SOON(Problem.Code.TOO_SOON, "is in the past or inside the shop's minimum notice."),
  TOO_FAR(Problem.Code.TOO_FAR, "is further ahead than the shop takes bookings."),
  OUTSIDE_HOURS(Problem.Code.OUTSIDE_HOURS, "does not leave the whole service in working time."),
  OFF_GRID(Problem.Code.OFF_GRID, "is not one of the shift's start times."),
  SLOT_TAKEN(Problem.Code.SLOT_TAKEN, "overlaps time that is already taken.");

  private final Problem.Code code;
  private final String complaint;

  Refusal(Problem.Code code, String complaint) {
    this.code = code;
    this.complaint = complaint;
  }

  /** Of two stylists' refusals, the one that tells the customer more. */
  public Refusal orNearer(Refusal other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public Problem problem() {
    return new Problem(code, "start", complaint);
  }
}
