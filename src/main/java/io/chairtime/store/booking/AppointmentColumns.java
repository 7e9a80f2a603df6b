package io.chairtime.store.booking;

import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.sqlclient.Row;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts between an {@link Appointment} and the thirteen columns that the holds and appointments
 * tables share.
 */
public final class AppointmentColumns {
  static final String NAMES =
      "id, order_id, status, service_id, stylist_ids, starts_at, minutes, price, currency,"
          + " intervals, created_at, version, extras";

  /** Postgres has no ragged arrays, so each row's own arrays are sent as text and cast here. */
  static final String VALUES =
      "id, order_id, status, service_id, stylist_ids::bigint[], starts_at, minutes, price::numeric,"
          + " currency, intervals::bigint[], created_at, version, extras";

  static final String TYPED =
      "id bigint, order_id bigint, status text, service_id bigint, stylist_ids text, starts_at"
          + " timestamptz, minutes int, price text, currency text, intervals text, created_at"
          + " timestamptz, version int, extras text";

  private AppointmentColumns() {}

  static <T> ColumnArrays<T> of(List<T> items, Function<T, Appointment> appointment) {
    Function<T, AssignedSlot> slot = appointment.andThen(Appointment::placement);
    return new ColumnArrays<>(items)
        .longs(item -> appointment.apply(item).id())
        .longs(item -> appointment.apply(item).orderId())
        .texts(item -> appointment.apply(item).status().label())
        .longs(item -> slot.apply(item).serviceId())
        .texts(item -> stylistArray(slot.apply(item)))
        .instants(item -> EpochMinutes.toInstant(slot.apply(item).start()))
        .ints(item -> slot.apply(item).minutes())
        .texts(item -> slot.apply(item).price().amount().toString())
        .texts(item -> slot.apply(item).price().currency().getCurrencyCode())
        .texts(item -> intervalArray(slot.apply(item)))
        .instants(item -> appointment.apply(item).createdAt())
        .ints(item -> appointment.apply(item).version())
        .texts(item -> AppointmentExtras.write(appointment.apply(item)));
  }

  /** Reads the shared columns, plus time_zone, expires_at and the customer's columns. */
  public static Appointment read(Row row) {
    return read(row, AppointmentExtras.read(row.getString("extras")));
  }

  /**
   * Like {@link #read}, but leaves out extras that cannot be read, because exporting or erasing a
   * customer must not miss a row.
   */
  public static Appointment readEvenIfDamaged(Row row) {
    return UnreadableRowFilter.read("the extras of appointment", row, AppointmentColumns::read)
        .orElseGet(() -> read(row, AppointmentExtras.read(null)));
  }

  private static Appointment read(Row row, AppointmentExtras extras) {
    long start = EpochMinutes.floor(Sql.instant(row, "starts_at"));
    AssignedSlot slot =
        extras.around(
            row.getLong("service_id"),
            List.of(row.getArrayOfLongs("stylist_ids")),
            new MinuteRange(start, start + row.getInteger("minutes")),
            row.getBigDecimal("price"),
            Currency.getInstance(row.getString("currency")),
            intervals(row.getArrayOfLongs("intervals")));
    return new Appointment(
        row.getLong("id"),
        row.getLong("order_id"),
        AppointmentStatus.labelled(row.getString("status")).orElseThrow(),
        slot,
        ShopRows.zone(row),
        customer(row),
        Sql.optionalInstant(row, "expires_at"),
        Sql.instant(row, "created_at"),
        row.getInteger("version"),
        extras.particulars());
  }

  private static @Nullable Customer customer(Row row) {
    String name = row.getString("customer_name");
    if (name == null) return null;
    Contact contact =
        new Contact(
            name,
            row.getString("customer_email"),
            row.getString("customer_phone"),
            row.getString("customer_language"),
            null);
    return new Customer(
        Objects.requireNonNullElse(row.getLong("customer_id"), Customer.UNMATCHED), contact);
  }

  private static List<SeatInterval> intervals(Long[] numbers) {
    SeatInterval[] intervals = new SeatInterval[numbers.length / 4];
    Arrays.setAll(
        intervals,
        i ->
            new SeatInterval(
                numbers[4 * i],
                numbers[4 * i + 1].intValue(),
                numbers[4 * i + 2],
                numbers[4 * i + 3]));
    return List.of(intervals);
  }

  private static String stylistArray(AssignedSlot slot) {
    if (slot.stylistIds().isEmpty()) return "{}";
    StringBuilder array = new StringBuilder(16);
    for (long id : slot.stylistIds()) array.append(array.isEmpty() ? '{' : ',').append(id);
    return array.append('}').toString();
  }

  private static String intervalArray(AssignedSlot slot) {
    StringBuilder array = new StringBuilder(32);
    for (SeatInterval interval : slot.intervals()) {
      array
          .append(array.isEmpty() ? '{' : ',')
          .append(interval.resourceId())
          .append(',')
          .append(interval.seat());
      array.append(',').append(interval.from()).append(',').append(interval.to());
    }
    return array.append('}').toString();
  }
}
