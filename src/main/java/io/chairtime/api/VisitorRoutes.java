package io.chairtime.api;

import io.chairtime.booking.Bookings;
import io.chairtime.booking.Waitlists;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Codes;
import io.chairtime.identity.Right;
import io.chairtime.model.Role;
import io.vertx.core.Future;
import java.util.List;

/** Holding and booking with no account. Each id that would open something is a secret token. */
final class VisitorRoutes {
  private final Bookings bookings;
  private final Waitlists waitlists;
  private final Codes codes;
  private final AppointmentJson json;

  VisitorRoutes(Backend backend) {
    this.bookings = backend.scheduling().bookings();
    this.waitlists = backend.scheduling().waitlists();
    this.codes = backend.identity().codes();
    this.json = new AppointmentJson(backend).seenBy(Role.VISITOR);
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/public/holds", Right.VISIT, this::hold),
        Route.post("/v1/public/orders/{id}/submit", Right.VISIT, this::submit),
        Route.delete(
            "/v1/public/holds/{id}",
            Right.VISIT,
            call -> bookings.release(call.caller(), inPath(call, Codes.Kind.HOLD))),
        Route.get(
            "/v1/public/orders/{id}",
            Right.VISIT,
            call ->
                bookings
                    .order(call.caller(), inPath(call, Codes.Kind.ORDER))
                    .map(json::of)
                    .map(Reply::ok)),
        Route.post("/v1/public/visits", Right.VISIT, this::holdVisit),
        Route.post("/v1/public/waitlist", Right.VISIT, this::joinWaitlist),
        Route.delete(
            "/v1/public/waitlist/{id}",
            Right.VISIT,
            call -> waitlists.leave(call.caller(), inPath(call, Codes.Kind.WAITLIST))));
  }

  private Future<Reply> hold(Call call) {
    return BookingRoutes.hold(bookings, call, token(Codes.Kind.ORDER))
        .map(json::of)
        .map(Reply::created);
  }

  private Future<Reply> holdVisit(Call call) {
    return BookingRoutes.holdVisit(bookings, call, token(Codes.Kind.ORDER))
        .map(json::of)
        .map(Reply::created);
  }

  private Future<Reply> submit(Call call) {
    return BookingRoutes.submit(
            bookings, call, inPath(call, Codes.Kind.ORDER), token(Codes.Kind.HOLD))
        .map(json::of)
        .map(Reply::ok);
  }

  private Future<Reply> joinWaitlist(Call call) {
    return WaitlistRoutes.join(waitlists, call)
        .map(
            entry ->
                WaitlistRoutes.json(entry).put("id", codes.of(Codes.Kind.WAITLIST, entry.id())))
        .map(Reply::created);
  }

  private Fields.Type<Long> token(Codes.Kind kind) {
    return Types.text((field, code) -> codes.idIn(kind, code));
  }

  private long inPath(Call call, Codes.Kind kind) {
    return codes.idIn(kind, call.path("id"));
  }
}
