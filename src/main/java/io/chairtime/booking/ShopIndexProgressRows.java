package io.chairtime.booking;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.booking.BackdatedRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The SQL that fills a table which indexes shops' past appointments, and records how far it has
 * got.
 *
 * <p>An ordinary index would slow every booking down. Such a table is instead filled by the lists
 * that use it, a limited part with each request. They read the appointments that it does not cover
 * yet directly, so their answers never depend on how far it has got. A commit that puts a booking
 * into the past takes the progress back to that day ({@link BackdatedRows}).
 */
public final class ShopIndexProgressRows {
  private static final Logger log = LoggerFactory.getLogger(ShopIndexProgressRows.class);
  private static final int SHOPS_AT_A_TIME = 8;
  private static final int APPOINTMENTS_AT_A_TIME = 5000;

  /** Progress that is ahead of the clock was made by a wrong clock, and is taken back. */
  private static final String DUE =
      """
      select s.id from shops s left join shop_index_progress p on p.shop_id = s.id and p.kind = $1
      where s.company_id = $2 and ($3::bigint[] is null or s.id = any($3)) and s.deleted_at is null
        and (p.until is null or p.until not between $4 and $4::timestamptz + interval '24 hours')
      order by s.id limit %d
      """
          .formatted(SHOPS_AT_A_TIME);

  private static final String ADVANCE =
      """
      with step as materialized (
        select s.id as shop_id, since, least($3, (
          select date_trunc('day', starts_at, 'UTC') + interval '24 hours' from appointments
          where shop_id = s.id and starts_at >= since order by starts_at offset %d limit 1)) as until
        from unnest($2::bigint[]) as s (id)
        left join shop_index_progress p on p.shop_id = s.id and p.kind = $1
        cross join least(coalesce(p.until, 'epoch'), $3::timestamptz) as since),
      unindexed as (
        select a.* from step cross join lateral (
          select * from appointments
          where shop_id = step.shop_id and starts_at >= since and starts_at < until offset 0) a),
      added as (%s)
      insert into shop_index_progress select shop_id, $1, until from step order by shop_id
      on conflict (shop_id, kind) do update set until = excluded.until
      """;

  private final String kind;
  private final String advance;

  /**
   * @param kind the table's name in {@code shop_index_progress}, which never changes
   * @param insert adds the entries for the appointments in {@code unindexed}
   */
  public ShopIndexProgressRows(String kind, String insert) {
    this.kind = kind;
    this.advance = ADVANCE.formatted(APPOINTMENTS_AT_A_TIME, insert);
  }

  /**
   * A midnight, in UTC, before which no booking can still be made, since a hold lasts a day at
   * most. Only a past visit or a correction adds anything to the days before it.
   */
  static Instant settledAt(Instant now) {
    return now.minus(Duration.ofDays(2)).truncatedTo(ChronoUnit.DAYS);
  }

  /** An expression for the time before which the table covers a shop's appointments. */
  public String until(String shopId) {
    return "coalesce((select until from shop_index_progress where shop_id = %s and kind = '%s'), 'epoch')"
        .formatted(shopId, kind);
  }

  /**
   * Indexes some more of the past, if there is any. It never fails, because the list can do without
   * it. Not for a connection that is in a transaction.
   *
   * @param shopIds null for all the company's shops
   */
  public Future<Void> advance(
      Sql sql, long companyId, @Nullable Collection<Long> shopIds, Instant now) {
    Object settled = Sql.timestamp(settledAt(now));
    return sql.list(DUE, row -> row.getLong(0), kind, companyId, Sql.array(shopIds), settled)
        .compose(due -> due.isEmpty() ? succeededFuture() : advanceUnlessBusy(sql, due, settled))
        .onFailure(failure -> log.warn("Could not add to {}: {}", kind, failure.getMessage()))
        .otherwiseEmpty();
  }

  /** The lock has a statement of its own, so that the next one sees every commit that had it. */
  private Future<Void> advanceUnlessBusy(Sql sql, List<Long> shopIds, Object settled) {
    return sql.inTransaction(
        () ->
            sql.list(
                    "select id from unnest($1::bigint[]) as s (id) where pg_try_advisory_xact_lock(%s)"
                        .formatted(BackdatedRows.INDEX_LOCK),
                    row -> row.getLong(0),
                    Sql.array(shopIds))
                .compose(locked -> sql.run(advance, kind, Sql.array(locked), settled)));
  }
}
