package io.chairtime.compat.onsched;

import io.chairtime.accounts.Keyring;
import io.chairtime.accounts.Sessions;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.TokenGrant;
import io.chairtime.http.Types;
import io.chairtime.identity.Access;
import io.chairtime.identity.Right;
import io.chairtime.model.Credential;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Tokens, and the clients that get them. */
final class AccessCalls {
  private final Access access;
  private final Sessions sessions;
  private final Keyring keyring;

  AccessCalls(Backend backend) {
    this.access = backend.identity().access();
    this.sessions = backend.accounts().sessions();
    this.keyring = backend.accounts().keyring();
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v3/oauth/token", Right.OPEN, new TokenGrant(access)),
        Route.post(
            "/v3/auth/token",
            Right.OPEN,
            call ->
                sessions
                    .refresh(call.json().required("refresh_token", Types.TEXT), call.address())
                    .map(AccessCalls::tokens)),
        Route.post(
            "/v3/auth/generateRefreshToken",
            Right.OWN_ACCOUNT,
            call -> {
              call.caller().require(Right.OWN);
              return sessions.branch(call.caller()).map(AccessCalls::tokens);
            }),
        Route.post("/v3/clientId", Right.OWN, this::createClient),
        new Route(
            HttpMethod.DELETE,
            "/v3/clientId/{credential}",
            Right.OWN,
            Scope.WRITE,
            call ->
                keyring
                    .revoke(call.caller(), call.path("credential"))
                    .map(Reply.ok(JsonObject.of("id", call.path("credential"), "deleted", true)))));
  }

  private Future<Reply> createClient(Call call) {
    Credential.Terms terms =
        new Credential.Terms(
            Loose.text(call.optionalJson(), "name"), Scope.ALL, null, null, List.of(), null);
    return keyring
        .create(call.caller(), Credential.Kind.OAUTH_CLIENT, terms)
        .map(
            issued ->
                Reply.created(
                        JsonObject.of(
                            "id",
                            issued.credential().id(),
                            "name",
                            terms.name(),
                            "client_id",
                            issued.credential().id(),
                            "client_secret",
                            issued.secret()))
                    .uncached());
  }

  private static Reply tokens(Sessions.Bearer bearer) {
    return Reply.ok(
            JsonObject.of(
                "access_token",
                bearer.access().token(),
                "token_type",
                "Bearer",
                "expires_in",
                bearer.access().lifetime().toSeconds(),
                "refresh_token",
                bearer.refreshToken()))
        .uncached();
  }
}
