package io.chairtime.store;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Contact;
import io.chairtime.model.Customer;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A company's customers. */
public final class CustomerRows {
  /** Contact details given with a booking, which may be a known customer's. */
  record Visitor(long companyId, Contact contact) {}

  private record Keys(long companyId, @Nullable String email, @Nullable String phone) {
    static Keys of(Visitor visitor) {
      return new Keys(
          visitor.companyId,
          ContactKeys.email(visitor.contact.email()),
          ContactKeys.phone(visitor.contact.phone()));
    }
  }

  /** Gives an id for each row, in order; a negative one marks a customer who is new. */
  private static final String MATCH_OR_CREATE =
      """
      with people as materialized (
        select t.*, coalesce(
          (select id from customers c where c.phone_key = t.phone_key and c.company_id = t.company_id),
          (select id from customers c where c.email_key = t.email_key and c.company_id = t.company_id),
          -nextval('catalog_ids')) as id
        from unnest($1::bigint[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[])
          with ordinality as t (company_id, email_key, phone_key, name, email, phone, place)
      ), added as (
        insert into customers (id, company_id, email_key, phone_key, name, email, phone)
        select -id, company_id, email_key, phone_key, name, email, phone from people where id < 0
      )
      select id from people order by place
      """;

  private CustomerRows() {}

  public static Future<Customer> find(Sql sql, long companyId, long id) {
    return sql.find(
        "customer",
        "select * from customers where company_id = $1 and id = $2",
        CustomerRows::read,
        companyId,
        id);
  }

  public static Future<Page<Customer>> list(
      Sql sql, long companyId, Customer.Search search, Page.Request page) {
    return sql.list(
            """
            select * from customers
            where company_id = $1 and id > $2
              and ($3::text is null or strpos(lower(name), lower($3)) > 0)
              and ($4::text is null or email_key = $4) and ($5::text is null or phone_key = $5)
            order by id limit $6
            """,
            CustomerRows::read,
            companyId,
            page.after(0),
            search.name(),
            ContactKeys.email(search.email()),
            ContactKeys.phone(search.phone()),
            page.rows())
        .map(rows -> page.of(rows, Customer::id));
  }

  public static Future<Customer> insert(Sql sql, long companyId, Contact contact) {
    return save(
        sql,
        "insert into customers (company_id, name, email, phone, email_key, phone_key) values ($1,"
            + " $2, $3, $4, $5, $6) returning *",
        companyId,
        contact);
  }

  public static Future<Customer> update(Sql sql, long id, Contact contact) {
    return save(
        sql,
        "update customers set name = $2, email = $3, phone = $4, email_key = $5, phone_key = $6"
            + " where id = $1 returning *",
        id,
        contact);
  }

  /** Appointments keep the contact details that they were made with. */
  public static Future<Void> delete(Sql sql, long id) {
    return Sql.all(
        sql.run("delete from customers where id = $1", id),
        sql.run("update appointments set customer_id = null where customer_id = $1", id));
  }

  /**
   * Finds each visitor by phone, else by email, else adds them. It never edits a known customer. It
   * fails on a unique index if two new visitors have only part of their details in common, or if
   * another transaction adds the same one; asked again, one at a time, it finds them.
   */
  static Future<Map<Visitor, Long>> matchOrCreate(Sql sql, List<Visitor> visitors) {
    if (visitors.isEmpty()) return succeededFuture(Map.of());
    Map<Keys, List<Visitor>> byKeys =
        visitors.stream()
            .collect(Collectors.groupingBy(Keys::of, LinkedHashMap::new, Collectors.toList()));
    List<Map.Entry<Keys, List<Visitor>>> people = List.copyOf(byKeys.entrySet());
    Object[] columns =
        new Columns<>(people)
            .longs(person -> person.getKey().companyId)
            .texts(person -> person.getKey().email)
            .texts(person -> person.getKey().phone)
            .texts(person -> person.getValue().get(0).contact.name())
            .texts(person -> person.getValue().get(0).contact.email())
            .texts(person -> person.getValue().get(0).contact.phone())
            .arrays();
    return sql.list(MATCH_OR_CREATE, row -> Math.abs(row.getLong(0)), columns)
        .map(
            ids -> {
              Map<Visitor, Long> matched = new HashMap<>();
              for (int i = 0; i < people.size(); i++) {
                for (Visitor visitor : people.get(i).getValue()) matched.put(visitor, ids.get(i));
              }
              return matched;
            });
  }

  static boolean isDuplicate(Throwable failure) {
    return Sql.violates(failure, "customers_email") || Sql.violates(failure, "customers_phone");
  }

  private static Future<Customer> save(Sql sql, String statement, long first, Contact contact) {
    return sql.find(
            "customer",
            statement,
            CustomerRows::read,
            first,
            contact.name(),
            contact.email(),
            contact.phone(),
            ContactKeys.email(contact.email()),
            ContactKeys.phone(contact.phone()))
        .recover(
            failure -> {
              for (String field : List.of("email", "phone")) {
                if (Sql.violates(failure, "customers_" + field)) {
                  return failedFuture(
                      new Problem(
                          Problem.Code.ALREADY_EXISTS, field, "belongs to another customer."));
                }
              }
              return failedFuture(failure);
            });
  }

  private static Customer read(Row row) {
    return new Customer(
        row.getLong("id"),
        new Contact(row.getString("name"), row.getString("email"), row.getString("phone")));
  }
}
