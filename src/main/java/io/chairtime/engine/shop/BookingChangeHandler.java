package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDeadlineChecks;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.availability.MoveChoiceResolver;
import io.chairtime.model.availability.ResolvedServiceChoice;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.Claim;
import io.chairtime.store.catalog.CatalogVersions.Version;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Changes existing bookings. Changes to the same booking run one at a time, and each starts from
 * the version in Postgres.
 */
final class BookingChangeHandler {
  private final LoadedShop shop;

  BookingChangeHandler(LoadedShop shop) {
    this.shop = shop;
  }

  Future<Appointment> reschedule(RequestOrigin origin, Command.Reschedule command) {
    return inQueue(
        origin,
        command.id(),
        current -> {
          Instant now = shop.node().now();
          current.requireMovable();
          if (command.byCustomer())
            new BookingDeadlineChecks(policies()).requireCustomerMayMove(current, now);
          Long serviceId = command.move().serviceId();
          if (command.byCustomer()
              && serviceId != null
              && serviceId != current.placement().serviceId()
              && current.particulars().holdsMoney())
            throw new Problem(
                Problem.Code.FORBIDDEN,
                "serviceId",
                "can be changed only by staff once it has been paid for.");
          Version decidedOn = shop.catalogVersion();
          ResolvedServiceChoice resolved =
              MoveChoiceResolver.to(
                  shop.catalog().seenBy(origin, current.placement()),
                  current.placement(),
                  command.move());
          return shop.claimer()
              .claim(resolved, command.move().start(), current.claim(), Claim.NEVER, now)
              .compose(
                  placement ->
                      replace(
                          origin,
                          decidedOn,
                          Event.Type.APPOINTMENT_RESCHEDULED,
                          current,
                          command.byCustomer()
                              ? new BookingDeadlineChecks(policies())
                                  .movedByCustomer(current, placement, now)
                              : current.movedTo(placement)));
        });
  }

  /** Applies a change that either keeps the booking's time or frees it. */
  Future<Appointment> update(RequestOrigin origin, long id, UnaryOperator<Appointment> change) {
    return inQueue(
        origin,
        id,
        current -> replace(origin, Event.Type.APPOINTMENT_UPDATED, current, change.apply(current)));
  }

  Future<Appointment> remove(RequestOrigin origin, long id, BookingDetails.Removal how) {
    Event.Type event =
        how == BookingDetails.Removal.TRASHED
            ? Event.Type.APPOINTMENT_TRASHED
            : Event.Type.APPOINTMENT_DELETED;
    return inQueue(origin, id, current -> replace(origin, event, current, current.removed(how)));
  }

  Future<Appointment> amend(RequestOrigin origin, Command.Amend command) {
    BookingNotes.Patch patch = command.patch();
    long id = command.id();
    Map<String, Object> answers = patch.customFields();
    return update(
        origin,
        id,
        current -> {
          boolean complete =
              current.customer() != null && current.status() != AppointmentStatus.RESERVED;
          if (answers != null) shop.catalog().company().checkAnswers(answers, complete);
          return current.amended(
              patch.applyTo(current.particulars().remarks()),
              command.price(),
              command.customer(),
              shop.catalog().settings());
        });
  }

  Future<Appointment> accept(RequestOrigin origin, Command.Accept command) {
    return update(
        origin,
        command.id(),
        current -> {
          BookingNotes notes = command.remarks().applyTo(current.particulars().remarks());
          Appointment booking =
              current.accepted(
                  shop.catalog().settings(), command.customer(), notes, shop.node().now());
          shop.catalog().company().checkAnswers(notes.customFields(), booking.customer() != null);
          return booking;
        });
  }

  Future<Appointment> cancel(RequestOrigin origin, Command.Cancel command) {
    if (!command.following())
      return inQueue(origin, command.id(), current -> cancel(origin, command, List.of(current)));
    return shop.lookup()
        .appointment(origin, command.id())
        .compose(
            named -> {
              if (named.particulars().source() != BookingDetails.Source.SERIES)
                throw Problem.invalid("following", "is only for an appointment of a series.");
              Supplier<Future<List<Appointment>>> series =
                  () -> shop.lookup().order(origin, named.orderId()).map(Order::appointments);
              return series
                  .get()
                  .compose(
                      dates ->
                          inAllQueues(
                              dates.iterator(),
                              () ->
                                  series
                                      .get()
                                      .compose(
                                          now ->
                                              cancel(
                                                  origin,
                                                  command,
                                                  thisAndLater(command.id(), now)))));
            });
  }

  /**
   * Records something that has already happened elsewhere, such as a payment. It is not refused for
   * a lapsed booking, and may change nothing.
   */
  Future<Appointment> recordExternalChange(
      RequestOrigin origin, long id, UnaryOperator<Appointment> change) {
    return ifChanged(origin, Event.Type.APPOINTMENT_UPDATED, id, change);
  }

  /** Cancels an overdue booking. Does nothing if it has been answered or paid in the meantime. */
  Future<Appointment> lapse(RequestOrigin origin, long id) {
    return ifChanged(
        origin,
        Event.Type.APPOINTMENT_CANCELLED,
        id,
        current -> current.lapsed(shop.node().now()).orElse(current));
  }

  private Future<Appointment> ifChanged(
      RequestOrigin origin, Event.Type event, long id, UnaryOperator<Appointment> change) {
    return shop.queues()
        .run(
            id,
            () ->
                shop.lookup()
                    .appointment(origin, id)
                    .compose(
                        current -> {
                          Appointment next = change.apply(current);
                          return next.version() == current.version()
                              ? succeededFuture(current)
                              : replace(origin, event, current, next);
                        }));
  }

  private Future<Appointment> cancel(
      RequestOrigin origin, Command.Cancel command, List<Appointment> current) {
    List<Appointment> cancelled =
        current.stream()
            .map(one -> withAnyRefund(one, one.with(AppointmentStatus.CANCELLED)))
            .toList();
    if (command.byCustomer())
      for (Appointment one : current)
        new BookingDeadlineChecks(policies()).requireCustomerMayCancel(one, shop.node().now());
    return shop.commits()
        .replace(
            origin, shop.catalogVersion(), Event.Type.APPOINTMENT_CANCELLED, current, cancelled);
  }

  /**
   * Returns the given appointment, followed by the later ones of its series that are still pending.
   */
  private static List<Appointment> thisAndLater(long id, List<Appointment> series) {
    Appointment first = series.stream().filter(date -> date.id() == id).findFirst().orElseThrow();
    Stream<Appointment> later =
        series.stream()
            .filter(
                date ->
                    date.status().isPending()
                        && date.placement().start() > first.placement().start());
    return Stream.concat(Stream.of(first), later).toList();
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

  private Future<Appointment> inQueue(
      RequestOrigin origin, long id, Function<Appointment, Future<Appointment>> change) {
    return shop.queues()
        .run(
            id,
            () -> shop.lookup().appointment(origin, id).map(this::unlessLapsed).compose(change));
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

  private Future<Appointment> replace(
      RequestOrigin origin, Event.Type event, Appointment current, Appointment next) {
    return replace(origin, shop.catalogVersion(), event, current, next);
  }

  private Future<Appointment> replace(
      RequestOrigin origin,
      Version decidedOn,
      Event.Type event,
      Appointment current,
      Appointment next) {
    return shop.commits()
        .replace(origin, decidedOn, event, List.of(current), List.of(withAnyRefund(current, next)));
  }

  private Appointment withAnyRefund(Appointment current, Appointment next) {
    return Billing.withAnyRefund(current, next, policies(), shop.node().now());
  }

  private BookingDeadlinePolicies policies() {
    return shop.catalog().settings().policies();
  }
}
