package io.chairtime.store.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Contact;
import io.chairtime.store.catalog.CustomerLookup.Candidate;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The SQL that matches a booking's contact details to a customer, and adds a new one. */
public final class CustomerRows {
  private static final String CUSTOMER_GONE = "CT110";

  /**
   * Gives a row for each candidate of each lookup, or else one row with a new id, negated. Every
   * table is read by key in a subquery of its own, because the plan is made once, perhaps while the
   * tables are empty.
   */
  private static final String CANDIDATES =
      """
      select place::int, coalesce(c.id, -nextval('catalog_ids')) as id, key, shared, name, phone, phone_key,
        concat(name, chr(10), email, chr(10), phone) = t.details and %2$s as first_booking,
        coalesce(d.barred, false) as barred,
        case when d.language is not null and (%3$s or %2$s) then d.language end as language
      from unnest($1::bigint[], $2::bigint[], $3::bigint[], $4::text[], $5::text[], $6::text[])
        with ordinality as t (company_id, shop_id, customer_id, email_key, phone_keys, details, place)
      left join lateral (
        select key, false as shared, c.* from string_to_table(t.phone_keys, ' ') key,
          lateral (%1$s phone_key = key collate "C" offset 0) c
        where t.phone_keys is not null
        union all
        select t.email_key, false, c.* from (%1$s email_key = t.email_key offset 0) c
        union all
        select key, true, c.*
        from (select key, customer_id, everywhere from customer_keys
              where key = any(string_to_array(t.phone_keys, ' ') || t.email_key) and company_id = t.company_id
              offset 0) k,
          lateral (%1$s id = k.customer_id offset 0) c
        where everywhere or %3$s
        union all
        select null, false, c.* from surviving_customer(t.customer_id) survivor,
          lateral (%1$s id = survivor offset 0) c
        where t.customer_id is not null) c on true
      left join lateral (select barred, language from customer_details where customer_id = c.id offset 0) d on true
      """
          .formatted(
              "select id, name, email, phone, phone_key from customers where company_id ="
                  + " t.company_id and",
              """
              ((select 1 from appointments where customer_id = c.id limit 1) is null
               and (select 1 from customer_shops where customer_id = c.id limit 1) is null)
              """,
              """
              t.shop_id in (select shop_id from customer_shops where customer_id = c.id
                            union all
                            select shop_id from appointments where customer_id = c.id and opens_customer is not false)
              """);

  private static final String ADD =
      """
      insert into customers (id, company_id, email_key, phone_key, name, email, phone)
      select * from %s on conflict (id) do nothing
      """
          .formatted(
              ColumnArrays.rows(
                  "id bigint, company_id bigint, email_key text, phone_key text, name text,"
                      + " email text, phone text"));

  private static final String ADD_LANGUAGES =
      "insert into customer_details (customer_id, language) select * from %s on conflict do nothing"
          .formatted(ColumnArrays.rows("customer_id bigint, language text"));

  /**
   * The result of a lookup.
   *
   * @param id that of the known customer, or the one under which to add a new one
   * @param known null if the details lead to no one
   * @param candidates all those to whom they lead
   */
  public record Match(
      CustomerLookup lookup, long id, @Nullable Candidate known, List<Candidate> candidates) {
    public boolean isFirstBooking() {
      return known == null || known.isFirstBooking();
    }

    public boolean isBarred() {
      return lookup.isBarred(candidates);
    }

    /**
     * The details to keep on the booking.
     *
     * @param byStaff whether they may be completed with the language on the customer's record
     */
    public Contact contact(boolean byStaff) {
      Contact given = lookup.contact();
      if (known == null) return given.ofCustomer(null);
      return new Contact(
          given.name(),
          given.email(),
          given.customerId() != null && Objects.equals(given.phone(), known.phone())
              ? phoneIn(lookup.country(), known.phone(), known.phoneKey())
              : given.phone(),
          given.language() == null && byStaff ? known.language() : given.language(),
          null);
    }
  }

  private CustomerRows() {}

  /** A record's phone for a shop: with its country code, if the shop would misread it as typed. */
  public static @Nullable String phoneIn(
      @Nullable String country, @Nullable String typed, @Nullable String key) {
    boolean misread =
        key != null && key.startsWith("+") && !key.equals(PhoneNumberNormalizer.of(typed, country));
    return misread ? key : typed;
  }

  public static Future<Match> match(Sql sql, CustomerLookup lookup) {
    return match(sql, List.of(lookup)).map(matches -> matches.get(0));
  }

  public static Future<List<Match>> match(Sql sql, List<CustomerLookup> lookups) {
    return sql.rows(
            CANDIDATES,
            new ColumnArrays<>(lookups)
                .longs(CustomerLookup::companyId)
                .longs(CustomerLookup::shopId)
                .longs(lookup -> lookup.contact().customerId())
                .texts(CustomerLookup::emailKey)
                .texts(one -> one.phoneKeys().isEmpty() ? null : String.join(" ", one.phoneKeys()))
                .texts(lookup -> details(lookup.contact()))
                .arrays())
        .map(rows -> matches(lookups, rows));
  }

  /**
   * Adds the customers that {@link #match} did not find. Fails as a duplicate if one of them has
   * been added since.
   */
  public static Future<Void> add(Sql sql, List<Match> unknown) {
    return Sql.all(
        new ColumnArrays<>(unknown)
            .longs(Match::id)
            .longs(match -> match.lookup.companyId())
            .texts(match -> match.lookup.emailKey())
            .texts(match -> match.lookup.phoneKey())
            .texts(match -> match.lookup.contact().name())
            .texts(match -> match.lookup.contact().email())
            .texts(match -> match.lookup.contact().storedPhone())
            .write(sql, ADD),
        new ColumnArrays<>(
                unknown.stream().filter(one -> one.lookup.contact().language() != null).toList())
            .longs(Match::id)
            .texts(match -> match.lookup.contact().language())
            .write(sql, ADD_LANGUAGES));
  }

  /**
   * Fails the transaction if one of these customers has gone since they were matched. The caller
   * must have locked the event counters, as a merge does, so that one of the two sees the other.
   */
  public static Future<Void> requireStillThere(Sql sql, Collection<Long> distinctIds) {
    return distinctIds.isEmpty()
        ? succeededFuture()
        : sql.run("select require_customers($1)", Sql.array(distinctIds));
  }

  public static boolean isDuplicate(Throwable failure) {
    return Sql.violates(failure, "customers_email") || Sql.violates(failure, "customers_phone");
  }

  /** Whether a write failed because a new lookup would give another result. */
  public static boolean wasMatchOutdated(Throwable failure) {
    return isDuplicate(failure)
        || (failure instanceof PgException refusal && CUSTOMER_GONE.equals(refusal.getSqlState()));
  }

  private static List<Match> matches(List<CustomerLookup> lookups, List<Row> rows) {
    long[] newIds = new long[lookups.size()];
    List<List<Candidate>> found = new ArrayList<>();
    lookups.forEach(lookup -> found.add(new ArrayList<>()));
    for (Row row : rows) {
      int place = row.getInteger(0) - 1;
      if (row.getLong(1) < 0) newIds[place] = -row.getLong(1);
      else found.get(place).add(candidate(row));
    }
    // A new customer who appears several times in the batch gets one id, and so is added only once.
    Map<List<?>, Long> ids = new HashMap<>();
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < newIds.length; i++) {
      CustomerLookup lookup = lookups.get(i);
      Candidate known = lookup.pick(found.get(i)).orElse(null);
      long newId = newIds[i];
      long id = known != null ? known.id() : ids.computeIfAbsent(identity(lookup), keys -> newId);
      matches.add(new Match(lookup, id, known, found.get(i)));
    }
    return matches;
  }

  private static List<?> identity(CustomerLookup lookup) {
    Contact contact = lookup.contact();
    return Arrays.asList(lookup.companyId(), contact.hasNameAlone() ? contact : lookup.keys());
  }

  private static Candidate candidate(Row row) {
    return new Candidate(
        row.getLong("id"),
        row.getString("key"),
        row.getBoolean("shared"),
        row.getString("name"),
        row.getString("phone"),
        row.getString("phone_key"),
        row.getBoolean("first_booking"),
        row.getBoolean("barred"),
        row.getString("language"));
  }

  /** The name, email and phone, in the form that {@link #CANDIDATES} compares with a record's. */
  private static String details(Contact contact) {
    return String.join(
        "\n",
        contact.name(),
        Objects.toString(contact.email(), ""),
        Objects.toString(contact.storedPhone(), ""));
  }
}
