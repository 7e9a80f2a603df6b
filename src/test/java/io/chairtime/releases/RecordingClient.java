package io.chairtime.releases;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;

/**
 * Someone who calls the recorded release, and notes calls for the test to repeat. Unlike {@link
 * Client}, it does not hold answers against today's OpenAPI document.
 *
 * @param url of the node that is in use at the moment
 * @param calls shared by all callers
 */
record RecordingClient(Supplier<String> url, JsonObject headers, List<JsonObject> calls) {
  RecordingClient with(String header, String value) {
    return new RecordingClient(url, headers.copy().put(header, value), calls);
  }

  RecordingClient bearing(String token) {
    return with("Authorization", "Bearer " + token);
  }

  /** Like {@code Client#json}, but the inserts may have single quotes too. */
  @SuppressWarnings("AnnotateFormatMethod") // Its callers pass their own templates on.
  static JsonObject json(String template, Object... inserts) {
    return new JsonObject(template.formatted(inserts).replace('\'', '"'));
  }

  ApiClient http() {
    return client(url.get(), headers);
  }

  static ApiClient client(String url, JsonObject headers) {
    ApiClient http = new ApiClient(url).patient();
    for (String name : headers.fieldNames()) http = http.with(name, headers.getString(name));
    return http;
  }

  /** Sends JSON written with single quotes, and expects a success. Notes nothing. */
  @CanIgnoreReturnValue
  JsonObject send(String method, String path, String body, Object... inserts) {
    Answer answer =
        http()
            .send(method, path, body == null ? null : json(body, inserts))
            .expect(200, 201, 202, 204);
    return answer.body().isEmpty() ? new JsonObject() : answer.json();
  }

  @CanIgnoreReturnValue
  JsonObject post(String path, String body, Object... inserts) {
    return send("POST", path, body, inserts);
  }

  @CanIgnoreReturnValue
  String create(String path, String body, Object... inserts) {
    return post(path, body, inserts).getString("id");
  }

  /** Reads, and notes the answers. */
  void record(String... paths) {
    for (String path : paths) record("GET", path, null);
  }

  @CanIgnoreReturnValue
  Answer record(String method, String path, JsonObject body) {
    Answer answer = http().send(method, path, body);
    if (answer.status() >= 300)
      throw new IllegalStateException(path + " answered " + answer.body());
    calls.add(call(method, path, body, answer.status()).put("answer", answer.body()));
    return answer;
  }

  /**
   * Notes a call without making it. That is for a secret that works once, or an answer that varies.
   */
  void expectLater(int status, String method, String path, JsonObject body) {
    calls.add(call(method, path, body, status));
  }

  private JsonObject call(String method, String path, JsonObject body, int status) {
    return JsonObject.of("method", method, "path", path, "headers", headers, "status", status)
        .put("body", body == null ? null : body.encode());
  }
}
