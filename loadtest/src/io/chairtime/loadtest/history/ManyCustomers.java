package io.chairtime.loadtest.history;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.TestChain;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * A company with any number of customers, written straight into a node's database, with the search
 * index as the node would have left it. One in twenty has come to the manager's shop.
 */
final class ManyCustomers {
  /** One surname in ten is among ten common ones. The one Quintero is in the middle. */
  private static final String CUSTOMERS =
      """
      delete from customers where company_id = :company;

      insert into customers
      select :first + n, :company, first || ' ' || last, email, '+' || phone, email, '+' || phone
      from (select n, first, last, lower(left(first, 1) || last) || n % 100000 || '@' || chr(97 + n / 100000) || '.test' as email,
              12000000000 + n::bigint * 2654435761 % 7999999999 as phone
            from (select n, case when n = :count / 2 then 'Zoë' else firsts[1 + luck % 40] end as first,
                    case when n = :count / 2 then 'Quintero'
                         when luck / 40 % 10 = 0 then lasts[1 + luck / 400 % 10]
                         else initcap(parts[1 + luck / 400 % 24] || parts[1 + luck / 9600 % 24] || parts[1 + luck / 230400 % 24])
                    end as last
                  from (select n, abs(hashint4(n)::bigint) as luck from generate_series(1, :count) n) numbered,
                    string_to_array('Anna Ben Carla David Elif Femi Grace Hugo Ines Jamal Kira Liam Maya Noah Olga Pedro Rosa Sami '
                      || 'Tara Umar Vera Wei Ximena Yusuf Zara Alex Bianca Chris Dana Emil Fatima Gus Hana Ivan Jo Kofi Lena Marco '
                      || 'Nina Omar', ' ') firsts,
                    string_to_array('Smith Jones Chen Khan Silva Kim Singh Brown Lopez Novak', ' ') lasts,
                    string_to_array('al ber cas do en fer gar ho is jan ko lin mar nel os per ri son ta ur vin wal ya zi', ' ') parts
                  offset 0) named
            offset 0) reached;

      insert into appointments (id, order_id, status, service_id, stylist_ids, starts_at, minutes, price, currency,
        intervals, created_at, version, company_id, shop_id, booked_by, customer_id, customer_name, customer_email,
        customer_phone, email_key, opens_customer)
      select (:shop::bigint << 33) + id, (:shop::bigint << 33) + id, 'completed', :service, '{}',
        timestamptz '2020-01-01' + (id - :first) * interval '1 minute', 30, 35.00, 'USD', '{}', '2020-01-01', 3,
        :company, :shop, 'system', id, name, email, phone, email_key, true
      from customers where id > :first and id % 20 = 0;

      insert into customer_search_tiers
      select :company, 0::bigint || array(select :first + (1000 << 2 * tier) + 1 from generate_series(0, 9) tier
                                          where 1000 << 2 * tier < :count)::bigint[], :count, :first + :count;
      select setval('catalog_ids', :first + :count);
      drop index customer_search_terms;
      alter table customer_search set unlogged
      """;

  private static final String ENTRIES =
      """
      insert into customer_search
      select id, shop, search_text_terms(search_seed(:company, shop, width_bucket(id, starts)),
                                         search_text(name, email, phone, phone_key))
      from customers, (select starts from customer_search_tiers where company_id = :company) tiers,
        (values (0), (:shop)) s (shop)
      where id > :first and (id - :first - 1) * :parts / :count = :part and (shop = 0 or id % 20 = 0)
      """;

  private static final String INDEX =
      "create index customer_search_terms on customer_search using gin (terms)";

  /** Triggers and foreign keys are off, since the rows that they would add are written here. */
  private static final String SETTINGS =
      "set session_replication_role = replica; set maintenance_work_mem = '1GB'; set jit = off";

  private static final int CONNECTIONS = 2;

  final ApiClient owner;
  final ApiClient manager;
  private final DemoNode node;
  private final String companyId;
  private final TestChain chain;
  private final int count;

  ManyCustomers(DemoNode node, int count) {
    this.node = node;
    this.count = count;
    this.companyId = node.credentials().getString("companyId");
    ApiClient anonymous = new ApiClient(node.url().toString());
    this.owner = anonymous.signedIn(node.credentials());
    this.chain = TestChain.create(owner, 2, 1);
    JsonObject terms = JsonObject.of("kind", "oauth_client", "shopId", chain.shopIds().get(0));
    JsonObject issued = owner.post("/v1/credentials", terms).expect(201).json();
    this.manager =
        anonymous.signedIn(
            JsonObject.of(
                "clientId", issued.getString("key"), "clientSecret", issued.getString("secret")));
    query(CUSTOMERS);
    IntStream.range(0, CONNECTIONS)
        .mapToObj(part -> ENTRIES.replace(":parts", "" + CONNECTIONS).replace(":part", "" + part))
        .map(sql -> CompletableFuture.runAsync(() -> query(sql), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    query(INDEX);
    query("vacuum analyze customers, appointments, customer_search");
  }

  /** The ids of the first customers who meet a condition, of those whom the caller sees. */
  List<String> firstIds(String condition, boolean asManager, int limit) {
    return query(
        "select id from customers where company_id = :company and (%s) %s order by id limit %d"
            .formatted(condition, asManager ? "and id > :first and id % 20 = 0" : "", limit));
  }

  /** A column of the one customer called Quintero. */
  String ofTheRareOne(String column) {
    return query("select " + column + " from customers where id = :first + :count / 2").get(0);
  }

  private List<String> query(String template) {
    String sql =
        template
            .replace(":first", "10000000")
            .replace(":count", Integer.toString(count))
            .replace(":company", companyId)
            .replace(":shop", chain.shopIds().get(0))
            .replace(":service", chain.serviceId());
    try (Connection database = node.database().dataSource().getConnection();
        Statement statement = database.createStatement()) {
      statement.execute(SETTINGS);
      List<String> values = new ArrayList<>();
      if (!statement.execute(sql)) return values;
      try (ResultSet rows = statement.getResultSet()) {
        while (rows.next()) values.add(rows.getString(1));
      }
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
