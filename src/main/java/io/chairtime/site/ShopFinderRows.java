package io.chairtime.site;

import io.chairtime.model.catalog.Shop;
import io.chairtime.model.site.GlobePoint;
import io.chairtime.model.site.ShopIndex;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;

/** The SQL for the shop finder. */
final class ShopFinderRows {
  private static final String ONLINE =
      " company_id = $1 and deleted_at is null and (json_or_null(online) ->> 'open')::boolean";

  private ShopFinderRows() {}

  /** Changes whenever one of the company's shops does. */
  static Future<Long> version(Sql sql, long companyId) {
    return sql.number(
        "select coalesce(max(version), 0) from shop_list_versions where company_id = $1",
        companyId);
  }

  static Future<List<ShopIndex.Listing>> listings(Sql sql, long companyId) {
    return sql.list(
        """
        select id, concat_ws(' ', name, parsed ->> 'address'),
          (parsed ->> 'latitude')::float8, (parsed ->> 'longitude')::float8
        from shops, json_or_null(profile) as parsed where\
        """
            + ONLINE,
        row ->
            new ShopIndex.Listing(
                row.getLong(0),
                row.getString(1),
                row.getValue(2) == null ? null : GlobePoint.at(row.getDouble(2), row.getDouble(3))),
        companyId);
  }

  /** Reads shops in the order given. */
  static Future<List<Shop>> shops(Sql sql, long companyId, List<Long> ids) {
    // "offset 0" makes Postgres look up each id, rather than read all the company's shops.
    return sql.listSkippingBad(
        "shop",
        "select found.* from unnest($2::bigint[]) with ordinality as wanted (id, rank),"
            + " lateral (select * from shops where id = wanted.id offset 0) found where"
            + ONLINE
            + " order by rank",
        ShopRows::read,
        companyId,
        Sql.array(ids));
  }
}
