package io.chairtime.store;

import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Minutes;
import io.chairtime.model.Page;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Objects;

/** Lists a company's bookings and holds together, by start. */
public final class AppointmentList {
  private static final Instant EARLIEST = Instant.EPOCH;
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:00Z");

  /** Takes one page from each shop by its index, then merges those. */
  private static final String SELECT =
      """
      select found.*, s.time_zone
      from unnest($2::text[], $3::timestamptz[], $4::timestamptz[]) as z (time_zone, opening, closing)
      join shops s on s.time_zone = z.time_zone and s.company_id = $5 and s.deleted_at is null
        and ($6::bigint is null or s.id = $6)
      cross join lateral (
        (select * from (%1$s where shop_id = s.id) a where %3$s)
        union all
        (select * from (%2$s and $13 and id >= s.id << 33 and id < (s.id + 1) << 33) h where %3$s)
      ) found
      order by found.starts_at, found.id limit $12
      """
          .formatted(
              AppointmentRows.BOOKED,
              HoldRows.UNBOOKED,
              """
              starts_at >= z.opening and starts_at < z.closing and (starts_at, id) > ($7, $8)
              and status = any($9) and ($10::bigint is null or $10 = any(stylist_ids))
              and ($11::bigint is null or customer_id = $11)
              and ($14::bigint is null or extras::jsonb -> 'resourceIds' @> to_jsonb($14))
              order by starts_at, id limit $12\
              """);

  private AppointmentList() {}

  public static Future<Page<Appointment>> read(
      Sql sql, long companyId, AppointmentFilter filter, Page.Request page, Instant now) {
    if (page.after(0) > Minutes.floor(LATEST)) throw Page.Request.foreignCursor();
    AppointmentFilter.Bound from =
        Objects.requireNonNullElse(filter.from(), new AppointmentFilter.At(EARLIEST));
    AppointmentFilter.Bound to =
        Objects.requireNonNullElse(filter.to(), new AppointmentFilter.At(LATEST));
    // Dates become instants here, so that Java's zone rules are the only ones in play.
    return sql.list(
            "select distinct time_zone from shops where company_id = $1", ShopRows::zone, companyId)
        .compose(
            zones ->
                sql.list(
                    SELECT,
                    AppointmentColumns::read,
                    Sql.timestamp(now),
                    zones.stream().map(ZoneId::getId).toArray(String[]::new),
                    zones.stream()
                        .map(from::opening)
                        .map(Sql::timestamp)
                        .toArray(OffsetDateTime[]::new),
                    zones.stream()
                        .map(to::closing)
                        .map(Sql::timestamp)
                        .toArray(OffsetDateTime[]::new),
                    companyId,
                    filter.shopId(),
                    Sql.timestamp(page.after(0)),
                    page.after(1),
                    filter.statuses().stream().map(Status::label).toArray(String[]::new),
                    filter.stylistId(),
                    filter.customerId(),
                    page.rows(),
                    filter.statuses().stream().anyMatch(Status::isHold),
                    filter.resourceId()))
        .map(rows -> page.of(rows, last -> last.placement().start() + "." + last.id()));
  }
}
