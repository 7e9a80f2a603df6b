package io.chairtime.http;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.events.SseSink;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.testing.TestCleanup;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.GoAway;
import io.vertx.core.http.Http2Settings;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientConnection;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpConnectOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.http.StreamResetException;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.impl.ConnectionBase;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The server in clear text, with routes that do what the real ones do to a connection. */
@Timeout(30)
class Http2Test {
  private static final int MEGABYTE = 1024 * 1024;

  /** Well below the connection's 64 KiB, so that one unread stream cannot use that up. */
  private static final int STREAM_WINDOW = 8192;

  private static final String UPGRADE =
      "Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n";

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2));
  private final HttpClientAgent client =
      vertx.createHttpClient(
          new HttpClientOptions()
              .setProtocolVersion(HttpVersion.HTTP_2)
              .setHttp2ClearTextUpgrade(false)
              .setInitialSettings(new Http2Settings().setInitialWindowSize(STREAM_WINDOW)));
  private final Promise<SseSink> sink = Promise.promise();
  private final Promise<Void> slowBegan = Promise.promise();
  private final Promise<ApiResponse> slow = Promise.promise();
  private final Promise<Void> mayUpload = Promise.promise();
  private HttpServerVerticle server;
  private HttpClientConnection connection;
  private Path upload;

  private record Answer(int status, String body) {}

  private final class Routes implements Api {
    @Override
    public List<Route> routes() {
      return List.of(
          Route.get("/host", Permission.NONE, call -> text(call.host())),
          Route.get("/pipeline", Permission.NONE, call -> text(pipelineOf(call))),
          Route.post("/size", Permission.NONE, call -> text(call.bodyText().length())),
          Route.post("/upload", Permission.NONE, (UploadEndpoint) this::save),
          Route.get(
              "/events",
              Permission.NONE,
              call -> succeededFuture(ApiResponse.stream(sink::complete))),
          Route.get(
              "/unsendable",
              Permission.NONE,
              call -> succeededFuture(ApiResponse.redirect("a\nb"))),
          Route.get("/half", Permission.NONE, this::half),
          Route.get("/slow", Permission.NONE, this::slowly));
    }

    @Override
    public Future<Caller> authenticate(ApiRequest call, Route route) {
      return failedFuture(Problem.unauthenticated("All routes are open."));
    }

    @Override
    public ApiResponse explain(Problem problem) {
      return ApiResponse.refusal(problem, JsonObject.of("detail", problem.getMessage()));
    }

    private Future<ApiResponse> save(ApiRequest call) {
      Function<Path, Future<?>> saveTo = UploadEndpoint.of(call);
      return mayUpload
          .future()
          .compose(now -> saveTo.apply(upload).mapEmpty())
          .compose(saved -> text(upload.toFile().length()));
    }

    private Future<ApiResponse> half(ApiRequest call) {
      return call.request()
          .response()
          .setChunked(true)
          .write("half")
          .onComplete(written -> call.breakOff())
          .compose(written -> slow.future());
    }

    private Future<ApiResponse> slowly(ApiRequest call) {
      slowBegan.tryComplete();
      return slow.future();
    }
  }

  @BeforeEach
  void start() throws IOException {
    upload = Files.createFile(TestCleanup.directory().resolve("upload"));
    server =
        new HttpServerVerticle(
            "127.0.0.1",
            0,
            List.of(new Routes()),
            TrustedProxies.of(List.of()),
            new RequestRateLimiter(RequestRateLimiter.UNLIMITED, InstantSource.system()),
            HttpServerVerticle.ANSWER_TIME,
            refusal -> {});
    vertx.deployVerticle(server).await();
    connection = connectTo(server.actualPort());
  }

  @AfterEach
  void stop() {
    connection.close().await();
    vertx.close().await();
  }

  @Test
  void aClientWithPriorKnowledgeIsServedAndToldTheLimitOfStreams() {
    assertThat(get("/host").await()).isEqualTo(new Answer(200, "127.0.0.1:" + server.actualPort()));
    assertThat(((Http2Settings) connection.remoteSettings()).getMaxConcurrentStreams())
        .isEqualTo(1000);
  }

  @Test
  void aRefusedRequestLeavesTheOthersAlone() {
    Future<Answer> other = get("/slow");
    assertThat(get("/host?" + "a".repeat(5000)).await())
        .isEqualTo(new Answer(413, "{\"detail\":\"The URL may have at most 4096 bytes.\"}"));
    assertThat(
            send(
                    HttpMethod.GET,
                    "/host",
                    request -> request.putHeader("a", "a".repeat(30_000)).end())
                .await())
        .isEqualTo(new Answer(413, "{\"detail\":\"The headers may have at most 16384 bytes.\"}"));
    assertThat(get("/a b").await().status()).isEqualTo(400);
    assertThat(postWithNoLength("/size", 256 * 1024).await()).isEqualTo(new Answer(200, "262144"));
    assertThat(postWithNoLength("/size", 3 * MEGABYTE).await().status()).isEqualTo(413);
    assertThat(send(HttpMethod.HEAD, "/host", HttpClientRequest::end).await())
        .isEqualTo(new Answer(405, ""));
    assertThat(get("/unsendable").await().status()).isEqualTo(500);
    assertThatThrownBy(() -> get("/half").await()).isInstanceOf(StreamResetException.class);

    slow.complete(ApiResponse.NO_CONTENT);
    assertThat(other.await().status()).isEqualTo(204);
  }

  @Test
  void aPausedUploadHoldsUpNoOtherRequest() {
    Future<Answer> uploaded = postWithNoLength("/upload", MEGABYTE);
    assertThat(postWithNoLength("/size", 100_000).await()).isEqualTo(new Answer(200, "100000"));
    mayUpload.complete();
    assertThat(uploaded.await()).isEqualTo(new Answer(200, Integer.toString(MEGABYTE)));
  }

  @Test
  void aSlowReaderLosesOnlyItsOwnStream() {
    Promise<Void> reset = Promise.promise();
    connection
        .request(new RequestOptions().setURI("/events"))
        .compose(HttpClientRequest::send)
        .onSuccess(response -> response.pause().exceptionHandler(reset::tryFail));
    SseSink events = sink.future().await();
    Promise<Void> closed = Promise.promise();
    events.onClosed(closed::complete);
    events.write(Buffer.buffer(":\n\n")).await();
    Future<Void> tooMuch = events.write(Buffer.buffer(new byte[3 * STREAM_WINDOW]));
    assertThat(get("/host").await().status()).isEqualTo(200);
    assertThat(tooMuch.isComplete()).isFalse();

    events.cut();
    closed.future().await();
    assertThatThrownBy(() -> reset.future().await()).isInstanceOf(StreamResetException.class);
    assertThat(get("/host").await().status()).isEqualTo(200);
  }

  @Test
  void anIdleStreamIsReset() {
    Http2Streams streams = new Http2Streams(Duration.ZERO);
    int port =
        vertx
            .createHttpServer(ServerOptions.of(null))
            .requestHandler(
                request -> {
                  streams.watch(request);
                  vertx.setTimer(1, later -> streams.resetIdle());
                })
            .listen(0, "127.0.0.1")
            .await()
            .actualPort();
    connection = connectTo(port);
    assertThatThrownBy(() -> get("/").await()).isInstanceOf(StreamResetException.class);
  }

  @Test
  void aConnectionThatResetsTooManyStreamsIsClosed() {
    Promise<GoAway> goAway = Promise.promise();
    connection.goAwayHandler(goAway::tryComplete);
    for (int i = 0; i <= 1000; i++) {
      HttpClientRequest request = connection.request(new RequestOptions().setURI("/slow")).await();
      request
          .exceptionHandler(expected -> {})
          .writeHead()
          .compose(sent -> request.reset(8))
          .await();
    }
    assertThat(goAway.future().await().getErrorCode()).as("ENHANCE_YOUR_CALM").isEqualTo(11);
  }

  @Test
  void aStopSendsGoAwayAndFinishesWhatHasBegun() throws IOException, TimeoutException {
    try (Socket silent = new Socket(InetAddress.getLoopbackAddress(), server.actualPort())) {
      Promise<GoAway> goAway = Promise.promise();
      connection.goAwayHandler(goAway::tryComplete);
      Future<Answer> begun = get("/slow");
      slowBegan.future().await();

      server.windDown();
      assertThat(get("/host").await().status()).isEqualTo(200);
      assertThat(goAway.future().await().getErrorCode()).isZero();
      assertThat(exchange("GET /host HTTP/1.1\r\nHost: a\r\n\r\n")).contains("connection: close");

      Future<?> stopped = server.stop();
      assertThat(silent.getInputStream().read()).isEqualTo(-1);
      slow.complete(ApiResponse.NO_CONTENT);
      assertThat(begun.await().status()).isEqualTo(204);
      stopped.await(5, SECONDS);
    }
  }

  @Test
  void theJdksClientUpgradesOnlyWithoutABody() throws Exception {
    mayUpload.complete();
    HttpClient jdk = HttpClient.newHttpClient();
    byte[] file = new byte[3 * MEGABYTE];
    assertThat(post(HttpClient.newHttpClient(), "/size", BodyPublishers.ofString("abc")))
        .isEqualTo("HTTP_1_1 3");
    assertThat(
            post(
                HttpClient.newHttpClient(),
                "/upload",
                BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(file))))
        .isEqualTo("HTTP_1_1 " + file.length);

    HttpResponse<String> upgraded = jdk.send(to("/host").build(), BodyHandlers.ofString());
    assertThat(upgraded.version()).isEqualTo(HttpClient.Version.HTTP_2);
    assertThat(upgraded.body()).isEqualTo("127.0.0.1:" + server.actualPort());
    assertThat(post(jdk, "/upload", BodyPublishers.ofByteArray(file)))
        .isEqualTo("HTTP_2 " + file.length);
    assertThat(post(jdk, "/size", BodyPublishers.ofByteArray(file)))
        .startsWith("HTTP_2")
        .contains("at most");
  }

  @Test
  void anUpgradeThatIsIncompleteOrProxiedIsIgnored() throws IOException {
    String head = "GET /host HTTP/1.1\r\nHost: a\r\n";
    assertThat(exchange(head + UPGRADE + "\r\n")).startsWith("HTTP/1.1 101");
    assertThat(exchange(head + "Upgrade: h2c\r\n\r\n")).startsWith("HTTP/1.1 200");
    assertThat(exchange(head + UPGRADE.replace("AAMAAABk", "?") + "\r\n"))
        .startsWith("HTTP/1.1 200");
    assertThat(exchange(head + UPGRADE + "X-Forwarded-For: 10.0.0.1\r\n\r\n"))
        .startsWith("HTTP/1.1 200");
    assertThat(exchange(head + UPGRADE + "A: " + "a".repeat(17_000) + "\r\n\r\n"))
        .startsWith("HTTP/1.1 413");
    assertThat(exchange("GET /host HTTP/1.1\r\n" + UPGRADE + "\r\n")).startsWith("HTTP/1.1 400");
    assertThat(exchange("GET /host HTTP/1.0\r\nHost: a\r\n" + UPGRADE + "\r\n"))
        .startsWith("HTTP/1.0 200");
  }

  @Test
  void nothingOfHttp2StaysInAnHttp1Connection() throws Exception {
    HttpClient jdk = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    jdk.send(to("/host").build(), BodyHandlers.discarding());
    assertThat(jdk.send(to("/pipeline").build(), BodyHandlers.ofString()).body())
        .isEqualTo("[httpDecoder, httpEncoder, idle, handler]");
  }

  private static Object pipelineOf(ApiRequest call) {
    return ((ConnectionBase) call.request().connection()).channel().pipeline().toMap().keySet();
  }

  private static Future<ApiResponse> text(Object value) {
    return succeededFuture(ApiResponse.text("text/plain", value.toString()));
  }

  private HttpClientConnection connectTo(int port) {
    return client.connect(new HttpConnectOptions().setHost("127.0.0.1").setPort(port)).await();
  }

  private Future<Answer> get(String path) {
    return send(HttpMethod.GET, path, HttpClientRequest::end);
  }

  private Future<Answer> postWithNoLength(String path, int bytes) {
    return send(
        HttpMethod.POST,
        path,
        request -> {
          request.setChunked(true).write(Buffer.buffer(new byte[bytes]));
          request.end();
        });
  }

  private Future<Answer> send(HttpMethod method, String path, Consumer<HttpClientRequest> write) {
    HttpClientRequest request =
        connection.request(new RequestOptions().setMethod(method).setURI(path)).await();
    Future<Answer> answer = request.response().compose(Http2Test::read);
    write.accept(request);
    return answer;
  }

  private static Future<Answer> read(HttpClientResponse response) {
    return response.body().map(body -> new Answer(response.statusCode(), body.toString()));
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.actualPort() + path));
  }

  private String post(HttpClient jdk, String path, BodyPublisher body) throws Exception {
    HttpResponse<String> answer = jdk.send(to(path).POST(body).build(), BodyHandlers.ofString());
    return answer.version() + " " + answer.body();
  }

  /** Sends the text on a new connection, and returns the head of the response. */
  private String exchange(String request) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.actualPort())) {
      socket.setSoTimeout(10_000);
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      StringBuilder head = new StringBuilder();
      while (head.indexOf("\r\n\r\n") < 0) {
        int next = socket.getInputStream().read();
        assertThat(next).as("after %s", head).isNotNegative();
        head.append((char) next);
      }
      return head.toString();
    }
  }
}
