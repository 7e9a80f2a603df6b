package io.chairtime.booking;

import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.CountedList;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.event.StatusTimes;
import io.chairtime.store.booking.RevisionRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Lists appointments in numbered pages, and looks up the names and history needed to display
 * appointments that a caller already has.
 */
public final class DetailedAppointmentLists {
  private final Database database;
  private final InstantSource clock;
  private final BookingCountRows counts = new BookingCountRows();

  DetailedAppointmentLists(Database database, InstantSource clock) {
    this.database = database;
    this.clock = clock;
  }

  public Instant now() {
    return clock.instant();
  }

  /** The filter's stylist and resource are ignored. Pass them as conditions in {@code more}. */
  public Future<CountedList<Appointment>> list(
      Caller caller,
      AppointmentFilter filter,
      List<AppointmentListTerms.Condition> more,
      AppointmentListTerms.Window window) {
    Long shopId = filter.shopId();
    Set<Long> shopIds =
        shopId == null ? caller.shopIds() : caller.reaches(shopId) ? Set.of(shopId) : Set.of();
    return database.read(
        sql ->
            NumberedAppointmentPageRows.read(
                sql,
                counts,
                caller.originIn(AppointmentIds.UNKNOWN),
                shopIds,
                filter,
                more,
                window,
                clock.instant()));
  }

  /**
   * The appointments that start at given times in given shops. The two lists are read in pairs. For
   * owners only.
   */
  public Future<List<Appointment>> startingAt(
      Caller caller, List<Long> shopIds, List<Instant> starts) {
    caller.require(Permission.MANAGE_COMPANY);
    return database.read(
        sql -> NumberedAppointmentPageRows.startingAt(sql, caller.companyId(), shopIds, starts));
  }

  public Future<AppointmentNameLookup> directoryOf(List<Appointment> appointments) {
    return database.read(sql -> AppointmentNameRows.read(sql, appointments, List.of()));
  }

  /** The names of the appointments' services by id, even if they have been deleted. */
  public Future<Map<Long, String>> serviceNamesOf(List<Appointment> appointments) {
    return appointments.isEmpty()
        ? Future.succeededFuture(Map.of())
        : database.read(sql -> AppointmentNameRows.serviceNames(sql, appointments));
  }

  public <T> Future<T> described(
      Appointment appointment, BiFunction<Appointment, AppointmentNameLookup, T> words) {
    return directoryOf(List.of(appointment)).map(directory -> words.apply(appointment, directory));
  }

  /** A booking as it was just before one of its moves, counted from 1. */
  public Future<Appointment> beforeMove(Appointment booking, int move) {
    return database.read(sql -> RevisionRows.beforeMove(sql, booking.id(), move));
  }

  /** The times of each booking's status changes, by the booking's id. */
  public Future<Map<Long, StatusTimes>> milestonesOf(List<Appointment> bookings) {
    return database.read(sql -> RevisionRows.milestonesOf(sql, bookings));
  }
}
