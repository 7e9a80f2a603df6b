package io.chairtime.store;

import io.chairtime.model.Appointment;
import io.chairtime.model.Customer;
import io.chairtime.model.Minutes;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Appointments that were booked, whatever became of them. */
public final class AppointmentRows {
  /** Every booking, with the columns that {@link AppointmentColumns#read} takes. */
  static final String BOOKED =
      "select "
          + AppointmentColumns.NAMES
          + ", null::timestamptz as expires_at, customer_id, customer_name, customer_email,"
          + " customer_phone from appointments";

  private static final String SELECT =
      "select a.*, s.time_zone from ("
          + BOOKED
          + " where %s) a join shops s on s.id = a.id >> 33 order by %s";

  private static final String INSERT =
      """
      insert into appointments (%1$s, %4$s)
      select %2$s, %4$s
      from unnest(%3$s, $13::bigint[], $14::bigint[], $15::bigint[], $16::text[], $17::text[], $18::text[])
        as t (%1$s, %4$s)
      """
          .formatted(
              AppointmentColumns.NAMES,
              AppointmentColumns.VALUES,
              AppointmentColumns.ARGUMENTS,
              "company_id, shop_id, customer_id, customer_name, customer_email, customer_phone");

  private static final String UPDATE =
      """
      update appointments a
      set status = t.status, service_id = t.service_id, stylist_ids = t.stylist_ids::bigint[],
          starts_at = t.starts_at, minutes = t.minutes, price = t.price::numeric, currency = t.currency,
          intervals = t.intervals::bigint[],
          version = case when a.version = t.version - 1 then t.version end
      from unnest(%s) as t (%s)
      where a.id = t.id
      """
          .formatted(AppointmentColumns.ARGUMENTS, AppointmentColumns.NAMES);

  record Owned(long companyId, Appointment appointment) {
    <V> @Nullable V ofCustomer(Function<Customer, @Nullable V> part) {
      Customer customer = appointment.customer();
      return customer == null ? null : part.apply(customer);
    }
  }

  private AppointmentRows() {}

  public static Future<Optional<Appointment>> find(Sql sql, long id) {
    return sql.first(SELECT.formatted("id = $1", "a.id"), AppointmentColumns::read, id);
  }

  public static Future<List<Appointment>> inOrder(Sql sql, long orderId) {
    return sql.list(SELECT.formatted("order_id = $1", "a.id"), AppointmentColumns::read, orderId);
  }

  /** A stylist's requested and confirmed appointments that have not ended, in every shop. */
  public static Future<List<Appointment>> pendingWith(Sql sql, long stylistId, Instant now) {
    String condition =
        """
        id = any(array(select appointment_id from %s))
        and status in ('requested', 'confirmed') and starts_at + minutes * interval '1 minute' > $3\
        """
            .formatted(BookedTimeRows.UPCOMING);
    // From a day ago, because a service can end in processing time, which is not booked.
    long from = Minutes.floor(now) - Minutes.PER_DAY;
    return sql.list(
        SELECT.formatted(condition, "a.starts_at, a.id"),
        AppointmentColumns::read,
        new Long[] {stylistId},
        from,
        Sql.timestamp(now));
  }

  /** Counts the requested and confirmed appointments that have not ended, in one shop or in all. */
  public static Future<Long> countPending(
      Sql sql, long companyId, @Nullable Long shopId, Instant now) {
    return sql.number(
        """
        select count(*) from shops s join appointments a on a.shop_id = s.id
        where s.company_id = $1 and ($2::bigint is null or s.id = $2)
          and a.status in ('requested', 'confirmed')
          and a.starts_at > $3::timestamptz - interval '25 hours'
          and a.starts_at + a.minutes * interval '1 minute' > $3
        """,
        companyId,
        shopId,
        Sql.timestamp(now));
  }

  static Future<Void> insert(Sql sql, List<Owned> rows) {
    return AppointmentColumns.of(rows, Owned::appointment)
        .longs(Owned::companyId)
        .longs(row -> row.appointment.shopId())
        .longs(row -> row.ofCustomer(Customer::id))
        .texts(row -> row.ofCustomer(customer -> customer.contact().name()))
        .texts(row -> row.ofCustomer(customer -> customer.contact().email()))
        .texts(row -> row.ofCustomer(customer -> customer.contact().phone()))
        .write(sql, INSERT);
  }

  /**
   * One that does not follow the stored version directly gets a null version, and so is refused.
   */
  static Future<Void> update(Sql sql, List<Appointment> changed) {
    return AppointmentColumns.of(changed, Function.identity()).write(sql, UPDATE);
  }
}
