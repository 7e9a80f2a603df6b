package io.chairtime.api.booking;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.INSTANT;
import static io.chairtime.http.JsonTypes.INTEGER;

import com.fasterxml.jackson.databind.node.TextNode;
import io.chairtime.api.json.AppointmentJson;
import io.chairtime.api.json.CustomerJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.Bookings;
import io.chairtime.customers.Customers;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.appointment.OrderGuests;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.RequestedSlot;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Routes that claim a time: holds and their orders, visits, bookings, reservations and series. */
public final class BookingRoutes {
  private static final JsonFields.Type<AppointmentStatus> STATUS =
      JsonTypes.oneOf(AppointmentStatus.class);

  /** Answers a request once its customer, if it has one, has been read or looked up. */
  private interface CustomerHandler {
    Future<ApiResponse> handle(ApiRequest call, JsonFields body, @Nullable Contact customer);
  }

  private final Bookings bookings;
  private final Customers customers;
  private final Authenticator access;
  private final AppointmentJson json;

  public BookingRoutes(
      Bookings bookings, Customers customers, Authenticator access, AppointmentJson json) {
    this.access = access;
    this.bookings = bookings;
    this.customers = customers;
    this.json = json;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/holds",
            Permission.WORK_ON_BOOKINGS,
            call -> hold(bookings, call, ID).map(this::created)),
        Route.post(
            "/v1/appointments",
            Permission.WORK_ON_BOOKINGS,
            call -> withCustomer(call, this::book)),
        Route.post("/v1/orders/{id}/submit", Permission.WORK_ON_BOOKINGS, this::submit),
        Route.delete(
            "/v1/holds/{id}",
            Permission.WORK_ON_BOOKINGS,
            call -> bookings.release(call.caller(), call.pathId("id"))),
        Route.post("/v1/orders", Permission.RUN_DESK, this::openOrder),
        Route.get(
            "/v1/orders/{id}",
            Permission.WORK_ON_BOOKINGS,
            call ->
                bookings
                    .order(call.caller(), call.pathId("id"))
                    .map(json::of)
                    .map(ApiResponse::ok)),
        Route.post(
            "/v1/visits",
            Permission.WORK_ON_BOOKINGS,
            call -> holdVisit(bookings, call, ID).map(json::of).map(ApiResponse::created)),
        Route.post("/v1/account/appointments", Permission.OWN_ACCOUNT, this::bookOwn),
        Route.post(
            "/v1/reservations",
            Permission.WORK_ON_BOOKINGS,
            call -> withCustomer(call, this::reserve)),
        Route.post(
            "/v1/series",
            Permission.WORK_ON_BOOKINGS,
            call -> withCustomer(call, this::bookSeries)));
  }

  /**
   * Places a hold. The public routes share this, {@link #holdVisit} and {@link #submit}. Their
   * order and hold ids are signed tokens, so the caller passes in the parser for ids.
   */
  public static Future<Appointment> hold(
      Bookings bookings, ApiRequest call, JsonFields.Type<Long> orderIds) {
    JsonFields body = call.json();
    long shopId = body.required("shopId", ID);
    RequestedSlot slotRequest = SlotRequestJson.slotRequest(body);
    Long orderId = body.optional("orderId", orderIds);
    body.refuseOthers();
    return bookings.hold(call.caller(), shopId, slotRequest, orderId);
  }

  public static Future<Order> holdVisit(
      Bookings bookings, ApiRequest call, JsonFields.Type<Long> orderIds) {
    JsonFields body = call.json();
    long shopId = body.required("shopId", ID);
    MultiServiceVisit visit = SlotRequestJson.visit(body);
    Instant start = body.required("start", INSTANT);
    Set<OverridableRule> waived = SlotRequestJson.waived(body);
    Long orderId = body.optional("orderId", orderIds);
    body.refuseOthers();
    return bookings.holdVisit(call.caller(), shopId, visit, start, waived, orderId);
  }

  public static Future<Order> submit(
      Bookings bookings, ApiRequest call, long orderId, JsonFields.Type<Long> holdIds) {
    JsonFields body = call.json();
    Contact customer = body.required("customer", SlotRequestJson.CUSTOMER);
    return submit(bookings, call, body, customer, null, orderId, holdIds);
  }

  private Future<ApiResponse> submit(ApiRequest call) {
    JsonFields body = call.json();
    long orderId = call.pathId("id");
    AppointmentStatus status = body.optional("status", STATUS);
    // Programs rely on being told when they leave the customer out, so a walk-in must be asked for.
    Future<Optional<Contact>> named =
        body.or("walkIn", BOOLEAN, false)
            ? Future.succeededFuture(Optional.empty())
            : CustomerJson.required(customers, call.caller(), body).map(Optional::of);
    return named
        .compose(
            customer -> submit(bookings, call, body, customer.orElse(null), status, orderId, ID))
        .map(json::of)
        .map(ApiResponse::ok);
  }

  private static Future<Order> submit(
      Bookings bookings,
      ApiRequest call,
      JsonFields body,
      @Nullable Contact customer,
      @Nullable AppointmentStatus status,
      long orderId,
      JsonFields.Type<Long> holdIds) {
    List<Long> holds = body.or("holdIds", JsonTypes.listOf(holdIds), List.of());
    Map<Long, String> guests =
        body.or(
            "guests",
            JsonTypes.mapOf(
                (field, id) -> holdIds.read(field, TextNode.valueOf(id)), JsonTypes.TEXT),
            Map.of());
    return bookings.submit(
        SlotRequestJson.sender(call, body),
        orderId,
        customer,
        holds,
        body.readAll(SlotRequestJson::notes),
        guests.isEmpty() ? null : new OrderGuests(guests),
        status);
  }

  private Future<ApiResponse> book(ApiRequest call, JsonFields body, @Nullable Contact customer) {
    long shopId = body.required("shopId", ID);
    RequestedSlot slotRequest = SlotRequestJson.slotRequest(body);
    BookingTermOverrides terms =
        new BookingTermOverrides(
            body.optional("status", STATUS), SlotRequestJson.quote(body), false);
    return bookings
        .book(
            SlotRequestJson.sender(call, body),
            shopId,
            slotRequest,
            customer,
            body.readAll(SlotRequestJson::notes),
            terms)
        .map(this::created);
  }

  private Future<ApiResponse> bookOwn(ApiRequest call) {
    JsonFields body = call.json();
    long shopId = body.required("shopId", ID);
    RequestedSlot slotRequest = SlotRequestJson.slotRequest(body);
    boolean prepay = body.or("prepay", BOOLEAN, false);
    return bookings
        .bookOwn(
            call.caller(),
            access.visitorAt(call.address()),
            shopId,
            slotRequest,
            body.readAll(SlotRequestJson::notes),
            prepay)
        .map(json.seenBy(call.caller().role())::of)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> reserve(
      ApiRequest call, JsonFields body, @Nullable Contact customer) {
    long shopId = body.required("shopId", ID);
    RequestedSlot slotRequest = SlotRequestJson.slotRequest(body);
    Instant until = body.optional("expiresAt", INSTANT);
    return bookings
        .reserve(
            SlotRequestJson.sender(call, body),
            shopId,
            slotRequest,
            customer,
            body.readAll(SlotRequestJson::notes),
            until)
        .map(this::created);
  }

  private Future<ApiResponse> bookSeries(
      ApiRequest call, JsonFields body, @Nullable Contact customer) {
    long shopId = body.required("shopId", ID);
    RequestedSlot slotRequest = SlotRequestJson.slotRequest(body);
    AppointmentSeries.Pattern pattern =
        new AppointmentSeries.Pattern(
            body.or("everyWeeks", INTEGER, 1),
            body.required("count", INTEGER),
            body.or("skipClashes", BOOLEAN, false));
    AppointmentStatus status = body.optional("status", STATUS);
    return bookings
        .bookSeries(
            SlotRequestJson.sender(call, body),
            shopId,
            slotRequest,
            pattern,
            customer,
            body.readAll(SlotRequestJson::notes),
            status)
        .map(json::of)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> openOrder(ApiRequest call) {
    long shopId = call.json().readAll(body -> body.required("shopId", ID));
    return bookings.openOrder(call.caller(), shopId).map(json::of).map(ApiResponse::created);
  }

  private Future<ApiResponse> withCustomer(ApiRequest call, CustomerHandler handler) {
    JsonFields body = call.json();
    return CustomerJson.typedOrNamed(customers, call.caller(), body)
        .compose(customer -> handler.handle(call, body, customer.orElse(null)));
  }

  private ApiResponse created(Appointment appointment) {
    return ApiResponse.created(json.of(appointment));
  }
}
