package io.chairtime.compat.onsched;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Registers;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Counted;
import io.chairtime.model.Problem;
import io.chairtime.model.Register;
import io.chairtime.model.Require;
import io.chairtime.model.Status;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists of appointments, by start. */
final class ListCalls {
  private final Registers registers;

  ListCalls(Backend backend) {
    this.registers = backend.scheduling().registers();
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v3/appointments", Right.ATTEND, this::list),
        Route.get("/v3/appointments/filter", Right.ATTEND, this::list));
  }

  private Future<Reply> list(Call call) {
    int limit = call.queryOr("limit", Formats::integer, 20);
    int page = call.queryOr("page", Formats::integer, 1);
    Require.range("limit", limit, 1, 100);
    Require.range("page", page, 1, Integer.MAX_VALUE);
    List<String> codes = AvailabilityCalls.items(call, "status");
    if (!Set.of("IN", "BK", "RS", "RE", "CN").containsAll(codes))
      throw Problem.invalid("status", "must be IN, BK, RS, RE or CN.");
    Set<Status> statuses =
        Stream.of(Status.values())
            .filter(
                status ->
                    (!status.isHold() || status == Status.HELD)
                        && (codes.isEmpty() || codes.contains(AppointmentJson.statusOf(status))))
            .collect(Collectors.toSet());

    List<Register.Condition> conditions = new ArrayList<>();
    Optional.ofNullable(call.optionalQuery("ServiceId", Formats::id))
        .map(Register.OfService::new)
        .ifPresent(conditions::add);
    List<Long> resourceIds = AvailabilityCalls.resourceIds(call);
    if (resourceIds.size() > 1)
      throw Problem.invalid("ResourceIds", "may name only one resource here.");
    resourceIds.stream().map(Register.With::new).forEach(conditions::add);
    AppointmentFilter filter =
        new AppointmentFilter(
            call.optionalQuery("LocationId", Formats::id),
            null,
            null,
            call.optionalQuery("CustomerId", Formats::id),
            call.optionalQuery("startDate", Formats::bound),
            call.optionalQuery("endDate", Formats::bound),
            statuses,
            false);

    // RE is only what an old id reads as, so no list has one.
    Future<Counted<Appointment>> found =
        statuses.isEmpty()
            ? succeededFuture(new Counted<>(List.of(), 0))
            : registers.list(
                call.caller(),
                filter,
                conditions,
                new Register.Window(Register.Key.START, false, (page - 1L) * limit, limit));
    return found.map(
        some ->
            Reply.ok(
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
