package io.chairtime.api;

import io.chairtime.booking.Bookings;
import io.chairtime.booking.Tracking;
import io.chairtime.catalog.Catalog;
import io.chairtime.http.Api;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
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
      Access access, Catalog catalog, Bookings bookings, Tracking tracking, BooleanSupplier ready) {
    AppointmentJson appointments = new AppointmentJson(tracking);
    this.access = access;
    // The router tries them in order, so the busiest come first.
    this.routes =
        Stream.of(
                new BookingRoutes(bookings, appointments).routes(),
                new AvailabilityRoutes(bookings).routes(),
                new ShopRoutes(catalog, appointments).routes(),
                new StylistRoutes(catalog.stylists()).routes(),
                new ServiceRoutes(catalog.services()).routes(),
                new ScheduleRoutes(catalog.schedules(), appointments).routes(),
                new BlockRoutes(catalog.blocks(), appointments).routes(),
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
    Reply reply = Reply.refusal(problem, json).with("content-type", "application/problem+json");
    return status == 401 ? reply.with("www-authenticate", "Bearer") : reply;
  }
}
