package io.chairtime.loadtest.model;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.model.Call.Request;
import io.vertx.core.json.JsonObject;
import java.io.UncheckedIOException;
import java.time.Duration;

/**
 * Sends a company's requests, and retries each with its idempotency key for as long as a 503 is
 * allowed.
 */
final class Clients {
  /** A failed load backs off for up to two seconds, and the rest is for a busy machine. */
  private static final Duration NEAR_A_FAULT = Duration.ofSeconds(5);

  /** Expired holds count against the quota until a sweep, which comes once a second. */
  private static final Duration UNTIL_SWEPT = Duration.ofSeconds(5);

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final NodeUnderTest testNode;
  private final JsonObject credentials;
  private ApiClient http;

  Clients(NodeUnderTest testNode, JsonObject credentials) {
    this.testNode = testNode;
    this.credentials = credentials;
    this.http = signedIn(testNode, credentials);
  }

  /** Needed after a restart, and after the clock jumps, since a token lasts an hour. */
  void signInAgain() {
    http = signedIn(testNode, credentials);
  }

  Reply get(String path) {
    return send(new Request("GET", path, null, ""), false);
  }

  /**
   * Returns the first response that is not a 503.
   *
   * @param quotaMayBeFull whether the model has enough holds to fill the hold quota. If so, the
   *     quota's 503 is returned and not retried.
   */
  Reply send(Request request, boolean quotaMayBeFull) {
    long began = System.nanoTime();
    for (int retries = 0; ; retries++) {
      Reply reply = sendOnce(request, retries);
      if (reply.status() < 500) return reply;
      if (reply.status() != 503) throw new Violation(request + " got " + reply);
      boolean quota =
          request.path().equals("/v1/holds")
              && reply.body().getString("detail", "").contains("holds");
      if (quota && quotaMayBeFull) return reply;
      Duration waited = Duration.ofNanos(System.nanoTime() - began);
      boolean allowed =
          testNode.link.sinceLastStrike().compareTo(NEAR_A_FAULT) < 0
              || (quota && waited.compareTo(UNTIL_SWEPT) < 0);
      if (!allowed) throw new Violation("A 503 with no fault near: " + request + " got " + reply);
      Uninterruptibles.sleepUninterruptibly(
          Duration.ofMillis(Math.min(200, 10L * retries * retries)));
    }
  }

  private Reply sendOnce(Request request, int retries) {
    ApiClient client = request.key().isEmpty() ? http : http.with("Idempotency-Key", request.key());
    try {
      ApiClient.Answer answer = client.send(request.method(), request.path(), request.body());
      return new Reply(
          answer.status(), answer.body().isEmpty() ? new JsonObject() : answer.json(), retries);
    } catch (UncheckedIOException e) {
      throw new Violation(request + " got no answer: " + e.getMessage());
    }
  }

  private static ApiClient signedIn(NodeUnderTest testNode, JsonObject credentials) {
    return new ApiClient(testNode.node().url()).within(PATIENCE).signedIn(credentials);
  }
}
