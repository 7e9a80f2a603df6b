package io.chairtime.compat.odys;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.accounts.OneTimeLinkActions;
import io.chairtime.accounts.Sessions;
import io.chairtime.accounts.SoloBusiness;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RateLimit;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;

/**
 * Odys's routes for registration, and for the emailed links that confirm it or reset a password.
 */
final class AuthRoutes {
  private enum Kind {
    CLIENT,
    PROFESSIONAL
  }

  private final ApplicationServices backend;
  private final OneTimeLinkActions linkActions;
  private final SessionCookie cookie;

  AuthRoutes(ApplicationServices backend, SessionCookie cookie) {
    this.backend = backend;
    this.linkActions = backend.accounts().linkActions();
    this.cookie = cookie;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/api/auth/register", Permission.NONE, this::register),
        Route.post("/auth/register", Permission.NONE, this::register),
        Route.get("/auth/callback", Permission.NONE, this::callback));
  }

  private Future<ApiResponse> register(ApiRequest call) {
    return backend
        .identity()
        .limits()
        .takeExactly(RateLimitKind.ODYS_REGISTRATIONS, call.address().name())
        .compose(
            allowed -> {
              JsonFields body = call.json();
              Kind kind = body.required("type", JsonTypes.oneOf(Kind.class));
              SoloBusiness soloBusiness =
                  kind == Kind.CLIENT
                      ? null
                      : new SoloBusiness(
                          body.or(
                              "timeZone",
                              JsonTypes.text(TextValueFormats::zone),
                              ZoneId.of("America/Sao_Paulo")),
                          body.or(
                              "currency",
                              JsonTypes.text(TextValueFormats::currency),
                              Currency.getInstance("BRL")));
              return linkActions
                  .register(
                      body.required("email", JsonTypes.TEXT),
                      body.required("password", JsonTypes.TEXT),
                      body.required("name", JsonTypes.TEXT),
                      soloBusiness,
                      "/auth/callback?type=" + TextValueFormats.write(kind) + "&code=",
                      call.address())
                  .map(
                      ApiResponse.ok(
                          JsonObject.of(
                              "success",
                              true,
                              "type",
                              TextValueFormats.write(kind),
                              "requiresEmailConfirmation",
                              true)));
            })
        .recover(
            failure ->
                failure instanceof RateLimit.Exceeded tooFast
                    ? succeededFuture(
                        ApiResponse.refusal(
                            tooFast,
                            JsonObject.of(
                                "error", "Muitas tentativas de registro. Aguarde um momento.")))
                    : failedFuture(failure));
  }

  /**
   * Handles an emailed link. The kind of account was fixed at registration, whatever the link's
   * {@code type} says.
   */
  private Future<ApiResponse> callback(ApiRequest call) {
    backend.identity().limits().take(RateLimitKind.ODYS, call.address().name());
    String code = call.queryOr("code", TextValueFormats::text, "");
    Future<ApiResponse> onward =
        "recovery".equals(call.optionalQuery("type", TextValueFormats::text))
            ? linkActions
                .checkReset(code, call.address())
                .map(valid -> to("/reset-password#" + code))
            : linkActions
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

  private ApiResponse to(String path) {
    return ApiResponse.redirect(backend.publicUrl().get() + path).uncached();
  }
}
