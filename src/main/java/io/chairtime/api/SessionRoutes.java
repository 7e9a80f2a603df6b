package io.chairtime.api;

import static io.chairtime.http.Types.BOOLEAN;
import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.accounts.Sessions;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.identity.Access;
import io.chairtime.identity.Right;
import io.chairtime.model.Job;
import io.chairtime.model.Problem;
import io.chairtime.model.Role;
import io.chairtime.model.Session;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Signing people in and out. */
final class SessionRoutes {
  private final Sessions sessions;
  private final SessionCookie cookie;

  SessionRoutes(Sessions sessions, SessionCookie cookie) {
    this.sessions = sessions;
    this.cookie = cookie;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/auth/login", Right.OPEN, this::login),
        Route.post(
            "/v1/auth/refresh",
            Right.OPEN,
            call ->
                sessions
                    .refresh(
                        call.json().readAll(body -> body.required("refreshToken", TEXT)),
                        call.address())
                    .map(SessionRoutes::ok)),
        Route.post(
            "/v1/auth/logout",
            Right.OWN_ACCOUNT,
            call -> sessions.signOut(call.caller()).map(cookie.clear(Reply.NO_CONTENT))));
  }

  /** Who is signed in, and as what. */
  static JsonObject json(Session session) {
    Job job = session.job();
    JsonObject role =
        job == null
            ? JsonObject.of(
                "role", Formats.write(Role.CUSTOMER), "shopIds", new JsonArray(), "stylistId", null)
            : StaffRoutes.json(job);
    return new JsonObject()
        .put("account", AccountRoutes.json(session.account()))
        .put("companyId", Lists.id(session.companyId()))
        .mergeIn(role);
  }

  private Future<Reply> login(Call call) {
    Fields body = call.json();
    String email = body.required("email", TEXT);
    String password = body.required("password", TEXT);
    Sessions.Capacity as =
        new Sessions.Capacity(
            body.optional("companyId", ID), body.or("asCustomer", BOOLEAN, false));
    if (!body.readAll(rest -> rest.or("cookie", BOOLEAN, false)))
      return sessions.signIn(email, password, as, call.address()).map(SessionRoutes::ok);
    // Another site's form cannot send this type, and so cannot sign a browser in as someone else.
    if (!String.valueOf(call.request().getHeader(HttpHeaders.CONTENT_TYPE))
        .startsWith("application/json"))
      throw Problem.invalid("Content-Type", "must be application/json to get a cookie.");
    return sessions
        .signInToPage(email, password, as, call.address())
        .map(
            page -> {
              JsonObject json =
                  json(page.session()).put("csrfToken", Access.csrfTokenOf(page.cookie()));
              return cookie.set(Reply.ok(json).uncached(), page.cookie(), Sessions.LIFETIME);
            });
  }

  private static Reply ok(Sessions.Bearer bearer) {
    return Reply.ok(
            json(bearer.session())
                .put("accessToken", bearer.access().token())
                .put("expiresIn", bearer.access().lifetime().toSeconds())
                .put("refreshToken", bearer.refreshToken()))
        .uncached();
  }
}
