package io.chairtime.store.sql;

/** The part of a query that finds the bookings made lately, without reading a whole history. */
public final class RecentBookings {
  private RecentBookings() {}

  /**
   * Narrows a query for one shop's appointments, which ends in a condition, to those made since a
   * time. Most are found by their start, and the rest in {@code appointments_backdated}.
   */
  public static String madeSince(String ofShop, String time) {
    return """
    %1$s and created_at >= %2$s and starts_at > %2$s - interval '24 hours'
    union all
    %1$s and created_at >= %2$s and starts_at <= %2$s - interval '24 hours'
      and created_at - starts_at >= interval '24 hours'
    """
        .formatted(ofShop, time);
  }
}
