package io.chairtime.store.booking;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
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

  /**
   * One resource's booked time. Postgres sends it as one value, which is much cheaper to receive
   * than a row for each interval.
   */
  public record OfResource(long resourceId, Buffer packed) {
    /** Packs bookings as Postgres does. Each takes one interval of this resource. */
    public static OfResource of(long resourceId, List<Claim> bookings) {
      Buffer packed = Buffer.buffer();
      for (Claim booking : bookings) {
        SeatInterval time = booking.intervals().get(0);
        packed.appendLong(booking.owner()).appendInt(time.seat());
        packed.appendLong(time.from()).appendLong(time.to());
      }
      return new OfResource(resourceId, packed);
    }

    List<Claim> claims() {
      List<Claim> claims = new ArrayList<>();
      for (ByteBuffer in = ByteBuffer.wrap(packed.getBytes()); in.hasRemaining(); ) {
        long appointmentId = in.getLong();
        SeatInterval time = new SeatInterval(resourceId, in.getInt(), in.getLong(), in.getLong());
        claims.add(Claim.lasting(appointmentId, List.of(time)));
      }
      return claims;
    }
  }

  private BookedTimeRows() {}

  /**
   * The booked time that ends after {@code from}, for each stylist and resource of each shop. It
   * includes time that was booked in other shops.
   */
  static Future<ListMultimap<Long, OfResource>> upcomingInEach(PerShopQuery shops, Instant from) {
    return shops.list(
        """
        select p.resource_id, (
          select coalesce(string_agg(int8send(appointment_id) || int4send(seat) || int8send(starts) || int8send(ends), ''), '')
          from booked_time b where %s && seat_time(p.resource_id, 0, 1023, $1, 1e12::bigint))
        from postings p where p.shop_id = wanted_shop
        """
            .formatted(AREA),
        row -> new OfResource(row.getLong(0), row.getBuffer(1)),
        EpochMinutes.floor(from));
  }

  /** The time that these resources have booked in a window, in any shop, except for some owners. */
  public static Future<List<SeatInterval>> within(
      Sql sql, Collection<Long> resourceIds, MinuteRange window, Collection<Long> ignoredOwners) {
    return sql.list(
        """
        select b.resource_id, b.seat, b.starts, b.ends from unnest($1::bigint[]) as wanted (id)
        join booked_time b on %s && seat_time(wanted.id, 0, 1023, $2, $3)
        where b.appointment_id <> all($4)
        """
            .formatted(AREA),
        row -> new SeatInterval(row.getLong(0), row.getInteger(1), row.getLong(2), row.getLong(3)),
        Sql.array(resourceIds),
        window.from(),
        window.to(),
        Sql.array(ignoredOwners));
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
