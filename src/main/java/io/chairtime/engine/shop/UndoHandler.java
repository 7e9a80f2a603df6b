package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingStep;
import io.chairtime.model.appointment.Undo;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.catalog.CatalogVersions.Version;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes back a booking's last step. If that step freed time, the booking claims the same seats
 * again. Hours, notice and the grid are not checked, as it would have outlasted a change to them.
 */
record UndoHandler(LoadedShop shop, RequestOrigin origin, Command.UndoStep command) {
  Future<Appointment> run() {
    BookingQueues queues = new BookingQueues(shop);
    if (!command.following())
      return queues.one(origin, command.id(), current -> undo(List.of(current)));
    return shop.lookup()
        .appointment(origin, command.id())
        .compose(
            named ->
                named.particulars().source() == BookingDetails.Source.SERIES
                    ? queues.series(origin, named, dates -> undo(endedTogether(dates)))
                    : queues.one(origin, named.id(), current -> undo(List.of(current))));
  }

  /** The first of the dates, and those that were cancelled with it and still are. */
  private List<Appointment> endedTogether(List<Appointment> dates) {
    Appointment named = dates.get(0);
    List<Long> laterIds = Undo.laterIdsOf(named);
    return dates.stream()
        .filter(
            date ->
                date.id() == named.id()
                    || (laterIds.contains(date.id()) && Undo.stepOf(date) == BookingStep.CANCEL))
        .toList();
  }

  private Future<Appointment> undo(List<Appointment> current) {
    Instant now = shop.node().now();
    Version decidedOn = shop.catalogVersion();
    List<Appointment> next = current.stream().map(one -> Undo.apply(one, now)).toList();
    List<Runnable> giveBack = new ArrayList<>();
    List<AppointmentSeries.Clash> clashes = new ArrayList<>();
    Future<?> tried = succeededFuture();
    for (int i = 0; i < next.size(); i++) {
      Claim had = current.get(i).claim();
      Appointment booking = next.get(i);
      if (had.equals(booking.claim())) continue;
      Instant start = EpochMinutes.toInstant(booking.placement().start());
      tried =
          tried
              .compose(earlier -> claim(booking, had, now))
              .map(
                  granted ->
                      granted
                          ? giveBack.add(() -> shop.days().settle(booking.claim(), had))
                          : clashes.add(
                              new AppointmentSeries.Clash(start, Problem.Code.SLOT_TAKEN)));
    }
    return tried
        .map(
            all -> {
              if (clashes.isEmpty()) return true;
              throw next.size() > 1
                  ? AppointmentSeries.refusal(shop.zone(), clashes)
                  : new Problem(
                      Problem.Code.SLOT_TAKEN, "The appointment's time is no longer free.");
            })
        .onFailure(refused -> giveBack.forEach(Runnable::run))
        .compose(
            claimed ->
                shop.commits()
                    .replace(origin, decidedOn, Event.Type.APPOINTMENT_UPDATED, current, next));
  }

  private Future<Boolean> claim(Appointment booking, Claim had, Instant now) {
    if (!shop.catalog().hasSeatsOf(booking.placement())) return succeededFuture(false);
    List<SeatInterval> wanted = booking.claim().intervals();
    MinuteRange window =
        new MinuteRange(
            wanted.stream().mapToLong(SeatInterval::from).min().orElseThrow(),
            wanted.stream().mapToLong(SeatInterval::to).max().orElseThrow());
    return PastTime.booked(shop, booking.placement().everyone(), window, List.of(booking.id()), now)
        .compose(
            past ->
                past.stream().anyMatch(taken -> wanted.stream().anyMatch(taken::overlaps))
                    ? succeededFuture(false)
                    : shop.days().claim(booking.claim(), had, now));
  }
}
