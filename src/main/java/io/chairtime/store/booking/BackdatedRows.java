package io.chairtime.store.booking;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL that keeps the indexes of the past right when a booking is put into the past. */
public final class BackdatedRows {
  /**
   * The key of the advisory lock on the indexes of the past of the shop {@code id}. Whoever fills
   * them has it alone, so that it cannot record progress over a booking that it did not see.
   */
  public static final String INDEX_LOCK = "'shop_index_progress'::regclass::oid::int, id::int";

  private static final String REWIND =
      """
      update shop_index_progress p set until = earliest.day
      from (select shop_id, date_trunc('day', min(starts_at), 'UTC') as day from %s group by shop_id) earliest
      where p.shop_id = earliest.shop_id and p.until > earliest.day
      """
          .formatted(ColumnArrays.rows("shop_id bigint, starts_at timestamptz"));

  private BackdatedRows() {}

  /**
   * Whether a write gives a day that may have been indexed something that it did not have: a
   * booking, a stylist or a pending status. No day is indexed until it is two days old.
   */
  public static boolean addsToThePast(
      @Nullable Appointment before, Appointment after, Instant now) {
    return after.placement().start() < EpochMinutes.floor(now) - EpochMinutes.PER_DAY
        && (before == null
            || before.particulars().moves() != after.particulars().moves()
            || (!before.status().isPending() && after.status().isPending()));
  }

  /** Takes the progress of the shops' indexes back to these bookings' days, to fill them again. */
  public static Future<Void> rewindIndexes(Sql sql, List<Appointment> bookings) {
    if (bookings.isEmpty()) return succeededFuture();
    return Sql.all(
        sql.run(
            "select pg_advisory_xact_lock_shared(%s) from unnest($1::bigint[]) as s (id)"
                .formatted(INDEX_LOCK),
            Sql.array(bookings.stream().map(Appointment::shopId).distinct().toList())),
        new ColumnArrays<>(bookings)
            .longs(Appointment::shopId)
            .instants(one -> EpochMinutes.toInstant(one.placement().start()))
            .write(sql, REWIND));
  }
}
