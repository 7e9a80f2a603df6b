package io.chairtime.customers;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Page;
import io.chairtime.model.appointment.Customer;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SQL that lists and searches customers. Indexes give the ids of those who may match, and each
 * of these is then checked, in order, until the page is full.
 *
 * <p>Every statement takes the arguments of {@link CustomerRows#search}: the company, the manager's
 * shops, the id to start after, the name, the email, the phone and the limit.
 */
final class CustomerSearchRows {
  /** A shorter part of a name has no terms to look up. */
  private static final int SHORTEST_INDEXED_NAME = 3;

  private static final String RECORDS = "select id from customers where company_id = $1 and ";
  private static final String HAS_NAME = "strpos(lower(%s), lower($4)) > 0";

  private static final String NEW_RECORDS_BY_NAME =
      RECORDS + "id > " + CustomerTermRows.LAST_RECORD + " and " + HAS_NAME.formatted("name");

  /**
   * The offset makes Postgres look the terms up, and not read a shop's rows in the order of ids.
   */
  private static final String BY_TERMS =
      """
      select customer_id as id
      from (select * from customer_terms where terms @> search_terms($1, %s) offset 0) t
      where shop_id = any($2::bigint[] || 0::bigint)
      """;

  private static final String IN_NEW_BOOKINGS =
      """
      select a.customer_id as id from unnest($2::bigint[]) as s (id) cross join lateral (
        select customer_id, customer_name, customer_phone from appointments
        where shop_id = s.id and starts_at >= %s offset 0) a
      where
      """
          .formatted(CustomerTermRows.BOOKINGS.until("s.id"));

  private static final String RECORD_MATCHING =
      "select id, name, email, phone from customers where id = k.id and company_id = $1 and "
          + CustomerRows.NAME_AND_EMAIL_MATCH
          + " and ($6::text is null or phone_key = $6)";

  /** A page of the customers whose ids a query gives. */
  private static final String AMONG =
      """
      (select c.* from (select distinct id from (%s) found where id > $3 order by id) k
       cross join lateral (%s offset 0) c order by k.id limit $7)
      """;

  /** A page from each shop's customers in the index. */
  private static final String OF_SHOPS =
      """
      (select c.* from unnest($2::bigint[]) as s (id) cross join lateral (
         with recursive k (id) as (
           select $3::bigint
           union all
           select (select customer_id from customer_terms where shop_id = s.id and customer_id > k.id
                   order by customer_id limit 1)
           from k where k.id is not null)
         select c.* from k cross join lateral (%s offset 0) c where k.id > $3 limit $7) c)
      """
          .formatted(ManagerVisibleCustomerRows.MATCHING);

  private CustomerSearchRows() {}

  /**
   * @param shopIds a manager's shops, or null for an owner
   */
  static Future<Page<Customer>> list(
      Sql sql,
      long companyId,
      @Nullable Set<Long> shopIds,
      Customer.Search search,
      Page.Request page,
      Instant now) {
    String name = search.name();
    boolean byName =
        search.email() == null
            && search.phone() == null
            && name != null
            && name.codePointCount(0, name.length()) >= SHORTEST_INDEXED_NAME;
    if (shopIds == null && !byName) return CustomerRows.list(sql, companyId, search, page);
    String statement =
        shopIds == null
            ? among(RECORD_MATCHING, BY_TERMS.formatted("$4, null"), NEW_RECORDS_BY_NAME)
            : forManager(search, byName);
    Future<Void> records =
        byName ? CustomerTermRows.advanceRecords(sql, companyId) : succeededFuture();
    return records
        .compose(
            done ->
                shopIds == null || search.email() != null
                    ? succeededFuture()
                    : CustomerTermRows.BOOKINGS.advance(sql, companyId, shopIds, now))
        .compose(done -> CustomerRows.search(sql, statement, companyId, shopIds, search, page));
  }

  /** A manager finds a customer by the details on the record, or by those on a booking. */
  private static String forManager(Customer.Search search, boolean byName) {
    String matching = ManagerVisibleCustomerRows.MATCHING;
    if (search.email() != null)
      return among(
          matching,
          RECORDS + "email_key = $5",
          "select customer_id from appointments where email_key = $5");
    if (search.phone() != null)
      return among(
          matching,
          RECORDS + "phone_key = $6",
          BY_TERMS.formatted("null, $6"),
          IN_NEW_BOOKINGS + ManagerVisibleCustomerRows.hasPhone("customer_phone"));
    if (byName)
      return among(
          matching,
          BY_TERMS.formatted("$4, null"),
          NEW_RECORDS_BY_NAME,
          IN_NEW_BOOKINGS + HAS_NAME.formatted("customer_name"));
    return OF_SHOPS + "union" + among(matching, IN_NEW_BOOKINGS + "true") + "order by id limit $7";
  }

  private static String among(String matching, String... candidates) {
    return AMONG.formatted(String.join(" union all ", candidates), matching);
  }
}
