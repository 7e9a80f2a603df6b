package io.chairtime.api;

import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.INSTANT;

import io.chairtime.booking.Bookings;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds, orders and appointments. */
final class BookingRoutes {
  private static final Fields.Type<Contact> CUSTOMER =
      Types.object(fields -> CustomerRoutes.contact(fields, null));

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
        Route.get("/v1/appointments", this::list),
        Route.get(
            "/v1/appointments/{id}",
            call -> ok(bookings.appointment(call.caller(), call.pathId("id")))),
        Route.post("/v1/appointments/{id}/reschedule", this::reschedule),
        step("confirm", Status.CONFIRMED),
        step("reject", Status.REJECTED),
        step("cancel", Status.CANCELLED),
        step("complete", Status.COMPLETED),
        step("no-show", Status.NO_SHOW));
  }

  private Future<Reply> hold(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = wish(body);
    Long orderId = body.optional("orderId", ID);
    body.refuseOthers();
    return bookings
        .hold(call.caller(), shopId, wish, orderId)
        .map(hold -> Reply.created(json.of(hold)));
  }

  private Future<Reply> book(Call call) {
    Fields body = call.json();
    long shopId = body.required("shopId", ID);
    Wish wish = wish(body);
    Contact customer = body.optional("customer", CUSTOMER);
    body.refuseOthers();
    return bookings
        .book(call.caller(), shopId, wish, customer)
        .map(booking -> Reply.created(json.of(booking)));
  }

  private Future<Reply> openOrder(Call call) {
    long shopId = call.json().readAll(body -> body.required("shopId", ID));
    return bookings.openOrder(call.caller(), shopId).map(json::of).map(Reply::created);
  }

  private Future<Reply> submit(Call call) {
    Fields body = call.json();
    Contact customer = body.required("customer", CUSTOMER);
    List<Long> holdIds = body.or("holdIds", Types.listOf(ID), List.of());
    body.refuseOthers();
    return bookings
        .submit(call.caller(), call.pathId("id"), customer, holdIds)
        .map(json::of)
        .map(Reply::ok);
  }

  private Future<Reply> reschedule(Call call) {
    Fields body = call.json();
    Instant start = body.required("start", INSTANT);
    Long stylistId = body.optional("stylistId", ID);
    Long serviceId = body.optional("serviceId", ID);
    body.refuseOthers();
    return ok(bookings.reschedule(call.caller(), call.pathId("id"), start, stylistId, serviceId));
  }

  private Route step(String action, Status next) {
    return Route.post(
        "/v1/appointments/{id}/" + action,
        call -> {
          call.refuseBody();
          return ok(bookings.step(call.caller(), call.pathId("id"), next));
        });
  }

  private Future<Reply> list(Call call) {
    AppointmentFilter filter =
        new AppointmentFilter(
            call.optionalQuery("shopId", Formats::id),
            call.optionalQuery("stylistId", Formats::id),
            call.optionalQuery("customerId", Formats::id),
            call.optionalQuery("from", BookingRoutes::bound),
            call.optionalQuery("to", BookingRoutes::bound),
            Objects.requireNonNullElse(
                call.optionalQuery("status", BookingRoutes::statuses), Set.of()));
    return bookings
        .list(call.caller(), filter, call.page())
        .map(page -> Lists.page(page, json::of));
  }

  private Future<Reply> ok(Future<Appointment> appointment) {
    return appointment.map(json::of).map(Reply::ok);
  }

  private static Wish wish(Fields body) {
    return new Wish(
        body.required("serviceId", ID),
        body.required("start", INSTANT),
        body.optional("stylistId", ID));
  }

  private static AppointmentFilter.Bound bound(String field, String text) {
    if (text.length() <= "2027-03-01".length())
      return new AppointmentFilter.On(Formats.date(field, text));
    // An offset's plus sign arrives as a space unless the sender escaped it.
    return new AppointmentFilter.At(Formats.instant(field, text.replace(' ', '+')));
  }

  private static Set<Status> statuses(String field, String text) {
    return Arrays.stream(text.split(",", -1))
        .map(
            label ->
                Status.labelled(label)
                    .orElseThrow(
                        () ->
                            Problem.invalid(
                                field, "must be statuses such as requested,confirmed.")))
        .collect(Collectors.toSet());
  }
}
