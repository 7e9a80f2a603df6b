package io.chairtime.api;

import static io.chairtime.http.Types.BOOLEAN;

import io.chairtime.booking.Bookings;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Arrangement;
import io.chairtime.model.Contact;
import io.chairtime.model.Move;
import io.chairtime.model.Particulars;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Reading and changing appointments. */
final class AppointmentRoutes {
  private static final String ONE = "/v1/appointments/{id}";

  private final Bookings bookings;
  private final AppointmentJson json;

  AppointmentRoutes(Bookings bookings, AppointmentJson json) {
    this.bookings = bookings;
    this.json = json;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v1/appointments", Right.KEEP, this::list),
        Route.get(
            ONE,
            Right.KEEP,
            call -> shown(call, bookings.appointment(call.caller(), call.pathId("id")))),
        Route.patch(ONE, Right.ATTEND, this::update),
        Route.delete(
            ONE,
            Right.MANAGE,
            call -> bookings.remove(call.caller(), call.pathId("id"), Particulars.Removal.DELETED)),
        action(
            "trash",
            Right.MANAGE,
            (caller, id) -> bookings.remove(caller, id, Particulars.Removal.TRASHED)),
        Route.get(
            ONE + "/history",
            Right.ATTEND,
            call ->
                bookings
                    .history(call.caller(), call.pathId("id"), call.page())
                    .map(page -> Lists.page(page, json::of))),
        Route.post(ONE + "/reschedule", Right.KEEP, this::reschedule),
        Route.post(ONE + "/cancel", Right.KEEP, this::cancel),
        Route.post(ONE + "/accept", Right.KEEP, this::accept),
        action("refund", Right.MANAGE, bookings::refund),
        action("arrive", Right.ATTEND, bookings::arrive),
        action("mark-paid", Right.ATTEND, bookings::markPaid),
        step("confirm", Status.CONFIRMED),
        step("reject", Status.REJECTED),
        step("complete", Status.COMPLETED),
        step("no-show", Status.NO_SHOW));
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    Arrangement.Quote price = Wishes.quote(body);
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    return shown(
        call,
        bookings.amend(
            call.caller(),
            call.pathId("id"),
            body.readAll(Wishes::changeOfRemarks),
            price,
            customer));
  }

  private Future<Reply> reschedule(Call call) {
    Fields body = call.json();
    Move move = Wishes.move(body);
    return shown(
        call,
        bookings.reschedule(
            Wishes.sender(call, body),
            call.pathId("id"),
            move,
            body.readAll(AppointmentRoutes::byCustomer)));
  }

  private Future<Reply> cancel(Call call) {
    Fields body = call.optionalJson();
    boolean following = body.or("following", BOOLEAN, false);
    return shown(
        call,
        bookings.cancel(
            Wishes.sender(call, body),
            call.pathId("id"),
            following,
            body.readAll(AppointmentRoutes::byCustomer)));
  }

  private Future<Reply> accept(Call call) {
    Fields body = call.optionalJson();
    return shown(call, accept(bookings, Wishes.sender(call, body), call.pathId("id"), body));
  }

  static Future<Appointment> accept(Bookings bookings, Caller caller, long id, Fields body) {
    Contact customer = body.optional("customer", Wishes.CUSTOMER);
    return bookings.accept(caller, id, customer, body.readAll(Wishes::changeOfRemarks));
  }

  private Route step(String name, Status next) {
    return action(name, Right.ATTEND, (caller, id) -> bookings.step(caller, id, next));
  }

  private Route action(
      String name, Right right, BiFunction<Caller, Long, Future<Appointment>> action) {
    return Route.post(
        ONE + "/" + name,
        right,
        call ->
            shown(
                call,
                action.apply(
                    call.optionalJson().readAll(body -> Wishes.sender(call, body)),
                    call.pathId("id"))));
  }

  private Future<Reply> list(Call call) {
    AppointmentFilter filter =
        new AppointmentFilter(
            call.optionalQuery("shopId", Formats::id),
            call.optionalQuery("stylistId", Formats::id),
            call.optionalQuery("resourceId", Formats::id),
            call.optionalQuery("customerId", Formats::id),
            call.optionalQuery("from", Formats::bound),
            call.optionalQuery("to", Formats::bound),
            Objects.requireNonNullElse(
                call.optionalQuery("status", AppointmentRoutes::statuses), Set.of()),
            call.queryOr("trashed", Formats::flag, false));
    return bookings
        .list(call.caller(), filter, call.page())
        .map(page -> Lists.page(page, json.seenBy(call.caller().role())::of));
  }

  private Future<Reply> shown(Call call, Future<Appointment> appointment) {
    return appointment.map(json.seenBy(call.caller().role())::of).map(Reply::ok);
  }

  private static boolean byCustomer(Fields body) {
    return body.or("byCustomer", BOOLEAN, false);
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
