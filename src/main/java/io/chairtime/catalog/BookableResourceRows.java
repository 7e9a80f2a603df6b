package io.chairtime.catalog;

import io.chairtime.model.CountedList;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL that lists shops, and the stylists and resources that can be booked by themselves. */
public final class BookableResourceRows {
  private static final String BOOKABLES =
      """
      from shops s join postings p on p.shop_id = s.id join resources r on r.id = p.resource_id
      cross join lateral (
        select min(id) as service_id from services v
        where ($4::bigint is null or id = $4) and id in (
          select service_id from service_stylists where stylist_id = r.id
          union all
          select service_id from service_resources where resource_id = r.id and pool = 0)
          and (details ->> 'assignment' = 'NONE') = (r.kind = 'resource')
          and ($5 or (details ->> 'staffOnly' is distinct from 'true' and not %s))) v
      where service_id is not null and ($2::bigint[] is null or s.id = any($2))
        and ($3::bigint is null or r.id = $3) and\
      """
          .formatted(ResourceRows.STAFF_ONLY);

  private static final String SHOPS =
      """
      from shops s where ($2::bigint[] is null or id = any($2)) and ($3::text is null or slug = $3)
        and not exists (
          select from unnest($4::text[]) as word
          where strpos(lower(concat_ws(' ', name, slug, %1$s)), lower(word)) = 0)
        and ($5::text is null or strpos(lower(%1$s), lower($5)) > 0) and\
      """
          .formatted("json_or_null(profile) ->> 'address'");

  private static final String REACHED =
      " s.deleted_at is null and case when $1::bigint is null then "
          + ShopRows.LISTED
          + " else s.company_id = $1 end";
  private static final String COLUMNS = "select s.*, service_id, to_jsonb(r) as resource ";

  private BookableResourceRows() {}

  public static Future<CountedList<BookableResource>> list(
      Sql sql, BookableResource.Filter filter, long offset, int limit) {
    Object shopIds = Sql.array(filter.shopIds());
    Future<Long> total =
        sql.number(
            "select count(*) " + BOOKABLES + REACHED,
            filter.companyId(),
            shopIds,
            filter.resourceId(),
            filter.serviceId(),
            filter.forStaff());
    Future<List<BookableResource>> items =
        sql.list(
            COLUMNS + BOOKABLES + REACHED + " order by r.id, s.id offset $6 limit $7::int",
            BookableResourceRows::read,
            filter.companyId(),
            shopIds,
            filter.resourceId(),
            filter.serviceId(),
            filter.forStaff(),
            offset,
            limit);
    return Sql.all(total, items).map(read -> new CountedList<>(items.result(), total.result()));
  }

  /** Finds a stylist or resource in the first of its shops that takes bookings online. */
  public static Future<Optional<BookableResource>> bySlug(Sql sql, String slug) {
    return sql.first(
        COLUMNS
            + BOOKABLES
            + " r.slug = $1 and s.deleted_at is null and (json_or_null(online) ->> 'open')::boolean"
            + " order by s.id limit 1",
        BookableResourceRows::read,
        slug,
        null,
        null,
        null,
        false);
  }

  public static Future<CountedList<Shop>> shops(
      Sql sql,
      @Nullable Long companyId,
      @Nullable Set<Long> shopIds,
      PublicCatalogLookup.ShopSearch search,
      long offset,
      int limit) {
    String from = SHOPS + REACHED;
    @Nullable Object[] arguments = {
      companyId,
      Sql.array(shopIds),
      search.slug(),
      search.words().toArray(String[]::new),
      search.inAddress()
    };
    Future<Long> total = sql.number("select count(*) " + from, arguments);
    Future<List<Shop>> items =
        sql.listSkippingBad(
            "shop",
            "select * " + from + " order by id offset $6 limit $7::int",
            ShopRows::read,
            Stream.concat(Arrays.stream(arguments), Stream.of(offset, limit)).toArray());
    return Sql.all(total, items).map(read -> new CountedList<>(items.result(), total.result()));
  }

  /** Leaves out the email and phone, because these results may be public. */
  private static BookableResource read(Row row) {
    JsonObject resource = row.getJsonObject("resource");
    Resource.Details details =
        new Resource.Details(
            resource.getString("name"),
            resource.getString("screen_name"),
            resource.getInteger("seats"));
    return new BookableResource(
        ShopRows.read(row),
        new Resource(
            resource.getLong("id"),
            ResourceRows.kind(resource.getString("kind")),
            resource.getString("slug"),
            details),
        row.getLong("service_id"));
  }
}
