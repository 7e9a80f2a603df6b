package io.chairtime.api;

import io.chairtime.booking.Searches;
import io.chairtime.events.DayViews;
import io.chairtime.events.Feeds;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Right;
import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.DaySheet;
import io.chairtime.model.Resource;
import io.chairtime.model.Span;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;

/** Server-sent events. */
final class StreamRoutes {
  private static final String DAY = "/shops/{shop}/days/{date}/stream";

  private final Access access;
  private final Feeds feeds;
  private final DayViews days;
  private final Searches searches;

  StreamRoutes(Backend backend) {
    this.access = backend.identity().access();
    this.feeds = backend.feeds();
    this.days = backend.days();
    this.searches = backend.scheduling().searches();
  }

  /**
   * An {@code EventSource} can send no header, so these routes also read credentials from the
   * query.
   */
  static boolean isStream(Route route) {
    return route.path().equals("/v1/events") || route.path().endsWith(DAY);
  }

  List<Route> routes() {
    return List.of(
        Route.get("/v1/events", Right.ATTEND, this::events),
        Route.get("/v1" + DAY, Right.ATTEND, call -> day(call, false)),
        Route.get(
            "/v1/shops/{shop}/days/{date}",
            Right.ATTEND,
            call ->
                searches
                    .watch(
                        call.caller(),
                        call.pathId("shop"),
                        Formats.date("date", call.path("date")),
                        null)
                    .map(sheet -> Reply.ok(json(sheet, false)))),
        Route.search(
            "/v1/events/tickets",
            Right.ATTEND,
            call ->
                access
                    .ticketFor(call.caller())
                    .map(
                        ticket ->
                            Reply.created(
                                    JsonObject.of(
                                        "ticket",
                                        ticket.token(),
                                        "expiresIn",
                                        ticket.lifetime().toSeconds()))
                                .uncached())));
  }

  List<Route> publicRoutes() {
    return List.of(Route.get("/v1/public" + DAY, Right.VISIT, call -> day(call, true)));
  }

  private Future<Reply> events(Call call) {
    // A browser repeats its first URL when it reconnects, so the header is the later word.
    String header = call.request().getHeader("last-event-id");
    Long after =
        header == null || header.isEmpty()
            ? call.optionalQuery("sinceId", Formats::count)
            : Long.valueOf(Formats.count("Last-Event-ID", header));
    return feeds
        .open(call.caller(), call.optionalQuery("shopId", Formats::id), after)
        .map(Reply::stream);
  }

  private Future<Reply> day(Call call, boolean forVisitors) {
    Choice choice =
        call.optionalQuery("serviceId", Formats::id) == null ? null : Wishes.choiceInQuery(call);
    return days.open(
            call.caller(),
            call.pathId("shop"),
            Formats.date("date", call.path("date")),
            choice,
            sheet -> json(sheet, forVisitors).toBuffer().toString())
        .map(Reply::stream);
  }

  private static JsonObject json(DaySheet sheet, boolean forVisitors) {
    JsonObject json = JsonObject.of("date", sheet.date().toString());
    Availability openings = sheet.openings();
    if (openings != null) return json.put("slots", AvailabilityRoutes.json(openings));
    for (Resource.Kind kind : Resource.Kind.values())
      json.put(
          kind.noun() + "s",
          Lists.array(
              sheet.columns().stream().filter(column -> column.kind() == kind).toList(),
              column -> json(column, sheet.zone(), forVisitors)));
    return json;
  }

  private static JsonObject json(DaySheet.Column column, ZoneId zone, boolean forVisitors) {
    Function<Span, JsonObject> span = time -> AvailabilityRoutes.span(time.from(), time.to(), zone);
    JsonObject json =
        JsonObject.of("id", Long.toString(column.id()), "free", Lists.array(column.free(), span));
    if (forVisitors) return json;
    return json.put("shifts", Lists.array(column.shifts(), span))
        .put(
            "breaks",
            Lists.array(
                column.breaks(), pause -> span.apply(pause.time()).put("label", pause.label())))
        .put("blocked", Lists.array(column.blocked(), span))
        .put("held", Lists.array(column.claims().held(), span));
  }
}
