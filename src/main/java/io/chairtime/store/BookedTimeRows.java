package io.chairtime.store;

import io.chairtime.model.Claim;
import io.chairtime.model.Interval;
import io.chairtime.model.Minutes;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The time that bookings take, under the exclusion constraint. */
public final class BookedTimeRows {
  private record Booked(long appointmentId, Interval interval) {}

  private BookedTimeRows() {}

  /** The time still ahead that is booked on these resources, in whichever shop. */
  public static Future<List<Claim>> upcoming(Sql sql, List<Long> resourceIds, Instant from) {
    return sql.list(
        """
        select appointment_id, resource_id, seat, lower(period) as starts_at, upper(period) as ends_at
        from unnest($1::bigint[]) as wanted (id)
        join booked_time on resource_id = wanted.id and period && tstzrange($2, null)
        """,
        row -> {
          long start = Minutes.floor(Sql.instant(row, "starts_at"));
          long end = Minutes.floor(Sql.instant(row, "ends_at"));
          return Claim.lasting(
              row.getLong(0), List.of(new Interval(row.getLong(1), row.getInteger(2), start, end)));
        },
        resourceIds.toArray(Long[]::new),
        Sql.timestamp(from));
  }

  static Future<Void> insert(Sql sql, List<Claim> claims) {
    return columns(claims)
        .write(
            sql,
            """
            insert into booked_time (appointment_id, resource_id, seat, period)
            select id, resource_id, seat, tstzrange(starts_at, ends_at)
            from unnest($1::bigint[], $2::bigint[], $3::int[], $4::timestamptz[], $5::timestamptz[])
              as t (id, resource_id, seat, starts_at, ends_at)
            """);
  }

  static Future<Void> delete(Sql sql, List<Claim> claims) {
    return columns(claims)
        .write(
            sql,
            """
            delete from booked_time b
            using unnest($1::bigint[], $2::bigint[], $3::int[], $4::timestamptz[], $5::timestamptz[])
              as t (id, resource_id, seat, starts_at, ends_at)
            where b.resource_id = t.resource_id and b.seat = t.seat
              and b.period && tstzrange(t.starts_at, t.ends_at) and b.appointment_id = t.id
            """);
  }

  private static Columns<Booked> columns(List<Claim> claims) {
    List<Booked> rows = new ArrayList<>();
    for (Claim claim : claims) {
      for (Interval interval : claim.intervals()) rows.add(new Booked(claim.owner(), interval));
    }
    return new Columns<>(rows)
        .longs(Booked::appointmentId)
        .longs(row -> row.interval.resourceId())
        .ints(row -> row.interval.seat())
        .instants(row -> Minutes.toInstant(row.interval.from()))
        .instants(row -> Minutes.toInstant(row.interval.to()));
  }
}
