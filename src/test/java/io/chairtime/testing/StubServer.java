package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A loopback HTTP server that stands in for another system. It records each request, and responds
 * as the test tells it to.
 */
public final class StubServer implements AutoCloseable {
  /** One request. Its headers are found in any case. */
  public record Request(String method, String path, MultiMap query, MultiMap headers, String body) {
    public JsonObject json() {
      return new JsonObject(body);
    }

    public Map<String, String> form() {
      return Stream.of(body.split("&"))
          .map(pair -> pair.split("=", 2))
          .collect(
              Collectors.toMap(
                  pair -> URLDecoder.decode(pair[0], UTF_8),
                  pair -> URLDecoder.decode(pair[1], UTF_8)));
    }
  }

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Map<String, BiConsumer<Request, HttpServerResponse>> answers =
      new ConcurrentHashMap<>();
  private final int port =
      vertx
          .createHttpServer()
          .requestHandler(this::take)
          .listen(0, "127.0.0.1")
          .await()
          .actualPort();

  public String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  /** For every path that begins so. Others get 200. */
  public void answer(String path, BiConsumer<Request, HttpServerResponse> answer) {
    answers.put(path, answer);
  }

  public void answer(String path, int status, String body) {
    answer(path, (request, response) -> response.setStatusCode(status).end(body));
  }

  public List<Request> at(String path) {
    return requests.stream().filter(request -> request.path.startsWith(path)).toList();
  }

  /** Waits until there are so many. */
  public List<Request> atLeast(int count, String path) {
    return await().atMost(Duration.ofSeconds(30)).until(() -> at(path), all -> all.size() >= count);
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private void take(HttpServerRequest incoming) {
    incoming
        .body()
        .onSuccess(
            body -> {
              Request request =
                  new Request(
                      incoming.method().name(),
                      incoming.path(),
                      incoming.params(),
                      incoming.headers(),
                      body.toString());
              BiConsumer<Request, HttpServerResponse> answer =
                  answers.entrySet().stream()
                      .filter(entry -> request.path.startsWith(entry.getKey()))
                      .map(Map.Entry::getValue)
                      .findFirst()
                      .orElse((any, response) -> response.end("{}"));
              requests.add(request);
              answer.accept(request, incoming.response());
            });
  }
}
