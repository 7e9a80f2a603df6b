package io.chairtime.store.catalog;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.Page;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Resource;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL for blocks. */
public final class BlockRows {
  private static final String SELECT =
      "select b.*, s.time_zone from blocks b join shops s on s.id = b.shop_id where b.shop_id = $1"
          + " and ";

  private BlockRows() {}

  public static Future<Block> find(
      Sql sql, long shopId, Resource.Kind kind, long resourceId, long id) {
    return sql.find(
        "block",
        SELECT
            + "resource_id = $2 and b.id = $3 and (select kind from resources where id = $2) = $4",
        BlockRows::read,
        shopId,
        resourceId,
        id,
        kind.noun());
  }

  public static Future<Page<Block>> list(
      Sql sql,
      long shopId,
      long resourceId,
      @Nullable Instant from,
      @Nullable Instant to,
      Page.Request page) {
    return sql.list(
            SELECT
                + "resource_id = $2 and b.id > $3 and ends_at > coalesce($5::timestamptz,"
                + " '-infinity') and starts_at < coalesce($6::timestamptz, 'infinity') order by"
                + " b.id limit $4",
            BlockRows::read,
            shopId,
            resourceId,
            page.after(0),
            page.rows(),
            from == null ? null : Sql.timestamp(from),
            to == null ? null : Sql.timestamp(to))
        .map(rows -> page.of(rows, Block::id));
  }

  /** The blocks of all a shop's stylists that have not ended. */
  static Future<ListMultimap<Long, Block>> upcomingInEach(PerShopQuery shops, Instant now) {
    return shops.list(
        SELECT.replace("$1", "wanted_shop") + "ends_at > $1", BlockRows::read, Sql.timestamp(now));
  }

  public static Future<List<Block>> upcoming(Sql sql, long shopId, long resourceId, Instant now) {
    return sql.list(
        SELECT + "resource_id = $2 and ends_at > $3",
        BlockRows::read,
        shopId,
        resourceId,
        Sql.timestamp(now));
  }

  public static Future<Block> insert(Sql sql, long shopId, long resourceId, Block.Details details) {
    return sql.number(
            "insert into blocks (shop_id, resource_id, starts_at, ends_at, reason) values ($1, $2,"
                + " $3, $4, $5) returning id",
            shopId,
            resourceId,
            Sql.timestamp(details.start()),
            Sql.timestamp(details.end()),
            details.reason())
        .compose(id -> sql.one(SELECT + "b.id = $2", BlockRows::read, shopId, id));
  }

  public static Future<Block> update(Sql sql, Block block, Block.Details details) {
    return sql.run(
            "update blocks set starts_at = $2, ends_at = $3, reason = $4 where id = $1",
            block.id(),
            Sql.timestamp(details.start()),
            Sql.timestamp(details.end()),
            details.reason())
        .map(new Block(block.id(), block.shopId(), block.resourceId(), block.zone(), details));
  }

  public static Future<Void> delete(Sql sql, long id) {
    return sql.run("delete from blocks where id = $1", id);
  }

  private static Block read(Row row) {
    Block.Details details =
        new Block.Details(
            Sql.instant(row, "starts_at"), Sql.instant(row, "ends_at"), row.getString("reason"));
    return new Block(
        row.getLong("id"),
        row.getLong("shop_id"),
        row.getLong("resource_id"),
        ShopRows.zone(row),
        details);
  }
}
