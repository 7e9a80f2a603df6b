package io.chairtime.http;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.ServerSSLOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HTTP server on one event loop. It reads a request's body up to a limit, checks the route's
 * permission and scope, and turns any failure into an error response in the format of the route's
 * API.
 */
public final class HttpServerVerticle extends VerticleBase {
  /**
   * The deadline for a response. It is longer than any wait for Postgres or for another node, so it
   * ends only requests that would never be answered.
   */
  public static final Duration ANSWER_TIME = Duration.ofSeconds(40);

  private static final Logger log = LoggerFactory.getLogger(HttpServerVerticle.class);
  private static final int MAX_CONNECTIONS = 30_000;
  private static final Duration DRAIN_TIME = Duration.ofSeconds(10);

  /** Longer than any wind-down, so that open streams last until the server itself stops. */
  private static final Duration WIND_DOWN_TIME = Duration.ofMinutes(10);

  private final String host;
  private final int port;
  private final @Nullable KeyCertOptions certificate;
  private final List<Api> apis;
  private final TrustedProxies proxies;
  private final RequestRateLimiter rateLimiter;
  private final Consumer<Problem> refusals;
  private final ResponseTimeout deadline;
  private final BodyReader bodies = new BodyReader();
  private final RequestLog requests = new RequestLog();
  private final Http2Streams streams = new Http2Streams(ServerOptions.IDLE_TIME);
  private @Nullable HttpServer server;
  private int connections;
  private volatile boolean windingDown;

  /** A server without TLS. */
  public HttpServerVerticle(
      String host,
      int port,
      List<Api> apis,
      TrustedProxies proxies,
      RequestRateLimiter rateLimiter,
      Duration answerTime,
      Consumer<Problem> refusals) {
    this(host, port, null, apis, proxies, rateLimiter, answerTime, refusals);
  }

  /**
   * Verticles with the same host and port share the incoming connections.
   *
   * @param port 0 for any free port
   * @param certificate null for clear text
   * @param apis the first also formats the errors of requests that match no route
   * @param answerTime how long a request may wait for its response, once its body has been read
   * @param refusals called for each request that gets an error response
   */
  public HttpServerVerticle(
      String host,
      int port,
      @Nullable KeyCertOptions certificate,
      List<Api> apis,
      TrustedProxies proxies,
      RequestRateLimiter rateLimiter,
      Duration answerTime,
      Consumer<Problem> refusals) {
    this.deadline = new ResponseTimeout(answerTime);
    this.rateLimiter = rateLimiter;
    this.proxies = proxies;
    this.refusals = refusals;
    this.host = host;
    this.port = port;
    this.certificate = certificate;
    this.apis = apis;
  }

  public int actualPort() {
    return requireNonNull(server).actualPort();
  }

  @Override
  public Future<?> start() {
    Handler<HttpServerRequest> routes = withFastPosts(router());
    server =
        vertx
            .createHttpServer(ServerOptions.of(certificate))
            // This also covers a connection that fails later, or in its TLS handshake.
            .exceptionHandler(failure -> log.debug("A connection failed", failure))
            .invalidRequestHandler(this::refuseMalformed)
            .requestHandler(
                request -> {
                  if (Http2Streams.isHttp2(request)) acceptStream(request, routes);
                  else routes.handle(request);
                });
    vertx.setPeriodic(
        1000,
        tick -> {
          deadline.failOverdue();
          streams.resetIdle();
        });
    // With a negative port, Vert.x picks one free port that all the verticles share.
    return NewConnectionHook.listen(server, port == 0 ? -1 : port, host, this::acceptConnection);
  }

  /**
   * Serves new connections with another certificate, in all the verticles that share the port. Any
   * thread may call this.
   */
  public Future<?> useCertificate(KeyCertOptions renewed) {
    return requireNonNull(server)
        .updateSSLOptions(new ServerSSLOptions().setKeyCertOptions(renewed).setUseAlpn(true), true);
  }

  /**
   * From now on, tells each client to leave its connection after the next response, so that
   * shutdown cuts none while it is in use. Any thread may call this.
   */
  public void windDown() {
    windingDown = true;
  }

  /** Takes no more connections, and lets the requests under way finish. */
  @Override
  public Future<?> stop() {
    return requireNonNull(server).shutdown(DRAIN_TIME);
  }

  private void acceptConnection(Channel channel) {
    connections++;
    var unused = channel.closeFuture().addListener(closed -> connections--);
    H2cUpgradeFilter.addTo(channel.pipeline());
  }

  private void acceptStream(HttpServerRequest request, Handler<HttpServerRequest> routes) {
    streams.watch(request);
    Problem problem = Http2Streams.checkHead(request);
    if (problem == null) routes.handle(request);
    else refuse(request, problem);
  }

  /** Lets a POST to a fixed path, such as a hold or a booking, skip the cost of the router. */
  private Handler<HttpServerRequest> withFastPosts(Router router) {
    Map<String, Handler<HttpServerRequest>> posts = new HashMap<>();
    for (Api api : apis) {
      for (Route route : api.routes()) {
        if (route.method().equals(HttpMethod.POST) && !route.path().contains("{"))
          posts.putIfAbsent(route.path(), request -> serve(api, route, request, null));
      }
    }
    return request -> {
      boolean mayBypassRouter =
          request.method().equals(HttpMethod.POST) && request.authority() != null;
      (mayBypassRouter ? posts.getOrDefault(request.uri(), router) : router).handle(request);
    };
  }

  private Router router() {
    Router router = Router.router(vertx);
    for (Api api : apis) {
      for (Route route : api.routes()) {
        router
            .route(route.method(), route.path().replaceAll("\\{(\\w+)}", ":$1"))
            .handler(routing -> serve(api, route, routing.request(), routing));
      }
    }
    router.errorHandler(
        400,
        routing ->
            refuse(
                routing.request(),
                new Problem(
                    Problem.Code.INVALID_REQUEST, "The URL or the Host header is malformed.")));
    router.errorHandler(404, routing -> refuse(routing.request(), Problem.notFound("route")));
    router.errorHandler(
        405,
        routing ->
            refuse(
                routing.request(),
                new Problem(
                    Problem.Code.METHOD_NOT_ALLOWED, "The route does not take this method.")));
    return router;
  }

  private void serve(
      Api api, Route route, HttpServerRequest request, @Nullable RoutingContext routing) {
    if (connections > MAX_CONNECTIONS) {
      refuseAndClose(request, api, Problem.unavailable("This node has too many connections."));
      if (Http2Streams.isHttp2(request)) request.connection().shutdown(DRAIN_TIME);
      return;
    }
    String id = identify(request);
    bodies
        .read(request, route.endpoint() instanceof UploadEndpoint)
        .compose(body -> answer(api, route, new ApiRequest(id, request, routing, body, proxies)))
        .otherwise(
            failure -> {
              requests.failed(id, route, failure);
              return explain(api, Problem.of(failure));
            })
        .onFailure(failure -> sendFailure(id, route, request, failure))
        .onSuccess(
            reply -> {
              requests.answered(id, route, reply);
              // Send after the work that is already queued. Under load the responses then leave in
              // one burst, and wake the client only once.
              context.runOnContext(later -> send(id, route, request, reply));
              if (!request.isEnded() && route.endpoint() instanceof UploadEndpoint)
                BodyReader.discard(request);
            });
  }

  /**
   * Runs the endpoint. An upload has no deadline, since the client sets the pace and an import
   * takes minutes.
   */
  private Future<ApiResponse> answer(Api api, Route route, ApiRequest call) {
    Future<ApiResponse> answer = admit(api, route, call).compose(route.endpoint()::answer);
    return route.endpoint() instanceof UploadEndpoint
        ? answer
        : deadline.watch(call.request().response(), answer);
  }

  private void send(String id, Route route, HttpServerRequest request, ApiResponse reply) {
    try {
      if (windingDown) sendAsLast(request, reply);
      else reply.sendTo(request);
    } catch (RuntimeException e) {
      sendFailure(id, route, request, e);
    }
  }

  /** Sends a response, and tells the client to send no more requests on this connection. */
  private static void sendAsLast(HttpServerRequest request, ApiResponse reply) {
    if (Http2Streams.isHttp2(request)) {
      // The shutdown sends GOAWAY, and closes the connection after its last stream. It comes
      // second, because some clients give up their open requests when they see GOAWAY.
      reply.sendTo(request).onComplete(sent -> request.connection().shutdown(WIND_DOWN_TIME));
      return;
    }
    if (!request.response().headWritten())
      request.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
    reply.sendTo(request);
  }

  /** Handles a failure to build or send the response itself. */
  private void sendFailure(String id, Route route, HttpServerRequest request, Throwable failure) {
    requests.failed(id, route, failure);
    if (request.response().headWritten()) Http2Streams.resetOrClose(request);
    else refuseAndClose(request, apis.get(0), Problem.of(failure));
  }

  private Future<ApiRequest> admit(Api api, Route route, ApiRequest call) {
    rateLimiter.require(route);
    if (route.permission() == Permission.NONE) return succeededFuture(call);
    return api.authenticate(call, route)
        .map(
            caller -> {
              caller.require(route.permission());
              caller.require(route.scope());
              return call.by(caller, route.scope() == CredentialScope.WRITE);
            });
  }

  private String identify(HttpServerRequest request) {
    String id = requests.idOf(request);
    request.response().putHeader(RequestLog.HEADER, id);
    return id;
  }

  private ApiResponse explain(Api api, Problem problem) {
    refusals.accept(problem);
    return problem instanceof VendorError vendorError ? vendorError.reply() : api.explain(problem);
  }

  private void refuse(HttpServerRequest request, Problem problem) {
    if (!request.response().headWritten()) identify(request);
    ApiResponse reply = explain(apis.get(0), problem);
    // Vert.x leaves out the body of a response to HEAD only in HTTP/1.
    if (Http2Streams.isHttp2(request) && request.method().equals(HttpMethod.HEAD))
      reply = new ApiResponse(reply.status(), reply.headers(), null, null);
    reply.sendTo(request);
  }

  private void refuseMalformed(HttpServerRequest request) {
    Throwable cause = request.decoderResult().cause();
    Problem problem = ServerOptions.notHttp();
    if (cause instanceof TooLongHttpLineException) problem = ServerOptions.urlTooLong();
    else if (cause instanceof TooLongHttpHeaderException) problem = ServerOptions.headersTooLarge();
    refuseAndClose(request, apis.get(0), problem);
  }

  /** Leaves an HTTP/2 connection open, since its other requests are not affected. */
  private void refuseAndClose(HttpServerRequest request, Api api, Problem problem) {
    identify(request);
    ApiResponse reply = explain(api, problem);
    if (Http2Streams.isHttp2(request)) reply.sendTo(request);
    else
      reply
          .with("connection", "close")
          .sendTo(request)
          .onComplete(sent -> request.connection().close());
  }
}
