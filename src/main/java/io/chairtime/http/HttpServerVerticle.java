package io.chairtime.http;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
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
  private static final int MAX_LINE_BYTES = 4096;
  private static final int MAX_HEADER_BYTES = 16_384;
  private static final int MAX_CONNECTIONS = 30_000;
  private static final int IDLE_SECONDS = 120;
  private static final Duration DRAIN_TIME = Duration.ofSeconds(10);

  private final String host;
  private final int port;
  private final List<Api> apis;
  private final TrustedProxies proxies;
  private final RequestRateLimiter rateLimiter;
  private final Consumer<Problem> refusals;
  private final ResponseTimeout deadline;
  private final BodyReader bodies = new BodyReader();
  private final RequestLog requests = new RequestLog();
  private @Nullable HttpServer server;
  private int connections;
  private volatile boolean windingDown;

  /**
   * Verticles with the same host and port share the incoming connections.
   *
   * @param port 0 for any free port
   * @param apis the first also formats the errors of requests that match no route
   * @param answerTime how long a request may wait for its response, once its body has been read
   * @param refusals called for each request that gets an error response
   */
  public HttpServerVerticle(
      String host,
      int port,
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
    this.apis = apis;
  }

  public int actualPort() {
    return requireNonNull(server).actualPort();
  }

  @Override
  public Future<?> start() {
    HttpServerOptions options =
        new HttpServerOptions()
            .setMaxInitialLineLength(MAX_LINE_BYTES)
            .setMaxHeaderSize(MAX_HEADER_BYTES)
            .setIdleTimeout(IDLE_SECONDS)
            .setAcceptBacklog(4096)
            .setHandle100ContinueAutomatically(true)
            .setHttp2ClearTextEnabled(false)
            .setPerFrameWebSocketCompressionSupported(false)
            .setPerMessageWebSocketCompressionSupported(false);
    server =
        vertx
            .createHttpServer(options)
            .connectionHandler(
                connection -> {
                  connection.closeHandler(closed -> connections--);
                  connection.exceptionHandler(reset -> log.debug("A connection failed", reset));
                  connections++;
                })
            .invalidRequestHandler(this::refuseMalformed)
            .requestHandler(withFastPosts(router()));
    vertx.setPeriodic(1000, tick -> deadline.failOverdue());
    // With a negative port, Vert.x picks one free port that all the verticles share.
    return server.listen(port == 0 ? -1 : port, host);
  }

  /**
   * From now on, closes each connection after its next response, so that shutdown cuts none while
   * it is in use. Any thread may call this.
   */
  public void windDown() {
    windingDown = true;
  }

  /** Takes no more connections, and lets the requests under way finish. */
  @Override
  public Future<?> stop() {
    return requireNonNull(server).shutdown(DRAIN_TIME);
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
              if (windingDown)
                request.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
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
      reply.sendTo(request);
    } catch (RuntimeException e) {
      sendFailure(id, route, request, e);
    }
  }

  /** Handles a failure to build or send the response itself. */
  private void sendFailure(String id, Route route, HttpServerRequest request, Throwable failure) {
    requests.failed(id, route, failure);
    if (request.response().headWritten()) request.connection().close();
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
    explain(apis.get(0), problem).sendTo(request);
  }

  private void refuseMalformed(HttpServerRequest request) {
    Throwable cause = request.decoderResult().cause();
    Problem problem = new Problem(Problem.Code.INVALID_REQUEST, "The request is not valid HTTP.");
    if (cause instanceof TooLongHttpLineException) {
      problem =
          new Problem(
              Problem.Code.TOO_LARGE, "The URL may have at most " + MAX_LINE_BYTES + " bytes.");
    } else if (cause instanceof TooLongHttpHeaderException) {
      problem =
          new Problem(
              Problem.Code.TOO_LARGE,
              "The headers may have at most " + MAX_HEADER_BYTES + " bytes.");
    }
    refuseAndClose(request, apis.get(0), problem);
  }

  private void refuseAndClose(HttpServerRequest request, Api api, Problem problem) {
    identify(request);
    explain(api, problem)
        .with("connection", "close")
        .sendTo(request)
        .onComplete(sent -> request.connection().close());
  }
}
