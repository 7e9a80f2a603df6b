package io.chairtime.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import io.chairtime.identity.Caller;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request with its body and its caller. The methods that read a parameter or the body throw
 * a {@link Problem} on bad input.
 */
public final class ApiRequest {
  private static final CharSequence IDEMPOTENCY_KEY =
      HttpHeaders.createOptimized("idempotency-key");

  private final HttpServerRequest request;
  private final @Nullable RoutingContext routing;
  private final Buffer body;
  private final TrustedProxies proxies;
  private final String id;
  private @Nullable Caller caller;
  private @Nullable JsonFields parsed;

  /**
   * Wraps a request whose body has been read.
   *
   * @param routing null if the request bypassed the router, because its URL is exactly a route's
   *     path
   */
  ApiRequest(
      String id,
      HttpServerRequest request,
      @Nullable RoutingContext routing,
      Buffer body,
      TrustedProxies proxies) {
    this.id = id;
    this.request = request;
    this.routing = routing;
    this.body = body;
    this.proxies = proxies;
  }

  public ClientAddress address() {
    return proxies.senderOf(
        request.remoteAddress().hostAddress(), request.headers().getAll("x-forwarded-for"));
  }

  /** The host that the client asked for, with its port if it gave one. Empty if it gave no host. */
  public String host() {
    String header = request.getHeader(HttpHeaders.HOST);
    if (header != null) return header;
    HostAndPort authority = request.authority();
    if (authority == null) return "";
    return authority.port() < 0 ? authority.host() : authority.host() + ":" + authority.port();
  }

  /** Breaks off a response that has begun, so that the client sees that it is incomplete. */
  public void breakOff() {
    Http2Streams.resetOrClose(request);
  }

  /** Sets the caller of an open route that does its own authentication, as with a tracking code. */
  public Caller madeBy(Caller proven) {
    return by(proven, !request.method().equals(HttpMethod.GET)).caller();
  }

  /**
   * Returns the Authorization header's value after the scheme, or null if it has no such scheme.
   * The scheme includes its trailing space.
   */
  public @Nullable String authorization(String scheme) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    return header != null && header.regionMatches(true, 0, scheme, 0, scheme.length())
        ? header.substring(scheme.length()).strip()
        : null;
  }

  /**
   * Returns the user name and password of Basic authentication, or an empty list if there are none.
   * Throws {@link IllegalArgumentException} if they are not Base64.
   */
  public List<String> basicCredentials() {
    String encoded = authorization("Basic ");
    if (encoded == null) return List.of();
    String[] parts = new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2);
    return List.of(parts[0], parts.length == 2 ? parts[1] : "");
  }

  public HttpServerRequest request() {
    return request;
  }

  /**
   * Returns the authenticated caller. An open route has none unless it has called {@link #madeBy}.
   */
  public Caller caller() {
    return requireNonNull(caller, "an open route has no caller");
  }

  public String path(String name) {
    return TextValueFormats.text(name, requireNonNull(requireNonNull(routing).pathParam(name)));
  }

  public long pathId(String name) {
    return TextValueFormats.id(requireNonNull(requireNonNull(routing).pathParam(name)));
  }

  public <T> T query(String name, BiFunction<String, String, T> format) {
    T value = optionalQuery(name, format);
    if (value == null) throw Problem.invalid(name, "is required.");
    return value;
  }

  /** Parses a query parameter, or returns null. {@code format} gets its name and its text. */
  public <T> @Nullable T optionalQuery(String name, BiFunction<String, String, T> format) {
    List<String> values = queryParameters().getAll(name);
    if (values.size() > 1) throw Problem.invalid(name, "may be given only once.");
    return values.isEmpty() ? null : format.apply(name, values.get(0));
  }

  public <T> T queryOr(String name, BiFunction<String, String, T> format, T fallback) {
    return Objects.requireNonNullElse(optionalQuery(name, format), fallback);
  }

  public Page.Request page() {
    Integer limit = optionalQuery("limit", TextValueFormats::integer);
    return new Page.Request(
        Objects.requireNonNullElse(limit, Page.Request.DEFAULT_LIMIT),
        optionalQuery("cursor", TextValueFormats::text));
  }

  /** The body, which must be a JSON object. */
  public JsonFields json() {
    // The body of a request with an idempotency key is read twice, but parsed only once.
    parsed = parsed == null ? JsonFields.parse(body) : parsed.unread();
    return parsed;
  }

  /** Like {@link #json}, but treats an empty body as an empty object. */
  public JsonFields optionalJson() {
    return JsonFields.parse(body.length() > 0 ? body : Buffer.buffer("{}"));
  }

  public String bodyText() {
    return body.toString(UTF_8);
  }

  ApiRequest by(Caller admitted, boolean writes) {
    caller = admitted.sending(id, writes ? retry() : null);
    return this;
  }

  /**
   * Returns the idempotency key, if any, with a fingerprint of the request. The fingerprint ignores
   * the body's spacing and field order.
   */
  private Caller.@Nullable Retry retry() {
    String key = request().getHeader(IDEMPOTENCY_KEY);
    if (key == null) return null;
    String line =
        request.method()
            + " "
            + (routing == null ? request.uri() : routing.normalizedPath())
            + "\n";
    byte[] digest =
        Secrets.sha256(line.getBytes(UTF_8), body.length() == 0 ? new byte[0] : json().canonical());
    return new Caller.Retry(key, HashCode.fromBytes(digest).asLong());
  }

  public MultiMap queryParameters() {
    if (routing == null) return MultiMap.caseInsensitiveMultiMap();
    try {
      return routing.queryParams();
    } catch (HttpException | IllegalArgumentException malformed) {
      throw new Problem(Problem.Code.INVALID_REQUEST, "The query string is malformed.");
    }
  }
}
