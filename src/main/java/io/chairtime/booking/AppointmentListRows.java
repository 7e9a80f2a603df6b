package io.chairtime.booking;

import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.HoldRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The SQL that lists a company's bookings and holds together, in order of start time. */
public final class AppointmentListRows {
  private static final Instant EARLIEST = Instant.EPOCH;
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:00Z");

  /** Takes one page from each shop by its index, then merges those. */
  private static final String SELECT =
      """
      select found.*, s.time_zone
      from unnest($2::text[], $3::timestamptz[], $4::timestamptz[]) as z (time_zone, opening, closing)
      join shops s on s.time_zone = z.time_zone and s.deleted_at is null
        and ($5::bigint is null or s.company_id = $5) and ($6::bigint[] is null or s.id = any($6))
      cross join lateral (
        (select * from (%1$s where shop_id = s.id and ($15::text is null or email_key = $15)
                        and ($16::bigint is null or partner_id = $16)) a where %3$s)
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
              and ($17::bigint is null or $17 = any(stylist_ids))
              and ($11::bigint is null or customer_id = $11)
                and %s is not distinct from $18
              and ($14::bigint is null or json_or_null(extras) -> 'resourceIds' @> to_jsonb($14))
              order by starts_at, id limit $12\
              """
                  .formatted(AppointmentRows.REMOVAL));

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
    if (!(viewer.reach() instanceof AppointmentAccess.MadeWith own))
      return read(sql, viewer.companyId(), viewer.reach(), shopIds, filter, page, now);
    return sql.list(
            "select distinct shop_id from appointments where email_key = $1 and ($2::bigint[] is"
                + " null or shop_id = any($2))",
            row -> row.getLong(0),
            own.emailKey(),
            Sql.array(shopIds))
        .compose(visited -> read(sql, null, own, visited, filter, page, now));
  }

  private static Future<Page<Appointment>> read(
      Sql sql,
      @Nullable Long companyId,
      @Nullable AppointmentAccess reach,
      @Nullable Collection<Long> shopIds,
      AppointmentFilter filter,
      Page.Request page,
      Instant now) {
    String emailKey = reach instanceof AppointmentAccess.MadeWith own ? own.emailKey() : null;
    Long partnerId = reach instanceof AppointmentAccess.ReferredBy own ? own.partnerId() : null;
    Long stylistId = reach instanceof AppointmentAccess.WithStylist own ? own.stylistId() : null;
    boolean seesHolds = reach == null || stylistId != null;
    if (!seesHolds && emailKey == null && partnerId == null)
      throw Problem.forbidden("A token or a code opens no list.");
    if (page.after(0) > EpochMinutes.floor(LATEST)) throw Page.Request.foreignCursor();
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
            zones ->
                sql.pageSkippingBad(
                    "appointment",
                    SELECT,
                    AppointmentColumns::read,
                    AppointmentListRows::cursorOf,
                    page,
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
                    Sql.array(shopIds),
                    Sql.timestamp(page.after(0)),
                    page.after(1),
                    filter.statuses().stream().map(AppointmentStatus::label).toArray(String[]::new),
                    filter.stylistId(),
                    filter.customerId(),
                    page.rows(),
                    seesHolds && filter.statuses().stream().anyMatch(AppointmentStatus::isHold),
                    filter.resourceId(),
                    emailKey,
                    partnerId,
                    stylistId,
                    filter.trashed() ? BookingDetails.Removal.TRASHED.name() : null));
  }
}
