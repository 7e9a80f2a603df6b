package io.chairtime.customers;

import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.Set;

/**
 * The SQL for a company's customers as the manager or receptionist of some of its shops sees them.
 *
 * <p>A record is <em>open</em> to a shop if that shop may read and edit it. It is open to the shop
 * whose desk or booking first gave its details, and to a shop where the customer booked while
 * signed in. Any other shop sees only the details on its own bookings. Typing a matching contact or
 * marking a booking as arrived does not open a record, because any manager can do both.
 *
 * <p>In every statement, $1 is the company and $2 the manager's shops.
 */
final class ManagerVisibleCustomerRows {
  static final String HAS_COME =
      "(status = 'completed' or json_or_null(extras) #> '{particulars,arrivedAt}' is not null)";

  private static final String NOT_DELETED = AppointmentRows.REMOVAL + " is distinct from 'DELETED'";
  private static final String ID = "(select surviving_customer($3))";

  private static final String OPEN_RECORDS =
      "select * from %s where company_id = $1 and %s"
          .formatted(CustomerRecordRows.RECORDS, isOpenTo("$2::bigint[]"));

  /** Selects a customer with the contact details on their latest booking that meets a condition. */
  private static final String BOOKING_CONTACTS =
      """
      select customer_id as id, customer_name as name, customer_email as email, customer_phone as phone, email_key,
        null::text as phone_key, customer_language as language, null::text as notes, false as barred
      from (select * from appointments where customer_id = %%s offset 0) a
      where company_id = $1 and %s and %%s
      order by starts_at desc, a.id desc limit 1
      """
          .formatted(NOT_DELETED);

  private static final String TYPED_HERE = "shop_id = any($2) and not opens_customer";
  private static final String GIVEN_AT_A_VISIT = TYPED_HERE + " and " + HAS_COME;

  private ManagerVisibleCustomerRows() {}

  /**
   * Whether the record of the customer {@code c} is open to one of some shops. A deleted booking
   * keeps it open only while no other shop knows the customer.
   */
  static String isOpenTo(String shopIds) {
    return """
    (exists (select from (select * from appointments where customer_id = c.id offset 0) a
             where a.shop_id = any(%1$s) and a.opens_customer is not false
               and (%2$s or not exists (select from appointments other
                                        where other.customer_id = c.id and other.shop_id <> all(%1$s) offset 0)))
     or exists (select from customer_shops where customer_id = c.id and shop_id = any(%1$s) offset 0))
    """
        .formatted(shopIds, NOT_DELETED);
  }

  /**
   * The customer with the id {@code k.id} as {@link #findKnown} shows them, if what is shown meets
   * the condition for a record or that for a booking's details.
   */
  static String matching(String ofRecord, String ofBooking) {
    return """
    select %1$s from (%2$s and id = k.id offset 0) c where %4$s
    union all
    select %1$s from (%3$s) c where %5$s and not exists (%2$s and id = k.id)
    """
        .formatted(
            CustomerRecordRows.COLUMNS,
            OPEN_RECORDS,
            BOOKING_CONTACTS.formatted("k.id", GIVEN_AT_A_VISIT),
            ofRecord,
            ofBooking);
  }

  static Future<Set<Long>> shopsOpenTo(Sql sql, long id) {
    return sql.list(
            """
            select shop from (select $1::bigint as id) c, lateral (
              select shop_id from appointments where customer_id = c.id
              union select shop_id from customer_shops where customer_id = c.id) known (shop)
            where %s
            """
                .formatted(isOpenTo("array[shop]")),
            row -> row.getLong(0),
            id)
        .map(Set::copyOf);
  }

  /** The customer's own record, if these shops may read and edit it. */
  static Future<Optional<CustomerRecord>> findOpen(
      Sql sql, long companyId, Set<Long> shopIds, long id) {
    return first(sql, OPEN_RECORDS + " and id = " + ID, companyId, shopIds, id);
  }

  /**
   * The customer's record if it is open. Otherwise, the details on the latest booking that they
   * attended in these shops.
   */
  static Future<Optional<CustomerRecord>> findKnown(
      Sql sql, long companyId, Set<Long> shopIds, long id) {
    return firstOfEither(
        sql,
        OPEN_RECORDS + " and id = " + ID,
        BOOKING_CONTACTS.formatted(ID, GIVEN_AT_A_VISIT),
        companyId,
        shopIds,
        id);
  }

  /**
   * The details to book a customer with: those of a record that is open or that no shop knows yet,
   * or else those of their latest booking in these shops.
   */
  static Future<Optional<CustomerRecord>> findToBook(
      Sql sql, long companyId, Set<Long> shopIds, long id) {
    return firstOfEither(
        sql,
        """
        select * from %s where company_id = $1 and id = %s
          and (%s or not exists (select from appointments where customer_id = c.id
                                 union all select from customer_shops where customer_id = c.id))
        """
            .formatted(CustomerRecordRows.RECORDS, ID, isOpenTo("$2::bigint[]")),
        BOOKING_CONTACTS.formatted(ID, TYPED_HERE),
        companyId,
        shopIds,
        id);
  }

  /** The details on a customer's latest booking with a stylist, who may see no others. */
  static Future<Optional<CustomerRecord>> findToBookWith(
      Sql sql, long companyId, long stylistId, long id) {
    return sql.first(
        BOOKING_CONTACTS.formatted(ID, "$2::bigint = any(stylist_ids)"),
        CustomerRecordRows::read,
        companyId,
        stylistId,
        id);
  }

  private static Future<Optional<CustomerRecord>> firstOfEither(
      Sql sql, String preferred, String fallback, long companyId, Set<Long> shopIds, long id) {
    return first(sql, preferred, companyId, shopIds, id)
        .compose(
            found ->
                found.isPresent()
                    ? Future.succeededFuture(found)
                    : first(sql, fallback, companyId, shopIds, id));
  }

  private static Future<Optional<CustomerRecord>> first(
      Sql sql, String statement, long companyId, Set<Long> shopIds, long id) {
    return sql.first(statement, CustomerRecordRows::read, companyId, Sql.array(shopIds), id);
  }
}
