package io.chairtime.compat.onsched;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AppointmentListTerms;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** OnSched's routes to list appointments, ordered by start time. */
final class AppointmentListRoutes {
  private final DetailedAppointmentLists listings;

  AppointmentListRoutes(ApplicationServices backend) {
    this.listings = backend.scheduling().listings();
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v3/appointments", Permission.WORK_ON_BOOKINGS, this::list),
        Route.get("/v3/appointments/filter", Permission.WORK_ON_BOOKINGS, this::list));
  }

  private Future<ApiResponse> list(ApiRequest call) {
    int limit = call.queryOr("limit", TextValueFormats::integer, 20);
    int page = call.queryOr("page", TextValueFormats::integer, 1);
    Require.range("limit", limit, 1, 100);
    Require.range("page", page, 1, Integer.MAX_VALUE);
    List<String> codes = AvailabilityRoutes.items(call, "status");
    if (!Set.of("IN", "BK", "RS", "RE", "CN").containsAll(codes))
      throw Problem.invalid("status", "must be IN, BK, RS, RE or CN.");
    Set<AppointmentStatus> statuses =
        Stream.of(AppointmentStatus.values())
            .filter(
                status ->
                    (!status.isHold() || status == AppointmentStatus.HELD)
                        && (codes.isEmpty() || codes.contains(AppointmentJson.statusOf(status))))
            .collect(Collectors.toSet());

    List<AppointmentListTerms.Condition> conditions = new ArrayList<>();
    Optional.ofNullable(call.optionalQuery("ServiceId", TextValueFormats::id))
        .map(AppointmentListTerms.OfService::new)
        .ifPresent(conditions::add);
    List<Long> resourceIds = AvailabilityRoutes.resourceIds(call);
    if (resourceIds.size() > 1)
      throw Problem.invalid("ResourceIds", "may name only one resource here.");
    resourceIds.stream().map(AppointmentListTerms.With::new).forEach(conditions::add);
    AppointmentFilter filter =
        new AppointmentFilter(
            call.optionalQuery("LocationId", TextValueFormats::id),
            null,
            null,
            call.optionalQuery("CustomerId", TextValueFormats::id),
            call.optionalQuery("startDate", TextValueFormats::bound),
            call.optionalQuery("endDate", TextValueFormats::bound),
            statuses,
            false);

    // Only an id from before a move has the status RE, so a list never contains one.
    Future<CountedList<Appointment>> found =
        statuses.isEmpty()
            ? succeededFuture(new CountedList<>(List.of(), 0))
            : listings.list(
                call.caller(),
                filter,
                conditions,
                new AppointmentListTerms.Window(
                    AppointmentListTerms.Key.START, false, (page - 1L) * limit, limit));
    return found.map(
        some ->
            ApiResponse.ok(
                JsonObject.of(
                    "data",
                    some.map(AppointmentJson::whole).items(),
                    "total",
                    some.total(),
                    "page",
                    page,
                    "limit",
                    limit,
                    "hasMore",
                    (long) page * limit < some.total())));
  }
}
