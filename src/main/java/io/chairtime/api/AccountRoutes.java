package io.chairtime.api;

import static io.chairtime.http.Types.TEXT;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.Accounts;
import io.chairtime.accounts.Enrolment;
import io.chairtime.accounts.Profiles;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.SessionCookie;
import io.chairtime.http.Types;
import io.chairtime.identity.Access;
import io.chairtime.identity.Right;
import io.chairtime.model.Account;
import io.chairtime.model.Practice;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Getting an account, and looking after it. */
final class AccountRoutes {
  private static final Reply MAILED = Reply.json(202, JsonObject.of("status", "accepted"));

  private final Enrolment enrolment;
  private final Profiles profiles;
  private final SessionCookie cookie;

  AccountRoutes(Accounts accounts, SessionCookie cookie) {
    this.enrolment = accounts.enrolment();
    this.profiles = accounts.profiles();
    this.cookie = cookie;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/auth/register", Right.OPEN, this::register),
        Route.post("/v1/auth/verify", Right.OPEN, this::verify),
        Route.post(
            "/v1/auth/forgot-password",
            Right.OPEN,
            call -> enrolment.askForReset(last(call.json(), "email"), call.address()).map(MAILED)),
        Route.post("/v1/auth/reset-password", Right.OPEN, this::reset),
        Route.post("/v1/auth/join", Right.OPEN, this::join),
        Route.get(
            "/v1/account",
            Right.OWN_ACCOUNT,
            call -> profiles.get(call.caller()).map(own -> ok(call, own))),
        Route.patch(
            "/v1/account",
            Right.OWN_ACCOUNT,
            call ->
                profiles
                    .rename(call.caller(), last(call.json(), "name"))
                    .map(own -> ok(call, own))),
        Route.post("/v1/account/password", Right.OWN_ACCOUNT, this::changePassword),
        Route.post(
            "/v1/account/close",
            Right.OWN_ACCOUNT,
            call ->
                profiles
                    .close(call.caller(), last(call.json(), "password"), call.address())
                    .map(cookie.clear(Reply.NO_CONTENT))));
  }

  static JsonObject json(Account account) {
    return new JsonObject()
        .put("id", Long.toString(account.id()))
        .put("email", account.email())
        .put("name", account.name());
  }

  private Future<Reply> register(Call call) {
    Fields body = call.json();
    Practice practice =
        body.optional(
            "business",
            Types.object(
                business ->
                    new Practice(
                        business.required("timeZone", Types.text(Formats::zone)),
                        business.required("currency", Types.text(Formats::currency)))));
    return enrolment
        .register(
            body.required("email", TEXT),
            body.required("password", TEXT),
            last(body, "name"),
            practice,
            null,
            call.address())
        .map(MAILED);
  }

  private Future<Reply> verify(Call call) {
    Fields body = call.json();
    return enrolment
        .verify(body.required("token", TEXT), last(body, "password"), call.address())
        .map(AccountRoutes::json)
        .map(Reply::created);
  }

  private Future<Reply> reset(Call call) {
    Fields body = call.json();
    return enrolment
        .reset(body.required("token", TEXT), last(body, "password"), call.address())
        .map(Reply.NO_CONTENT);
  }

  private Future<Reply> join(Call call) {
    Fields body = call.json();
    String name = body.optional("name", TEXT);
    return enrolment
        .join(body.required("token", TEXT), last(body, "password"), name, call.address())
        .map(AccountRoutes::json)
        .map(Reply::ok);
  }

  private Future<Reply> changePassword(Call call) {
    Fields body = call.json();
    return profiles
        .changePassword(
            call.caller(),
            body.required("password", TEXT),
            last(body, "newPassword"),
            call.address())
        .map(Reply.NO_CONTENT);
  }

  private Reply ok(Call call, Profiles.Profile profile) {
    JsonObject json =
        SessionRoutes.json(requireNonNull(call.caller().grant().session()))
            .put("account", json(profile.account()))
            .put(
                "companies",
                Lists.array(
                    profile.employments(),
                    company ->
                        StaffRoutes.json(company.job())
                            .put("id", Long.toString(company.companyId()))
                            .put("name", company.companyName())));
    String inPage = cookie.in(call);
    if (inPage != null) json.put("csrfToken", Access.csrfTokenOf(inPage));
    return Reply.ok(json).uncached();
  }

  /** Reads a request's last field, and refuses any that are left. */
  private static String last(Fields body, String name) {
    return body.readAll(rest -> rest.required(name, TEXT));
  }
}
