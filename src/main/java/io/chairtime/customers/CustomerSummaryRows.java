package io.chairtime.customers;

import io.chairtime.identity.Caller;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL for {@link CustomerSummary}. */
final class CustomerSummaryRows {
  /**
   * A stylist ($3) has no list of shops, so theirs are those where they have had the customer. An
   * owner has none either, and sees everything.
   */
  private static final String SUMMARIES =
      """
      select asked.id, b.*, opened and notes is not null as has_notes, opened and barred is true as barred,
        (select time_zone from shops where id = first_shop) as first_zone,
        (select time_zone from shops where id = last_shop) as last_zone
      from unnest($4::bigint[]) with ordinality as asked (id, place)
      cross join lateral (select * from %1$s where company_id = $1 and id = surviving_customer(asked.id) offset 0) c
      cross join lateral (
        select case when $3::bigint is null then $2::bigint[]
          else array(select distinct shop_id from appointments where customer_id = c.id and $3 = any(stylist_ids)) end
          as shop_ids offset 0) s
      cross join lateral (select shop_ids is null or %2$s as opened offset 0) o
      cross join lateral (
        select count(*) as bookings, count(*) filter (where came)::int as visits,
          count(*) filter (where status = 'no_show')::int as no_shows,
          count(*) filter (where status = 'cancelled' and reason is null)::int as cancellations,
          min(starts_at) filter (where stands) as first_start, max(starts_at) filter (where came) as last_visit,
          (array_agg(shop_id order by starts_at) filter (where stands))[1] as first_shop,
          (array_agg(shop_id order by starts_at desc) filter (where came))[1] as last_shop
        from (select shop_id, starts_at, status, json_or_null(extras) #>> '{particulars,cancelReason}' as reason,
                status in ('reserved', 'requested', 'confirmed', 'completed') as stands,
                status in ('requested', 'confirmed', 'completed') and %3$s
                  or status = 'confirmed' and starts_at + minutes * interval '1 minute' <= $5 as came
              from appointments
              where customer_id = any(customer_ids(c.id)) and %4$s is null offset 0) a
        where shop_ids is null or shop_id = any(shop_ids)) b
      where opened or bookings > 0 order by place
      """
          .formatted(
              CustomerRecordRows.RECORDS,
              ManagerVisibleCustomerRows.isOpenTo("shop_ids"),
              ManagerVisibleCustomerRows.HAS_COME,
              AppointmentRows.REMOVAL);

  private CustomerSummaryRows() {}

  /** Leaves out the customers of whom the caller knows nothing. */
  static Future<List<CustomerSummary>> read(Sql sql, Caller caller, List<Long> ids, Instant now) {
    return sql.list(
        SUMMARIES,
        row ->
            new CustomerSummary(
                row.getLong("id"),
                row.getInteger("visits"),
                row.getInteger("no_shows"),
                row.getInteger("cancellations"),
                time(row, "first_start", "first_zone"),
                time(row, "last_visit", "last_zone"),
                row.getBoolean("has_notes"),
                row.getBoolean("barred")),
        caller.companyId(),
        Sql.array(caller.shopIds()),
        caller.grant().reach() instanceof AppointmentAccess.WithStylist own
            ? own.stylistId()
            : null,
        Sql.array(ids),
        Sql.timestamp(now));
  }

  private static @Nullable ZonedDateTime time(Row row, String column, String zone) {
    Instant instant = Sql.optionalInstant(row, column);
    return instant == null ? null : instant.atZone(ZoneId.of(row.getString(zone)));
  }
}
