package io.chairtime.store.catalog;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;

/**
 * The SQL for schedules, which say who works in which shop and when. Their table is named {@code
 * postings}.
 */
public final class ScheduleRows {
  /** A stylist's schedule in a shop, with the shop. */
  public record Workplace(Shop shop, Schedule schedule) {
    public WorkingTime workingTime() {
      return new WorkingTime(shop.settings(), List.of(), schedule, List.of());
    }
  }

  /** A stylist or resource of a shop, with its schedule there. */
  record TeamMember(Resource resource, Schedule schedule, List<Long> otherShopIds) {}

  private ScheduleRows() {}

  public static Future<Optional<ResourceScheduleInShop>> find(
      Sql sql, long shopId, Resource.Kind kind, long resourceId) {
    return sql.first(
        """
        select schedule::text as schedule from postings join resources r on r.id = resource_id
        where shop_id = $1 and resource_id = $2 and kind = $3
        """,
        row -> new ResourceScheduleInShop(shopId, resourceId, schedule(row)),
        shopId,
        resourceId,
        kind.noun());
  }

  public static Future<List<Workplace>> workplacesOf(Sql sql, long resourceId) {
    return sql.list(
        "select s.*, p.schedule::text as schedule from postings p join shops s on s.id = p.shop_id"
            + " where p.resource_id = $1",
        row -> new Workplace(ShopRows.read(row), schedule(row)),
        resourceId);
  }

  public static Future<List<Long>> resourcesOf(Sql sql, long shopId) {
    return sql.list(
        "select resource_id from postings where shop_id = $1", row -> row.getLong(0), shopId);
  }

  public static Future<Void> save(Sql sql, ResourceScheduleInShop shopSchedule) {
    return sql.run(
        """
        insert into postings (shop_id, resource_id, schedule) values ($1, $2, $3::text::jsonb)
        on conflict (shop_id, resource_id) do update set schedule = excluded.schedule
        """,
        shopSchedule.shopId(),
        shopSchedule.resourceId(),
        StoredJson.toText(shopSchedule.schedule()));
  }

  /** Also deletes the resource's blocks in that shop. */
  public static Future<Void> delete(Sql sql, long shopId, long resourceId) {
    return sql.run(
        "delete from postings where shop_id = $1 and resource_id = $2", shopId, resourceId);
  }

  static Future<ListMultimap<Long, TeamMember>> teamOfEach(PerShopQuery shops) {
    return shops.list(
        """
        select %s, p.schedule::text as schedule,
          array(select shop_id from postings o where o.resource_id = r.id and o.shop_id <> wanted_shop) as other_shop_ids
        from postings p join resources r on r.id = p.resource_id
        where p.shop_id = wanted_shop order by p.resource_id
        """
            .formatted(ResourceRows.COLUMNS),
        row ->
            new TeamMember(
                ResourceRows.read(row),
                schedule(row),
                List.of(row.getArrayOfLongs("other_shop_ids"))));
  }

  private static Schedule schedule(Row row) {
    return StoredJson.fromText(row.getString("schedule"), Schedule.class);
  }
}
