package io.chairtime.loadtest.model;

import com.google.common.collect.Sets;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Place;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads what Postgres has, with SQL of its own, for comparison with the model. */
final class DatabaseReader {
  /** Minutes of one seat that an appointment takes. */
  record Taken(long appointment, long resource, long seat, long from, long to) {
    static Set<Taken> by(Appointment appointment) {
      Place place = appointment.place();
      return place.seats().stream()
          .map(
              seat ->
                  new Taken(
                      appointment.id(),
                      seat.resource(),
                      seat.number(),
                      place.busyFrom(),
                      place.busyTo()))
          .collect(Collectors.toSet());
    }

    @Override
    public String toString() {
      return "%d on seat %d of %d from %s for %d minutes"
          .formatted(appointment, seat, resource, Json.time(from), to - from);
    }
  }

  /** A booking or a hold. */
  record Row(long id, long order, String status, long start, int minutes, Set<Taken> time) {
    static Row of(Appointment one) {
      Place place = one.place();
      return new Row(
          one.id(),
          one.order(),
          one.status(),
          place.start(),
          place.shape().minutes(),
          Taken.by(one));
    }
  }

  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static final String COLUMNS =
      "select id, order_id, status, extract(epoch from starts_at)::bigint / 60, minutes, intervals";

  private final Connection database;
  private final long company;

  DatabaseReader(Connection database, long company) {
    this.database = database;
    this.company = company;
  }

  Set<Row> bookings() {
    return query(
        COLUMNS + " from appointments where shop_id in (select id from shops where company_id = ?)",
        DatabaseReader::row);
  }

  /**
   * Reads the live holds of shops that still exist. A submit does not update its holds' rows, so
   * those are filtered out here.
   */
  Set<Row> holds(long now) {
    return query(
        COLUMNS
            + " from holds h where id >> 33 in"
            + " (select id from shops where company_id = ? and deleted_at is null)"
            + " and status = 'held' and expires_at > to_timestamp("
            + now * 60
            + ") and not exists (select from appointments where order_id = h.order_id and order_id"
            + " <> id)",
        DatabaseReader::row);
  }

  /** The rows under the exclusion constraint. */
  Set<Taken> bookedTime() {
    return query(
        "select appointment_id, resource_id, seat, starts, ends from booked_time"
            + " where resource_id in (select id from resources where company_id = ?)",
        row ->
            new Taken(
                row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4), row.getLong(5)));
  }

  /** Counts the loads of the company's shops, each of which raises a lease's epoch. */
  long loads() {
    String sql =
        "select sum(epoch) from shard_leases join shops on id = shop_id where company_id = ?";
    return query(sql, row -> row.getLong(1)).iterator().next();
  }

  static Set<Row> bookingsOf(ModelState world) {
    return world.where(one -> !one.isHold()).stream().map(Row::of).collect(Collectors.toSet());
  }

  static Set<Row> holdsOf(ModelState world) {
    return world.where(one -> one.is("held") && one.takesTime(world.now())).stream()
        .filter(one -> world.shops().containsKey(one.shop()))
        .map(Row::of)
        .collect(Collectors.toSet());
  }

  static Set<Taken> bookedTimeOf(ModelState world) {
    return world.where(one -> !one.isHold() && one.takesTime(world.now())).stream()
        .flatMap(
            one ->
                Taken.by(one).stream()
                    .map(
                        all ->
                            new Taken(
                                all.appointment, all.resource, all.seat, all.from, one.takenTo())))
        .collect(Collectors.toSet());
  }

  static <T> String difference(String what, Set<T> actual, Set<T> model) {
    return "%s differ from the model.\n    Not in the model: %s\n    Only in the model: %s"
        .formatted(what, Sets.difference(actual, model), Sets.difference(model, actual));
  }

  private static Row row(ResultSet row) throws SQLException {
    long id = row.getLong(1);
    Long[] numbers = (Long[]) row.getArray(6).getArray();
    Set<Taken> time = new HashSet<>();
    for (int i = 0; i < numbers.length; i += 4)
      time.add(new Taken(id, numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]));
    return new Row(id, row.getLong(2), row.getString(3), row.getLong(4), row.getInt(5), time);
  }

  private <T> Set<T> query(String sql, RowReader<T> reader) {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      statement.setLong(1, company);
      Set<T> found = new HashSet<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) found.add(reader.read(rows));
      }
      return found;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
