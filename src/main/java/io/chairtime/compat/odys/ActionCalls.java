package io.chairtime.compat.odys;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Bookings;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Billing;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneOffset;
import java.util.List;

/** The six actions on an appointment. */
final class ActionCalls {
  private static final String ONE = "/api/appointments/{id}";

  private enum Action {
    CONFIRM,
    REJECT,
    CANCEL,
    PAID,
    COMPLETE,
    NO_SHOW
  }

  private final Bookings bookings;

  ActionCalls(Backend backend) {
    this.bookings = backend.scheduling().bookings();
  }

  List<Route> routes() {
    return List.of(
        Route.get(ONE, Right.KEEP, call -> find(call).map(found -> Reply.ok(json(found)))),
        Route.patch(ONE, Right.KEEP, this::act));
  }

  /** Whose it is comes first, so that no other answer shows that it exists. */
  private Future<Reply> act(Call call) {
    Caller caller = call.caller();
    return find(call)
        .map(Appointment::id)
        .compose(
            id ->
                switch (call.json().required("action", Types.oneOf(Action.class))) {
                  case CONFIRM -> bookings.step(caller, id, Status.CONFIRMED);
                  case REJECT -> bookings.step(caller, id, Status.REJECTED);
                  case CANCEL -> bookings.step(caller, id, Status.CANCELLED);
                  case COMPLETE -> bookings.step(caller, id, Status.COMPLETED);
                  case NO_SHOW -> bookings.step(caller, id, Status.NO_SHOW);
                  case PAID -> bookings.markPaid(caller, id);
                })
        .map(changed -> Reply.ok(JsonObject.of("success", true).mergeIn(json(changed))));
  }

  private Future<Appointment> find(Call call) {
    Problem forbidden = Problem.forbidden("Forbidden");
    return bookings
        .appointment(call.caller(), call.pathId("id"))
        .compose(
            found -> found.status().isHold() ? failedFuture(forbidden) : succeededFuture(found),
            failure ->
                failedFuture(Problem.is(failure, Problem.Code.NOT_FOUND) ? forbidden : failure));
  }

  private static JsonObject json(Appointment booking) {
    Status status = booking.status();
    return JsonObject.of(
        "id",
        Long.toString(booking.id()),
        "status",
        status == Status.REQUESTED || status == Status.RESERVED
            ? "pending_confirmation"
            : status.label(),
        "paymentStatus",
        paymentOf(booking),
        "startsAt",
        Formats.write(booking.placement().start(), ZoneOffset.UTC),
        "endsAt",
        Formats.write(booking.placement().end(), ZoneOffset.UTC));
  }

  /**
   * Odys calls a confirmed appointment authorized and a rejected one refunded, though no money has
   * moved.
   */
  private static String paymentOf(Appointment booking) {
    Status status = booking.status();
    return switch (Billing.standingOf(booking)) {
      case REFUND_DUE, REFUNDED -> "refunded";
      case PAID -> "captured";
      case PARTLY_PAID -> "authorized";
      case UNPAID ->
          status == Status.REJECTED
              ? "refunded"
              : status == Status.CONFIRMED || status == Status.COMPLETED || status == Status.NO_SHOW
                  ? "authorized"
                  : "none";
    };
  }
}
