package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.ServiceChoice;
import java.time.ZoneId;
import java.util.List;

/**
 * Several services for one customer, one after another.
 *
 * @param maxWaitMinutes between the end of one and the start of the next
 */
public record MultiServiceVisit(List<ServiceChoice> steps, int maxWaitMinutes) {
  public static final int MAX_DAYS = 31;

  private static final int MAX_STEPS = 6;
  private static final int MAX_WAIT_MINUTES = 240;

  /** The ways to book a visit: one plan for each possible start, in order of time. */
  public record Plans(ZoneId zone, List<List<AssignedSlot>> plans) {}

  public MultiServiceVisit {
    if (steps.isEmpty()) throw Problem.invalid("steps", "must name at least one service.");
    Require.atMost("steps", steps.size(), MAX_STEPS);
    Require.range("maxWaitMinutes", maxWaitMinutes, 0, MAX_WAIT_MINUTES);
  }
}
