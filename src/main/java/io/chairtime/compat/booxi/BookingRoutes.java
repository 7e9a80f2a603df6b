package io.chairtime.compat.booxi;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.Bookings;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.BookingPageKeyAuth;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.Route;
import io.chairtime.http.VendorError;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Booxi's routes to read and change a booking, either by id with an API key or by tracking code.
 */
final class BookingRoutes {
  private static final String ONE = "/booking/v1/booking/{id}";
  private static final String TRACKED = "/api/tracking/{code}";

  private final ApplicationServices backend;
  private final Bookings bookings;
  private final DetailedAppointmentLists listings;
  private final BookingJson json;

  BookingRoutes(ApplicationServices backend) {
    this.backend = backend;
    this.bookings = backend.scheduling().bookings();
    this.listings = backend.scheduling().listings();
    this.json = new BookingJson(backend.tracking());
  }

  List<Route> routes() {
    return Stream.concat(
            Stream.of(
                Route.get(ONE, Permission.WORK_ON_BOOKINGS, call -> respondWith(find(call))),
                Route.put(ONE, Permission.WORK_ON_BOOKINGS, this::update)),
            BookingPageKeyAuth.withPreflights(
                List.of(
                    Route.get(
                        TRACKED,
                        Permission.NONE,
                        tracked((caller, current, body) -> succeededFuture(current))),
                    Route.post(
                        TRACKED + "/cancel",
                        Permission.NONE,
                        tracked(
                            (caller, current, body) ->
                                bookings.cancel(caller, current.id(), false, true))),
                    Route.post(
                        TRACKED + "/modify",
                        Permission.NONE,
                        tracked(
                            (caller, current, body) ->
                                move(
                                    caller,
                                    current,
                                    body,
                                    body.optional("serviceId", LenientTypes.ID),
                                    null)))))
                .stream())
        .toList();
  }

  private interface Change {
    Future<Appointment> apply(Caller caller, Appointment current, JsonFields body);
  }

  private Route.Endpoint tracked(Change change) {
    return call -> {
      BookingPageKeyAuth.addCorsHeaders(call);
      String code = call.path("code");
      return succeededFuture()
          .map(
              ready ->
                  call.madeBy(backend.identity().access().withTrackingCode(code, call.address())))
          .compose(
              caller ->
                  bookings
                      .appointment(caller, BookingTracking.idOf(caller))
                      .compose(current -> change.apply(caller, current, call.optionalJson())))
          .compose(
              booking ->
                  listings.described(
                      booking,
                      (one, directory) ->
                          ApiResponse.ok(BookingJson.tracked(code, one, directory))))
          .recover(
              failure ->
                  failedFuture(
                      failure instanceof Problem problem
                              && problem.code() == Problem.Code.NOT_FOUND
                              && problem.field() == null
                          ? new VendorError(
                              Problem.Code.NOT_FOUND,
                              404,
                              JsonObject.of(
                                  "error",
                                  "Booking not found",
                                  "message",
                                  "Booking not found",
                                  "code",
                                  404))
                          : failure));
    };
  }

  /** Applies only the fields that differ, since a client may send back everything that it read. */
  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    Caller caller = call.caller();
    List<JsonFields> items = body.or("items", JsonTypes.listOf(LenientTypes.FIELDS), List.of());
    if (items.size() > 1) throw Problem.invalid("items", "may have only one service.");
    Long serviceId = items.isEmpty() ? null : items.get(0).optional("serviceId", LenientTypes.ID);
    Integer minutes =
        items.isEmpty() ? null : items.get(0).optional("duration", LenientTypes.INTEGER);
    String status = oneOf(body, "status", "PendingStaffApproval|Approved|Cancelled");
    JsonFields client = body.optional("client", LenientTypes.FIELDS);
    String presence = client == null ? null : oneOf(client, "presence", "Expecting|Arrived|NoShow");
    boolean completed = body.or("isCompleted", LenientTypes.BOOLEAN, false);

    return respondWith(
        find(call)
            .compose(
                current -> {
                  FixedFields.check(body, current);
                  return newLength(caller, current, serviceId, minutes)
                      .compose(
                          length ->
                              move(
                                  caller.step("move"),
                                  current,
                                  body,
                                  serviceId,
                                  length.orElse(null)));
                })
            .compose(
                current ->
                    status == null || status.equals(BookingJson.statusOf(current))
                        ? succeededFuture(current)
                        : bookings.step(
                            caller.step("status"),
                            current.id(),
                            status.equals("Cancelled")
                                ? AppointmentStatus.CANCELLED
                                : status.equals("Approved")
                                    ? AppointmentStatus.CONFIRMED
                                    : AppointmentStatus.REQUESTED))
            .compose(
                current ->
                    presence == null || presence.equals(BookingJson.presenceOf(current))
                        ? succeededFuture(current)
                        : setPresence(caller.step("presence"), current, presence))
            .compose(
                current ->
                    !completed || current.status() == AppointmentStatus.COMPLETED
                        ? succeededFuture(current)
                        : bookings.step(
                            caller.step("complete"), current.id(), AppointmentStatus.COMPLETED)));
  }

  private Future<Appointment> setPresence(Caller caller, Appointment current, String presence) {
    if (presence.equals("Expecting"))
      throw new Problem(Problem.Code.INVALID_TRANSITION, "A client cannot be expected again.");
    return presence.equals("Arrived")
        ? bookings.arrive(caller, current.id())
        : bookings.step(caller, current.id(), AppointmentStatus.NO_SHOW);
  }

  /**
   * A client that sends back what it read repeats the old length. That counts only if a new service
   * allows it.
   */
  private Future<Optional<Integer>> newLength(
      Caller caller, Appointment current, @Nullable Long serviceId, @Nullable Integer minutes) {
    AssignedSlot now = current.placement();
    if (minutes == null || minutes != now.minutes())
      return succeededFuture(Optional.ofNullable(minutes));
    if (serviceId == null || serviceId == now.serviceId()) return succeededFuture(Optional.empty());
    return backend
        .scheduling()
        .searches()
        .overview(caller.withoutRetry(), current.shopId())
        .map(
            shop ->
                shop.offer(serviceId)
                    .map(offer -> offer.termsWith(now.leadIds().get(0)).timing())
                    .filter(
                        timing -> timing.durationMinutes() < minutes && minutes <= timing.longest())
                    .map(timing -> minutes));
  }

  private Future<Appointment> move(
      Caller caller,
      Appointment current,
      JsonFields body,
      @Nullable Long serviceId,
      @Nullable Integer newLength) {
    AssignedSlot now = current.placement();
    Instant start = body.or("startsOn", JsonTypes.INSTANT, EpochMinutes.toInstant(now.start()));
    long staffId = body.or("staffId", LenientTypes.ID, now.leadIds().get(0));
    boolean sameStaff = now.leadIds().contains(staffId);
    if (sameStaff
        && start.equals(EpochMinutes.toInstant(now.start()))
        && newLength == null
        && (serviceId == null || serviceId == now.serviceId())) {
      if (!body.has("startsOn")) FixedFields.checkTimespan(body, now);
      return succeededFuture(current);
    }
    Long named = sameStaff ? null : staffId;
    boolean staffed = !now.stylistIds().isEmpty();
    return bookings.reschedule(
        caller,
        current.id(),
        new MoveRequest(
            start,
            serviceId,
            staffed ? named : null,
            staffed ? null : named,
            newLength,
            Set.of(),
            null),
        false);
  }

  private Future<Appointment> find(ApiRequest call) {
    return bookings
        .appointment(call.caller(), BookingJson.idIn(call.path("id")))
        .map(
            found -> {
              if (found.status().isHold()) throw Problem.notFound("appointment");
              return found;
            });
  }

  private Future<ApiResponse> respondWith(Future<Appointment> booking) {
    return booking.compose(found -> listings.described(found, json::of)).map(ApiResponse::ok);
  }

  private static @Nullable String oneOf(JsonFields body, String name, String words) {
    String word = body.optional(name, JsonTypes.TEXT);
    if (word != null && !word.matches(words))
      throw Problem.invalid(name, "must be one of: " + words.replace("|", ", ") + ".");
    return word;
  }
}
