package io.chairtime.customers;

import io.chairtime.model.appointment.Customer;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.Set;

/**
 * The SQL for a company's customers as the manager of some of its shops sees them.
 *
 * <p>A record is <em>open</em> to a shop if that shop may read and edit it. It is open to the shop
 * whose booking first gave its details, and to a shop where the customer booked while signed in.
 * Any other shop sees only the details on its own bookings. Typing a matching contact or marking a
 * booking as arrived does not open a record, because any manager can do both.
 *
 * <p>In every statement, $1 is the company and $2 the manager's shops.
 */
public final class ManagerVisibleCustomerRows {
  private static final String NOT_DELETED = AppointmentRows.REMOVAL + " is distinct from 'DELETED'";

  /**
   * Whether the record of the customer {@code c} is open. A deleted booking keeps it open only
   * while no other shop knows the customer.
   */
  private static final String IS_OPEN =
      """
      exists (select from appointments a
              where a.customer_id = c.id and a.shop_id = any($2) and a.opens_customer is not false
                and (%s or not exists (select from appointments other
                                       where other.customer_id = c.id and other.shop_id <> all($2))))
      """
          .formatted(NOT_DELETED);

  private static final String OPEN_RECORDS =
      "select * from customers c where company_id = $1 and " + IS_OPEN;

  /**
   * Selects each customer with the contact details on their latest booking in these shops that
   * meets a condition.
   */
  private static final String BOOKING_CONTACTS =
      """
      select distinct on (customer_id)
        customer_id as id, customer_name as name, customer_email as email, customer_phone as phone, email_key
      from appointments
      where company_id = $1 and shop_id = any($2) and not opens_customer and %s and %%s
      order by customer_id, starts_at desc, appointments.id desc
      """
          .formatted(NOT_DELETED);

  private static final String HAS_COME =
      "(status = 'completed' or json_or_null(extras) #> '{particulars,arrivedAt}' is not null)";

  /**
   * The customer with the id {@code k.id} as {@link #findKnown} shows them, if that matches a
   * search. It takes the arguments of {@link CustomerRows#search}.
   */
  static final String MATCHING =
      """
      select id, name, email, phone from (%1$s and id = k.id offset 0) c
      where %3$s and ($6::text is null or phone_key = $6)
      union all
      select id, name, email, phone from (%2$s) c
      where %3$s and ($6::text is null or %4$s) and not exists (%1$s and id = k.id)
      """
          .formatted(
              OPEN_RECORDS,
              BOOKING_CONTACTS.formatted("customer_id = k.id and " + HAS_COME),
              CustomerRows.NAME_AND_EMAIL_MATCH,
              hasPhone("phone"));

  private ManagerVisibleCustomerRows() {}

  /** The customer's own record, if these shops may read and edit it. */
  public static Future<Optional<Customer>> findOpen(
      Sql sql, long companyId, Set<Long> shopIds, long id) {
    return first(sql, OPEN_RECORDS + " and id = $3", companyId, shopIds, id);
  }

  /**
   * The customer's record if it is open. Otherwise, the details on the latest booking that they
   * attended in these shops.
   */
  public static Future<Optional<Customer>> findKnown(
      Sql sql, long companyId, Set<Long> shopIds, long id) {
    return firstOfEither(
        sql,
        OPEN_RECORDS + " and id = $3",
        BOOKING_CONTACTS.formatted("customer_id = $3 and " + HAS_COME),
        companyId,
        shopIds,
        id);
  }

  /**
   * The details to book a customer with: those of a record that is open or that no shop has booked
   * yet, or else those of their latest booking in these shops.
   */
  public static Future<Optional<Customer>> findToBook(
      Sql sql, long companyId, Set<Long> shopIds, long id) {
    return firstOfEither(
        sql,
        "select * from customers c where company_id = $1 and id = $3 and ("
            + IS_OPEN
            + " or not exists (select from appointments where customer_id = $3))",
        BOOKING_CONTACTS.formatted("customer_id = $3"),
        companyId,
        shopIds,
        id);
  }

  /** Appointments have no phone key, so the phone on a booking is matched with $6 by its digits. */
  static String hasPhone(String column) {
    return "ltrim(regexp_replace(" + column + ", '\\D', '', 'g'), '0') = ltrim($6, '+0')";
  }

  private static Future<Optional<Customer>> firstOfEither(
      Sql sql, String preferred, String fallback, long companyId, Set<Long> shopIds, long id) {
    return first(sql, preferred, companyId, shopIds, id)
        .compose(
            found ->
                found.isPresent()
                    ? Future.succeededFuture(found)
                    : first(sql, fallback, companyId, shopIds, id));
  }

  private static Future<Optional<Customer>> first(
      Sql sql, String statement, long companyId, Set<Long> shopIds, long id) {
    return sql.first(statement, CustomerRows::read, companyId, Sql.array(shopIds), id);
  }
}
