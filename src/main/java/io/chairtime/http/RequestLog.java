package io.chairtime.http;

import io.chairtime.model.Problem;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each request an id, and logs the request under it. It logs the route and never the URL,
 * which can hold a secret. Only the event loop of one {@link HttpServerVerticle} may use it.
 */
final class RequestLog {
  static final CharSequence HEADER = HttpHeaders.createOptimized("x-request-id");

  private static final Logger log = LoggerFactory.getLogger(RequestLog.class);
  private static final Pattern GIVEN_ID = Pattern.compile("[\\w.:=/+-]{1,100}");
  private static final int OVERLOAD_LINES_A_SECOND = 10;
  private static final String LINE = "request={} {} {} {}";

  private final String prefix = UUID.randomUUID().toString().substring(0, 9);
  private long count;
  private long secondEndsNanos = System.nanoTime();
  private int overloadLines;

  /** Returns the id that the client or a proxy sent, if it is safe to log, or else a new one. */
  String idOf(HttpServerRequest request) {
    String given = request.getHeader(HEADER);
    return given != null && GIVEN_ID.matcher(given).matches() ? given : prefix + ++count;
  }

  void answered(String id, Route route, ApiResponse reply) {
    if (log.isDebugEnabled()) log.debug(LINE, id, route.method(), route.path(), reply.status());
  }

  void failed(String id, Route route, Throwable failure) {
    Problem problem = Problem.of(failure);
    if (problem.code() == Problem.Code.INTERNAL_ERROR)
      log.error(LINE, id, route.method(), route.path(), 500, failure);
    else if (problem.code() == Problem.Code.UNAVAILABLE && mayReportOverload())
      log.warn(LINE, id, route.method(), route.path(), "503 " + problem.getMessage());
  }

  private boolean mayReportOverload() {
    if (System.nanoTime() - secondEndsNanos > 0) {
      secondEndsNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
      overloadLines = 0;
    }
    return overloadLines++ < OVERLOAD_LINES_A_SECOND;
  }
}
