package io.chairtime.store.booking;

import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The SQL for the intervals that bookings take. The table's exclusion constraint refuses a double
 * booking.
 */
public final class BookedTimeRows {
  private static final String AREA = "seat_time(b.resource_id, b.seat, b.seat, b.starts, b.ends)";

  /** The rows of the resources in {@code $1} that end after the minute in {@code $2}. */
  static final String UPCOMING =
      "unnest($1::bigint[]) as wanted (id) join booked_time b on "
          + AREA
          + " && seat_time(wanted.id, 0, 1023, $2, 1e12::bigint)";

  private static final String BATCH =
      ColumnArrays.rows(
          "resource_id bigint, seat int, starts bigint, ends bigint, appointment_id bigint");
  private static final String INSERT =
      "insert into booked_time (resource_id, seat, starts, ends, appointment_id) select * from "
          + BATCH;
  private static final String DELETE =
      "delete from booked_time b using "
          + BATCH
          + " where "
          + AREA
          + " && seat_time(t.resource_id, t.seat, t.seat, t.starts, t.ends) and b.appointment_id ="
          + " t.appointment_id";

  private record Booked(long appointmentId, SeatInterval interval) {}

  private BookedTimeRows() {}

  /** The booked time of these resources, in any shop, that ends after {@code from}. */
  public static Future<List<Claim>> upcoming(Sql sql, List<Long> resourceIds, Instant from) {
    return sql.list(
        "select appointment_id, resource_id, seat, starts, ends from " + UPCOMING,
        row ->
            Claim.lasting(
                row.getLong(0),
                List.of(
                    new SeatInterval(
                        row.getLong(1), row.getInteger(2), row.getLong(3), row.getLong(4)))),
        resourceIds.toArray(Long[]::new),
        EpochMinutes.floor(from));
  }

  public static Future<Void> insert(Sql sql, List<Claim> claims) {
    return columns(claims).write(sql, INSERT);
  }

  public static Future<Void> delete(Sql sql, List<Claim> claims) {
    return columns(claims).write(sql, DELETE);
  }

  private static ColumnArrays<Booked> columns(List<Claim> claims) {
    List<Booked> rows = new ArrayList<>();
    for (Claim claim : claims) {
      for (SeatInterval interval : claim.intervals()) rows.add(new Booked(claim.owner(), interval));
    }
    return new ColumnArrays<>(rows)
        .longs(row -> row.interval.resourceId())
        .ints(row -> row.interval.seat())
        .longs(row -> row.interval.from())
        .longs(row -> row.interval.to())
        .longs(Booked::appointmentId);
  }
}
