package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.base.Suppliers;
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
import java.util.function.Supplier;

/** Health, this API's description, and the routes of OAuth2. */
final class UnauthenticatedRoutes {
  /** Read only once, although the warm-up builds these routes a second time. */
  private static final Supplier<ApiResponse> DESCRIPTION =
      Suppliers.memoize(() -> ApiResponse.ok(OpenApiDocument.read()));

  private final BooleanSupplier ready;

  private final IdentityServices identity;

  UnauthenticatedRoutes(IdentityServices identity, BooleanSupplier ready) {
    this.identity = identity;
    this.ready = ready;
  }

  /** Blocks while it reads the OpenAPI document. */
  List<Route> routes() {
    ApiResponse description = DESCRIPTION.get();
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
    // Not thrown, or every check during a warm-up or a drain would be logged as an overload.
    return succeededFuture(
        ready.getAsBoolean()
            ? status("ready")
            : ProblemJson.explain(Problem.unavailable("This node cannot take bookings now.")));
  }

  private static ApiResponse status(String status) {
    return ApiResponse.ok(new JsonObject().put("status", status));
  }
}
