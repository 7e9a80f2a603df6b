package io.chairtime.store.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Page;
import io.chairtime.model.catalog.Resource;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The SQL for stylists and other resources. */
public final class ResourceRows {
  /** Whether the resource {@code r} is hidden from everyone but staff. */
  public static final String STAFF_ONLY =
      "exists (select from staff_only_stylists where stylist_id = r.id)";

  /** What {@link #read} needs of the resource {@code r} from other tables. */
  public static final String OTHER_COLUMNS =
      STAFF_ONLY
          + " as staff_only,"
          + " (select about from stylist_profiles where stylist_id = r.id) as about,"
          + " (select name from images where stylist_id = r.id) as photo";

  /** What {@link #read} needs of the resource {@code r}. */
  static final String COLUMNS = "r.*, " + OTHER_COLUMNS;

  private static final String SELECT =
      "select "
          + COLUMNS
          + " from resources r where deleted_at is null and company_id = $1 and kind = $2 and ";

  private ResourceRows() {}

  public static Future<Resource> find(Sql sql, long companyId, Resource.Kind kind, long id) {
    return sql.find(
        kind.noun(), SELECT + "id = $3", ResourceRows::read, companyId, kind.noun(), id);
  }

  /**
   * Lists the company's resources of one kind. With a {@code shopId}, only those placed in that
   * shop.
   */
  public static Future<Page<Resource>> list(
      Sql sql,
      long companyId,
      Resource.Kind kind,
      @Nullable Long shopId,
      boolean withStaffOnly,
      Page.Request page) {
    return sql.list(
            SELECT
                + "($3::bigint is null or id in (select resource_id from postings where shop_id ="
                + " $3)) and ($6 or not "
                + STAFF_ONLY
                + ") and id > $4 order by id limit $5",
            ResourceRows::read,
            companyId,
            kind.noun(),
            shopId,
            page.after(0),
            page.rows(),
            withStaffOnly)
        .map(rows -> page.of(rows, Resource::id));
  }

  /** Includes deleted resources, because appointments may still refer to them. */
  public static Future<List<String>> namesOf(Sql sql, List<Long> ids) {
    return sql.list(
        "select name from resources where id = any($1) order by id",
        row -> row.getString(0),
        Sql.array(ids));
  }

  /** Every other stylist who works in any shop where this one does. */
  public static Future<List<Resource>> colleagues(Sql sql, long companyId, long id) {
    return sql.list(
        SELECT
            + "id <> $3 and id in (select theirs.resource_id from postings mine join postings"
            + " theirs using (shop_id) where mine.resource_id = $3)",
        ResourceRows::read,
        companyId,
        Resource.Kind.STYLIST.noun(),
        id);
  }

  /** Whether every id is a resource of this company and of this kind. */
  public static Future<Boolean> allExist(
      Sql sql, long companyId, Resource.Kind kind, Set<Long> ids) {
    return sql.number(
            "select count(*) from (" + SELECT + "id = any($3)) found",
            companyId,
            kind.noun(),
            ids.toArray(Long[]::new))
        .map(count -> count == ids.size());
  }

  /** Returns empty, and adds nothing, if the slug is taken. */
  public static Future<Optional<Resource>> insert(
      Sql sql, long companyId, Resource.Kind kind, String slug, Resource.Details details) {
    return sql.first(
"""
insert into resources (company_id, kind, name, screen_name, seats, email, phone, slug)
values ($1, $2, $3, $4, $5, $6, $7, $8) on conflict (slug) do nothing returning id
""",
            row -> new Resource(row.getLong(0), kind, slug, details),
            companyId,
            kind.noun(),
            details.name(),
            details.screenName(),
            details.capacity(),
            details.email(),
            details.phone(),
            slug)
        .compose(
            added ->
                added.isPresent() && (details.onlyForStaff() || details.about() != null)
                    ? saveOtherColumns(sql, added.get().id(), details).map(added)
                    : succeededFuture(added));
  }

  public static Future<Resource> update(Sql sql, long id, Resource.Details details) {
    return saveOtherColumns(sql, id, details)
        .compose(
            set ->
                sql.one(
                    "update resources r set name = $2, screen_name = $3, seats = $4, email = $5,"
                        + " phone = $6 where id = $1 returning "
                        + COLUMNS,
                    ResourceRows::read,
                    id,
                    details.name(),
                    details.screenName(),
                    details.capacity(),
                    details.email(),
                    details.phone()));
  }

  private static Future<Void> saveOtherColumns(Sql sql, long id, Resource.Details details) {
    return Sql.all(
        setStaffOnly(sql, id, details.onlyForStaff()),
        details.about() == null
            ? sql.run("delete from stylist_profiles where stylist_id = $1", id)
            : sql.run(
                "insert into stylist_profiles values ($1, $2) on conflict (stylist_id) do update"
                    + " set about = $2",
                id,
                details.about()));
  }

  private static Future<Void> setStaffOnly(Sql sql, long id, boolean staffOnly) {
    return sql.run(
        staffOnly
            ? "insert into staff_only_stylists values ($1) on conflict do nothing"
            : "delete from staff_only_stylists where stylist_id = $1",
        id);
  }

  /** Stores the hash of the calendar feed's secret. Null turns the feed off. */
  public static Future<Void> setCalendar(Sql sql, long id, @Nullable String secretHash) {
    return sql.run("update resources set calendar_hash = $2 where id = $1", id, secretHash);
  }

  public static Future<Optional<Resource>> byCalendar(Sql sql, String secretHash) {
    return sql.first(
        "select "
            + COLUMNS
            + " from resources r join companies c on c.id = company_id where calendar_hash = $1"
            + " and r.deleted_at is null and c.deleted_at is null",
        ResourceRows::read,
        secretHash);
  }

  /** Marks the resource as deleted, and removes it from every shop and service. */
  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update resources set deleted_at = now() where id = $1", id),
        sql.run("delete from postings where resource_id = $1", id),
        sql.run("delete from service_stylists where stylist_id = $1", id),
        sql.run("delete from service_resources where resource_id = $1", id),
        sql.run("delete from service_variations where stylist_id = $1", id));
  }

  public static Resource.Kind kind(String noun) {
    return noun.equals(Resource.Kind.STYLIST.noun()) ? Resource.Kind.STYLIST : Resource.Kind.THING;
  }

  public static Resource read(Row row) {
    return new Resource(
        row.getLong("id"),
        kind(row.getString("kind")),
        row.getString("slug"),
        new Resource.Details(
            row.getString("name"),
            row.getString("screen_name"),
            row.getInteger("seats"),
            row.getString("email"),
            row.getString("phone"),
            row.getBoolean("staff_only"),
            row.getString("about")),
        row.getString("photo"));
  }
}
