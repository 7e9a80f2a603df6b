package io.chairtime.booking;

import com.google.common.collect.Comparators;
import io.chairtime.model.Page;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The SQL that lists a company's bookings and holds together, in order of start time. */
public final class AppointmentListRows {
  private static final Instant EARLIEST = Instant.EPOCH;
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:00Z");

  /** Takes one page from each shop, then merges those. */
  private static final String SELECT =
      """
      %1$s select found.*, s.time_zone
      from unnest(%2$s::text[], %3$s::timestamptz[], %4$s::timestamptz[]) as z (time_zone, opening, closing)
      join shops s on s.time_zone = z.time_zone and s.deleted_at is null
        and (%5$s::bigint is null or s.company_id = %5$s) and (%6$s::bigint[] is null or s.id = any(%6$s))
      cross join lateral (%7$s) found
      order by found.starts_at, found.id limit %8$s
      """;

  private AppointmentListRows() {}

  private static Object cursorOf(Row row) {
    return EpochMinutes.floor(Sql.instant(row, "starts_at")) + "." + row.getLong("id");
  }

  /**
   * Lists the appointments that the viewer has access to.
   *
   * @param shopIds null for all the company's shops
   */
  public static Future<Page<Appointment>> read(
      Sql sql,
      RequestOrigin viewer,
      @Nullable Set<Long> shopIds,
      AppointmentFilter filter,
      Page.Request page,
      Instant now) {
    AppointmentSelection selection = new AppointmentSelection(viewer, filter, now);
    if (filter.resourceId() != null)
      selection.whereWith(
          "json_or_null(extras) -> 'resourceIds' @> to_jsonb(%s::bigint)", filter.resourceId());
    if (viewer.reach() instanceof AppointmentAccess.WithStylist own)
      selection.whereWith("%s = any(stylist_ids)", own.stylistId());
    if (filter.stylistId() != null)
      selection.whereWith("%s = any(stylist_ids)", filter.stylistId());
    if (!(viewer.reach() instanceof AppointmentAccess.MadeWith own))
      return read(sql, selection, viewer.companyId(), shopIds, filter, page);
    return sql.list(
            "select distinct shop_id from appointments where email_key = $1 and ($2::bigint[] is"
                + " null or shop_id = any($2))",
            row -> row.getLong(0),
            own.emailKey(),
            Sql.array(shopIds))
        .compose(visited -> read(sql, selection, null, visited, filter, page));
  }

  private static Future<Page<Appointment>> read(
      Sql sql,
      AppointmentSelection selection,
      @Nullable Long companyId,
      @Nullable Collection<Long> shopIds,
      AppointmentFilter filter,
      Page.Request page) {
    if (page.after(0) > EpochMinutes.floor(LATEST)) throw Page.Request.foreignCursor();
    Instant resumed = EpochMinutes.toInstant(page.after(0));
    // The cursor's time is also part of each opening. Given a comparison of (starts_at, id) as
    // well, Postgres might enter the index at the earlier of the two.
    selection.where(
        "(starts_at > " + selection.argument(Sql.timestamp(resumed)) + " or id > %s)",
        page.after(1));
    AppointmentFilter.Bound from =
        Objects.requireNonNullElse(filter.from(), new AppointmentFilter.At(EARLIEST));
    AppointmentFilter.Bound to =
        Objects.requireNonNullElse(filter.to(), new AppointmentFilter.At(LATEST));
    // Dates are turned into instants here, so that only Java's time zone rules apply, and never
    // Postgres's.
    return sql.list(
            "select distinct time_zone from shops where ($1::bigint is null or company_id = $1) and"
                + " ($2::bigint[] is null or id = any($2))",
            ShopRows::zone,
            companyId,
            Sql.array(shopIds))
        .compose(
            zones -> {
              String limit = selection.argument(page.rows());
              String statement =
                  SELECT.formatted(
                      selection.prefix(),
                      selection.argument(zones.stream().map(ZoneId::getId).toArray(String[]::new)),
                      selection.argument(
                          inEach(zones, zone -> Comparators.max(from.opening(zone), resumed))),
                      selection.argument(inEach(zones, to::closing)),
                      selection.argument(companyId),
                      selection.argument(Sql.array(shopIds)),
                      selection.rows("z.opening", "z.closing", limit),
                      limit);
              return selection.read(
                  sql,
                  shopIds,
                  () ->
                      sql.pageSkippingBad(
                          "appointment",
                          statement,
                          AppointmentColumns::read,
                          AppointmentListRows::cursorOf,
                          page,
                          selection.arguments()));
            });
  }

  private static OffsetDateTime[] inEach(List<ZoneId> zones, Function<ZoneId, Instant> time) {
    return zones.stream().map(time).map(Sql::timestamp).toArray(OffsetDateTime[]::new);
  }
}
