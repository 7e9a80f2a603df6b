package io.chairtime.api.booking;

import io.chairtime.calendars.CalendarFeeds;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.Route;
import io.chairtime.identity.Permission;
import io.chairtime.model.catalog.Resource;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;

/** Routes to publish, revoke and read the iCalendar feed of a stylist or a resource. */
public final class CalendarRoutes {
  private final CalendarFeeds calendars;

  public CalendarRoutes(CalendarFeeds calendars) {
    this.calendars = calendars;
  }

  public List<Route> routes() {
    Route feed =
        Route.get(
            "/calendars/{file}",
            Permission.NONE,
            call -> calendars.feed(call.path("file"), call.address()).map(CalendarRoutes::file));
    return Stream.concat(Stream.of(feed), Stream.of(Resource.Kind.values()).flatMap(this::routesOf))
        .toList();
  }

  public static ApiResponse file(String calendar) {
    return ApiResponse.text("text/calendar; charset=utf-8", calendar).uncached();
  }

  private Stream<Route> routesOf(Resource.Kind kind) {
    String path = "/v1/%1$ss/{%1$s}/calendar".formatted(kind.noun());
    Permission permission =
        kind == Resource.Kind.STYLIST ? Permission.WORK_ON_BOOKINGS : Permission.MANAGE_COMPANY;
    return Stream.of(
        Route.post(
            path,
            permission,
            call ->
                calendars
                    .publish(call.caller(), kind, call.pathId(kind.noun()))
                    .map(
                        url ->
                            ApiResponse.created(JsonObject.of("url", url.orElse(null)))
                                .uncached())),
        Route.delete(
            path,
            permission,
            call -> calendars.revoke(call.caller(), kind, call.pathId(kind.noun()))));
  }
}
