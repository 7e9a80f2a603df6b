package io.chairtime.api.events;

import io.chairtime.api.booking.AvailabilityRoutes;
import io.chairtime.api.json.ListJson;
import io.chairtime.api.json.SlotRequestJson;
import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.events.DayStreams;
import io.chairtime.events.EventStreams;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.availability.Availability;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.MinuteRange;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;

/** Routes for server-sent events: a company's event stream, and the live view of a shop's day. */
public final class StreamRoutes {
  private static final String DAY = "/shops/{shop}/days/{date}/stream";

  private final Authenticator access;
  private final EventStreams eventStreams;
  private final DayStreams dayStreams;
  private final AvailabilitySearches searches;

  public StreamRoutes(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.eventStreams = backend.eventStreams();
    this.dayStreams = backend.dayStreams();
    this.searches = backend.scheduling().searches();
  }

  /**
   * An {@code EventSource} can send no header, so these routes also read credentials from the
   * query.
   */
  public static boolean isStream(Route route) {
    return route.path().equals("/v1/events") || route.path().endsWith(DAY);
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/v1/events", Permission.WORK_ON_BOOKINGS, this::events),
        Route.get("/v1" + DAY, Permission.WORK_ON_BOOKINGS, call -> day(call, false)),
        Route.get(
            "/v1/shops/{shop}/days/{date}",
            Permission.WORK_ON_BOOKINGS,
            call ->
                searches
                    .watch(
                        call.caller(),
                        call.pathId("shop"),
                        TextValueFormats.date("date", call.path("date")),
                        null)
                    .map(dayView -> ApiResponse.ok(json(dayView, false)))),
        Route.search(
            "/v1/events/tickets",
            Permission.WORK_ON_BOOKINGS,
            call ->
                access
                    .ticketFor(call.caller())
                    .map(
                        ticket ->
                            ApiResponse.created(
                                    JsonObject.of(
                                        "ticket",
                                        ticket.token(),
                                        "expiresIn",
                                        ticket.lifetime().toSeconds()))
                                .uncached())));
  }

  public List<Route> publicRoutes() {
    return List.of(
        Route.get("/v1/public" + DAY, Permission.BOOK_AS_VISITOR, call -> day(call, true)));
  }

  private Future<ApiResponse> events(ApiRequest call) {
    // A browser repeats its first URL when it reconnects, so the header is newer than sinceId.
    String header = call.request().getHeader("last-event-id");
    Long after =
        header == null || header.isEmpty()
            ? call.optionalQuery("sinceId", TextValueFormats::count)
            : Long.valueOf(TextValueFormats.count("Last-Event-ID", header));
    return eventStreams
        .open(call.caller(), call.optionalQuery("shopId", TextValueFormats::id), after)
        .map(ApiResponse::stream);
  }

  private Future<ApiResponse> day(ApiRequest call, boolean forVisitors) {
    ServiceChoice choice =
        call.optionalQuery("serviceId", TextValueFormats::id) == null
            ? null
            : SlotRequestJson.choiceInQuery(call);
    return dayStreams
        .open(
            call.caller(),
            call.pathId("shop"),
            TextValueFormats.date("date", call.path("date")),
            choice,
            dayView -> json(dayView, forVisitors).toBuffer().toString())
        .map(ApiResponse::stream);
  }

  private static JsonObject json(ShopDayView dayView, boolean forVisitors) {
    JsonObject json = JsonObject.of("date", dayView.date().toString());
    Availability openings = dayView.openings();
    if (openings != null) return json.put("slots", AvailabilityRoutes.json(openings));
    for (Resource.Kind kind : Resource.Kind.values())
      json.put(
          kind.noun() + "s",
          ListJson.array(
              dayView.columns().stream().filter(column -> column.kind() == kind).toList(),
              column -> json(column, dayView.zone(), forVisitors)));
    return json;
  }

  private static JsonObject json(ShopDayView.Column column, ZoneId zone, boolean forVisitors) {
    Function<MinuteRange, JsonObject> span =
        time -> AvailabilityRoutes.span(time.from(), time.to(), zone);
    JsonObject json =
        JsonObject.of(
            "id", Long.toString(column.id()), "free", ListJson.array(column.free(), span));
    if (forVisitors) return json;
    return json.put("shifts", ListJson.array(column.shifts(), span))
        .put(
            "breaks",
            ListJson.array(
                column.breaks(), pause -> span.apply(pause.time()).put("label", pause.label())))
        .put("blocked", ListJson.array(column.blocked(), span))
        .put("held", ListJson.array(column.claims().held(), span));
  }
}
