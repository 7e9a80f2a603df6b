package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDeadlineChecks;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.DeskSteps;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.event.Event;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Makes the changes to existing bookings that take no new time. */
final class BookingChangeHandler {
  private final LoadedShop shop;
  private final BookingQueues queues;

  BookingChangeHandler(LoadedShop shop) {
    this.shop = shop;
    this.queues = new BookingQueues(shop);
  }

  /** Applies a change that either keeps the booking's time or frees it. */
  Future<Appointment> update(RequestOrigin origin, long id, UnaryOperator<Appointment> change) {
    return queues.one(
        origin,
        id,
        current -> replace(origin, Event.Type.APPOINTMENT_UPDATED, current, change.apply(current)));
  }

  Future<Appointment> remove(RequestOrigin origin, long id, BookingDetails.Removal how) {
    Event.Type event =
        how == BookingDetails.Removal.TRASHED
            ? Event.Type.APPOINTMENT_TRASHED
            : Event.Type.APPOINTMENT_DELETED;
    return queues.one(origin, id, current -> replace(origin, event, current, current.removed(how)));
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
    return queues.thisAndLater(
        origin, command.id(), command.following(), dates -> cancel(origin, command, dates));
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
    List<Long> laterIds = current.stream().skip(1).map(Appointment::id).toList();
    List<Appointment> cancelled =
        current.stream()
            .map(
                one ->
                    withAnyRefund(
                        one,
                        DeskSteps.cancel(
                            one, command.note(), one.id() == command.id() ? laterIds : List.of())))
            .toList();
    if (command.byCustomer())
      for (Appointment one : current)
        new BookingDeadlineChecks(policies()).requireCustomerMayCancel(one, shop.node().now());
    return shop.commits()
        .replace(
            origin, shop.catalogVersion(), Event.Type.APPOINTMENT_CANCELLED, current, cancelled);
  }

  private Future<Appointment> replace(
      RequestOrigin origin, Event.Type event, Appointment current, Appointment next) {
    return shop.commits()
        .replace(
            origin,
            shop.catalogVersion(),
            event,
            List.of(current),
            List.of(withAnyRefund(current, next)));
  }

  private Appointment withAnyRefund(Appointment current, Appointment next) {
    return Billing.withAnyRefund(current, next, policies(), shop.node().now());
  }

  private BookingDeadlinePolicies policies() {
    return shop.catalog().settings().policies();
  }
}
