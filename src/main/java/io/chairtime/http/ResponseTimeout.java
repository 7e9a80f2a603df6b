package io.chairtime.http;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Fails requests that have waited too long for their response, whatever the reason. One timer
 * checks them all, which is cheaper than a timer for each request. Only the event loop of one
 * {@link HttpServerVerticle} may use it.
 */
final class ResponseTimeout {
  private record Waiting(HttpServerResponse response, long sinceNanos) {}

  private final Duration limit;

  /** Oldest first. */
  private final Map<Promise<ApiResponse>, Waiting> waiting = new LinkedHashMap<>();

  ResponseTimeout(Duration limit) {
    this.limit = limit;
  }

  Future<ApiResponse> watch(HttpServerResponse response, Future<ApiResponse> answer) {
    if (answer.isComplete()) return answer;
    Promise<ApiResponse> inTime = Promise.promise();
    waiting.put(inTime, new Waiting(response, System.nanoTime()));
    answer.onComplete(
        (reply, failure) -> {
          waiting.remove(inTime);
          if (failure == null) inTime.tryComplete(reply);
          else inTime.tryFail(failure);
        });
    return inTime.future();
  }

  /** Fails the overdue requests, except those whose response has begun, such as a long export. */
  void failOverdue() {
    long overdueBefore = System.nanoTime() - limit.toNanos();
    List<Promise<ApiResponse>> overdue =
        waiting.entrySet().stream()
            .takeWhile(entry -> entry.getValue().sinceNanos - overdueBefore < 0)
            .map(Map.Entry::getKey)
            .toList();
    for (Promise<ApiResponse> answer : overdue) {
      Waiting request = waiting.remove(answer);
      if (request == null || request.response.headWritten()) continue;
      answer.tryFail(
          Problem.unavailable(
              "The request took too long, and may still take effect; repeat it with the same"
                  + " Idempotency-Key."));
    }
  }
}
