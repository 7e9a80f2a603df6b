package io.chairtime.compat.odys;

import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.identity.Caller;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.SlotRefusal;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The Odys-compatible API: its routes, session authentication and error format. */
public final class OdysApi implements Api {
  private static final Map<String, String> FIELDS =
      Map.of("start", "startsAt", "customer", "clientName");

  private final IdentityServices identity;
  private final SessionCookie cookie;
  private final List<Route> routes;

  public OdysApi(ApplicationServices backend) {
    this.identity = backend.identity();
    this.cookie = new SessionCookie(backend.publicUrl());
    this.routes =
        Stream.of(
                new BookingRoutes(backend).routes(),
                new AppointmentActionRoutes(backend).routes(),
                new AuthRoutes(backend, cookie).routes())
            .flatMap(List::stream)
            .toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    identity.limits().take(RateLimitKind.ODYS, call.address().name());
    String token = call.authorization("Bearer ");
    if (token != null) return identity.access().withToken(token, call::address);
    String session = cookie.in(call);
    if (session == null) throw Problem.unauthenticated("Unauthorized");
    // No CSRF token is needed: the only write is a PATCH, which a browser does not send to another
    // site without a preflight.
    return identity.access().withCookie(session, false, null, call::address);
  }

  @Override
  public ApiResponse explain(Problem problem) {
    if (SlotRefusal.is(problem))
      return ApiResponse.refusal(
          problem, JsonObject.of("error", "Este horário não está disponível."));
    String field = problem.field();
    boolean wrongState =
        problem.code() == Problem.Code.INVALID_TRANSITION
            || problem.code() == Problem.Code.TOO_LATE
            || problem.code() == Problem.Code.NOT_SET_UP;
    JsonObject json =
        JsonObject.of(
            "error",
            field == null
                ? problem.complaint()
                : FIELDS.getOrDefault(field, field) + " " + problem.complaint());
    if (field != null)
      json.put(
          "details",
          JsonObject.of(
              "formErrors",
              List.of(),
              "fieldErrors",
              JsonObject.of(FIELDS.getOrDefault(field, field), List.of(problem.complaint()))));
    return ApiResponse.refusal(problem, json)
        .withStatus(wrongState ? 400 : ApiResponse.statusOf(problem));
  }
}
