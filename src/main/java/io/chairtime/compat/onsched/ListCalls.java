package io.chairtime.compat.onsched;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AppointmentListings;
import io.chairtime.booking.PagedQuery;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextFormats;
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
final class ListCalls {
  private final AppointmentListings listings;

  ListCalls(ApplicationServices backend) {
    this.listings = backend.scheduling().listings();
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v3/appointments", Permission.ATTEND, this::list),
        Route.get("/v3/appointments/filter", Permission.ATTEND, this::list));
  }

  private Future<ApiResponse> list(ApiRequest call) {
    int limit = call.queryOr("limit", TextFormats::integer, 20);
    int page = call.queryOr("page", TextFormats::integer, 1);
    Require.range("limit", limit, 1, 100);
    Require.range("page", page, 1, Integer.MAX_VALUE);
    List<String> codes = AvailabilityCalls.items(call, "status");
    if (!Set.of("IN", "BK", "RS", "RE", "CN").containsAll(codes))
      throw Problem.invalid("status", "must be IN, BK, RS, RE or CN.");
    Set<AppointmentStatus> statuses =
        Stream.of(AppointmentStatus.values())
            .filter(
                status ->
                    (!status.isHold() || status == AppointmentStatus.HELD)
                        && (codes.isEmpty() || codes.contains(AppointmentJson.statusOf(status))))
            .collect(Collectors.toSet());

    List<PagedQuery.Condition> conditions = new ArrayList<>();
    Optional.ofNullable(call.optionalQuery("ServiceId", TextFormats::id))
        .map(PagedQuery.OfService::new)
        .ifPresent(conditions::add);
    List<Long> resourceIds = AvailabilityCalls.resourceIds(call);
    if (resourceIds.size() > 1)
      throw Problem.invalid("ResourceIds", "may name only one resource here.");
    resourceIds.stream().map(PagedQuery.With::new).forEach(conditions::add);
    AppointmentFilter filter =
        new AppointmentFilter(
            call.optionalQuery("LocationId", TextFormats::id),
            null,
            null,
            call.optionalQuery("CustomerId", TextFormats::id),
            call.optionalQuery("startDate", TextFormats::bound),
            call.optionalQuery("endDate", TextFormats::bound),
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
                new PagedQuery.Window(PagedQuery.Key.START, false, (page - 1L) * limit, limit));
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
