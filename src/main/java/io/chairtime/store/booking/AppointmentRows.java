package io.chairtime.store.booking;

import io.chairtime.model.Contact;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The SQL for reservations and bookings in any status. Holds are in {@link HoldRows}. */
public final class AppointmentRows {
  /** Every booking, with the columns that {@link AppointmentColumns#read} takes. */
  public static final String BOOKED =
      "select "
          + AppointmentColumns.NAMES
          + ", null::timestamptz as expires_at, customer_id, customer_name, customer_email,"
          + " customer_phone, customer_language from appointments";

  public static final String REMOVAL = "(json_or_null(extras) #>> '{particulars,removal}')";

  public static final String SELECT =
      "select a.*, s.time_zone from ("
          + BOOKED
          + " where %s) a join shops s on s.id = a.id >> 33 order by %s";

  private static final String OWN_NAMES =
      "company_id, shop_id, booked_by, lapses_at, customer_id, customer_name, customer_email,"
          + " customer_phone, email_key, partner_id, opens_customer, customer_language";
  private static final String ROWS =
      ColumnArrays.rows(
          AppointmentColumns.TYPED
              + ", company_id bigint, shop_id bigint, booked_by text, lapses_at timestamptz,"
              + " customer_id bigint, customer_name text, customer_email text, customer_phone text,"
              + " email_key text, partner_id bigint, opens_customer boolean, customer_language"
              + " text");

  private static final String INSERT =
      "insert into appointments (%1$s, %3$s) select %2$s, %3$s from %4$s"
          .formatted(AppointmentColumns.NAMES, AppointmentColumns.VALUES, OWN_NAMES, ROWS);

  private static final String UPDATE =
      """
      update appointments a
      set status = t.status, service_id = t.service_id, stylist_ids = t.stylist_ids::bigint[],
          starts_at = t.starts_at, minutes = t.minutes, price = t.price::numeric, currency = t.currency,
          intervals = t.intervals::bigint[], extras = t.extras, lapses_at = t.lapses_at,
          customer_id = case when a.customer_name is null then t.customer_id else a.customer_id end,
          opens_customer = case when a.customer_name is null then t.opens_customer else a.opens_customer end,
          customer_name = t.customer_name, customer_email = t.customer_email, customer_phone = t.customer_phone,
          customer_language = t.customer_language, email_key = t.email_key,
          version = case when a.version = t.version - 1 then t.version end
      from %s
      where a.id = t.id
      """
          .formatted(ROWS);

  /**
   * An appointment to be written, with the origin of the request that wrote it.
   *
   * @param opensCustomer whether it gives the shop access to the customer's record (see {@code
   *     ManagerVisibleCustomerRows}); null unless this write gives the appointment its customer
   * @param country the shop's, by which the limits on online bookings read a phone
   */
  public record AppointmentWithOrigin(
      RequestOrigin origin,
      Appointment appointment,
      @Nullable Boolean opensCustomer,
      @Nullable String country) {
    @Nullable Long partnerId() {
      Partner.Referral referral = appointment.particulars().referral();
      return referral == null ? null : referral.partnerId();
    }

    <V> @Nullable V ofCustomer(Function<Customer, @Nullable V> part) {
      Customer customer = appointment.customer();
      return customer == null ? null : part.apply(customer);
    }
  }

  private AppointmentRows() {}

  /** Does not find an appointment that has been deleted. */
  public static Future<Optional<Appointment>> find(Sql sql, long id) {
    return sql.first(SELECT.formatted("id = $1", "a.id"), AppointmentColumns::read, id)
        .map(found -> found.filter(Appointment::exists));
  }

  public static Future<List<Appointment>> inOrder(Sql sql, long orderId) {
    return inOrders(sql, List.of(orderId))
        .map(all -> all.stream().filter(Appointment::exists).toList());
  }

  /** Includes deleted bookings, and skips those that cannot be read. */
  public static Future<List<Appointment>> withIds(Sql sql, List<Long> ids) {
    return sql.listSkippingBad(
        "appointment",
        SELECT.formatted("id = any($1)", "a.id"),
        AppointmentColumns::read,
        Sql.array(ids));
  }

  static Future<List<Appointment>> inOrders(Sql sql, List<Long> orderIds) {
    return where(
        sql,
        "order_id = any($1) and order_id <> id or id = any($1) and order_id = id",
        "a.id",
        Sql.array(orderIds));
  }

  static Future<List<Appointment>> where(
      Sql sql, String condition, String order, @Nullable Object... arguments) {
    return sql.list(SELECT.formatted(condition, order), AppointmentColumns::read, arguments);
  }

  /** Bookings whose deadline has passed, the longest overdue first. */
  public static Future<List<DueShopOrAppointment>> lapsed(Sql sql, Instant now, int limit) {
    return sql.list(
        """
        select a.company_id, a.id from appointments a join shops s on s.id = a.shop_id
        where lapses_at <= $1 and s.deleted_at is null
          and not %s
        order by lapses_at limit $2::int
        """
            .formatted(PaymentCheckRows.DELAYS_LAPSE),
        row -> new DueShopOrAppointment(row.getLong(0), row.getLong(1)),
        Sql.timestamp(now),
        limit);
  }

  /**
   * The company's first 1,000 pending appointments that have not ended and overlap these holidays.
   */
  public static Future<List<Appointment>> pendingOn(
      Sql sql, long companyId, List<Holiday> holidays, Instant now) {
    // The query finds appointments near the dates in any time zone. The filter below then applies
    // each shop's own zone.
    String condition =
        """
        shop_id in (select id from shops where company_id = $1) and status in ('reserved', 'requested', 'confirmed')
        and starts_at > $2::timestamptz - interval '25 hours' and starts_at + minutes * interval '1 minute' > $2
        and exists (select from unnest($3::date[], $4::date[]) as h (first, last)
                    where (starts_at at time zone 'UTC')::date between first - 2 and last + 1)\
        """;
    return where(
            sql,
            condition,
            "a.starts_at, a.id limit 20000",
            companyId,
            Sql.timestamp(now),
            holidays.stream().map(Holiday::from).toArray(LocalDate[]::new),
            holidays.stream().map(Holiday::to).toArray(LocalDate[]::new))
        .map(
            near ->
                near.stream()
                    .filter(
                        one ->
                            holidays.stream()
                                .anyMatch(day -> day.touches(one.zone(), one.placement().span())))
                    .limit(1000)
                    .toList());
  }

  /** A resource's pending appointments that have not ended, in every shop. */
  public static Future<List<Appointment>> pendingWith(Sql sql, long resourceId, Instant now) {
    String condition =
        """
        id = any(array(select appointment_id from %s))
        and status in ('reserved', 'requested', 'confirmed') and starts_at + minutes * interval '1 minute' > $3\
        """
            .formatted(BookedTimeRows.UPCOMING);
    // From a day ago, because a service can end in processing time, which is not booked.
    long from = EpochMinutes.floor(now) - EpochMinutes.PER_DAY;
    return where(
        sql, condition, "a.starts_at, a.id", new Long[] {resourceId}, from, Sql.timestamp(now));
  }

  /**
   * The first {@code most} appointments, in any shop, that take a resource's time after an instant.
   */
  public static Future<List<Appointment>> takingTimeOf(
      Sql sql, long resourceId, Instant from, int most) {
    return sql.listSkippingBad(
        "appointment",
        SELECT.formatted(
            "id = any(array(select appointment_id from " + BookedTimeRows.UPCOMING + "))",
            "a.starts_at, a.id limit " + most),
        AppointmentColumns::read,
        new Long[] {resourceId},
        EpochMinutes.floor(from));
  }

  /** Counts the pending appointments that have not ended. A null shop or service means all. */
  public static Future<Long> countPending(
      Sql sql, long companyId, @Nullable Long shopId, @Nullable Long serviceId, Instant now) {
    return sql.number(
        """
        select count(*) from shops s join appointments a on a.shop_id = s.id
        where s.company_id = $1 and ($2::bigint is null or s.id = $2)
          and ($4::bigint is null or a.service_id = $4)
          and a.status in ('reserved', 'requested', 'confirmed')
          and a.starts_at > $3::timestamptz - interval '25 hours'
          and a.starts_at + a.minutes * interval '1 minute' > $3
        """,
        companyId,
        shopId,
        Sql.timestamp(now),
        serviceId);
  }

  public static Future<Void> insert(Sql sql, List<AppointmentWithOrigin> rows) {
    List<OnlineBookingCountRows.Entry> online = new ArrayList<>();
    for (AppointmentWithOrigin row : rows) {
      if (!row.origin.actsOnline()) continue;
      Appointment made = row.appointment;
      online.addAll(
          OnlineBookingCountRows.entriesOf(
              row.origin,
              made.orderId(),
              row.country,
              row.ofCustomer(Customer::contact),
              made.createdAt()));
    }
    return Sql.all(columns(rows).write(sql, INSERT), OnlineBookingCountRows.insert(sql, online));
  }

  /**
   * Each appointment's version must directly follow the stored one. Otherwise the statement sets
   * the version to null, which Postgres refuses; see {@link #wasOvertaken}.
   */
  public static Future<Void> update(Sql sql, List<AppointmentWithOrigin> rows) {
    return columns(rows).write(sql, UPDATE);
  }

  public static boolean wasOvertaken(Throwable failure) {
    return failure instanceof PgException refusal && "version".equals(refusal.getColumn());
  }

  private static ColumnArrays<AppointmentWithOrigin> columns(List<AppointmentWithOrigin> rows) {
    return AppointmentColumns.of(rows, AppointmentWithOrigin::appointment)
        .longs(row -> row.origin.companyId())
        .longs(row -> row.appointment.shopId())
        .texts(row -> row.origin.actor())
        .instants(row -> row.appointment.lapsesAt())
        .longs(row -> row.ofCustomer(Customer::id))
        .texts(row -> row.ofCustomer(customer -> customer.contact().name()))
        .texts(row -> row.ofCustomer(customer -> customer.contact().email()))
        .texts(row -> row.ofCustomer(customer -> customer.contact().storedPhone()))
        .texts(row -> row.ofCustomer(customer -> Contact.keyOf(customer.contact().email())))
        .longs(AppointmentWithOrigin::partnerId)
        .booleans(AppointmentWithOrigin::opensCustomer)
        .texts(row -> row.ofCustomer(customer -> customer.contact().language()));
  }
}
