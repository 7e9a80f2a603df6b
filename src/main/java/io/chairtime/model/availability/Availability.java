package io.chairtime.model.availability;

import io.chairtime.model.catalog.Price;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bookable starts of one service.
 *
 * @param closedDates the dates that would have no start even if nothing were booked; null unless
 *     they were looked for
 */
public record Availability(
    ZoneId zone, List<Opening> openings, @Nullable List<LocalDate> closedDates) {
  public static final int MAX_DAYS = 93;

  /** Which starts are wanted, and in what order. */
  public enum Listing {
    BY_TIME,
    /** Sorts by the least unbookable time left over, and then by the fewest free fragments. */
    BY_FIT,
    FIRST_ONLY
  }

  /**
   * A bookable start, and who is free for it. If their lengths or prices differ, it shows the
   * earliest end and the lowest price.
   *
   * @param resourceIds the resources that can be hired, if the service needs no stylist
   * @param capacity the total number of free seats
   * @param deadMinutes the free minutes that booking it would leave too short for any service; set
   *     only for {@code BY_FIT}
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
