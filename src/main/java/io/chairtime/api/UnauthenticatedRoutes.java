package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.OAuthTokenGrant;
import io.chairtime.http.Route;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Health, this API's description, and the routes of OAuth2. */
final class UnauthenticatedRoutes {
  private final BooleanSupplier ready;

  private final IdentityServices identity;

  UnauthenticatedRoutes(IdentityServices identity, BooleanSupplier ready) {
    this.identity = identity;
    this.ready = ready;
  }

  /** Blocks while it reads the OpenAPI document. */
  List<Route> routes() {
    ApiResponse description = ApiResponse.ok(OpenApiDocument.read());
    return List.of(
        Route.post("/v1/oauth/token", Permission.NONE, new OAuthTokenGrant(identity.access())),
        Route.get(
            "/.well-known/jwks.json",
            Permission.NONE,
            call -> identity.keys().published().map(jwks -> ApiResponse.ok(Map.of("keys", jwks)))),
        Route.get("/health/live", Permission.NONE, call -> succeededFuture(status("live"))),
        Route.get("/health/ready", Permission.NONE, this::ready),
        Route.get("/openapi.json", Permission.NONE, call -> succeededFuture(description)));
  }

  private Future<ApiResponse> ready(ApiRequest call) {
    if (!ready.getAsBoolean()) throw Problem.unavailable("This node cannot take bookings now.");
    return succeededFuture(status("ready"));
  }

  private static ApiResponse status(String status) {
    return ApiResponse.ok(new JsonObject().put("status", status));
  }
}
