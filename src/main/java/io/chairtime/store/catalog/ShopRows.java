package io.chairtime.store.catalog;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.Page;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.OnlineBookingSettings;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.ShopProfile;
import io.chairtime.model.catalog.Tax;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL for shops. */
public final class ShopRows {
  private static final String SELECT = "select * from shops where deleted_at is null and ";

  public static final String LISTED =
      "(json_or_null(online) ->> 'open')::boolean and (json_or_null(online) ->> 'listed')::boolean";

  private ShopRows() {}

  public static Future<Optional<Shop>> bySlug(Sql sql, String slug) {
    return sql.first(SELECT + "slug = $1", ShopRows::read, slug);
  }

  public static Future<Shop> find(Sql sql, long companyId, long id) {
    return sql.find("shop", SELECT + "company_id = $1 and id = $2", ShopRows::read, companyId, id);
  }

  /** Finds a shop whichever company owns it. */
  public static Future<Shop> find(Sql sql, long id) {
    return sql.find("shop", SELECT + "id = $1", ShopRows::read, id);
  }

  static Future<ListMultimap<Long, Shop>> ofEach(PerShopQuery shops) {
    return shops.list(SELECT + "id = wanted_shop", ShopRows::read);
  }

  public static Future<Optional<Shop>> byKey(Sql sql, String shopKey) {
    return sql.first(SELECT + "shop_key = $1", ShopRows::read, shopKey);
  }

  /** Lists the shops with these ids, or all the company's shops if {@code ids} is null. */
  public static Future<Page<Shop>> list(
      Sql sql, long companyId, @Nullable Set<Long> ids, boolean onlineOnly, Page.Request page) {
    return sql.pageSkippingBad(
        "shop",
        SELECT
            + """
            company_id = $1 and id > $2 and ($4::bigint[] is null or id = any($4))
            and (not $5 or (json_or_null(online) ->> 'open')::boolean) order by id limit $3
            """,
        ShopRows::read,
        Sql::id,
        page,
        companyId,
        page.after(0),
        page.rows(),
        Sql.array(ids),
        onlineOnly);
  }

  /** The shops that some node has loaded before, as pairs of their own and their company's id. */
  public static Future<List<Map.Entry<Long, Long>>> everLoaded(Sql sql) {
    return sql.list(
        "select id, company_id from shops join shard_leases on shop_id = id where deleted_at is"
            + " null and epoch > 0 order by id",
        row -> Map.entry(row.getLong(0), row.getLong(1)));
  }

  /** Whether each of these ids is a shop of the company. */
  public static Future<Boolean> allExist(Sql sql, long companyId, Set<Long> ids) {
    return sql.number(
            "select count(*) from (" + SELECT + "company_id = $1 and id = any($2)) found",
            companyId,
            ids.toArray(Long[]::new))
        .map(count -> count == ids.size());
  }

  public static Future<Long> count(Sql sql, long companyId) {
    return sql.number(
        "select count(*) from shops where company_id = $1 and deleted_at is null", companyId);
  }

  /** Adds a shop and its lease, unless the slug is taken. */
  public static Future<Optional<Shop>> insert(
      Sql sql, long companyId, String slug, String shopKey, Shop.Settings settings) {
    return sql.first(
        """
        with shop as (
          insert into shops (name, time_zone, currency, slot_minutes, hold_seconds, min_notice_minutes,
                             max_advance_days, auto_confirm, tax, policies, holidays, online, profile,
              company_id, slug, shop_key)
            select $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16
            where not exists (select from shops where slug = $15)
          on conflict (slug) do nothing returning *
        ), lease as (
          insert into shard_leases (shop_id) select id from shop
        )
        select * from shop
        """,
        ShopRows::read,
        arguments(settings, companyId, slug, shopKey));
  }

  public static Future<Shop> update(Sql sql, long id, Shop.Settings settings) {
    return sql.one(
        """
        update shops
        set name = $1, time_zone = $2, currency = $3, slot_minutes = $4, hold_seconds = $5,
            min_notice_minutes = $6, max_advance_days = $7, auto_confirm = $8, tax = $9, policies = $10,
            holidays = $11, online = $12, profile = $13
        where id = $14 returning *
        """,
        ShopRows::read,
        arguments(settings, id));
  }

  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update shops set deleted_at = now() where id = $1", id),
        sql.run("delete from postings where shop_id = $1", id),
        sql.run("delete from service_variations where shop_id = $1", id));
  }

  public static ZoneId zone(Row row) {
    return ZoneId.of(row.getString("time_zone"));
  }

  public static Shop read(Row row) {
    Shop.Settings settings =
        new Shop.Settings(
            row.getString("name"),
            zone(row),
            Currency.getInstance(row.getString("currency")),
            row.getInteger("slot_minutes"),
            row.getInteger("hold_seconds"),
            row.getInteger("min_notice_minutes"),
            row.getInteger("max_advance_days"),
            row.getBoolean("auto_confirm"),
            StoredJson.fromText(row.getString("online"), OnlineBookingSettings.class),
            StoredJson.fromText(row.getString("profile"), ShopProfile.class),
            StoredJson.fromText(row.getString("tax"), Tax.class),
            StoredJson.fromText(row.getString("policies"), BookingDeadlinePolicies.class),
            StoredJson.listOf(row.getString("holidays"), Holiday.class));
    return new Shop(
        row.getLong("id"),
        row.getLong("company_id"),
        row.getString("slug"),
        row.getString("shop_key"),
        settings);
  }

  private static Object[] arguments(Shop.Settings settings, Object... more) {
    Stream<Object> columns =
        Stream.of(
            settings.name(),
            settings.timeZone().getId(),
            settings.currency().getCurrencyCode(),
            settings.slotMinutes(),
            settings.holdSeconds(),
            settings.minNoticeMinutes(),
            settings.maxAdvanceDays(),
            settings.autoConfirm(),
            StoredJson.toText(settings.tax()),
            StoredJson.toText(settings.policies()),
            StoredJson.toText(settings.holidays()),
            StoredJson.toText(settings.online()),
            StoredJson.toText(settings.profile()));
    return Stream.concat(columns, Stream.of(more)).toArray();
  }
}
