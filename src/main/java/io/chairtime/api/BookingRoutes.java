package io.chairtime.api;

import static io.chairtime.http.Types.BOOLEAN;
import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.INSTANT;
import static io.chairtime.http.Types.INTEGER;

import io.chairtime.booking.Bookings;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.model.Appointment;
import io.chairtime.model.Contact;
import io.chairtime.model.Remarks;
import io.chairtime.model.Rule;
import io.chairtime.model.Series;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** The ways to claim a time: holds and their orders, visits, bookings, reservations and series. */
final class BookingRoutes {
  private final Bookings bookings;
  private final AppointmentJson json;

  BookingRoutes(Bookings bookings, AppointmentJson json) {
    this.bookings = bookings;
    this.json = json;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/holds", this::hold),
        Route.post("/v1/appointments", this::book),
        Route.post("/v1/orders/{id}/submit", this::submit),
        Route.delete("/v1/holds/{id}", call -> bookings.release(call.caller(), call.pathId("id"))),
        Route.post("/v1/orders", this::openOrder),
        Route.get(
            "/v1/orders/{id}",
            call -> bookings.order(call.caller(), call.pathId("id")).map(json::of).map(Reply::ok)),
        Route.post("/v1/visits", this::holdVisit),
        Route.post("/v1/reservations", this::reserve),
        Route.post("/v1/series", this::bookSeries));
  }

  private Future<Reply> hold(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Long orderId = body.optional("orderId", ID);
    body.refuseOthers();
    return bookings.hold(call.caller(), shopId, wish, orderId).map(this::created);
  }

  private Future<Reply> holdVisit(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Visit visit = Wishes.visit(body);
    Instant start = body.required("start", INSTANT);
    Set<Rule> waived = Wishes.waived(body);
    Long orderId = body.optional("orderId", ID);
    body.refuseOthers();
    return bookings
        .holdVisit(call.caller(), shopId, visit, start, waived, orderId)
        .map(json::of)
        .map(Reply::created);
  }

  private Future<Reply> book(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    Remarks remarks = body.readAll(Wishes::remarks);
    return bookings.book(call.caller(), shopId, wish, customer, remarks).map(this::created);
  }

  private Future<Reply> reserve(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    Instant until = body.optional("expiresAt", INSTANT);
    Remarks remarks = body.readAll(Wishes::remarks);
    return bookings
        .reserve(call.caller(), shopId, wish, customer, remarks, until)
        .map(this::created);
  }

  private Future<Reply> bookSeries(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Series.Pattern pattern =
        new Series.Pattern(
            body.or("everyWeeks", INTEGER, 1),
            body.required("count", INTEGER),
            body.or("skipClashes", BOOLEAN, false));
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    Remarks remarks = body.readAll(Wishes::remarks);
    return bookings
        .bookSeries(call.caller(), shopId, wish, pattern, customer, remarks)
        .map(json::of)
        .map(Reply::created);
  }

  private Future<Reply> openOrder(Call call) {
    long shopId = call.json().readAll(body -> body.required("shopId", ID));
    return bookings.openOrder(call.caller(), shopId).map(json::of).map(Reply::created);
  }

  private Future<Reply> submit(Call call) {
    Fields body = call.json();
    Contact customer = body.required("customer", Wishes.CUSTOMER);
    List<Long> holdIds = body.or("holdIds", Types.listOf(ID), List.of());
    Remarks remarks = body.readAll(Wishes::remarks);
    return bookings
        .submit(call.caller(), call.pathId("id"), customer, holdIds, remarks)
        .map(json::of)
        .map(Reply::ok);
  }

  private Reply created(Appointment appointment) {
    return Reply.created(json.of(appointment));
  }
}
