package io.chairtime.api.booking;

import static io.chairtime.http.JsonTypes.BOOLEAN;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.CustomerJson;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.customers.Customers;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.DeskPayment;
import io.chairtime.model.availability.MoveRequest;
import io.vertx.core.Future;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Routes to list, read, change, reschedule and cancel appointments. */
public final class AppointmentRoutes {
  private static final String ONE = "/v1/appointments/{id}";

  private final Bookings bookings;
  private final DetailedAppointmentLists listings;
  private final Customers customers;
  private final AppointmentJson json;

  public AppointmentRoutes(
      SchedulingServices scheduling, Customers customers, AppointmentJson json) {
    this.bookings = scheduling.bookings();
    this.listings = scheduling.listings();
    this.customers = customers;
    this.json = json;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/v1/appointments", Permission.CHANGE_OWN_BOOKINGS, this::list),
        Route.get(
            ONE,
            Permission.CHANGE_OWN_BOOKINGS,
            call -> respondWith(call, bookings.appointment(call.caller(), call.pathId("id")))),
        Route.patch(ONE, Permission.WORK_ON_BOOKINGS, this::update),
        Route.delete(
            ONE,
            Permission.MANAGE_SHOP,
            call ->
                bookings.remove(call.caller(), call.pathId("id"), BookingDetails.Removal.DELETED)),
        action(
            "trash",
            Permission.MANAGE_SHOP,
            (caller, id) -> bookings.remove(caller, id, BookingDetails.Removal.TRASHED)),
        Route.get(
            ONE + "/history",
            Permission.WORK_ON_BOOKINGS,
            call ->
                bookings
                    .history(call.caller(), call.pathId("id"), call.page())
                    .map(page -> ListJson.page(page, json::of))),
        Route.post(ONE + "/reschedule", Permission.CHANGE_OWN_BOOKINGS, this::reschedule),
        Route.post(ONE + "/cancel", Permission.CHANGE_OWN_BOOKINGS, this::cancel),
        Route.post(ONE + "/accept", Permission.CHANGE_OWN_BOOKINGS, this::accept),
        action("arrive", Permission.WORK_ON_BOOKINGS, bookings::arrive),
        Route.post(ONE + "/mark-paid", Permission.WORK_ON_BOOKINGS, this::markPaid),
        Route.post(ONE + "/undo", Permission.WORK_ON_BOOKINGS, this::undo),
        step("confirm", AppointmentStatus.CONFIRMED),
        step("reject", AppointmentStatus.REJECTED),
        step("complete", AppointmentStatus.COMPLETED),
        step("no-show", AppointmentStatus.NO_SHOW));
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    BookingTermOverrides.Quote price = SlotRequestJson.quote(body);
    return respondWith(
        call,
        CustomerJson.typedOrNamed(customers, call.caller(), body)
            .compose(
                customer ->
                    bookings.amend(
                        call.caller(),
                        call.pathId("id"),
                        body.readAll(SlotRequestJson::notesPatch),
                        price,
                        customer.orElse(null))));
  }

  private Future<ApiResponse> reschedule(ApiRequest call) {
    JsonFields body = call.json();
    MoveRequest move = SlotRequestJson.move(body);
    return respondWith(
        call,
        bookings
            .changes()
            .reschedule(
                SlotRequestJson.sender(call, body),
                call.pathId("id"),
                move,
                body.or("following", BOOLEAN, false),
                body.readAll(AppointmentRoutes::byCustomer)));
  }

  private Future<ApiResponse> cancel(ApiRequest call) {
    JsonFields body = call.optionalJson();
    boolean following = body.or("following", BOOLEAN, false);
    return respondWith(
        call,
        bookings
            .changes()
            .cancel(
                SlotRequestJson.sender(call, body),
                call.pathId("id"),
                body.optional("reason", JsonTypes.TEXT),
                following,
                body.readAll(AppointmentRoutes::byCustomer)));
  }

  private Future<ApiResponse> markPaid(ApiRequest call) {
    JsonFields body = call.optionalJson();
    DeskPayment payment =
        DeskPayment.of(
            body.optional("method", JsonTypes.oneOf(DeskPayment.Method.class)),
            body.optional("tip", JsonTypes.DECIMAL));
    Caller sender = body.readAll(fields -> SlotRequestJson.sender(call, fields));
    return respondWith(call, bookings.changes().markPaid(sender, call.pathId("id"), payment));
  }

  private Future<ApiResponse> undo(ApiRequest call) {
    JsonFields body = call.optionalJson();
    boolean following = body.or("following", BOOLEAN, true);
    Caller sender = body.readAll(fields -> SlotRequestJson.sender(call, fields));
    return respondWith(call, bookings.changes().undo(sender, call.pathId("id"), following));
  }

  private Future<ApiResponse> accept(ApiRequest call) {
    JsonFields body = call.optionalJson();
    return respondWith(
        call, accept(bookings, SlotRequestJson.sender(call, body), call.pathId("id"), body));
  }

  public static Future<Appointment> accept(
      Bookings bookings, Caller caller, long id, JsonFields body) {
    Contact customer = body.optional("customer", SlotRequestJson.CUSTOMER);
    return bookings.accept(caller, id, customer, body.readAll(SlotRequestJson::notesPatch));
  }

  private Route step(String name, AppointmentStatus next) {
    return action(
        name, Permission.WORK_ON_BOOKINGS, (caller, id) -> bookings.step(caller, id, next));
  }

  private Route action(
      String name, Permission permission, BiFunction<Caller, Long, Future<Appointment>> action) {
    return Route.post(
        ONE + "/" + name,
        permission,
        call ->
            respondWith(
                call,
                action.apply(
                    call.optionalJson().readAll(body -> SlotRequestJson.sender(call, body)),
                    call.pathId("id"))));
  }

  private Future<ApiResponse> list(ApiRequest call) {
    AppointmentFilter filter =
        new AppointmentFilter(
            call.optionalQuery("shopId", TextValueFormats::id),
            call.optionalQuery("stylistId", TextValueFormats::id),
            call.optionalQuery("resourceId", TextValueFormats::id),
            call.optionalQuery("customerId", TextValueFormats::id),
            call.optionalQuery("from", TextValueFormats::bound),
            call.optionalQuery("to", TextValueFormats::bound),
            Objects.requireNonNullElse(
                call.optionalQuery("status", AppointmentRoutes::statuses), Set.of()),
            call.queryOr("trashed", TextValueFormats::flag, false));
    return bookings
        .list(call.caller(), filter, call.page())
        .compose(page -> withServiceNames(page, json.seenBy(call.caller().role())));
  }

  private Future<ApiResponse> withServiceNames(Page<Appointment> page, AppointmentJson seen) {
    return listings
        .serviceNamesOf(page.items())
        .map(
            names ->
                ListJson.page(page, one -> seen.of(one, names.get(one.placement().serviceId()))));
  }

  private Future<ApiResponse> respondWith(ApiRequest call, Future<Appointment> appointment) {
    return appointment.map(json.seenBy(call.caller().role())::of).map(ApiResponse::ok);
  }

  private static boolean byCustomer(JsonFields body) {
    return body.or("byCustomer", BOOLEAN, false);
  }

  private static Set<AppointmentStatus> statuses(String field, String text) {
    return Arrays.stream(text.split(",", -1))
        .map(
            label ->
                AppointmentStatus.labelled(label)
                    .orElseThrow(
                        () ->
                            Problem.invalid(
                                field, "must be statuses such as requested,confirmed.")))
        .collect(Collectors.toSet());
  }
}
