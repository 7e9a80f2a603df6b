package io.chairtime.api;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Api;
import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Problem;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The routes of {@code /v1/public}, for booking pages on any site that a public key allows. */
public final class PublicApi implements Api {
  private static final Reply PREFLIGHT =
      Reply.NO_CONTENT
          .with("access-control-allow-methods", "GET, POST, DELETE")
          .with(
              "access-control-allow-headers",
              "content-type, idempotency-key, x-api-key, x-client-id")
          .with("access-control-max-age", "7200");

  private final Access access;
  private final Supplier<String> publicUrl;
  private final List<Route> routes;

  public PublicApi(Backend backend) {
    this.access = backend.identity().access();
    this.publicUrl = backend.publicUrl();
    List<Route> served =
        Stream.of(
                new VisitorRoutes(backend).routes(),
                new ShopWindowRoutes(backend.catalog(), backend.scheduling().searches()).routes(),
                new TrackingRoutes(backend).routes(),
                new StreamRoutes(backend).publicRoutes())
            .flatMap(List::stream)
            .toList();
    Stream<Route> preflights =
        served.stream()
            .map(Route::path)
            .filter(path -> path.startsWith("/v1/"))
            .distinct()
            .map(PublicApi::preflight);
    this.routes = Stream.concat(served.stream(), preflights).toList();
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(Call call, Route route) {
    String apiKey = call.request().getHeader("x-api-key");
    String clientId = call.request().getHeader("x-client-id");
    if (apiKey == null && StreamRoutes.isStream(route)) {
      apiKey = call.optionalQuery("apiKey", Formats::text);
      clientId = call.optionalQuery("clientId", Formats::text);
    }
    if (apiKey == null || clientId == null)
      throw Problem.unauthenticated("Send a public key as x-api-key and x-client-id.");
    String origin = call.request().getHeader(HttpHeaders.ORIGIN);
    String otherSite = origin == null || isOurs(origin, call) ? null : origin;
    return access.withPublicKey(
        apiKey, clientId, otherSite, call.address(), () -> letPageRead(call));
  }

  @Override
  public Reply explain(Problem problem) {
    return Problems.explain(problem);
  }

  /** Lets the page that sent a call read its answer, even if that is a refusal. */
  static void letPageRead(Call call) {
    HttpServerResponse response = call.request().response();
    response.putHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN).putHeader("cache-control", "no-store");
    String origin = call.request().getHeader(HttpHeaders.ORIGIN);
    if (origin == null) return;
    response
        .putHeader("access-control-allow-origin", origin)
        .putHeader("access-control-expose-headers", "retry-after, x-request-id");
  }

  private boolean isOurs(String origin, Call call) {
    return (publicUrl.get() + "/").startsWith(origin + "/")
        || origin.endsWith("://" + call.request().getHeader(HttpHeaders.HOST));
  }

  /**
   * A preflight carries no key, so it lets every page try. The request itself is what is checked.
   */
  private static Route preflight(String path) {
    return new Route(
        HttpMethod.OPTIONS,
        path,
        Right.OPEN,
        Scope.READ,
        call -> {
          letPageRead(call);
          return succeededFuture(PREFLIGHT);
        });
  }
}
