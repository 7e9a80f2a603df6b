package io.chairtime.booking;

import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Settlement;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Finds the bookings that an API shows under one of its own statuses. The search is derived from
 * the function that names a booking's status, so that a list and its items cannot disagree.
 *
 * @param statuses empty if no booking can have that status
 */
public record StatusSearch(
    Set<AppointmentStatus> statuses, List<AppointmentListTerms.Condition> conditions) {
  /**
   * Builds the search.
   *
   * @param shown whether a booking is shown under the status. Every status that it accepts must be
   *     accepted with the same settlements.
   */
  public static StatusSearch of(BiPredicate<AppointmentStatus, Settlement> shown) {
    Set<AppointmentStatus> statuses = EnumSet.noneOf(AppointmentStatus.class);
    Set<Settlement> states = EnumSet.noneOf(Settlement.class);
    int pairs = 0;
    for (AppointmentStatus status : AppointmentStatus.values()) {
      for (Settlement money : Settlement.values()) {
        if (!shown.test(status, money)) continue;
        statuses.add(status);
        states.add(money);
        pairs++;
      }
    }
    if (pairs != statuses.size() * states.size()
        || states.equals(EnumSet.of(Settlement.PAID, Settlement.REFUNDED)))
      throw new IllegalArgumentException("One search cannot find " + statuses + " with " + states);
    boolean open = states.contains(Settlement.OPEN);
    List<AppointmentListTerms.Condition> conditions = new ArrayList<>();
    if (states.contains(Settlement.PAID) != open)
      conditions.add(new AppointmentListTerms.Paid(!open));
    if (states.contains(Settlement.REFUNDED) != open)
      conditions.add(new AppointmentListTerms.Refunded(!open));
    return new StatusSearch(statuses, conditions);
  }
}
