package io.chairtime.loadtest.history;

import static io.chairtime.loadtest.history.ChainWithHistory.REGULAR_EMAIL;
import static io.chairtime.loadtest.history.ChainWithHistory.REGULAR_PHONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.TestChain;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The lists, searches and reports that the pages ask for, and three more that could read a whole
 * history: a list with no {@code from}, WooCommerce's list, and a customer's export and erasure.
 */
final class PageRequests {
  private static final String LISTED = "coalesce(extras, '') not like '%TRASHED%'";

  private final List<CheckedRequest> requests = new ArrayList<>();
  private final ChainWithHistory history;
  private final ApiClient owner;
  private final ApiClient manager;
  private final ApiClient stylist;
  private final String shop;
  private final String inShop;
  private final String veteran;
  private final String newcomer;
  private final String regular;
  private final LocalDate today;

  private PageRequests(ChainWithHistory history) {
    this.history = history;
    owner = history.owner;
    manager = history.signedIn("manager@example.com");
    stylist = history.signedIn("stylist@example.com");
    shop = history.shopId;
    inShop = "shop_id = " + shop;
    veteran = history.chain.chairs().get(0).stylistId();
    newcomer = history.chain.chairs().get(ChainWithHistory.STYLISTS_A_SHOP - 1).stylistId();
    regular =
        history.query("select id from customers where email = '" + REGULAR_EMAIL + "'").get(0);
    today = history.today;
  }

  /** Erasure comes last, because it changes what the others find. */
  static List<CheckedRequest> of(ChainWithHistory history) {
    PageRequests all = new PageRequests(history);
    all.desk();
    all.bookingPage();
    all.accountPage();
    all.customers();
    all.withNoFrom();
    all.wooCommerce();
    all.exportAndErasure();
    return all.requests;
  }

  private void desk() {
    String week =
        "shopId=%s&from=%s&to=%s&status=reserved,requested,confirmed,completed,no_show"
            .formatted(shop, today.minusDays(1), today.plusDays(6));
    String shown = inShop + " and status <> 'cancelled' and " + onDays(-1, 6);
    appointments("Calendar, owner", owner, week, 200, shown);
    appointments("Calendar, manager", manager, week, 200, shown);
    appointments("Calendar, stylist", stylist, week, 200, shown + " and " + with(newcomer));
    add(
        "Day sheet",
        manager,
        "/v1/shops/%s/days/%s".formatted(shop, today.plusDays(3)),
        answer -> Stream.of(veteran, newcomer).filter(answer.body()::contains).toList(),
        "select unnest(array[%s, %s])".formatted(veteran, newcomer));
    appointments(
        "Requests",
        manager,
        "shopId=%s&status=requested&from=%s".formatted(shop, today),
        200,
        inShop + " and status = 'requested' and " + onDays(0, 99));
    add(
        "Figures, 30 days",
        manager,
        "/v1/shops/%s/figures?from=%s&to=%s".formatted(shop, today.minusDays(29), today),
        each("days", "appointments"),
        "select count(*) from appointments where %s and status <> 'cancelled' and %s group by %s order by %3$s"
            .formatted(inShop, onDays(-29, 0), localDate()));
    String visits = "customer_id = " + regular;
    appointments("Visits, owner", owner, "customerId=" + regular, 200, visits);
    appointments("Visits, manager", manager, "customerId=" + regular, 200, visits);
    add(
        "Time off",
        manager,
        "/v1/shops/%s/stylists/%s/blocks?limit=200".formatted(shop, veteran),
        each("items", "id"),
        "select id from blocks where resource_id = %s order by id limit 200".formatted(veteran));
  }

  private void bookingPage() {
    ApiClient visitor =
        history
            .anonymous
            .with("x-api-key", history.credentials.getString("apiKey"))
            .with("x-client-id", history.credentials.getString("publicClientId"));
    LocalDate day = today.plusDays(3);
    String choice =
        "serviceId=%s&stylistId=%s&from=%s&to=".formatted(history.chain.serviceId(), veteran, day);
    String free =
        """
        select to_char(start, 'YYYY-MM-DD"T"HH24:MI')
        from generate_series(date '%1$s' + time '09:00', date '%1$s' + time '20:30', '30 minutes') start
        where not exists (select from appointments where %2$s and status <> 'cancelled'
                          and starts_at = start at time zone '%3$s') order by start
        """
            .formatted(day, with(veteran), TestChain.ZONE);
    Function<ApiClient.Answer, List<String>> starts =
        each("slots", "start")
            .andThen(times -> times.stream().map(time -> time.substring(0, 16)).toList());
    add(
        "Open times",
        visitor,
        "/v1/public/shops/" + shop + "/availability?" + choice + day,
        starts,
        free);
    add(
        "Earliest opening",
        visitor,
        "/v1/public/availability/earliest?shopIds=" + shop + "&" + choice + day.plusDays(30),
        starts,
        free + " limit 1");
  }

  private void accountPage() {
    ApiClient customer = history.signedIn(REGULAR_EMAIL);
    String own = "customer_id = " + regular + " and starts_at %s '" + history.now + "'";
    appointments("Own, coming", customer, "from=" + history.now, 10, own.formatted(">="));
    appointments("Own, earlier", customer, "to=" + history.now, 10, own.formatted("<"));
  }

  private void customers() {
    String known =
        "id in (select customer_id from appointments where %s and (opens_customer or status = 'completed'))"
            .formatted(inShop);
    for (boolean asOwner : List.of(true, false)) {
      ApiClient client = asOwner ? owner : manager;
      String who = asOwner ? ", owner" : ", manager";
      String seen = asOwner ? "true" : known;
      String one = "id = " + regular;
      customers("Customers" + who, client, "", seen);
      customers("Customer by name" + who, client, "name=quinter", one);
      customers(
          "Customers by first name" + who, client, "name=anna", seen + " and name ilike '%anna%'");
      customers(
          "Customers by two letters" + who, client, "name=an", seen + " and name ilike '%an%'");
      customers("Customer by email" + who, client, "email=" + REGULAR_EMAIL, one);
      customers("Customer by phone" + who, client, "phone=" + REGULAR_PHONE, one);
    }
  }

  private void withNoFrom() {
    appointments("No from", owner, "", 50, "true");
    appointments("No from, shop", owner, "shopId=" + shop, 50, inShop);
    appointments("No from, to", owner, "to=" + today, 50, onDays(-99_999, 0));
    appointments("No from, stylist", owner, "stylistId=" + veteran, 50, with(veteran));
    appointments("No from, new stylist", owner, "stylistId=" + newcomer, 50, with(newcomer));
    appointments("No from, as new stylist", stylist, "", 50, with(newcomer));
    appointments("No from, new room", owner, "resourceId=" + history.roomId, 50, with(newcomer));
    // Short pages, so that the shortest history has enough of the rare rows to fill them.
    for (String status : List.of("requested", "confirmed", "cancelled"))
      appointments(
          "No from, " + status, owner, "status=" + status, 10, "status = '" + status + "'");
    add(
        "No from, trashed",
        owner,
        "/v1/appointments?trashed=true&limit=10",
        each("items", "id"),
        "select id from appointments where not " + LISTED + " order by starts_at, id limit 10");
  }

  private void wooCommerce() {
    JsonObject key = owner.post("/v1/credentials", JsonObject.of("kind", "woo")).expect(201).json();
    byte[] pair = (key.getString("key") + ":" + key.getString("secret")).getBytes(UTF_8);
    ApiClient woo =
        history.anonymous.with(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    wooCommerce("WooCommerce", woo, "", "true");
    wooCommerce("WooCommerce, from today", woo, "?date_from=" + today, onDays(0, 99));
    wooCommerce(
        "WooCommerce, customer", woo, "?customer_id=" + regular, "customer_id = " + regular);
    wooCommerce("WooCommerce, new stylist", woo, "?staff_id=" + newcomer, with(newcomer));
    wooCommerce(
        "WooCommerce, pending", woo, "?status=pending-confirmation", "status = 'requested'");
  }

  private void exportAndErasure() {
    add(
        "Export of a customer",
        owner,
        "/v1/customers/" + regular + "/export",
        answer ->
            Stream.of("appointments", "waitlist")
                .flatMap(part -> each(part, "id").apply(answer).stream())
                .toList(),
        """
        (select id from appointments where email_key = '%1$s' order by starts_at)
        union all (select id from waitlist where email_key = '%1$s' order by id)
        """
            .formatted(REGULAR_EMAIL));
    // Each request erases another of last month's customers. The first one is checked.
    List<String> emails =
        history.query(
            "select email from customers where email like 'c9999___@example.com' order by email");
    Iterator<String> ids =
        history
            .query(
                "select id from customers where email like 'c9999___@example.com' order by email")
            .iterator();
    String traces =
        """
        select count(*) from (
          select email from customers union all select email_key from appointments
          union all select email_key from waitlist union all select recipient from messages) t
        where email = '%s'
        """;
    requests.add(
        new CheckedRequest(
            history,
            "Erasure of a customer",
            () -> owner.post("/v1/customers/" + ids.next() + "/erase", null),
            answer -> List.of("0"),
            traces.formatted(emails.get(0))));
  }

  private void appointments(
      String name, ApiClient client, String query, int limit, String condition) {
    add(
        name,
        client,
        "/v1/appointments?limit=" + limit + "&" + query,
        each("items", "id"),
        "select id from appointments where company_id = %s and %s and %s order by starts_at, id limit %s"
            .formatted(history.credentials.getString("companyId"), LISTED, condition, limit));
  }

  private void customers(String name, ApiClient client, String query, String condition) {
    add(
        name,
        client,
        "/v1/customers?limit=50&" + query,
        each("items", "id"),
        "select id from customers where " + condition + " order by id limit 50");
  }

  /** Checks the total, and then the page. */
  private void wooCommerce(String name, ApiClient client, String query, String condition) {
    String slug = history.query("select slug from shops where id = " + shop).get(0);
    add(
        name,
        client,
        "/sites/" + slug + "/wp-json/wc-appointments/v2/appointments" + query,
        answer ->
            Stream.concat(
                    answer.headers().allValues("x-wp-total").stream(),
                    fields(new JsonArray(answer.body()), "id").stream())
                .toList(),
        """
        with a as (select * from appointments where %s and %s and %s)
        (select count(*) from a having count(*) > 0) union all (select id from a order by created_at desc, id desc limit 10)
        """
            .formatted(inShop, LISTED, condition));
  }

  private void add(
      String name,
      ApiClient client,
      String path,
      Function<ApiClient.Answer, List<String>> values,
      String expected) {
    requests.add(new CheckedRequest(history, name, () -> client.get(path), values, expected));
  }

  private String onDays(int first, int last) {
    return "%s between '%s' and '%s'"
        .formatted(localDate(), today.plusDays(first), today.plusDays(last));
  }

  private static String localDate() {
    return "(starts_at at time zone '" + TestChain.ZONE + "')::date";
  }

  private static String with(String stylistId) {
    return stylistId + " = any(stylist_ids)";
  }

  private static Function<ApiClient.Answer, List<String>> each(String list, String field) {
    return answer -> fields(answer.json().getJsonArray(list), field);
  }

  private static List<String> fields(JsonArray items, String field) {
    return items.stream().map(item -> ((JsonObject) item).getValue(field).toString()).toList();
  }
}
