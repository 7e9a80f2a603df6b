package io.chairtime.store.catalog;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Customer;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL for a company's customers, including matching a booking's contact details to one. */
public final class CustomerRows {
  public static final String NAME_AND_EMAIL_MATCH =
      "($4::text is null or strpos(lower(name), lower($4)) > 0)"
          + " and ($5::text is null or email_key = $5)";

  private static final String LIST =
      "select * from customers where company_id = $1 and $2::bigint[] is null and id > $3 and "
          + NAME_AND_EMAIL_MATCH
          + " and ($6::text is null or phone_key = $6) order by id limit $7";

  /**
   * Returns two numbers for each lookup. The first is the customer's id, negated if it is a new id.
   * The second is 1 if this is the customer's first booking, and otherwise 0.
   */
  private static final String MATCH =
      """
      select coalesce(
        (%1$s and c.phone_key = t.phone_key),
        (%1$s and c.email_key = t.email_key),
        array[-nextval('catalog_ids'), 1])
      from unnest($1::bigint[], $2::text[], $3::text[], $4::text[])
        with ordinality as t (company_id, email_key, phone_key, details, place)
      order by place
      """
          .formatted(
              """
              select array[c.id, (concat(c.name, chr(10), c.email, chr(10), c.phone) = t.details
                                  and (select 1 from appointments where customer_id = c.id limit 1) is null)::int]
              from customers c where c.company_id = t.company_id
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

  /** Contact details given with a booking, which may be a known customer's. */
  public record Lookup(
      long companyId, Contact contact, @Nullable String emailKey, @Nullable String phoneKey) {
    public static Lookup of(long companyId, Contact contact) {
      return new Lookup(
          companyId,
          contact,
          Contact.keyOf(contact.email()),
          PhoneNumberNormalizer.of(contact.phone()));
    }

    /** The name, email and phone, in the form that {@link #MATCH} compares with a customer's. */
    String details() {
      return String.join(
          "\n",
          contact.name(),
          Objects.toString(contact.email(), ""),
          Objects.toString(contact.phone(), ""));
    }
  }

  /**
   * The result of a lookup: the id of a known customer, or the id under which to add a new one.
   *
   * @param isFirstBooking whether the customer has no appointment yet, and their record holds
   *     exactly the details that were looked up
   */
  public record Match(Lookup visitor, long id, boolean known, boolean isFirstBooking) {}

  private CustomerRows() {}

  /**
   * Finds any customer of the company, as an owner may. Managers use {@code
   * ManagerVisibleCustomerRows}.
   */
  public static Future<Optional<Customer>> find(Sql sql, long companyId, long id) {
    return sql.first(
        "select * from customers where company_id = $1 and id = $2",
        CustomerRows::read,
        companyId,
        id);
  }

  public static Future<Page<Customer>> list(
      Sql sql, long companyId, Customer.Search search, Page.Request page) {
    return search(sql, LIST, companyId, null, search, page);
  }

  public static Future<Page<Customer>> search(
      Sql sql,
      String statement,
      long companyId,
      @Nullable Set<Long> shopIds,
      Customer.Search search,
      Page.Request page) {
    return sql.list(
            statement,
            CustomerRows::read,
            companyId,
            Sql.array(shopIds),
            page.after(0),
            search.name(),
            Contact.keyOf(search.email()),
            PhoneNumberNormalizer.of(search.phone()),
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
   * A contact's normalised email and phone. Two contacts are the same customer if either matches.
   */
  public static List<String> keysOf(Contact contact) {
    return Stream.of(Contact.keyOf(contact.email()), PhoneNumberNormalizer.of(contact.phone()))
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Returns, for each contact, whether it matches no customer. With {@code add}, those contacts are
   * added as customers.
   */
  public static Future<List<Boolean>> unknown(
      Sql sql, long companyId, List<Contact> contacts, boolean add) {
    return match(sql, contacts.stream().map(contact -> Lookup.of(companyId, contact)).toList())
        .compose(
            matches ->
                add(sql, matches.stream().filter(match -> add && !match.known).toList())
                    .map(matches.stream().map(match -> !match.known).toList()))
        .recover(
            failure ->
                failedFuture(
                    isDuplicate(failure)
                        ? new Problem(
                            Problem.Code.ALREADY_EXISTS, "The customer has just been added.")
                        : failure));
  }

  /** Looks for each customer by phone first, and then by email. */
  public static Future<List<Match>> match(Sql sql, List<Lookup> lookups) {
    Iterator<Lookup> asked = lookups.iterator();
    // A new customer who appears several times in the batch gets one id, and so is added only once.
    Map<List<?>, Long> ids = new HashMap<>();
    return sql.list(
        MATCH,
        row -> {
          Lookup lookup = asked.next();
          Long[] found = row.getArrayOfLongs(0);
          long id = found[0];
          if (id > 0) return new Match(lookup, id, true, found[1] == 1);
          return new Match(
              lookup,
              ids.computeIfAbsent(
                  Arrays.asList(lookup.companyId, lookup.emailKey, lookup.phoneKey), keys -> -id),
              false,
              true);
        },
        new ColumnArrays<>(lookups)
            .longs(Lookup::companyId)
            .texts(Lookup::emailKey)
            .texts(Lookup::phoneKey)
            .texts(Lookup::details)
            .arrays());
  }

  /**
   * Adds the customers that {@link #match} did not find. Fails as a duplicate if one of them has
   * been added since.
   */
  public static Future<Void> add(Sql sql, List<Match> unknown) {
    return new ColumnArrays<>(unknown)
        .longs(Match::id)
        .longs(match -> match.visitor.companyId)
        .texts(match -> match.visitor.emailKey)
        .texts(match -> match.visitor.phoneKey)
        .texts(match -> match.visitor.contact.name())
        .texts(match -> match.visitor.contact.email())
        .texts(match -> match.visitor.contact.phone())
        .write(sql, ADD);
  }

  public static boolean isDuplicate(Throwable failure) {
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
            Contact.keyOf(contact.email()),
            PhoneNumberNormalizer.of(contact.phone()))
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

  public static Contact contact(Row row) {
    return new Contact(row.getString("name"), row.getString("email"), row.getString("phone"));
  }

  public static Customer read(Row row) {
    return new Customer(row.getLong("id"), contact(row));
  }
}
