package io.chairtime.http;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Authenticates a booking page on any site by its public key, and sets the CORS headers that let
 * the page read the response.
 */
public record BookingPageKeyAuth(Authenticator access, Supplier<String> publicUrl) {
  private static final ApiResponse PREFLIGHT =
      ApiResponse.NO_CONTENT
          .with("access-control-allow-methods", "GET, POST, PUT, DELETE")
          .with(
              "access-control-allow-headers",
              "content-type, idempotency-key, last-event-id, x-api-key, x-client-id")
          .with("access-control-max-age", "7200");

  /**
   * Adds a CORS preflight route for each path. A preflight carries no key, so it allows every
   * origin.
   */
  public static List<Route> withPreflights(List<Route> routes) {
    Stream<Route> preflights =
        routes.stream()
            .map(Route::path)
            .distinct()
            .map(
                path ->
                    new Route(
                        HttpMethod.OPTIONS,
                        path,
                        Permission.NONE,
                        CredentialScope.READ,
                        call -> {
                          addCorsHeaders(call);
                          return succeededFuture(PREFLIGHT);
                        }));
    return Stream.concat(routes.stream(), preflights).toList();
  }

  /** Sets the CORS headers that let the calling page read the response, even an error. */
  public static void addCorsHeaders(ApiRequest call) {
    HttpServerResponse response = call.request().response();
    response.putHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN).putHeader("cache-control", "no-store");
    String origin = call.request().getHeader(HttpHeaders.ORIGIN);
    if (origin != null)
      response
          .putHeader("access-control-allow-origin", origin)
          .putHeader("access-control-expose-headers", "retry-after, x-request-id");
  }

  /**
   * Authenticates by the key in the headers. With {@code orInQuery} the key may be in the query
   * instead, because an {@code EventSource} cannot send headers.
   */
  public Future<Caller> authenticate(ApiRequest call, boolean orInQuery) {
    String apiKey = call.request().getHeader("x-api-key");
    String clientId = call.request().getHeader("x-client-id");
    if (apiKey == null && orInQuery) {
      apiKey = call.optionalQuery("apiKey", TextValueFormats::text);
      clientId = call.optionalQuery("clientId", TextValueFormats::text);
    }
    if (apiKey == null || clientId == null)
      throw Problem.unauthenticated("Send a public key as x-api-key and x-client-id.");
    String origin = call.request().getHeader(HttpHeaders.ORIGIN);
    return access.withPublicKey(
        apiKey,
        clientId,
        origin == null || isOurs(origin, call) ? null : origin,
        call.address(),
        () -> addCorsHeaders(call));
  }

  private boolean isOurs(String origin, ApiRequest call) {
    return (publicUrl.get() + "/").startsWith(origin + "/") || origin.endsWith("://" + call.host());
  }
}
