package io.chairtime.customers;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Customer;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SQL that lists and searches customers. Indexes give the ids of those who may match, and each
 * of these is then checked, in order, until the page is full.
 *
 * <p>Every statement takes the same arguments: the company, the manager's shops, the id to start
 * after, the name, the email, the phone's keys and the limit. {@link CustomerTextSearchRows} has
 * the statement for a search by text.
 */
final class CustomerSearchRows {
  /** A shorter part of a name has no terms to look up. */
  private static final int SHORTEST_INDEXED_NAME = 3;

  private static final String RECORDS = "select id from customers where company_id = $1 and ";
  private static final String HAS_NAME = "strpos(lower(%s), lower($4::text)) > 0";

  private static final String WITH_KEY =
      "select customer_id from customer_keys where company_id = $1 and key = ";

  /** Appointments have no phone key, so the phone on a booking is matched by its digits. */
  private static final String HAS_PHONE =
      "ltrim(regexp_replace(%s, '\\D', '', 'g'), '0') in (select ltrim(unnest($6::text[]), '+0'))";

  private static final String NAME_MATCHES =
      "($4::text is null or " + HAS_NAME.formatted("name") + ")";

  /** Whether a record has the name, email and phone that are given. */
  static final String RECORD_MATCHES =
      """
      %1$s and ($5::text is null or email_key = $5 or id in (%2$s $5))
      and ($6::text[] is null or phone_key = any($6) or id in (%2$s any($6)))
      """
          .formatted(NAME_MATCHES, WITH_KEY);

  static final String BOOKING_MATCHES =
      "%s and ($5::text is null or email_key = $5) and ($6::text[] is null or %s)"
          .formatted(NAME_MATCHES, HAS_PHONE.formatted("phone"));

  private static final String FOR_OWNER = forOwner(RECORD_MATCHES);

  private static final String FOR_MANAGER =
      ManagerVisibleCustomerRows.matching(RECORD_MATCHES, BOOKING_MATCHES);

  private static final String EVERY_RECORD =
      "select * from %s where company_id = $1 and $2::bigint[] is null and id > $3 and %s order by id limit $7"
          .formatted(CustomerRecordRows.RECORDS, RECORD_MATCHES);

  private static final String NEW_RECORDS_BY_NAME =
      RECORDS + "id > " + CustomerTermRows.LAST_RECORD + " and " + HAS_NAME.formatted("name");

  /**
   * The offset makes Postgres look the terms up, and not read a shop's rows in the order of ids.
   */
  private static final String BY_TERMS =
      """
      select customer_id as id
      from (select * from customer_terms where terms %s offset 0) t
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

  private static final String BY_NAME_TERMS =
      BY_TERMS.formatted("@> search_terms($1, $4::text, null)");

  private static final String BY_PHONE_TERMS =
      BY_TERMS.formatted(
          "&& array(select unnest(search_terms($1, null, unnest)) from unnest($6::text[]))");

  private static final String ADDED_AT_DESKS =
      "select customer_id from customer_shops where shop_id = any($2)";

  /** A page of the customers whose ids a query gives. */
  private static final String AMONG =
      """
      (select c.* from (select distinct id from (%s) found where id > $3::bigint order by id) k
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
          .formatted(FOR_MANAGER);

  private CustomerSearchRows() {}

  /**
   * @param shopIds a manager's shops, or null for an owner
   * @param country by which a phone is read
   */
  static Future<Page<CustomerRecord>> list(
      Sql sql,
      long companyId,
      @Nullable Set<Long> shopIds,
      Customer.Search search,
      @Nullable String country,
      Page.Request page,
      Instant now) {
    List<@Nullable Object> arguments =
        new ArrayList<>(
            Arrays.asList(
                companyId,
                Sql.array(shopIds),
                page.after(0),
                search.name(),
                Contact.keyOf(search.email()),
                search.phone() == null
                    ? null
                    : PhoneNumberNormalizer.storedForms(search.phone(), country)
                        .toArray(String[]::new),
                page.rows()));
    String text = search.text();
    if (text != null) arguments.addAll(CustomerTextSearchRows.arguments(text, country));
    Future<String> statement =
        text != null
            ? succeededFuture(CustomerTextSearchRows.statement(shopIds != null))
            : prepare(sql, companyId, shopIds, search, now);
    return statement
        .compose(ready -> sql.list(ready, CustomerRecordRows::read, arguments.toArray()))
        .map(rows -> page.of(rows, CustomerRecord::id));
  }

  /** The record with the id {@code k.id}, if it meets a condition. */
  static String forOwner(String condition) {
    return "select %s from %s where id = k.id and company_id = $1 and $2::bigint[] is null and %s"
        .formatted(CustomerRecordRows.COLUMNS, CustomerRecordRows.RECORDS, condition);
  }

  /** Picks the statement for a search without text, and adds to the indexes that it uses. */
  private static Future<String> prepare(
      Sql sql, long companyId, @Nullable Set<Long> shopIds, Customer.Search search, Instant now) {
    String name = search.name();
    boolean byName =
        search.email() == null
            && search.phone() == null
            && name != null
            && name.codePointCount(0, name.length()) >= SHORTEST_INDEXED_NAME;
    Future<Void> records =
        byName ? CustomerTermRows.advanceRecords(sql, companyId) : succeededFuture();
    return records
        .compose(
            done ->
                shopIds == null || search.email() != null
                    ? succeededFuture()
                    : CustomerTermRows.BOOKINGS.advance(sql, companyId, shopIds, now))
        .map(shopIds == null ? ownersStatement(search, byName) : managersStatement(search, byName));
  }

  private static String ownersStatement(Customer.Search search, boolean byName) {
    if (search.email() != null)
      return among(FOR_OWNER, RECORDS + "email_key = $5", WITH_KEY + "$5");
    if (search.phone() != null)
      return among(FOR_OWNER, RECORDS + "phone_key = any($6)", WITH_KEY + "any($6)");
    return byName ? among(FOR_OWNER, BY_NAME_TERMS, NEW_RECORDS_BY_NAME) : EVERY_RECORD;
  }

  /** A manager finds a customer by the details on the record, or by those on a booking. */
  private static String managersStatement(Customer.Search search, boolean byName) {
    if (search.email() != null)
      return among(
          FOR_MANAGER,
          RECORDS + "email_key = $5",
          WITH_KEY + "$5",
          "select customer_id from appointments where email_key = $5");
    if (search.phone() != null)
      return among(
          FOR_MANAGER,
          RECORDS + "phone_key = any($6)",
          WITH_KEY + "any($6)",
          BY_PHONE_TERMS,
          IN_NEW_BOOKINGS + HAS_PHONE.formatted("customer_phone"));
    if (byName)
      return among(
          FOR_MANAGER,
          BY_NAME_TERMS,
          NEW_RECORDS_BY_NAME,
          IN_NEW_BOOKINGS + HAS_NAME.formatted("customer_name"));
    return OF_SHOPS
        + "union"
        + among(FOR_MANAGER, IN_NEW_BOOKINGS + "true", ADDED_AT_DESKS)
        + "order by id limit $7";
  }

  private static String among(String matching, String... candidates) {
    return AMONG.formatted(String.join(" union all ", candidates), matching);
  }
}
