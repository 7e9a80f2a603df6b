package io.chairtime.api;

import io.chairtime.booking.Bookings;
import io.chairtime.booking.Searches;
import io.chairtime.booking.Tracking;
import io.chairtime.calendars.Calendars;
import io.chairtime.http.Backend;
import io.chairtime.http.BookingPages;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Billing;
import io.chairtime.model.Placement;
import io.chairtime.payments.Payments;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;

/** One appointment, for whoever has its tracking code. The code is all that they need. */
final class TrackingRoutes {
  private static final String ONE = "/v1/public/tracking/{code}";

  private final Access access;
  private final Tracking tracking;
  private final Bookings bookings;
  private final Searches searches;
  private final Payments payments;
  private final Calendars calendars;

  TrackingRoutes(Backend backend) {
    this.access = backend.identity().access();
    this.tracking = backend.tracking();
    this.payments = backend.payments();
    this.calendars = backend.calendars();
    this.bookings = backend.scheduling().bookings();
    this.searches = backend.scheduling().searches();
  }

  List<Route> routes() {
    return List.of(
        Route.get(ONE, Right.OPEN, call -> tracking.summary(holder(call)).map(this::ok)),
        Route.get(ONE + "/availability", Right.OPEN, this::availability),
        Route.get(
            ONE + "/calendar.ics",
            Right.OPEN,
            call ->
                tracking
                    .summary(holder(call))
                    .compose(found -> calendars.fileOf(found.appointment()))
                    .map(CalendarRoutes::file)),
        Route.post(ONE + "/payment-intent", Right.OPEN, this::checkout),
        action(
            "cancel",
            (caller, body) -> {
              body.refuseOthers();
              return bookings.cancel(caller, Tracking.idOf(caller), false, true);
            }),
        action(
            "reschedule",
            (caller, body) ->
                bookings.reschedule(
                    caller, Tracking.idOf(caller), body.readAll(Wishes::move), true)),
        action(
            "accept",
            (caller, body) ->
                AppointmentRoutes.accept(bookings, caller, Tracking.idOf(caller), body)));
  }

  private Future<Reply> availability(Call call) {
    Caller caller = holder(call);
    return searches
        .newTimes(
            caller,
            Tracking.idOf(caller),
            call.optionalQuery("stylistId", Formats::id),
            AvailabilityRoutes.dates(call))
        .map(AvailabilityRoutes::slots);
  }

  private Future<Reply> checkout(Call call) {
    Caller caller = holder(call);
    return PaymentRoutes.checkout(payments, caller, Tracking.idOf(caller), call.optionalJson());
  }

  private Route action(String name, BiFunction<Caller, Fields, Future<Appointment>> change) {
    return Route.post(
        ONE + "/" + name,
        Right.OPEN,
        call ->
            change
                .apply(holder(call), call.optionalJson())
                .compose(tracking::summarise)
                .map(this::ok));
  }

  /** A page on any site may use a code, since a browser never sends one by itself. */
  private Caller holder(Call call) {
    BookingPages.letRead(call);
    return call.madeBy(access.withTrackingCode(call.path("code"), call.address()));
  }

  private Reply ok(Tracking.Summary summary) {
    Appointment appointment = summary.appointment();
    Placement placement = appointment.placement();
    Instant lapsesAt = appointment.lapsesAt();
    return Reply.ok(
        new JsonObject()
            .put("status", appointment.status().label())
            .put("shop", summary.shop().settings().name())
            .put("shopSlug", summary.shop().slug())
            .put("address", summary.shop().settings().profile().address())
            .put("service", summary.serviceName())
            .put("stylists", summary.stylistNames())
            .put("stylistIds", Lists.ids(placement.stylistIds()))
            .put("start", Formats.write(placement.start(), appointment.zone()))
            .put("end", Formats.write(placement.end(), appointment.zone()))
            .put("timeZone", appointment.zone().getId())
            .put("price", placement.price().amount().toPlainString())
            .put("currency", placement.price().currency().getCurrencyCode())
            .put("expiresAt", lapsesAt == null ? null : Formats.write(lapsesAt, appointment.zone()))
            .put("paymentStatus", Formats.write(Billing.standingOf(appointment)))
            .put("canPay", payments.canTake(appointment))
            .put("canCancel", summary.canCancel())
            .put("canReschedule", summary.canMove()));
  }
}
