package io.chairtime.calendars;

import static io.vertx.core.Future.succeededFuture;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The SQL for the series that are mailed as recurring events. */
public final class MailedSeriesRows {
  private static final String INSERT =
      """
      insert into series_dates (appointment_id, order_id, first_start, time_zone, all_day)
      select appointment_id, order_id, first_start::timestamp, time_zone, all_day from %s
      where not exists (select from series_dates known where known.order_id = t.order_id)
      """
          .formatted(
              ColumnArrays.rows(
                  "appointment_id bigint, order_id bigint, first_start text, time_zone text,"
                      + " all_day boolean"));

  private MailedSeriesRows() {}

  /** Records the dates of each series among these new appointments, unless they are known. */
  public static Future<Void> record(Sql sql, List<Appointment> created) {
    Future<Void> done = succeededFuture();
    for (long orderId : seriesAmong(created))
      done =
          done.compose(previous -> AppointmentRows.inOrder(sql, orderId))
              .compose(
                  all ->
                      all.size() < 2
                          ? succeededFuture()
                          : insert(sql, MailedSeries.of(MailedSeries.replace(all, created))));
    return done;
  }

  /** The series to which any of these appointments belong, by their order's id. */
  public static Future<Map<Long, MailedSeries>> read(Sql sql, List<Appointment> appointments) {
    List<Long> orderIds = seriesAmong(appointments);
    if (orderIds.isEmpty()) return succeededFuture(Map.of());
    return sql.rows("select * from series_dates where order_id = any($1)", Sql.array(orderIds))
        .compose(
            dates ->
                AppointmentRows.withIds(
                        sql, dates.stream().map(row -> row.getLong("appointment_id")).toList())
                    .map(
                        members ->
                            dates.stream()
                                .collect(groupingBy(row -> row.getLong("order_id")))
                                .values()
                                .stream()
                                .map(rows -> seriesOf(rows, members))
                                .collect(toMap(MailedSeries::orderId, series -> series))));
  }

  private static Future<Void> insert(Sql sql, MailedSeries series) {
    return new ColumnArrays<>(series.appointments())
        .longs(Appointment::id)
        .longs(Appointment::orderId)
        .texts(one -> series.firstStartOf(one).toString())
        .texts(one -> series.zone().getId())
        .booleans(one -> series.allDay())
        .write(sql, INSERT);
  }

  private static MailedSeries seriesOf(List<Row> dates, List<Appointment> appointments) {
    Row first = dates.get(0);
    var starts =
        dates.stream()
            .collect(
                toMap(
                    row -> row.getLong("appointment_id"),
                    row -> row.getLocalDateTime("first_start")));
    return new MailedSeries(
        first.getLong("order_id"),
        ZoneId.of(first.getString("time_zone")),
        first.getBoolean("all_day"),
        starts,
        appointments.stream()
            .filter(one -> starts.containsKey(one.id()))
            .sorted(Comparator.comparing(one -> starts.get(one.id())))
            .toList());
  }

  private static List<Long> seriesAmong(List<Appointment> appointments) {
    return appointments.stream()
        .filter(one -> one.particulars().source() == BookingDetails.Source.SERIES)
        .map(Appointment::orderId)
        .distinct()
        .toList();
  }
}
