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
import io.chairtime.identity.Access;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Arrangement;
import io.chairtime.model.Contact;
import io.chairtime.model.Order;
import io.chairtime.model.Rule;
import io.chairtime.model.Series;
import io.chairtime.model.Status;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** The ways to claim a time: holds and their orders, visits, bookings, reservations and series. */
final class BookingRoutes {
  private static final Fields.Type<Status> STATUS = Types.oneOf(Status.class);

  private final Bookings bookings;
  private final Access access;
  private final AppointmentJson json;

  BookingRoutes(Bookings bookings, Access access, AppointmentJson json) {
    this.access = access;
    this.bookings = bookings;
    this.json = json;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/holds", Right.ATTEND, call -> hold(bookings, call, ID).map(this::created)),
        Route.post("/v1/appointments", Right.ATTEND, this::book),
        Route.post(
            "/v1/orders/{id}/submit",
            Right.ATTEND,
            call -> submit(bookings, call, call.pathId("id"), ID).map(json::of).map(Reply::ok)),
        Route.delete(
            "/v1/holds/{id}",
            Right.ATTEND,
            call -> bookings.release(call.caller(), call.pathId("id"))),
        Route.post("/v1/orders", Right.MANAGE, this::openOrder),
        Route.get(
            "/v1/orders/{id}",
            Right.ATTEND,
            call -> bookings.order(call.caller(), call.pathId("id")).map(json::of).map(Reply::ok)),
        Route.post(
            "/v1/visits",
            Right.ATTEND,
            call -> holdVisit(bookings, call, ID).map(json::of).map(Reply::created)),
        Route.post("/v1/account/appointments", Right.OWN_ACCOUNT, this::bookOwn),
        Route.post("/v1/reservations", Right.ATTEND, this::reserve),
        Route.post("/v1/series", Right.ATTEND, this::bookSeries));
  }

  /**
   * This and the next two serve the public routes too, where an order's or a hold's id is a token.
   */
  static Future<Appointment> hold(Bookings bookings, Call call, Fields.Type<Long> orderIds) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Long orderId = body.optional("orderId", orderIds);
    body.refuseOthers();
    return bookings.hold(call.caller(), shopId, wish, orderId);
  }

  static Future<Order> holdVisit(Bookings bookings, Call call, Fields.Type<Long> orderIds) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Visit visit = Wishes.visit(body);
    Instant start = body.required("start", INSTANT);
    Set<Rule> waived = Wishes.waived(body);
    Long orderId = body.optional("orderId", orderIds);
    body.refuseOthers();
    return bookings.holdVisit(call.caller(), shopId, visit, start, waived, orderId);
  }

  static Future<Order> submit(
      Bookings bookings, Call call, long orderId, Fields.Type<Long> holdIds) {
    Fields body = call.json();
    Contact customer = body.required("customer", Wishes.CUSTOMER);
    List<Long> holds = body.or("holdIds", Types.listOf(holdIds), List.of());
    return bookings.submit(
        Wishes.sender(call, body), orderId, customer, holds, body.readAll(Wishes::remarks));
  }

  private Future<Reply> book(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    Arrangement terms = new Arrangement(body.optional("status", STATUS), Wishes.quote(body), false);
    return bookings
        .book(
            Wishes.sender(call, body), shopId, wish, customer, body.readAll(Wishes::remarks), terms)
        .map(this::created);
  }

  private Future<Reply> bookOwn(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    boolean prepay = body.or("prepay", BOOLEAN, false);
    return bookings
        .bookOwn(
            call.caller(),
            access.visitorAt(call.address()),
            shopId,
            wish,
            body.readAll(Wishes::remarks),
            prepay)
        .map(json.seenBy(call.caller().role())::of)
        .map(Reply::created);
  }

  private Future<Reply> reserve(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = Wishes.wish(body);
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    Instant until = body.optional("expiresAt", INSTANT);
    return bookings
        .reserve(
            Wishes.sender(call, body), shopId, wish, customer, body.readAll(Wishes::remarks), until)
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
    return bookings
        .bookSeries(
            Wishes.sender(call, body),
            shopId,
            wish,
            pattern,
            customer,
            body.readAll(Wishes::remarks))
        .map(json::of)
        .map(Reply::created);
  }

  private Future<Reply> openOrder(Call call) {
    long shopId = call.json().readAll(body -> body.required("shopId", ID));
    return bookings.openOrder(call.caller(), shopId).map(json::of).map(Reply::created);
  }

  private Reply created(Appointment appointment) {
    return Reply.created(json.of(appointment));
  }
}
