package io.chairtime.compat.odys;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.accounts.Enrolment;
import io.chairtime.accounts.Sessions;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.Types;
import io.chairtime.identity.Limit;
import io.chairtime.identity.Right;
import io.chairtime.model.Practice;
import io.chairtime.model.Problem;
import io.chairtime.model.Rate;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;

/** Registering, and the link that finishes it. */
final class AuthCalls {
  private enum Kind {
    CLIENT,
    PROFESSIONAL
  }

  private final Backend backend;
  private final Enrolment enrolment;
  private final SessionCookie cookie;

  AuthCalls(Backend backend, SessionCookie cookie) {
    this.backend = backend;
    this.enrolment = backend.accounts().enrolment();
    this.cookie = cookie;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/api/auth/register", Right.OPEN, this::register),
        Route.post("/auth/register", Right.OPEN, this::register),
        Route.get("/auth/callback", Right.OPEN, this::callback));
  }

  private Future<Reply> register(Call call) {
    return backend
        .identity()
        .limits()
        .takeExactly(Limit.ODYS_REGISTRATIONS, call.address().name())
        .compose(
            allowed -> {
              Fields body = call.json();
              Kind kind = body.required("type", Types.oneOf(Kind.class));
              Practice practice =
                  kind == Kind.CLIENT
                      ? null
                      : new Practice(
                          body.or(
                              "timeZone",
                              Types.text(Formats::zone),
                              ZoneId.of("America/Sao_Paulo")),
                          body.or(
                              "currency",
                              Types.text(Formats::currency),
                              Currency.getInstance("BRL")));
              return enrolment
                  .register(
                      body.required("email", Types.TEXT),
                      body.required("password", Types.TEXT),
                      body.required("name", Types.TEXT),
                      practice,
                      "/auth/callback?type=" + Formats.write(kind) + "&code=",
                      call.address())
                  .map(
                      Reply.ok(
                          JsonObject.of(
                              "success",
                              true,
                              "type",
                              Formats.write(kind),
                              "requiresEmailConfirmation",
                              true)));
            })
        .recover(
            failure ->
                failure instanceof Rate.Exceeded tooFast
                    ? succeededFuture(
                        Reply.refusal(
                            tooFast,
                            JsonObject.of(
                                "error", "Muitas tentativas de registro. Aguarde um momento.")))
                    : failedFuture(failure));
  }

  /** What kind of account it makes was settled at registration, whatever the link's type says. */
  private Future<Reply> callback(Call call) {
    backend.identity().limits().take(Limit.ODYS, call.address().name());
    String code = call.queryOr("code", Formats::text, "");
    Future<Reply> onward =
        "recovery".equals(call.optionalQuery("type", Formats::text))
            ? enrolment.checkReset(code, call.address()).map(valid -> to("/reset-password#" + code))
            : enrolment
                .arrive(code, call.address())
                .map(
                    session ->
                        cookie.set(to("/auth/redirect"), session.cookie(), Sessions.LIFETIME));
    return onward.recover(
        failure ->
            Problem.is(failure, Problem.Code.INVALID_REQUEST)
                    || Problem.is(failure, Problem.Code.ALREADY_EXISTS)
                ? succeededFuture(to("/login?error=auth"))
                : failedFuture(failure));
  }

  private Reply to(String path) {
    return Reply.redirect(backend.publicUrl().get() + path).uncached();
  }
}
