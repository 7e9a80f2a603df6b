package io.chairtime.node.warmup;

import io.chairtime.api.NativeApi;
import io.chairtime.api.PublicApi;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.HttpServerVerticle;
import io.chairtime.http.RequestRateLimiter;
import io.chairtime.http.Route;
import io.chairtime.http.TrustedProxies;
import io.chairtime.identity.AccessCaches;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.RateLimit;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A private copy of the node's HTTP stack in front of the made-up shop. It listens on a free
 * loopback port, and serves only holds and searches. Its credentials and rate limits are its own,
 * and exist only in memory.
 */
final class WarmUpServer implements AutoCloseable {
  private static final Set<String> PATHS =
      Set.of(
          "/v1/holds",
          "/v1/public/holds",
          "/v1/shops/{shop}/availability",
          "/v1/public/shops/{shop}/availability");
  private static final RateLimit NO_LIMIT = new RateLimit(Integer.MAX_VALUE, Duration.ofMinutes(1));

  /** To Vert.x, a negative port is a free one. The node's own servers may be sharing -1. */
  private static final int OWN_FREE_PORT = -2;

  /** An API without its other routes. */
  private record HoldsAndSearches(Api api) implements Api {
    @Override
    public List<Route> routes() {
      return api.routes().stream().filter(route -> PATHS.contains(route.path())).toList();
    }

    @Override
    public Future<Caller> authenticate(ApiRequest call, Route route) {
      return api.authenticate(call, route);
    }

    @Override
    public ApiResponse explain(Problem problem) {
      return api.explain(problem);
    }
  }

  private final Vertx vertx;
  private final String secret = Secrets.generate("warm");
  private final String publicKeyId = Secrets.generateName("key");
  private final String token;
  private final HttpServerVerticle verticle;
  private final String deployment;

  /** Blocks until it listens. */
  WarmUpServer(WarmUp.Parts node, CommandDispatcher shop) {
    vertx = node.vertx();
    RateLimiter limits =
        new RateLimiter(
            node.clock(), node.database(), Map.of(RateLimitKind.PUBLIC, NO_LIMIT), false);
    IdentityServices real = node.services().identity();
    AccessCaches caches = new AccessCaches(node.database(), node.invalidationLog());
    Authenticator access =
        new Authenticator(node.clock(), caches, real.tokens(), real.codes(), limits);
    String clientId = Secrets.generateName("client");
    Instant now = node.clock().instant();
    caches.addUnstored(credential(clientId, Credential.Kind.OAUTH_CLIENT, List.of(), now), secret);
    caches.addUnstored(
        credential(publicKeyId, Credential.Kind.PUBLIC_KEY, List.of("*"), now), secret);
    token =
        access
            .issueToken(
                clientId, secret, null, () -> ClientAddress.of(InetAddress.getLoopbackAddress()))
            .await()
            .token();
    ApplicationServices services =
        node.services()
            .with(
                new IdentityServices(
                    access, real.tokens(), real.keys(), real.codes(), real.passwords(), limits),
                SchedulingServices.over(shop, node.database(), node.clock(), limits));
    verticle =
        new HttpServerVerticle(
            "127.0.0.1",
            OWN_FREE_PORT,
            List.of(
                new HoldsAndSearches(new NativeApi(services, () -> false)),
                new HoldsAndSearches(new PublicApi(services))),
            TrustedProxies.of(List.of("127.0.0.1")),
            new RequestRateLimiter(RequestRateLimiter.UNLIMITED, node.clock()),
            HttpServerVerticle.ANSWER_TIME,
            refusal -> {});
    deployment = vertx.deployVerticle(verticle).await();
  }

  int port() {
    return verticle.actualPort();
  }

  String token() {
    return token;
  }

  String publicKeyId() {
    return publicKeyId;
  }

  String secret() {
    return secret;
  }

  @Override
  public void close() {
    vertx.undeploy(deployment).await();
  }

  private static Credential credential(
      String id, Credential.Kind kind, List<String> origins, Instant now) {
    Credential.Terms terms =
        new Credential.Terms(null, CredentialScope.ALL, null, null, origins, null);
    return new Credential(id, MadeUpShop.COMPANY_ID, kind, terms, null, 1, null, now);
  }
}
