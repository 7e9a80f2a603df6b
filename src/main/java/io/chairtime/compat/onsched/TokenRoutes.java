package io.chairtime.compat.onsched;

import io.chairtime.accounts.ApiCredentials;
import io.chairtime.accounts.Sessions;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.OAuthTokenGrant;
import io.chairtime.http.Route;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Permission;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** OnSched's routes to get and refresh tokens, and to create and delete OAuth clients. */
final class TokenRoutes {
  private final Authenticator access;
  private final Sessions sessions;
  private final ApiCredentials apiCredentials;

  TokenRoutes(ApplicationServices backend) {
    this.access = backend.identity().access();
    this.sessions = backend.accounts().sessions();
    this.apiCredentials = backend.accounts().apiCredentials();
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v3/oauth/token", Permission.NONE, new OAuthTokenGrant(access)),
        Route.post(
            "/v3/auth/token",
            Permission.NONE,
            call ->
                sessions
                    .refresh(call.json().required("refresh_token", JsonTypes.TEXT), call.address())
                    .map(TokenRoutes::tokens)),
        Route.post(
            "/v3/auth/generateRefreshToken",
            Permission.OWN_ACCOUNT,
            call -> {
              call.caller().require(Permission.MANAGE_COMPANY);
              return sessions.branch(call.caller()).map(TokenRoutes::tokens);
            }),
        Route.post("/v3/clientId", Permission.MANAGE_COMPANY, this::createClient),
        new Route(
            HttpMethod.DELETE,
            "/v3/clientId/{credential}",
            Permission.MANAGE_COMPANY,
            CredentialScope.WRITE,
            call ->
                apiCredentials
                    .revoke(call.caller(), call.path("credential"))
                    .map(
                        ApiResponse.ok(
                            JsonObject.of("id", call.path("credential"), "deleted", true)))));
  }

  private Future<ApiResponse> createClient(ApiRequest call) {
    Credential.Terms terms =
        new Credential.Terms(
            LenientTypes.text(call.optionalJson(), "name"),
            CredentialScope.ALL,
            null,
            null,
            List.of(),
            null);
    return apiCredentials
        .create(call.caller(), Credential.Kind.OAUTH_CLIENT, terms)
        .map(
            issued ->
                ApiResponse.created(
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

  private static ApiResponse tokens(Sessions.Bearer bearer) {
    return ApiResponse.ok(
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
