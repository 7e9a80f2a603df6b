package io.chairtime.store.catalog;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ListMultimap;
import io.chairtime.model.Page;
import io.chairtime.model.catalog.Service;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL for services, with their stylists, resource pools and variations. */
public final class ServiceRows {
  /** Takes a condition for each of a service's stylists, resources and variations. */
  private static final String SELECT_PARTS =
      """
      select s.id, s.details::text, s.pools,
        array(select stylist_id from service_stylists where service_id = s.id and %s) as stylist_ids,
        (select json_agg(array[pool, resource_id]) from service_resources
         where service_id = s.id and %s)::text as pooled,
        (select json_agg(variation order by rank) from service_variations
         where service_id = s.id and %s)::text as variations
      from services s where deleted_at is null and company_id =
      """;

  private static final String SELECT = SELECT_PARTS.formatted(true, true, true) + "$1";

  /** With {@code in} instead, each shop would read a service's stylists for the whole chain. */
  private static final String IN_TEAM =
      " = any(array(select resource_id from postings where shop_id = wanted_shop))";

  private static final String SELECT_IN_WANTED_SHOP =
      SELECT_PARTS.formatted(
              "stylist_id" + IN_TEAM,
              "resource_id" + IN_TEAM,
              "coalesce(shop_id, wanted_shop) = wanted_shop and (stylist_id is null or stylist_id"
                  + IN_TEAM
                  + ")")
          + "(select company_id from shops where id = wanted_shop) order by id";

  private ServiceRows() {}

  public static Future<Service> find(Sql sql, long companyId, long id) {
    return sql.find("service", SELECT + " and id = $2", ServiceRows::read, companyId, id);
  }

  public static Future<Page<Service>> list(
      Sql sql, long companyId, @Nullable String category, Page.Request page) {
    return sql.pageSkippingBad(
        "service",
        SELECT
            + " and ($2::text is null or details ->> 'category' = $2) and id > $3 order by id limit"
            + " $4",
        ServiceRows::read,
        Sql::id,
        page,
        companyId,
        category,
        page.after(0),
        page.rows());
  }

  /** All the company's services, each with only this shop's stylists, resources and variations. */
  static Future<ListMultimap<Long, Service>> asSeenInEach(PerShopQuery shops) {
    return shops.list(SELECT_IN_WANTED_SHOP, ServiceRows::read);
  }

  public static Future<Long> count(Sql sql, long companyId) {
    return sql.number(
        "select count(*) from services where company_id = $1 and deleted_at is null", companyId);
  }

  /** Also works for a service that has been deleted. */
  public static Future<String> nameOf(Sql sql, long id) {
    return sql.one(
        "select details ->> 'name' from services where id = $1", row -> row.getString(0), id);
  }

  /** The names by id, also of services that have been deleted. */
  public static Future<Map<Long, String>> namesOf(Sql sql, List<Long> ids) {
    return sql.list(
            "select id, coalesce(details ->> 'name', '') from services where id = any($1)",
            row -> Map.entry(row.getLong(0), row.getString(1)),
            Sql.array(ids))
        .map(ImmutableMap::copyOf);
  }

  public static Future<Long> newId(Sql sql) {
    return sql.number("select nextval('catalog_ids')");
  }

  /** Adds the service, or replaces the one with its id. */
  public static Future<Service> save(Sql sql, long companyId, Service service) {
    long id = service.id();
    List<List<Long>> pools = service.resourcePools();
    return Sql.all(
            sql.run(
                """
                insert into services (id, company_id, details, pools) values ($1, $2, $3::text::jsonb, $4)
                on conflict (id) do update set details = excluded.details, pools = excluded.pools
                """,
                id,
                companyId,
                StoredJson.toText(service.details()),
                pools.size()),
            detach(sql, id),
            sql.run(
                "insert into service_stylists select $1, unnest($2::bigint[])",
                id,
                service.stylistIds().toArray(Long[]::new)),
            sql.run(
                """
                insert into service_resources (service_id, pool, resource_id)
                select $1, rank - 1, member::bigint
                from jsonb_array_elements($2::text::jsonb) with ordinality as t (pool, rank),
                  jsonb_array_elements(pool) as member
                """,
                id,
                StoredJson.toText(pools)),
            sql.run(
                """
                insert into service_variations (service_id, rank, shop_id, stylist_id, variation)
                select $1, rank, (variation -> 'shopId')::bigint, (variation -> 'stylistId')::bigint, variation
                from jsonb_array_elements($2::text::jsonb) with ordinality as t (variation, rank)
                """,
                id,
                StoredJson.toText(service.variations())))
        .map(service);
  }

  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update services set deleted_at = now() where id = $1", id), detach(sql, id));
  }

  private static Future<Void> detach(Sql sql, long id) {
    return Sql.all(
        sql.run("delete from service_stylists where service_id = $1", id),
        sql.run("delete from service_resources where service_id = $1", id),
        sql.run("delete from service_variations where service_id = $1", id));
  }

  private static Service read(Row row) {
    List<List<Long>> pools =
        Stream.<List<Long>>generate(ArrayList::new).limit(row.getInteger("pools")).toList();
    for (long[] member : StoredJson.listOf(row.getString("pooled"), long[].class))
      pools.get((int) member[0]).add(member[1]);
    return new Service(
        row.getLong("id"),
        StoredJson.fromText(row.getString("details"), Service.Details.class),
        List.of(row.getArrayOfLongs("stylist_ids")),
        pools,
        StoredJson.listOf(row.getString("variations"), Service.Variation.class));
  }
}
