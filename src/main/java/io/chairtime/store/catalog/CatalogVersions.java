package io.chairtime.store.catalog;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.collect.ListMultimap;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Makes sure that a booking and a catalogue edit cannot both commit without either seeing the
 * other. An edit raises the version of the shops that it affects, and a booking commits only if the
 * version that it was decided on is still current.
 *
 * <p>Both lock the company's event counter, which every booking locks anyway. An edit locks it
 * before it reads any appointment, and a booking checks the version after locking it. So either the
 * edit sees the booking, or the booking sees the new version.
 */
public final class CatalogVersions {
  /** Used in place of a shop's id for an edit that affects every shop of the company. */
  public static final long ALL_SHOPS = 0;

  private static final String CHANGED = "CT100";

  /**
   * How often a shop's catalogue has been edited.
   *
   * @param arrivals how many of the edits placed a stylist or resource in the shop
   */
  public record Version(long edits, long arrivals) {}

  /** The version that a write was decided on. */
  public record Expected(long companyId, long shopId, long edits) {}

  private CatalogVersions() {}

  /** Waits for the company's bookings that are committing, and holds back the next ones. */
  public static Future<Void> pauseBookings(Sql sql, long companyId) {
    return sql.run(
        """
        insert into event_counters values ($1, 0)
        on conflict (company_id) do update set last_id = event_counters.last_id
        """,
        companyId);
  }

  /**
   * Counts one edit for each shop, and one arrival for each shop that {@code gained} a stylist or
   * resource.
   */
  public static Future<Void> raise(Sql sql, long companyId, Set<Long> shopIds, Set<Long> gained) {
    if (shopIds.isEmpty()) return succeededFuture();
    return sql.run(
        """
        insert into catalog_versions as v
        select $1, shop_id, 1, (shop_id = any($3))::int from unnest($2::bigint[]) as shop_id
        on conflict (company_id, shop_id) do update
        set edits = v.edits + 1, arrivals = v.arrivals + excluded.arrivals
        """,
        companyId,
        Sql.array(shopIds),
        Sql.array(gained));
  }

  static Future<ListMultimap<Long, Version>> ofEach(PerShopQuery shops) {
    return shops.list(
        """
        select coalesce(sum(edits), 0)::bigint, coalesce(sum(arrivals), 0)::bigint
        from catalog_versions
        where company_id = (select company_id from shops where id = wanted_shop) and shop_id = any(array[0, wanted_shop])
        """,
        row -> new Version(row.getLong(0), row.getLong(1)));
  }

  /**
   * Fails the transaction if any write was decided on an outdated catalogue. The caller must
   * already have locked the event counters.
   */
  public static Future<Void> require(Sql sql, List<Expected> expected) {
    return new ColumnArrays<>(expected)
        .longs(Expected::companyId)
        .longs(Expected::shopId)
        .longs(Expected::edits)
        .write(sql, "select require_catalog_versions($1, $2, $3)");
  }

  /** The shops for which {@link #require} failed. Empty for any other failure. */
  public static Set<Long> changedShops(Throwable failure) {
    if (!(failure instanceof PgException refusal && refusal.getSqlState().equals(CHANGED)))
      return Set.of();
    return Arrays.stream(refusal.getDetail().split(",", -1))
        .map(Long::valueOf)
        .collect(Collectors.toSet());
  }
}
