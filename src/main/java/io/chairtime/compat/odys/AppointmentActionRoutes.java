package io.chairtime.compat.odys;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Bookings;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Billing;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneOffset;
import java.util.List;

/** Odys's routes to read an appointment and to apply one of six actions to it. */
final class AppointmentActionRoutes {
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

  AppointmentActionRoutes(ApplicationServices backend) {
    this.bookings = backend.scheduling().bookings();
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            ONE,
            Permission.CHANGE_OWN_BOOKINGS,
            call -> find(call).map(found -> ApiResponse.ok(json(found)))),
        Route.patch(ONE, Permission.CHANGE_OWN_BOOKINGS, this::act));
  }

  /**
   * Checks access before it reads the body, so that no other error reveals that the appointment
   * exists.
   */
  private Future<ApiResponse> act(ApiRequest call) {
    Caller caller = call.caller();
    return find(call)
        .map(Appointment::id)
        .compose(
            id ->
                switch (call.json().required("action", JsonTypes.oneOf(Action.class))) {
                  case CONFIRM -> bookings.step(caller, id, AppointmentStatus.CONFIRMED);
                  case REJECT -> bookings.step(caller, id, AppointmentStatus.REJECTED);
                  case CANCEL -> bookings.step(caller, id, AppointmentStatus.CANCELLED);
                  case COMPLETE -> bookings.step(caller, id, AppointmentStatus.COMPLETED);
                  case NO_SHOW -> bookings.step(caller, id, AppointmentStatus.NO_SHOW);
                  case PAID -> bookings.markPaid(caller, id);
                })
        .map(changed -> ApiResponse.ok(JsonObject.of("success", true).mergeIn(json(changed))));
  }

  private Future<Appointment> find(ApiRequest call) {
    Problem forbidden = Problem.forbidden("Forbidden");
    return bookings
        .appointment(call.caller(), call.pathId("id"))
        .compose(
            found -> found.status().isHold() ? failedFuture(forbidden) : succeededFuture(found),
            failure ->
                failedFuture(Problem.is(failure, Problem.Code.NOT_FOUND) ? forbidden : failure));
  }

  private static JsonObject json(Appointment booking) {
    AppointmentStatus status = booking.status();
    return JsonObject.of(
        "id",
        Long.toString(booking.id()),
        "status",
        status.awaitsConfirmation() ? "pending_confirmation" : status.label(),
        "paymentStatus",
        paymentOf(booking),
        "startsAt",
        TextValueFormats.write(booking.placement().start(), ZoneOffset.UTC),
        "endsAt",
        TextValueFormats.write(booking.placement().end(), ZoneOffset.UTC));
  }

  /**
   * Odys calls a confirmed appointment authorized and a rejected one refunded, though no money has
   * moved.
   */
  private static String paymentOf(Appointment booking) {
    AppointmentStatus status = booking.status();
    return switch (Billing.moneyStateOf(booking)) {
      case REFUND_DUE, REFUNDED -> "refunded";
      case PAID, REFUND_FAILED -> "captured";
      case PARTLY_REFUNDED -> Billing.isPaid(booking) ? "captured" : "authorized";
      case PARTLY_PAID -> "authorized";
      case UNPAID, PROCESSING ->
          status == AppointmentStatus.REJECTED
              ? "refunded"
              : status.wasConfirmed() ? "authorized" : "none";
    };
  }
}
