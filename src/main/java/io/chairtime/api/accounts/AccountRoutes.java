package io.chairtime.api.accounts;

import static io.chairtime.http.JsonTypes.TEXT;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.AccountSelfService;
import io.chairtime.accounts.AccountServices;
import io.chairtime.accounts.OneTimeLinkActions;
import io.chairtime.accounts.SoloBusiness;
import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.access.Account;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/**
 * Routes to register, verify an email, reset a password, accept an invitation and manage one's own
 * account.
 */
public final class AccountRoutes {
  private static final ApiResponse MAILED =
      ApiResponse.json(202, JsonObject.of("status", "accepted"));

  private final OneTimeLinkActions linkActions;
  private final AccountSelfService profiles;
  private final SessionCookie cookie;

  public AccountRoutes(AccountServices accounts, SessionCookie cookie) {
    this.linkActions = accounts.linkActions();
    this.profiles = accounts.profiles();
    this.cookie = cookie;
  }

  public List<Route> routes() {
    return List.of(
        Route.post("/v1/auth/register", Permission.NONE, this::register),
        Route.post("/v1/auth/verify", Permission.NONE, this::verify),
        Route.post(
            "/v1/auth/forgot-password",
            Permission.NONE,
            call ->
                linkActions
                    .askForReset(lastField(call.json(), "email"), call.address())
                    .map(MAILED)),
        Route.post("/v1/auth/reset-password", Permission.NONE, this::reset),
        Route.post("/v1/auth/join", Permission.NONE, this::join),
        Route.get(
            "/v1/account",
            Permission.OWN_ACCOUNT,
            call -> profiles.get(call.caller()).map(own -> ok(call, own))),
        Route.patch(
            "/v1/account",
            Permission.OWN_ACCOUNT,
            call ->
                profiles
                    .rename(call.caller(), lastField(call.json(), "name"))
                    .map(own -> ok(call, own))),
        Route.post("/v1/account/password", Permission.OWN_ACCOUNT, this::changePassword),
        Route.post(
            "/v1/account/close",
            Permission.OWN_ACCOUNT,
            call ->
                profiles
                    .close(call.caller(), lastField(call.json(), "password"), call.address())
                    .map(cookie.clear(ApiResponse.NO_CONTENT))));
  }

  static JsonObject json(Account account) {
    return new JsonObject()
        .put("id", Long.toString(account.id()))
        .put("email", account.email())
        .put("name", account.name());
  }

  private Future<ApiResponse> register(ApiRequest call) {
    JsonFields body = call.json();
    SoloBusiness soloBusiness =
        body.optional(
            "business",
            JsonTypes.object(
                business ->
                    new SoloBusiness(
                        business.required("timeZone", JsonTypes.text(TextValueFormats::zone)),
                        business.required(
                            "currency", JsonTypes.text(TextValueFormats::currency)))));
    return linkActions
        .register(
            body.required("email", TEXT),
            body.required("password", TEXT),
            lastField(body, "name"),
            soloBusiness,
            null,
            call.address())
        .map(MAILED);
  }

  private Future<ApiResponse> verify(ApiRequest call) {
    JsonFields body = call.json();
    return linkActions
        .verify(body.required("token", TEXT), lastField(body, "password"), call.address())
        .map(AccountRoutes::json)
        .map(ApiResponse::created);
  }

  private Future<ApiResponse> reset(ApiRequest call) {
    JsonFields body = call.json();
    return linkActions
        .reset(body.required("token", TEXT), lastField(body, "password"), call.address())
        .map(ApiResponse.NO_CONTENT);
  }

  private Future<ApiResponse> join(ApiRequest call) {
    JsonFields body = call.json();
    String name = body.optional("name", TEXT);
    return linkActions
        .join(body.required("token", TEXT), lastField(body, "password"), name, call.address())
        .map(AccountRoutes::json)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> changePassword(ApiRequest call) {
    JsonFields body = call.json();
    return profiles
        .changePassword(
            call.caller(),
            body.required("password", TEXT),
            lastField(body, "newPassword"),
            call.address())
        .map(ApiResponse.NO_CONTENT);
  }

  private ApiResponse ok(ApiRequest call, AccountSelfService.Profile profile) {
    JsonObject json =
        SessionRoutes.json(requireNonNull(call.caller().grant().session()))
            .put("account", json(profile.account()))
            .put(
                "companies",
                ListJson.array(
                    profile.employments(),
                    company ->
                        StaffRoutes.json(company.job())
                            .put("id", Long.toString(company.companyId()))
                            .put("name", company.companyName())));
    String sessionCookie = cookie.in(call);
    if (sessionCookie != null) json.put("csrfToken", Authenticator.csrfTokenOf(sessionCookie));
    return ApiResponse.ok(json).uncached();
  }

  /** Reads a request's last field, and refuses any that are left. */
  private static String lastField(JsonFields body, String name) {
    return body.readAll(rest -> rest.required(name, TEXT));
  }
}
