package io.chairtime.api;

import io.chairtime.booking.Scheduling;
import io.chairtime.booking.Tracking;
import io.chairtime.catalog.Catalog;
import io.chairtime.http.Api;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.Resource;
import io.chairtime.model.Series;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The routes of {@code /v1}, behind bearer tokens, with RFC 9457 errors. */
public final class NativeApi implements Api {
  private static final String BEARER = "Bearer ";

  private final Access access;
  private final List<Route> routes;

  public NativeApi(
      Access access,
      Catalog catalog,
      Scheduling scheduling,
      Tracking tracking,
      BooleanSupplier ready) {
    AppointmentJson appointments = new AppointmentJson(tracking);
    this.access = access;
    // The router tries them in order, so the busiest come first.
    this.routes =
        Stream.of(
                new BookingRoutes(scheduling.bookings(), appointments).routes(),
                new AvailabilityRoutes(scheduling.searches()).routes(),
                new AppointmentRoutes(scheduling.bookings(), appointments).routes(),
                new WaitlistRoutes(scheduling.waitlists()).routes(),
                new CompanyRoutes(catalog.companies(), appointments).routes(),
                new ShopRoutes(catalog.shops(), appointments).routes(),
                new ServiceRoutes(catalog.services(), scheduling.searches()).routes(),
                routesOf(Resource.Kind.STYLIST, catalog, appointments),
                routesOf(Resource.Kind.THING, catalog, appointments),
                new CustomerRoutes(catalog.customers()).routes(),
                new TokenRoute(access).routes(),
                new OpenRoutes(tracking, ready).routes())
            .flatMap(List::stream)
            .toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(HttpServerRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new Problem(Problem.Code.UNAUTHENTICATED, "Send a token as Authorization: Bearer.");
    }
    return access.withToken(header.substring(BEARER.length()).strip());
  }

  @Override
  public Reply explain(Problem problem) {
    int status = Reply.statusOf(problem);
    JsonObject json =
        new JsonObject()
            .put("type", "about:blank")
            .put(
                "title",
                io.netty.handler.codec.http.HttpResponseStatus.valueOf(status).reasonPhrase())
            .put("status", status)
            .put("code", Formats.write(problem.code()))
            .put("detail", problem.getMessage());
    if (problem.field() != null) json.put("field", problem.field());
    if (problem instanceof Series.Refused refused)
      json.put("clashes", AppointmentJson.clashesOf(refused.series()));
    Reply reply = Reply.refusal(problem, json).with("content-type", "application/problem+json");
    return status == 401 ? reply.with("www-authenticate", "Bearer") : reply;
  }

  private static List<Route> routesOf(
      Resource.Kind kind, Catalog catalog, AppointmentJson appointments) {
    return Stream.of(
            new ResourceRoutes(catalog, kind).routes(),
            new ScheduleRoutes(catalog, kind, appointments).routes(),
            new BlockRoutes(catalog, kind, appointments).routes())
        .flatMap(List::stream)
        .toList();
  }
}
