package io.chairtime.loadtest;

import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes a large chain in seconds, by copying one shop with SQL. Each stylist has the first half
 * hour of every day taken. The rows are those that loading a shop reads, so there are no
 * appointments behind that time.
 */
public final class ClonedChain {
  public static final int STYLISTS = 8;

  private static final int SHOPS_A_SERVICE = TestChain.STYLISTS_A_SERVICE / STYLISTS;

  private static final String COPY =
      """
      create temp table copies as
        select n, nextval(pg_get_serial_sequence('shops', 'id')) as shop_id from generate_series(0, %2$d - 1) n;
      insert into shops overriding system value
        select (jsonb_populate_record(s, jsonb_build_object('id', shop_id, 'slug', 'copy-' || n, 'shop_key', 'copy-' || n))).*
        from shops s, copies where s.id = %1$s;
      insert into shard_leases (shop_id) select shop_id from copies;
      create temp table menus as
        select part, nextval('catalog_ids') as service_id from generate_series(0, (%2$d - 1) / %4$d) part;
      insert into services (id, company_id, details, pools)
        select service_id, company_id, details, pools from services, menus where id = %5$s;
      create temp table chairs as
        select shop_id, service_id, nextval('catalog_ids') as stylist_id
        from (select * from copies join menus on part = n / %4$d, generate_series(1, %3$d) order by n) t;
      insert into resources (id, company_id, kind, name, slug)
        select stylist_id, company_id, 'stylist', 'Sample', 'copy-' || stylist_id
        from chairs join shops on id = shop_id;
      insert into postings
        select shop_id, stylist_id, (select schedule from postings where shop_id = %1$s limit 1) from chairs;
      insert into service_stylists select service_id, stylist_id from chairs
      """;

  private static final String BOOK =
      """
      insert into booked_time
      select stylist_id, 0, start, start + 30, (shop_id << 33) + row_number() over (partition by shop_id)
      from chairs, unnest(array%s::bigint[]) as start;
      update shard_leases set next_sequence = next_sequence + %d
      """;

  private ClonedChain() {}

  /** Each shop gets the further settings. With no days, nothing is taken. */
  public static TestChain create(
      ApiClient api, Connection database, int shops, JsonObject settings, int days, LocalDate today)
      throws SQLException {
    TestChain original = TestChain.create(api, 1, 1, settings);
    Workspace.query(
        database,
        COPY.formatted(
            original.shopIds().get(0), shops, STYLISTS, SHOPS_A_SERVICE, original.serviceId()));
    List<Long> starts =
        IntStream.range(0, days)
            .mapToObj(
                day -> OffsetDateTime.parse(TestChain.start(today, day * TestChain.SLOTS_A_DAY)))
            .map(start -> EpochMinutes.floor(start.toInstant()))
            .toList();
    Workspace.query(database, BOOK.formatted(starts, STYLISTS * days));
    Workspace.query(database, "vacuum analyze");
    Workspace.query(database, "checkpoint");

    List<TestChain.Chair> chairs = new ArrayList<>();
    Map<String, String> services = new HashMap<>();
    try (Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery("select * from chairs order by stylist_id")) {
      while (rows.next()) {
        chairs.add(new TestChain.Chair(rows.getString("shop_id"), rows.getString("stylist_id")));
        services.put(rows.getString("shop_id"), rows.getString("service_id"));
      }
    }
    return new TestChain(original.serviceId(), chairs, services);
  }
}
