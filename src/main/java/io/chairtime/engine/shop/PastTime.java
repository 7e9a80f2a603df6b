package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.booking.BookedTimeRows;
import io.chairtime.store.booking.StoredShop;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/**
 * Reads the booked time that is too old to have been loaded with the shop, so that a claim in the
 * past is planned around it. Without this, only the exclusion constraint would refuse such a claim.
 */
final class PastTime {
  private PastTime() {}

  /** Whether the days in memory know all the booked time of a window. */
  static boolean isLoaded(MinuteRange window, Instant now) {
    return window.from() >= EpochMinutes.floor(now) - StoredShop.PAST_MINUTES;
  }

  /** The time that others than {@code owners} have in a window, unless the window is loaded. */
  static Future<List<SeatInterval>> booked(
      LoadedShop shop,
      Collection<Long> resourceIds,
      MinuteRange window,
      Collection<Long> owners,
      Instant now) {
    return isLoaded(window, now)
        ? succeededFuture(List.of())
        : shop.node()
            .database()
            .read(sql -> BookedTimeRows.within(sql, resourceIds, window, owners));
  }
}
