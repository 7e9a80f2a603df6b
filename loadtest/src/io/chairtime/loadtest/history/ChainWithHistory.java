package io.chairtime.loadtest.history;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.TestChain;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A chain of two shops with a fortnight of bookings ahead and a past of any length, written
 * straight into a node's database. A day's bookings depend only on its distance from today, so two
 * chains have the same present.
 *
 * <p>Customers come about five times within a month, and are then replaced by new ones. Events and
 * messages cover the last thirty days, because a node purges older ones.
 */
final class ChainWithHistory {
  static final int STYLISTS_A_SHOP = 5;

  /** A customer with an account, and with the same visits however long the past is. */
  static final String REGULAR_NAME = "Zoe Quintero";

  static final String REGULAR_EMAIL = "zoe@example.com";
  static final String REGULAR_PHONE = "2125550100";

  /** The first shop's last stylist came ten days ago, and is the only one to use its room. */
  private static final String PLAN =
      """
      create temp table plan as
      with slots as (
        select day, chair, hour, (array[:shops])[chair] as shop_id, (array[:stylists])[chair] as stylist_id,
          (date ':today' + day + make_time(9 + hour, 0, 0)) at time zone ':zone' as starts_at,
          abs(hashtext(concat(day, ' ', chair, ' ', hour))::bigint) as luck
        from generate_series(-:days, 13) day, generate_series(1, 2 * :chairs) chair, generate_series(0, 11) hour
        where chair <> :chairs or day >= -10),
      chosen as (
        select *, starts_at - (20 + luck % 20000) * interval '1 minute' as made_at,
          chair = 1 and hour = 0 and day in (-25, -18, -11, -4, 3, 10) as regular,
          case when chair = 2 and hour = 0 and day = -20 then 'requested'
               when day >= 0 then case when luck % 100 < 10 then 'requested' when luck % 100 < 15 then 'cancelled' else 'confirmed' end
               when luck % 100 < 12 then 'cancelled' when luck % 100 < 17 then 'no_show'
               when luck % 100 < 19 then 'confirmed' else 'completed' end as status
        from slots)
      select (shop_id::bigint << 33) + 1000000 + row_number() over (partition by shop_id order by made_at, chair, starts_at) as id,
        day, shop_id, stylist_id, starts_at, regular, luck, chair = :chairs as in_room,
        least(made_at, timestamptz ':now' - (1 + luck % 20000) * interval '1 minute') as created_at,
        case when regular then case when day < 0 then 'completed' else 'confirmed' end else status end as status,
        (extract(epoch from starts_at) / 60)::bigint as minute,
        -- One visit in twenty is by a customer of the other shop.
        case when regular then 999999999
             else (10000 + floor(day / 30.0))::bigint * 1000 + luck / 100 % 350 * 2
                  + ((chair > :chairs) <> (luck / 100000 % 20 = 0))::int end as person
      from chosen
      """;

  private static final String PEOPLE =
      """
      create temp table people as
      select nextval('catalog_ids') as id, person, since, first_id,
        case when regular then ':name' else
          (string_to_array('Anna Ben Carla David Elif Femi Grace Hugo Ines Jamal Kira Liam Maya Noah Olga Pedro Rosa Sami Tara Umar '
            || 'Vera Wei Ximena Yusuf Zara Alex Bianca Chris Dana Emil Fatima Gus Hana Ivan Jo Kofi Lena Marco Nina Omar', ' '))[1 + luck % 40]
          || ' ' || initcap(parts[1 + luck / 40 % 24] || parts[1 + luck / 960 % 24] || parts[1 + luck / 23040 % 24]) end as name,
        case when regular then ':email' else 'c' || person || '@example.com' end as email,
        case when regular then ':phone' else '31' || person end as phone
      from (select person, bool_or(regular) as regular, min(created_at) as since,
              (array_agg(id order by created_at, id))[1] as first_id, abs(hashtext(person::text)::bigint) as luck
            from plan group by person order by since, person) p,
        string_to_array('al ber cas do en fer gar ho is jan ko lin mar nel os per ri son ta ur vin wal ya zi', ' ') parts
      """;

  private static final String ROWS =
      """
      insert into customers
      select id, :company, name, email, phone, email, phone, now() - (timestamptz ':now' - since) from people order by id;

      insert into appointments (id, order_id, status, service_id, stylist_ids, starts_at, minutes, price, currency,
        intervals, created_at, version, extras, company_id, shop_id, booked_by, customer_id, customer_name,
        customer_email, customer_phone, email_key, opens_customer)
      select a.id, a.id, status, :service, array[stylist_id], starts_at, 30, 35.00, 'USD',
        array[stylist_id, 0, minute, minute + 30] || case when in_room then array[:room, 0, minute, minute + 30] end,
        created_at, case when status in ('requested', 'confirmed') then 2 else 3 end,
        concat('{"resourceIds":[', case when in_room then :room end,
          '],"allDay":false,"quantity":1,"tax":2.85,"deposit":0,"particulars":{"source":"ORDER",',
          '"remarks":{"metadata":{},"customFields":{}},"moves":0',
          case when status = 'cancelled' and luck % 100 = 0 then ',"removal":"TRASHED"' end, '}}'),
        :company, shop_id, 'system', c.id, name, email, phone, email, a.id = first_id
      from plan a join people c using (person) order by created_at;

      insert into booked_time
      select resource_id, 0, minute, minute + 30, id
      from plan, unnest(array[stylist_id, case when in_room then :room end]) resource_id
      where status <> 'cancelled' and resource_id is not null order by created_at;

      insert into revisions
      select a.id, 2, 'APPOINTMENT_UPDATED', 'system', least(starts_at, ':now'), json_build_object(
        'id', a.id, 'orderId', a.id, 'status', 'CONFIRMED', 'zone', ':zone', 'version', 2,
        'createdAt', (extract(epoch from created_at) * 1000)::bigint,
        'placement', json_build_object('serviceId', :service, 'stylistIds', array[stylist_id], 'resourceIds', '[]'::json,
          'start', minute, 'minutes', 30, 'allDay', false, 'quantity', 1, 'intervals', '[]'::json,
          'price', '{"amount":35.00,"currency":"USD","tax":2.85,"deposit":0}'::json),
        'customer', json_build_object('id', c.id, 'contact', json_build_object('name', name, 'email', email)),
        'particulars', '{"source":"ORDER","remarks":{"metadata":{},"customFields":{}},"moves":0}'::json)
      from plan a join people c using (person) where status not in ('requested', 'confirmed') order by starts_at;

      insert into waitlist
      select a.id + (1::bigint << 30), json_build_object(
          'choice', json_build_object('serviceId', :service, 'quantity', 1), 'from', minute * 60000,
          'to', (minute + 60) * 60000, 'customer', json_build_object('name', name, 'email', email)),
        email, phone, starts_at + interval '1 hour', created_at, false
      from plan a join people using (person) where day < -1 and (luck / 7 % 10 = 0 or regular);

      insert into blocks (shop_id, resource_id, starts_at, ends_at, reason)
      select distinct on (stylist_id, day) shop_id, stylist_id, starts_at + interval '30 minutes', starts_at + interval '1 hour', 'Errand'
      from plan where day < 0 and day % 30 = 0 order by stylist_id, day, starts_at;

      create temp table recent as
      select a.id, shop_id, created_at, email, row_number() over (order by created_at, a.id)
        + coalesce((select last_id from event_counters where company_id = :company), 0) as event_id
      from plan a join people using (person) where created_at > timestamptz ':now' - interval '29 days';
      insert into events (company_id, id, shop_id, type, actor, occurred_at, appointment_id, version, topic, quiet)
      select :company, event_id, shop_id, 'appointment.created', 'system', created_at, id, 2, 'CONFIRMED', false from recent;
      insert into messages (company_id, appointment_id, event_ids, party, channel, recipient, topic, state, created_at, expires_at)
      select :company, id, array[event_id], 'CUSTOMER', 'EMAIL', email, 'confirmed', 'SENT', created_at, created_at + interval '30 days'
      from recent;
      insert into relays select :company, max(event_id) from recent
      on conflict (company_id) do update set last_id = excluded.last_id;
      update event_counters set last_id = (select max(event_id) from recent) where company_id = :company;

      insert into accounts (email, email_key, name, password_hash, verified)
      select other, other, 'Sample', password_hash, true
      from accounts, unnest(array['manager@example.com', 'stylist@example.com', ':email']) other where email = ':owner';
      insert into staff select id, :company, '{"role":"MANAGER","shopIds":[:shop]}' from accounts where email = 'manager@example.com';
      insert into staff select id, :company, '{"role":"STYLIST","shopIds":[],"stylistId":' || (array[:stylists])[:chairs] || '}',
        (array[:stylists])[:chairs]
      from accounts where email = 'stylist@example.com'
      """;

  final ApiClient anonymous;
  final ApiClient owner;
  final JsonObject credentials;
  final Instant now;
  final LocalDate today;
  final TestChain chain;
  final String shopId;
  final String roomId;
  private final Connection database;

  /**
   * @param credentials those of a company that has its owner's password
   */
  ChainWithHistory(
      String url, JsonObject credentials, Connection database, Instant now, int pastDays) {
    this.anonymous = new ApiClient(url);
    this.owner = anonymous.signedIn(credentials);
    this.credentials = credentials;
    this.database = database;
    this.now = now;
    this.today = LocalDate.ofInstant(now, TestChain.ZONE);
    this.chain = TestChain.create(owner, 2, STYLISTS_A_SHOP);
    this.shopId = chain.shopIds().get(0);
    this.roomId = TestChain.add(owner, shopId, "resources");
    run(
        String.join(";", PLAN, PEOPLE, ROWS)
            .replace(
                ":shops", column(chain.chairs().stream().map(TestChain.Chair::shopId).toList()))
            .replace(
                ":stylists",
                column(chain.chairs().stream().map(TestChain.Chair::stylistId).toList()))
            .replace(":shop", shopId)
            .replace(":chairs", Integer.toString(STYLISTS_A_SHOP))
            .replace(":days", Integer.toString(pastDays))
            .replace(":today", today.toString())
            .replace(":now", now.toString())
            .replace(":zone", TestChain.ZONE.getId())
            .replace(":company", credentials.getString("companyId"))
            .replace(":owner", credentials.getString("ownerEmail"))
            .replace(":service", chain.serviceId())
            .replace(":room", roomId)
            .replace(":name", REGULAR_NAME)
            .replace(":email", REGULAR_EMAIL)
            .replace(":phone", REGULAR_PHONE));
    run("vacuum analyze");
    // Adding a resource makes the shop reload, and so learn of these bookings.
    TestChain.add(owner, shopId, "resources");
  }

  /** Signs in as the manager, the stylist or the regular customer. */
  ApiClient signedIn(String email) {
    JsonObject login =
        JsonObject.of("email", email, "password", credentials.getString("ownerPassword"));
    String token =
        anonymous.post("/v1/auth/login", login).expect(200).json().getString("accessToken");
    return anonymous.with("Authorization", "Bearer " + token);
  }

  /** Something that changes whenever a list has added to one of the indexes that lists fill. */
  List<String> indexProgress() {
    return query(
        "select p::text from shop_index_progress p union all select p::text from"
            + " customer_index_progress p order by 1");
  }

  /** Does now what autovacuum would soon do to the indexes that lists fill. */
  void vacuumIndexes() {
    run("vacuum analyze appointment_days, customer_terms");
  }

  /** The first column of each row, as text. */
  List<String> query(String sql) {
    try (Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) values.add(rows.getString(1));
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private void run(String sql) {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String column(List<String> ids) {
    return ids.stream().map(id -> id + "::bigint").collect(Collectors.joining(", "));
  }
}
