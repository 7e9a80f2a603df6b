package io.chairtime.model.availability;

import io.chairtime.model.catalog.Price;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bookable starts of one service. */
public record Availability(ZoneId zone, List<Opening> openings) {
  public static final int MAX_DAYS = 93;

  /** Which starts are wanted, and in what order. */
  public enum Listing {
    BY_TIME,
    /** Those that leave the least dead time first, then those that leave the fewest pieces. */
    BY_FIT,
    FIRST_ONLY
  }

  /**
   * A start, and who is free for it. Where their terms differ, it has the earliest end and the
   * lowest price.
   *
   * @param resourceIds of a service that takes no stylist: what can be hired
   * @param capacity the seats that are free, summed over all of them
   * @param deadMinutes free time that it would leave too short for any service; only {@code BY_FIT}
   */
  public record Opening(
      long start,
      long end,
      List<Long> stylistIds,
      List<Long> resourceIds,
      int capacity,
      Price price,
      @Nullable Integer deadMinutes) {}
}
