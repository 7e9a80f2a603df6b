package io.chairtime.api.accounts;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.accounts.Sessions;
import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.Session;
import io.chairtime.model.access.StaffPosition;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Routes to sign in, refresh an access token and sign out. */
public final class SessionRoutes {
  private final Sessions sessions;
  private final SessionCookie cookie;

  public SessionRoutes(Sessions sessions, SessionCookie cookie) {
    this.sessions = sessions;
    this.cookie = cookie;
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/v1/auth/login", Permission.NONE, this::login),
        Route.post(
            "/v1/auth/refresh",
            Permission.NONE,
            call ->
                sessions
                    .refresh(
                        call.json().readAll(body -> body.required("refreshToken", TEXT)),
                        call.address())
                    .map(SessionRoutes::ok)),
        Route.post(
            "/v1/auth/logout",
            Permission.OWN_ACCOUNT,
            call -> sessions.signOut(call.caller()).map(cookie.clear(ApiResponse.NO_CONTENT))));
  }

  /** Writes a session's account, company and role. */
  static JsonObject json(Session session) {
    StaffPosition position = session.job();
    JsonObject role =
        position == null
            ? JsonObject.of(
                "role",
                TextValueFormats.write(Role.CUSTOMER),
                "shopIds",
                new JsonArray(),
                "stylistId",
                null)
            : StaffRoutes.json(position);
    return new JsonObject()
        .put("account", AccountRoutes.json(session.account()))
        .put("companyId", ListJson.id(session.companyId()))
        .mergeIn(role);
  }

  private Future<ApiResponse> login(ApiRequest call) {
    JsonFields body = call.json();
    String email = body.required("email", TEXT);
    String password = body.required("password", TEXT);
    Sessions.Capacity as =
        new Sessions.Capacity(
            body.optional("companyId", ID), body.or("asCustomer", BOOLEAN, false));
    if (!body.readAll(rest -> rest.or("cookie", BOOLEAN, false)))
      return sessions.signIn(email, password, as, call.address()).map(SessionRoutes::ok);
    // A form on another site cannot send this content type, so it cannot sign a browser in as
    // someone else.
    if (!String.valueOf(call.request().getHeader(HttpHeaders.CONTENT_TYPE))
        .startsWith("application/json"))
      throw Problem.invalid("Content-Type", "must be application/json to get a cookie.");
    return sessions
        .signInToPage(email, password, as, call.address())
        .map(
            page -> {
              JsonObject json =
                  json(page.session()).put("csrfToken", Authenticator.csrfTokenOf(page.cookie()));
              return cookie.set(ApiResponse.ok(json).uncached(), page.cookie(), Sessions.LIFETIME);
            });
  }

  private static ApiResponse ok(Sessions.Bearer bearer) {
    return ApiResponse.ok(
            json(bearer.session())
                .put("accessToken", bearer.access().token())
                .put("expiresIn", bearer.access().lifetime().toSeconds())
                .put("refreshToken", bearer.refreshToken()))
        .uncached();
  }
}
