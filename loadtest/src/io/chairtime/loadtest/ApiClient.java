package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A simple blocking HTTP client for one node, used to set up runs and to check results.
 * Thread-safe.
 */
public final class ApiClient {
  static {
    // By default the JDK's client keeps an idle connection longer than a node does, and may reuse
    // one just as the node closes it.
    System.setProperty("jdk.httpclient.keepalive.timeout", "30");
  }

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(2))
          .build();

  /** Thrown when a response does not have the expected status. */
  public static final class Unexpected extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unexpected(String message) {
      super(message);
    }
  }

  /** An HTTP response. */
  public record Answer(int status, HttpHeaders headers, String body) {
    public JsonObject json() {
      return new JsonObject(body);
    }

    public String id() {
      return expect(200, 201).json().getString("id");
    }

    @CanIgnoreReturnValue
    public Answer expect(int... statuses) {
      if (IntStream.of(statuses).anyMatch(expected -> expected == status)) return this;
      throw new Unexpected(
          "Expected " + Arrays.toString(statuses) + " but got " + status + " " + body);
    }
  }

  private final String url;
  private final Map<String, String> headers;
  private final Duration timeout;
  private final int retries;

  public ApiClient(String url) {
    this(url, Map.of(), Duration.ofSeconds(15), 0);
  }

  private ApiClient(String url, Map<String, String> headers, Duration timeout, int retries) {
    this.url = url;
    this.headers = headers;
    this.timeout = timeout;
    this.retries = retries;
  }

  public ApiClient within(Duration otherTimeout) {
    return new ApiClient(url, headers, otherTimeout, retries);
  }

  /** Returns a client that retries a 429 or a 503 after a second, up to ten times. */
  public ApiClient patient() {
    return new ApiClient(url, headers, timeout, 10);
  }

  public ApiClient at(String otherUrl) {
    return new ApiClient(otherUrl, headers, timeout, retries);
  }

  public ApiClient with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new ApiClient(url, more, timeout, retries);
  }

  public ApiClient signedIn(JsonObject credentials) {
    return with("Authorization", "Bearer " + token(credentials, "read+write"));
  }

  public String token(JsonObject credentials, String scope) {
    String form =
        "grant_type=client_credentials&scope=%s&client_id=%s&client_secret=%s"
            .formatted(
                scope, credentials.getString("clientId"), credentials.getString("clientSecret"));
    return new ApiClient(url, Map.of(), timeout, retries)
        .send("POST", "/v1/oauth/token", form)
        .expect(200)
        .json()
        .getString("access_token");
  }

  public Answer get(String path) {
    return send("GET", path, null);
  }

  public Answer post(String path, @Nullable Object body) {
    return send("POST", path, body);
  }

  /** Throws {@link UncheckedIOException} when no answer comes. */
  public Answer send(String method, String path, @Nullable Object body) {
    for (int left = retries; ; left--) {
      HttpResponse<String> response =
          exchange(method, path, body, HttpResponse.BodyHandlers.ofString());
      int status = response.statusCode();
      if (left == 0 || (status != 429 && status != 503))
        return new Answer(status, response.headers(), response.body());
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
    }
  }

  /** Sends a GET, and returns the body as a stream. */
  public HttpResponse<InputStream> open(String path) {
    return exchange("GET", path, null, HttpResponse.BodyHandlers.ofInputStream());
  }

  private <T> HttpResponse<T> exchange(
      String method, String path, @Nullable Object body, HttpResponse.BodyHandler<T> reader) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(timeout)
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(
                        body instanceof byte[] bytes ? bytes : body.toString().getBytes(UTF_8)));
    headers.forEach(request::header);
    try {
      return HTTP.send(request.build(), reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new IOException(e));
    }
  }

  /** Returns every sample from a node's metrics port, keyed by name and labels. */
  public Map<String, Double> samples() {
    return get("/metrics")
        .body
        .lines()
        .filter(line -> !line.startsWith("#"))
        .collect(
            Collectors.toMap(
                line -> line.substring(0, line.lastIndexOf(' ')),
                line ->
                    Double.valueOf(
                        line.substring(line.lastIndexOf(' ') + 1).replace("Inf", "Infinity"))));
  }

  public boolean isReady() {
    return answers("/health/ready");
  }

  public boolean isLive() {
    return answers("/health/live");
  }

  private boolean answers(String path) {
    try {
      return get(path).status == 200;
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }
}
