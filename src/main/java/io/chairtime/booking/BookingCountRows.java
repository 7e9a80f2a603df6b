package io.chairtime.booking;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.chairtime.store.sql.RecentBookings;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;

/**
 * Counts all of a shop's bookings that have not been removed, exactly. Thread-safe.
 *
 * <p>A booking's row is never deleted, and the time at which it was made never changes. The number
 * of rows made before a settled time is therefore final, and is remembered. Only a node's first
 * count for a shop reads its whole history, and only in an index.
 */
final class BookingCountRows {
  private static final int MAX_SHOPS = 100_000;

  private static final String COUNT =
      """
      select s.id, recent,
        case when s.rows < 0 then (select count(*) from appointments where shop_id = s.id)
             else s.rows + added end as rows,
        (select count(*) from appointments where shop_id = s.id and %s) as removed
      from unnest($1::bigint[], $2::timestamptz[], $3::bigint[]) as s (id, before, rows)
      cross join lateral (
        select count(*) as added, count(*) filter (where created_at >= $4) as recent from (%s) made) a
      """
          .formatted(
              AppointmentSelection.REMOVED,
              RecentBookings.madeSince(
                  "select created_at from appointments where shop_id = s.id", "s.before"));

  /** The number of a shop's rows that were made before a time. */
  private record Made(Instant before, long rows) {}

  private final Cache<Long, Made> settled =
      CacheBuilder.newBuilder().maximumSize(MAX_SHOPS).build();

  Future<Long> total(Sql sql, List<Long> shopIds, Instant now) {
    Instant settledAt = ShopIndexProgressRows.settledAt(now);
    Made unknown = new Made(settledAt, -1);
    List<Made> known =
        shopIds.stream()
            .map(shopId -> Objects.requireNonNullElse(settled.getIfPresent(shopId), unknown))
            .map(made -> made.before.isAfter(settledAt) ? unknown : made)
            .toList();
    return sql.list(
            COUNT,
            row -> {
              long rows = row.getLong("rows");
              settled.put(row.getLong("id"), new Made(settledAt, rows - row.getLong("recent")));
              return rows - row.getLong("removed");
            },
            Sql.array(shopIds),
            known.stream().map(made -> Sql.timestamp(made.before)).toArray(OffsetDateTime[]::new),
            known.stream().map(Made::rows).toArray(Long[]::new),
            Sql.timestamp(settledAt))
        .map(counts -> counts.stream().mapToLong(Long::longValue).sum());
  }
}
