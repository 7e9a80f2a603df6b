package io.chairtime.booking;

import io.chairtime.engine.shop.Command;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.DeskPayment;
import io.chairtime.model.appointment.DeskRecord;
import io.chairtime.model.availability.MoveRequest;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/**
 * Moves, cancels, takes payment and undoes, with all the options of the front desk. The shop's
 * cut-offs apply to staff only if they say that they act for the customer.
 */
public final class BookingChanges {
  private final ShopCommandSender shops;

  BookingChanges(ShopCommandSender shops) {
    this.shops = shops;
  }

  /** With {@code following}, it also moves the later appointments of the series, all or none. */
  public Future<Appointment> reschedule(
      Caller caller, long id, MoveRequest move, boolean following, boolean byCustomer) {
    ClaimPermissions.check(caller, move);
    if (byCustomer && !move.waived().isEmpty())
      throw Problem.invalid("override", "is for staff, not for a customer.");
    return send(
        caller,
        id,
        new Command.Reschedule(
            id, move, byCustomer || !caller.role().isStaff(), following ? true : null));
  }

  /** With {@code following}, it also cancels the later appointments of the series, all or none. */
  public Future<Appointment> cancel(
      Caller caller, long id, @Nullable String reason, boolean following, boolean byCustomer) {
    return send(
        caller,
        id,
        new Command.Cancel(
            id,
            following,
            byCustomer || !caller.role().isStaff(),
            DeskRecord.cancelNoteOf(reason)));
  }

  public Future<Appointment> markPaid(Caller caller, long id, @Nullable DeskPayment payment) {
    caller.require(Permission.WORK_ON_BOOKINGS);
    return send(caller, id, new Command.MarkPaid(id, payment));
  }

  /** With {@code following}, the dates that were cancelled with this one come back, all or none. */
  public Future<Appointment> undo(Caller caller, long id, boolean following) {
    caller.require(Permission.WORK_ON_BOOKINGS);
    return send(caller, id, new Command.UndoStep(id, following));
  }

  private Future<Appointment> send(Caller caller, long id, Command<Appointment> command) {
    return shops.toOwnerOf(caller, id, "appointment", command);
  }
}
