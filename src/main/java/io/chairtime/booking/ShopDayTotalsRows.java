package io.chairtime.booking;

import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The SQL that totals a shop's appointments by day. */
public final class ShopDayTotalsRows {
  private ShopDayTotalsRows() {}

  /**
   * Leaves the working time at zero, because that comes from the schedules. A stylist's minute is
   * booked once, even if it was sold again after a no-show or an early finish.
   */
  public static Future<List<ShopDayTotals>> read(Sql sql, Shop shop, List<LocalDate> dates) {
    ZoneId zone = shop.settings().timeZone();
    Iterator<LocalDate> asked = dates.iterator();
    return sql.list(
        """
        select sums.* from unnest($2::timestamptz[], $3::timestamptz[]) with ordinality as d (opening, closing, place)
        cross join lateral (
          with a as (select * from appointments
                     where shop_id = $1 and starts_at >= opening and starts_at < closing and status = any($4) and %s is null)
          select count(*), count(*) filter (where status = 'no_show'),
            (select coalesce(sum(extract(epoch from ends_at - greatest(starts_at, covered)) / 60)
                               filter (where covered is null or covered < ends_at), 0)::bigint
             from (select starts_at, ends_at, max(ends_at) over (partition by stylist order by starts_at
                                                rows between unbounded preceding and 1 preceding) as covered
                   from (select unnest(stylist_ids) as stylist, starts_at,
                                starts_at + minutes * interval '1 minute' as ends_at from a) spans) chairs),
            coalesce(sum(%s) filter (where currency = $5), 0)
          from a) sums
        order by place
        """
            .formatted(AppointmentRows.REMOVAL, PaymentRows.REVENUE),
        row ->
            new ShopDayTotals(
                asked.next(),
                row.getLong(0),
                row.getLong(1),
                row.getLong(2),
                0,
                row.getBigDecimal(3)),
        shop.id(),
        midnights(dates, 0, zone),
        midnights(dates, 1, zone),
        Stream.of(AppointmentStatus.values())
            .filter(AppointmentStatus::takesTime)
            .map(AppointmentStatus::label)
            .toArray(String[]::new),
        shop.settings().currency().getCurrencyCode());
  }

  private static OffsetDateTime[] midnights(List<LocalDate> dates, int daysLater, ZoneId zone) {
    return dates.stream()
        .map(date -> Sql.timestamp(date.plusDays(daysLater).atStartOfDay(zone).toInstant()))
        .toArray(OffsetDateTime[]::new);
  }
}
