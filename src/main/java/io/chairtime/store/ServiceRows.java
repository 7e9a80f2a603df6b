package io.chairtime.store;

import io.chairtime.model.Page;
import io.chairtime.model.Service;
import io.chairtime.model.Shop;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;

/** Services, and who performs them. */
public final class ServiceRows {
  private static final String SELECT =
      """
      select s.*, processing::text as processing_json,
        array(select stylist_id from service_stylists where service_id = s.id %s) as stylist_ids
      from services s where deleted_at is null and company_id = $1 %s\
      """;

  private ServiceRows() {}

  public static Future<Service> find(Sql sql, long companyId, long id) {
    return sql.find(
        "service", SELECT.formatted("", "and id = $2"), ServiceRows::read, companyId, id);
  }

  public static Future<Page<Service>> list(Sql sql, long companyId, Page.Request page) {
    return sql.list(
            SELECT.formatted("", "and id > $2 order by id limit $3"),
            ServiceRows::read,
            companyId,
            page.after(0),
            page.rows())
        .map(rows -> page.of(rows, Service::id));
  }

  /** The company's whole menu, naming only the stylists of one shop. */
  static Future<List<Service>> asSeenIn(Sql sql, Shop shop) {
    String placedThere = "and stylist_id in (select resource_id from postings where shop_id = $2)";
    return sql.list(
        SELECT.formatted(placedThere, "order by id"),
        ServiceRows::read,
        shop.companyId(),
        shop.id());
  }

  public static Future<Long> count(Sql sql, long companyId) {
    return sql.number(
        "select count(*) from services where company_id = $1 and deleted_at is null", companyId);
  }

  /** Of a service that may since have been deleted. */
  public static Future<String> nameOf(Sql sql, long id) {
    return sql.one("select name from services where id = $1", row -> row.getString(0), id);
  }

  public static Future<Long> newId(Sql sql) {
    return sql.number("select nextval('catalog_ids')");
  }

  /** Adds the service, or replaces the one with its id. */
  public static Future<Service> save(Sql sql, long companyId, Service service) {
    Service.Details terms = service.details();
    Long[] stylistIds = service.stylistIds().toArray(Long[]::new);
    return Sql.all(
            sql.run(
                """
                insert into services (id, company_id, name, duration_minutes, price,
                                      buffer_before_minutes, buffer_after_minutes, processing)
                values ($1, $2, $3, $4, $5::text::numeric, $6, $7, $8::text::jsonb)
                on conflict (id) do update
                set name = $3, duration_minutes = $4, price = excluded.price, buffer_before_minutes = $6,
                    buffer_after_minutes = $7, processing = excluded.processing
                """,
                service.id(),
                companyId,
                terms.name(),
                terms.durationMinutes(),
                terms.price().toPlainString(),
                terms.bufferBeforeMinutes(),
                terms.bufferAfterMinutes(),
                Snapshots.toText(terms.processing())),
            sql.run(
                "delete from service_stylists where service_id = $1 and stylist_id <> all($2)",
                service.id(),
                stylistIds),
            sql.run(
                "insert into service_stylists select $1, unnest($2::bigint[]) on conflict do"
                    + " nothing",
                service.id(),
                stylistIds))
        .map(service);
  }

  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("update services set deleted_at = now() where id = $1", id),
        sql.run("delete from service_stylists where service_id = $1", id));
  }

  private static Service read(Row row) {
    Service.Details terms =
        new Service.Details(
            row.getString("name"),
            row.getInteger("duration_minutes"),
            row.getBigDecimal("price"),
            row.getInteger("buffer_before_minutes"),
            row.getInteger("buffer_after_minutes"),
            List.of(
                Snapshots.fromText(row.getString("processing_json"), Service.Processing[].class)));
    return new Service(row.getLong("id"), terms, List.of(row.getArrayOfLongs("stylist_ids")));
  }
}
