package io.chairtime.api.visitors;

import io.chairtime.api.booking.BookingRoutes;
import io.chairtime.api.booking.WaitlistRoutes;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.Waitlists;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.access.Role;
import io.vertx.core.Future;
import java.util.List;

/**
 * Routes to hold, book and join a waitlist with no account. The ids of holds, orders and waitlist
 * entries are signed tokens here, since knowing one gives access to it.
 */
public final class VisitorBookingRoutes {
  private final Bookings bookings;
  private final Waitlists waitlists;
  private final SignedCodes codes;
  private final AppointmentJson json;

  public VisitorBookingRoutes(ApplicationServices backend) {
    this.bookings = backend.scheduling().bookings();
    this.waitlists = backend.scheduling().waitlists();
    this.codes = backend.identity().codes();
    this.json = new AppointmentJson(backend).seenBy(Role.VISITOR);
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/v1/public/holds", Permission.BOOK_AS_VISITOR, this::hold),
        Route.post("/v1/public/orders/{id}/submit", Permission.BOOK_AS_VISITOR, this::submit),
        Route.delete(
            "/v1/public/holds/{id}",
            Permission.BOOK_AS_VISITOR,
            call -> bookings.release(call.caller(), inPath(call, SignedCodes.Kind.HOLD))),
        Route.get(
            "/v1/public/orders/{id}",
            Permission.BOOK_AS_VISITOR,
            call ->
                bookings
                    .order(call.caller(), inPath(call, SignedCodes.Kind.ORDER))
                    .map(json::of)
                    .map(ApiResponse::ok)),
        Route.post("/v1/public/visits", Permission.BOOK_AS_VISITOR, this::holdVisit),
        Route.post("/v1/public/waitlist", Permission.BOOK_AS_VISITOR, this::joinWaitlist),
        Route.delete(
            "/v1/public/waitlist/{id}",
            Permission.BOOK_AS_VISITOR,
            call -> waitlists.leave(call.caller(), inPath(call, SignedCodes.Kind.WAITLIST))));
  }

  private Future<ApiResponse> hold(ApiRequest call) {
    return BookingRoutes.hold(bookings, call, token(SignedCodes.Kind.ORDER))
        .map(json::of)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> holdVisit(ApiRequest call) {
    return BookingRoutes.holdVisit(bookings, call, token(SignedCodes.Kind.ORDER))
        .map(json::of)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> submit(ApiRequest call) {
    return BookingRoutes.submit(
            bookings, call, inPath(call, SignedCodes.Kind.ORDER), token(SignedCodes.Kind.HOLD))
        .map(json::of)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> joinWaitlist(ApiRequest call) {
    return WaitlistRoutes.join(waitlists, call)
        .map(
            entry ->
                WaitlistRoutes.json(entry)
                    .put("id", codes.of(SignedCodes.Kind.WAITLIST, entry.id())))
        .map(ApiResponse::created);
  }

  private JsonFields.Type<Long> token(SignedCodes.Kind kind) {
    return JsonTypes.text((field, code) -> codes.idIn(kind, code));
  }

  private long inPath(ApiRequest call, SignedCodes.Kind kind) {
    return codes.idIn(kind, call.path("id"));
  }
}
