package io.chairtime.customers;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Contact;
import io.chairtime.store.catalog.CustomerLookup;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The SQL for customers' records, whoever may see them. */
final class CustomerRecordRows {
  /** The columns that {@link #read} takes. */
  static final String COLUMNS = "id, name, email, phone, language, notes, barred";

  /** Every record, under the name {@code c}. */
  static final String RECORDS =
      """
      (select id, company_id, name, email, phone, email_key, phone_key, language, notes, barred
       from customers left join customer_details on customer_id = id) c
      """;

  private static final String SAVE_DETAILS =
      """
      insert into customer_details select * from %s on conflict (customer_id) do update
      set language = excluded.language, notes = excluded.notes, barred = excluded.barred
      """
          .formatted(
              ColumnArrays.rows("customer_id bigint, language text, notes text, barred boolean"));

  private CustomerRecordRows() {}

  /** Finds the customer who has this id, or into whom it was merged. */
  static Future<Optional<CustomerRecord>> find(Sql sql, long companyId, long id) {
    return sql.first(
        "select * from "
            + RECORDS
            + " where company_id = $1 and id = (select surviving_customer($2))",
        CustomerRecordRows::read,
        companyId,
        id);
  }

  /** Whether any customer of the company has a language or notes, or is barred. */
  static Future<Boolean> anyHasDetails(Sql sql, long companyId) {
    return sql.count(
            "select from "
                + RECORDS
                + " where company_id = $1 and (language is not null or notes is not null or barred)"
                + " limit 1",
            companyId)
        .map(count -> count > 0);
  }

  /** Those of the names that a customer with a name alone has. */
  static Future<List<String>> namesAlone(Sql sql, long companyId, List<String> names) {
    if (names.isEmpty()) return succeededFuture(List.of());
    return sql.list(
        "select name from customers where company_id = $1 and name = any($2) and phone = '%s'"
            .formatted(Contact.NO_PHONE),
        row -> row.getString(0),
        companyId,
        names.toArray(String[]::new));
  }

  /** Adds a record with no email or phone, and gives its id. */
  static Future<Long> insert(Sql sql, long companyId, String name) {
    return sql.number(
        "insert into customers (company_id, name, phone) values ($1, $2, $3) returning id",
        companyId,
        name,
        Contact.NO_PHONE);
  }

  /**
   * Saves all but the keys. A trigger drops the further keys of an email or phone that it replaces.
   */
  static Future<Void> update(Sql sql, CustomerRecord record) {
    Contact contact = record.contact();
    return Sql.all(
        sql.run(
            """
            update customers set name = $2, email = $3, phone = $4,
              email_key = case when email = $3 then email_key end, phone_key = case when phone = $4 then phone_key end
            where id = $1
            """,
            record.id(),
            contact.name(),
            contact.email(),
            contact.storedPhone()),
        saveDetails(sql, List.of(record)));
  }

  static Future<Void> saveDetails(Sql sql, List<CustomerRecord> records) {
    return new ColumnArrays<>(records)
        .longs(CustomerRecord::id)
        .texts(record -> record.contact().language())
        .texts(CustomerRecord::notes)
        .booleans(CustomerRecord::barred)
        .write(sql, SAVE_DETAILS);
  }

  /**
   * Makes the record the one holder of an email or phone. Fails as a duplicate if there is another.
   *
   * @param field "email" or "phone"
   */
  static Future<Void> holdKey(Sql sql, long id, String field, String key) {
    return sql.run("update customers set %s_key = $2 where id = $1".formatted(field), id, key);
  }

  /**
   * Lets an email or phone that another customer has lead to this one too.
   *
   * @param everywhere false if it counts only in the customer's own shops
   */
  static Future<Void> shareKey(
      Sql sql, long companyId, long id, String key, String typed, boolean everywhere) {
    return sql.run(
        """
        insert into customer_keys values ($1, $2, $3, $4, $5)
        on conflict (key, company_id, customer_id) do update set typed = $4
        """,
        key,
        companyId,
        id,
        typed,
        everywhere);
  }

  /** Opens a record to the shops at whose desk it was added. */
  static Future<Void> openTo(Sql sql, long id, Collection<Long> shopIds) {
    return sql.run(
        "insert into customer_shops select $1, unnest($2::bigint[])", id, Sql.array(shopIds));
  }

  /** Opens each new record to the shop in which it was looked up, if any. */
  static Future<Void> openToTheirShops(Sql sql, List<CustomerRows.Match> added) {
    return new ColumnArrays<>(
            added.stream().filter(one -> one.lookup().shopId() != CustomerLookup.NO_SHOP).toList())
        .longs(CustomerRows.Match::id)
        .longs(match -> match.lookup().shopId())
        .write(
            sql,
            "insert into customer_shops select unnest($1::bigint[]), unnest($2::bigint[]) on"
                + " conflict do nothing");
  }

  static Future<Optional<String>> phoneKeyOf(Sql sql, long id) {
    return sql.first(
            """
            select coalesce(phone_key, (select key from customer_keys where customer_id = id and typed = phone limit 1), '')
            from customers where id = $1
            """,
            row -> row.getString(0),
            id)
        .map(found -> found.filter(key -> !key.isEmpty()));
  }

  /** Appointments keep their contact details. */
  static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("delete from customers where id = $1", id),
        sql.run("update appointments set customer_id = null where customer_id = $1", id));
  }

  static CustomerRecord read(Row row) {
    return new CustomerRecord(
        row.getLong("id"),
        new Contact(
            row.getString("name"),
            row.getString("email"),
            row.getString("phone"),
            row.getString("language"),
            null),
        row.getString("notes"),
        Boolean.TRUE.equals(row.getBoolean("barred")));
  }
}
