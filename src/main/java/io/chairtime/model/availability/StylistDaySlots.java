package io.chairtime.model.availability;

import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One resource's shifts on one date, as a list of grid steps that say why each is unavailable. */
public record StylistDaySlots(ZoneId zone, List<Slot> slots) {
  /** Why a step is not available. */
  public enum Reason {
    TAKEN,
    BREAK,
    BLOCKED,
    UNAVAILABLE
  }

  /**
   * One grid step.
   *
   * @param startEligible whether a service of the requested length can start here
   * @param reason null if the step is available
   * @param label the name of the break, when that is the reason
   */
  public record Slot(
      long start, boolean startEligible, @Nullable Reason reason, @Nullable String label) {
    public boolean available() {
      return reason == null;
    }
  }

  /** Divides the shifts into grid steps. A step is taken if it has a minute with no free seat. */
  public static StylistDaySlots of(
      Shop.Settings shop,
      WorkingTime workingTime,
      List<MinuteRange> shifts,
      int minutes,
      CalendarSnapshot.ResourceCalendar calendar,
      Instant now) {
    MinuteRange bookable = shop.bookable(now);
    MinuteBitmap taken = calendar.full();
    MinuteBitmap eligible = calendar.starts(bookable, BusyPattern.plain(minutes));
    // A service shorter than a step needs only part of it. Checking just that part ensures that an
    // eligible start is always available.
    int needed = Math.min(minutes, shop.slotMinutes());
    List<Slot> slots = new ArrayList<>();
    for (MinuteRange shift : shifts) {
      for (long start = shift.from(); start < shift.to(); start += shop.slotMinutes()) {
        MinuteRange step = new MinuteRange(start, start + needed);
        String label = workingTime.breakDuring(step);
        Reason reason = null;
        if (step.to() <= EpochMinutes.floor(now)) reason = Reason.UNAVAILABLE;
        else if (taken.intersects(step.from(), step.to())) reason = Reason.TAKEN;
        else if (label != null) reason = Reason.BREAK;
        else if (workingTime.isBlockedDuring(step)) reason = Reason.BLOCKED;
        else if (!workingTime.covers(step) || !bookable.overlaps(start, start + 1))
          reason = Reason.UNAVAILABLE;
        slots.add(
            new Slot(start, eligible.get(start), reason, reason == Reason.BREAK ? label : null));
      }
    }
    return new StylistDaySlots(shop.timeZone(), slots);
  }
}
