package io.chairtime.compat.stackdriven;

import static io.chairtime.http.JsonTypes.TEXT;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** StackDriven's routes for order sessions and their appointments. */
final class OrderRoutes {
  private final Bookings bookings;

  private final AvailabilitySearches searches;

  OrderRoutes(SchedulingServices scheduling) {
    this.bookings = scheduling.bookings();
    this.searches = scheduling.searches();
  }

  List<Route> routes() {
    return List.of(
        Route.post("/order/createordersession", Permission.MANAGE_SHOP, this::open),
        Route.post("/appointment/addappointment", Permission.MANAGE_SHOP, this::add),
        Route.post("/order/submitordersession", Permission.MANAGE_SHOP, this::submit),
        Route.post(
            "/appointment/confirmappointment",
            Permission.MANAGE_SHOP,
            call -> step(call, AppointmentStatus.CONFIRMED)),
        Route.post("/appointment/cancelappointment", Permission.MANAGE_SHOP, this::cancel));
  }

  private Future<ApiResponse> open(ApiRequest call) {
    return bookings
        .openOrder(call.caller(), StackDrivenFormats.shopOf(call))
        .map(
            order ->
                ApiResponse.ok(
                    new JsonObject()
                        .put("OrderNumber", order.id())
                        .put(
                            "ExpirationDate",
                            TextValueFormats.write(
                                requireNonNull(order.expiresAt()), order.zone()))));
  }

  private Future<ApiResponse> add(ApiRequest call) {
    JsonFields body = call.json();
    long orderId = body.required("OrderNumber", LenientTypes.ID);
    String screenName = body.required("StylistScreenName", TEXT);
    LocalDate date = body.required("RequestedDate", StackDrivenFormats.DAY);
    int time = body.required("TimeSlot", StackDrivenFormats.TIME_OF_DAY);
    return withShop(
        call,
        shop -> {
          long stylistId = StackDrivenFormats.stylist(shop, screenName).id();
          Instant start =
              EpochMinutes.toInstant(
                  WallClock.of(shop.shop().settings().timeZone()).at(date, time));
          ServiceChoice choice =
              GapChoice.read(body, shop, stylistId)
                  .orElseThrow(() -> Problem.invalid("Gap", "fits no service of this stylist."));
          RequestedSlot slotRequest = new RequestedSlot(choice, start, GapChoice.WAIVED);
          return bookings
              .hold(call.caller(), StackDrivenFormats.shopOf(call), slotRequest, orderId)
              .map(hold -> json(hold, shop));
        });
  }

  private Future<ApiResponse> submit(ApiRequest call) {
    JsonFields body = call.json();
    long orderId = body.required("OrderNumber", LenientTypes.ID);
    Contact customer =
        new Contact(
            body.required("CustomerName", TEXT),
            body.optional("CustomerEmail", TEXT),
            body.optional("CustomerPhone", TEXT));
    return withShop(
        call,
        shop ->
            bookings
                .submit(call.caller(), orderId, customer, List.of(), null)
                .map(
                    order ->
                        new JsonObject()
                            .put("OrderNumber", order.id())
                            .put(
                                "Status",
                                StackDrivenFormats.status(order.appointments().get(0).status()))
                            .put(
                                "Appointments",
                                order.appointments().stream()
                                    .map(booking -> json(booking, shop))
                                    .toList())));
  }

  /** StackDriven uses one route both to release a hold and to cancel a booking. */
  private Future<ApiResponse> cancel(ApiRequest call) {
    long id = call.json().required("AppointmentId", LenientTypes.ID);
    return bookings
        .appointment(call.caller(), id)
        .compose(
            current ->
                current.status().isHold()
                    ? withShop(
                        call,
                        shop ->
                            bookings
                                .release(call.caller(), id)
                                .map(released -> json(released, shop)))
                    : step(call, AppointmentStatus.CANCELLED));
  }

  private Future<ApiResponse> step(ApiRequest call, AppointmentStatus next) {
    long id = call.json().required("AppointmentId", LenientTypes.ID);
    return withShop(
        call, shop -> bookings.step(call.caller(), id, next).map(changed -> json(changed, shop)));
  }

  private Future<ApiResponse> withShop(
      ApiRequest call, Function<ShopOverview, Future<JsonObject>> action) {
    return searches
        .overview(call.caller(), StackDrivenFormats.shopOf(call))
        .compose(action)
        .map(ApiResponse::ok);
  }

  private static JsonObject json(Appointment appointment, ShopOverview shop) {
    AssignedSlot placement = appointment.placement();
    Optional<Resource> stylist =
        shop.stylists().stream()
            .filter(member -> placement.stylistIds().contains(member.id()))
            .findFirst();
    return new JsonObject()
        .put("AppointmentId", appointment.id())
        .put("OrderNumber", appointment.orderId())
        .put("Status", StackDrivenFormats.status(appointment.status()))
        .put("StylistScreenName", stylist.map(found -> found.details().screenName()).orElse(null))
        .put("ServiceId", placement.serviceId())
        .put("RequestedDate", StackDrivenFormats.date(placement.start(), appointment.zone()))
        .put("TimeSlot", StackDrivenFormats.time(placement.start(), appointment.zone()))
        .put("Gap", Integer.toString(placement.minutes()))
        .put("Price", placement.price().amount().toPlainString());
  }
}
