package io.chairtime.api.visitors;

import io.chairtime.api.booking.AppointmentRoutes;
import io.chairtime.api.booking.AvailabilityRoutes;
import io.chairtime.api.booking.CalendarRoutes;
import io.chairtime.api.booking.PaymentRoutes;
import io.chairtime.api.json.BrandJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.Words;
import io.chairtime.calendars.CalendarFeeds;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.BookingPageKeyAuth;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Billing;
import io.chairtime.payments.Payments;
import io.chairtime.site.CompanyHomes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Routes to see, pay for, accept, move and cancel one appointment. Its tracking code is the only
 * credential needed.
 */
public final class TrackingRoutes {
  private static final String ONE = "/v1/public/tracking/{code}";

  private final Authenticator access;
  private final BookingTracking tracking;
  private final Bookings bookings;
  private final AvailabilitySearches searches;
  private final Payments payments;
  private final CalendarFeeds calendars;
  private final CompanyHomes homes;

  public TrackingRoutes(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.tracking = backend.tracking();
    this.payments = backend.payments();
    this.calendars = backend.calendars();
    this.homes = backend.site().homes();
    this.bookings = backend.scheduling().bookings();
    this.searches = backend.scheduling().searches();
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            ONE, Permission.NONE, call -> tracking.summary(callerWithCode(call)).compose(this::ok)),
        Route.get(ONE + "/availability", Permission.NONE, this::availability),
        Route.get(
            ONE + "/calendar.ics",
            Permission.NONE,
            call ->
                tracking
                    .summary(callerWithCode(call))
                    .compose(found -> calendars.fileOf(found.appointment()))
                    .map(CalendarRoutes::file)),
        Route.post(ONE + "/payment-intent", Permission.NONE, this::checkout),
        action(
            "cancel",
            (caller, body) -> {
              body.refuseOthers();
              return bookings.cancel(caller, BookingTracking.idOf(caller), false, true);
            }),
        action(
            "reschedule",
            (caller, body) ->
                bookings.reschedule(
                    caller,
                    BookingTracking.idOf(caller),
                    body.readAll(SlotRequestJson::move),
                    true)),
        action(
            "accept",
            (caller, body) ->
                AppointmentRoutes.accept(bookings, caller, BookingTracking.idOf(caller), body)));
  }

  private Future<ApiResponse> availability(ApiRequest call) {
    Caller caller = callerWithCode(call);
    return searches
        .newTimes(
            caller,
            BookingTracking.idOf(caller),
            call.optionalQuery("stylistId", TextValueFormats::id),
            AvailabilityRoutes.dates(call))
        .map(AvailabilityRoutes::slots);
  }

  private Future<ApiResponse> checkout(ApiRequest call) {
    Caller caller = callerWithCode(call);
    return PaymentRoutes.checkout(
        payments, caller, BookingTracking.idOf(caller), call.optionalJson());
  }

  private Route action(String name, BiFunction<Caller, JsonFields, Future<Appointment>> change) {
    return Route.post(
        ONE + "/" + name,
        Permission.NONE,
        call ->
            change
                .apply(callerWithCode(call), call.optionalJson())
                .compose(tracking::summarise)
                .compose(this::ok));
  }

  /**
   * Authenticates by the tracking code. A page on any site may use one, since a browser never sends
   * it by itself.
   */
  private Caller callerWithCode(ApiRequest call) {
    BookingPageKeyAuth.addCorsHeaders(call);
    return call.madeBy(access.withTrackingCode(call.path("code"), call.address()));
  }

  private Future<ApiResponse> ok(BookingTracking.Summary summary) {
    return homes
        .of(summary.shop().companyId())
        .map(home -> ApiResponse.ok(json(summary).put("company", BrandJson.of(home))));
  }

  private JsonObject json(BookingTracking.Summary summary) {
    Appointment appointment = summary.appointment();
    AssignedSlot slot = appointment.placement();
    Instant lapsesAt = appointment.lapsesAt();
    return new JsonObject()
        .put("status", appointment.status().label())
        .put("shop", summary.shop().settings().name())
        .put("shopSlug", summary.shop().slug())
        .put("address", summary.shop().settings().profile().address())
        .put("phone", summary.shop().settings().profile().phone())
        .put("service", summary.serviceName())
        .put("serviceId", Long.toString(slot.serviceId()))
        .put("quantity", slot.quantity())
        .put("guestName", appointment.particulars().remarks().guestName())
        .put("stylists", summary.stylistNames())
        .put("stylistIds", ListJson.ids(slot.stylistIds()))
        .put("start", TextValueFormats.write(slot.start(), appointment.zone()))
        .put("end", TextValueFormats.write(slot.end(), appointment.zone()))
        .put(
            "language",
            Words.forCustomerOf(appointment, summary.shop().settings()).locale().getLanguage())
        .put("timeZone", appointment.zone().getId())
        .put("price", slot.price().amount().toPlainString())
        .put("currency", slot.price().currency().getCurrencyCode())
        .put(
            "expiresAt",
            lapsesAt == null ? null : TextValueFormats.write(lapsesAt, appointment.zone()))
        .put("paymentStatus", TextValueFormats.write(Billing.moneyStateOf(appointment)))
        .put("canPay", payments.canTake(appointment))
        .put("canCancel", summary.canCancel())
        .put("canReschedule", summary.canMove());
  }
}
