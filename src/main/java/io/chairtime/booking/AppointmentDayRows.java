package io.chairtime.booking;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The SQL for the index of the past days on which a shop has some stylist, resource, partner or
 * pending status. Confirming a past appointment does not have its day indexed again, so every
 * pending one is also listed as confirmed.
 */
final class AppointmentDayRows {
  static final ShopIndexProgressRows PROGRESS =
      new ShopIndexProgressRows(
          "appointment_days",
          """
          insert into appointment_days
          select distinct shop_id, key, date_trunc('day', starts_at, 'UTC') from unindexed cross join lateral (
            select unnest(stylist_ids || partner_id)::text
            union all select jsonb_path_query(json_or_null(extras), '$.resourceIds[*]')::text
            union all select unnest(array[status, 'confirmed']) where status in ('reserved', 'requested', 'confirmed')
          ) as k (key)
          where key is not null order by 1, 2, 3 on conflict do nothing
          """);

  private AppointmentDayRows() {}

  /** The condition that the day {@code d} is one of shop {@code s} with all these keys. */
  static String having(List<String> keys) {
    String another =
        " and exists (select from appointment_days where shop_id = s.id and key = %s and day ="
            + " d.day)";
    return "d.shop_id = s.id and d.key = "
        + keys.get(0)
        + keys.stream().skip(1).map(another::formatted).collect(Collectors.joining());
  }
}
