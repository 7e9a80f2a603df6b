package io.chairtime.store;

import io.chairtime.model.Page;
import io.chairtime.model.Stylist;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The resources that are stylists. */
public final class StylistRows {
  private static final String SELECT =
      "select * from resources where kind = 'stylist' and deleted_at is null and company_id = $1"
          + " and ";

  private StylistRows() {}

  public static Future<Stylist> find(Sql sql, long companyId, long id) {
    return sql.find("stylist", SELECT + "id = $2", StylistRows::read, companyId, id);
  }

  /** All of a company's, or those placed in one of its shops. */
  public static Future<Page<Stylist>> list(
      Sql sql, long companyId, @Nullable Long shopId, Page.Request page) {
    return sql.list(
            SELECT
                + "($2::bigint is null or id in (select resource_id from postings where shop_id ="
                + " $2)) and id > $3 order by id limit $4",
            StylistRows::read,
            companyId,
            shopId,
            page.after(0),
            page.rows())
        .map(rows -> page.of(rows, Stylist::id));
  }

  /** Everyone else who works in any shop where this stylist does. */
  public static Future<List<Stylist>> colleagues(Sql sql, long companyId, long id) {
    return sql.list(
        SELECT
            + "id <> $2 and id in (select theirs.resource_id from postings mine join postings"
            + " theirs using (shop_id) where mine.resource_id = $2)",
        StylistRows::read,
        companyId,
        id);
  }

  /** How many of these ids are the company's stylists. */
  public static Future<Long> countOf(Sql sql, long companyId, List<Long> ids) {
    return sql.number(
        "select count(*) from (" + SELECT + "id = any($2)) found",
        companyId,
        ids.toArray(Long[]::new));
  }

  public static Future<Stylist> insert(Sql sql, long companyId, Stylist.Details details) {
    return sql.one(
        "insert into resources (company_id, kind, name, screen_name) values ($1, 'stylist', $2, $3)"
            + " returning *",
        StylistRows::read,
        companyId,
        details.name(),
        details.screenName());
  }

  public static Future<Stylist> update(Sql sql, long id, Stylist.Details details) {
    return sql.one(
        "update resources set name = $2, screen_name = $3 where id = $1 returning *",
        StylistRows::read,
        id,
        details.name(),
        details.screenName());
  }

  /** Takes them out of every shop and service too. */
  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update resources set deleted_at = now() where id = $1", id),
        sql.run("delete from postings where resource_id = $1", id),
        sql.run("delete from service_stylists where stylist_id = $1", id));
  }

  static Stylist read(Row row) {
    return new Stylist(
        row.getLong("id"),
        new Stylist.Details(row.getString("name"), row.getString("screen_name")));
  }
}
