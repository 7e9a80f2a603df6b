package io.chairtime.engine.shop;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.Order;
import io.vertx.core.Future;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Lets the changes to a booking take turns, and gives each the version that is in Postgres when its
 * turn comes.
 */
record BookingQueues(LoadedShop shop) {
  Future<Appointment> one(
      RequestOrigin origin, long id, Function<Appointment, Future<Appointment>> change) {
    return shop.queues()
        .run(
            id,
            () -> shop.lookup().appointment(origin, id).map(this::unlessLapsed).compose(change));
  }

  /**
   * Runs a change on a booking and, with {@code following}, on the later dates of its series that
   * are still pending. The named booking comes first.
   */
  Future<Appointment> thisAndLater(
      RequestOrigin origin,
      long id,
      boolean following,
      Function<List<Appointment>, Future<Appointment>> change) {
    if (!following) return one(origin, id, current -> change.apply(List.of(current)));
    return shop.lookup()
        .appointment(origin, id)
        .compose(
            named -> {
              if (named.particulars().source() != BookingDetails.Source.SERIES)
                throw Problem.invalid("following", "is only for an appointment of a series.");
              return series(
                  origin,
                  named,
                  dates -> {
                    long start = dates.get(0).placement().start();
                    Stream<Appointment> later =
                        dates.stream()
                            .filter(
                                date ->
                                    date.status().isPending() && date.placement().start() > start);
                    return change.apply(Stream.concat(Stream.of(dates.get(0)), later).toList());
                  });
            });
  }

  /** Runs a change on all the dates of a booking's series. The named booking comes first. */
  Future<Appointment> series(
      RequestOrigin origin,
      Appointment named,
      Function<List<Appointment>, Future<Appointment>> change) {
    Supplier<Future<List<Appointment>>> read =
        () -> shop.lookup().order(origin, named.orderId()).map(Order::appointments);
    return read.get()
        .compose(
            dates ->
                inAllQueues(
                    dates.iterator(),
                    () -> read.get().map(now -> namedFirst(named.id(), now)).compose(change)));
  }

  private List<Appointment> namedFirst(long id, List<Appointment> dates) {
    Appointment named =
        dates.stream()
            .filter(date -> date.id() == id)
            .findFirst()
            .orElseThrow(() -> Problem.notFound("appointment"));
    return Stream.concat(
            Stream.of(unlessLapsed(named)), dates.stream().filter(date -> date.id() != id))
        .toList();
  }

  /**
   * Runs a change once it is first in the queue of every appointment. The appointments must be
   * sorted by id, so that two such changes cannot deadlock.
   */
  private Future<Appointment> inAllQueues(
      Iterator<Appointment> all, Supplier<Future<Appointment>> change) {
    return all.hasNext()
        ? shop.queues().run(all.next().id(), () -> inAllQueues(all, change))
        : change.get();
  }

  /**
   * Refuses to change a booking that is past its deadline, even if the sweep has yet to cancel it.
   */
  private Appointment unlessLapsed(Appointment current) {
    if (current.lapsed(shop.node().now()).isEmpty()) return current;
    throw new Problem(
        Problem.Code.INVALID_TRANSITION,
        "The appointment's time to be answered or paid has run out.");
  }
}
