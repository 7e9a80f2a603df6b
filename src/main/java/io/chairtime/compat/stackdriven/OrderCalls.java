package io.chairtime.compat.stackdriven;

import static io.chairtime.http.Types.TEXT;
import static java.util.Objects.requireNonNull;

import io.chairtime.booking.Bookings;
import io.chairtime.booking.Scheduling;
import io.chairtime.booking.Searches;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.Contact;
import io.chairtime.model.Minutes;
import io.chairtime.model.Placement;
import io.chairtime.model.Problem;
import io.chairtime.model.Resource;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Status;
import io.chairtime.model.WallClock;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Order sessions, and the appointments in them. */
final class OrderCalls {
  private final Bookings bookings;

  private final Searches searches;

  OrderCalls(Scheduling scheduling) {
    this.bookings = scheduling.bookings();
    this.searches = scheduling.searches();
  }

  List<Route> routes() {
    return List.of(
        Route.post("/order/createordersession", Right.MANAGE, this::open),
        Route.post("/appointment/addappointment", Right.MANAGE, this::add),
        Route.post("/order/submitordersession", Right.MANAGE, this::submit),
        Route.post(
            "/appointment/confirmappointment", Right.MANAGE, call -> step(call, Status.CONFIRMED)),
        Route.post("/appointment/cancelappointment", Right.MANAGE, this::cancel));
  }

  private Future<Reply> open(Call call) {
    return bookings
        .openOrder(call.caller(), Wire.shopOf(call))
        .map(
            order ->
                Reply.ok(
                    new JsonObject()
                        .put("OrderNumber", order.id())
                        .put(
                            "ExpirationDate",
                            Formats.write(requireNonNull(order.expiresAt()), order.zone()))));
  }

  private Future<Reply> add(Call call) {
    Fields body = call.json();
    long orderId = body.required("OrderNumber", Loose.ID);
    String screenName = body.required("StylistScreenName", TEXT);
    LocalDate date = body.required("RequestedDate", Wire.DAY);
    int time = body.required("TimeSlot", Wire.TIME_OF_DAY);
    return withShop(
        call,
        shop -> {
          long stylistId = Wire.stylist(shop, screenName).id();
          Instant start =
              Minutes.toInstant(WallClock.of(shop.shop().settings().timeZone()).at(date, time));
          Wish wish = new Wish(service(body, shop, stylistId), start, stylistId);
          return bookings
              .hold(call.caller(), Wire.shopOf(call), wish, orderId)
              .map(hold -> json(hold, shop));
        });
  }

  private Future<Reply> submit(Call call) {
    Fields body = call.json();
    long orderId = body.required("OrderNumber", Loose.ID);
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
                            .put("Status", Wire.status(order.appointments().get(0).status()))
                            .put(
                                "Appointments",
                                order.appointments().stream()
                                    .map(booking -> json(booking, shop))
                                    .toList())));
  }

  /** StackDriven has one word for taking back a hold and for cancelling a booking. */
  private Future<Reply> cancel(Call call) {
    long id = call.json().required("AppointmentId", Loose.ID);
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
                    : step(call, Status.CANCELLED));
  }

  private Future<Reply> step(Call call, Status next) {
    long id = call.json().required("AppointmentId", Loose.ID);
    return withShop(
        call, shop -> bookings.step(call.caller(), id, next).map(changed -> json(changed, shop)));
  }

  private Future<Reply> withShop(Call call, Function<ShopFront, Future<JsonObject>> action) {
    return searches.shopFront(call.caller(), Wire.shopOf(call)).compose(action).map(Reply::ok);
  }

  /** The service named, or else the stylist's first one that lasts as long as the gap. */
  private static long service(Fields body, ShopFront shop, long stylistId) {
    Long serviceId = body.optional("ServiceId", Loose.ID);
    if (serviceId != null) return serviceId;
    int gap = body.required("Gap", Loose.INTEGER);
    return shop.offers().stream()
        .filter(
            offer ->
                offer.termsWith(stylistId).timing().durationMinutes() == gap
                    && offer.stylistIds().contains(stylistId))
        .findFirst()
        .orElseThrow(
            () -> Problem.invalid("Gap", "is not the length of any of this stylist's services."))
        .serviceId();
  }

  private static JsonObject json(Appointment appointment, ShopFront shop) {
    Placement placement = appointment.placement();
    Optional<Resource> stylist =
        shop.stylists().stream()
            .filter(member -> placement.stylistIds().contains(member.id()))
            .findFirst();
    return new JsonObject()
        .put("AppointmentId", appointment.id())
        .put("OrderNumber", appointment.orderId())
        .put("Status", Wire.status(appointment.status()))
        .put("StylistScreenName", stylist.map(found -> found.details().screenName()).orElse(null))
        .put("ServiceId", placement.serviceId())
        .put("RequestedDate", Wire.date(placement.start(), appointment.zone()))
        .put("TimeSlot", Wire.time(placement.start(), appointment.zone()))
        .put("Gap", Integer.toString(placement.minutes()))
        .put("Price", placement.price().amount().toPlainString());
  }
}
