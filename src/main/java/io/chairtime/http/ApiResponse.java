package io.chairtime.http;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.events.SseSink;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RateLimit;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP response that is ready to be sent.
 *
 * @param stream if not null, the response stays open and this writes server-sent events to it
 */
public record ApiResponse(
    int status,
    Map<CharSequence, CharSequence> headers,
    @Nullable Buffer body,
    @Nullable Consumer<SseSink> stream) {
  public static final ApiResponse NO_CONTENT = new ApiResponse(204, Map.of(), null, null);

  /** Kept in Netty's own string type, so that it is not checked and encoded for each response. */
  private static final Map<CharSequence, CharSequence> JSON =
      Map.of(HttpHeaders.CONTENT_TYPE, HttpHeaders.createOptimized("application/json"));

  public static ApiResponse ok(Object json) {
    return json(200, json);
  }

  public static ApiResponse created(Object json) {
    return json(201, json);
  }

  public static ApiResponse json(int status, Object json) {
    return new ApiResponse(status, JSON, JsonEncoder.encode(json), null);
  }

  public static ApiResponse redirect(String url) {
    return new ApiResponse(307, Map.of(HttpHeaders.LOCATION, url), null, null);
  }

  public static ApiResponse text(String type, String text) {
    return new ApiResponse(200, Map.of(HttpHeaders.CONTENT_TYPE, type), Buffer.buffer(text), null);
  }

  public static ApiResponse stream(Consumer<SseSink> source) {
    return new ApiResponse(
        200,
        Map.of(
            HttpHeaders.CONTENT_TYPE,
            "text/event-stream",
            HttpHeaders.CACHE_CONTROL,
            "no-store",
            "x-accel-buffering",
            "no"),
        null,
        source);
  }

  /** Builds an error response with the problem's HTTP status and the API's own JSON body. */
  public static ApiResponse refusal(Problem problem, JsonObject json) {
    ApiResponse reply = json(statusOf(problem), json);
    if (problem instanceof RateLimit.Exceeded tooFast)
      return reply.with("retry-after", Long.toString(tooFast.retryAfterSeconds()));
    return problem.code() == Problem.Code.UNAVAILABLE ? reply.with("retry-after", "1") : reply;
  }

  public static int statusOf(Problem problem) {
    return switch (problem.code()) {
      case INVALID_REQUEST -> 400;
      case UNAUTHENTICATED -> 401;
      case FORBIDDEN, PLAN_LIMIT -> 403;
      case NOT_FOUND -> 404;
      case METHOD_NOT_ALLOWED -> 405;
      case SLOT_TAKEN,
          OUTSIDE_HOURS,
          OFF_GRID,
          TOO_SOON,
          TOO_FAR,
          LEAVES_GAP,
          TOO_LATE,
          INVALID_TRANSITION,
          ORDER_CLOSED,
          ALREADY_EXISTS,
          IN_USE,
          SHIFT_OVERLAP,
          NOT_SET_UP,
          PAYMENT_REFUSED,
          LIMIT_REACHED ->
          409;
      case ORDER_EXPIRED -> 410;
      case TOO_LARGE -> 413;
      case IDEMPOTENCY_KEY_REUSED -> 422;
      case RATE_LIMITED -> 429;
      case INTERNAL_ERROR -> 500;
      case UNAVAILABLE -> 503;
    };
  }

  public ApiResponse withStatus(int other) {
    return new ApiResponse(other, headers, body, stream);
  }

  public ApiResponse with(String header, String value) {
    Map<CharSequence, CharSequence> more = new HashMap<>(headers);
    more.put(HttpHeaders.createOptimized(header), value);
    return new ApiResponse(status, more, body, stream);
  }

  /** Forbids caching, for a response that contains a secret or personal details. */
  public ApiResponse uncached() {
    return with("cache-control", "no-store").with("pragma", "no-cache");
  }

  Future<Void> sendTo(HttpServerRequest request) {
    HttpServerResponse response = request.response();
    if (response.closed() || response.ended()) return succeededFuture();
    // The endpoint has already begun to write its response, so this body is the last part.
    if (response.headWritten() && body != null) return response.end(body);
    response.setStatusCode(status);
    headers.forEach(response::putHeader);
    if (stream == null) return body == null ? response.end() : response.end(body);
    stream.accept(new SseResponse(request));
    return succeededFuture();
  }
}
