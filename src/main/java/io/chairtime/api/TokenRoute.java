package io.chairtime.api;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.http.Call;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.identity.Access;
import io.chairtime.identity.Scope;
import io.chairtime.identity.Tokens;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The client credentials grant of RFC 6749, whose errors have that RFC's form. */
final class TokenRoute {
  private static final String BASIC = "Basic ";

  private final Access access;

  TokenRoute(Access access) {
    this.access = access;
  }

  List<Route> routes() {
    return List.of(Route.post("/v1/oauth/token", this::grant).with(Route.Policy.OPEN));
  }

  private Future<Reply> grant(Call call) {
    Map<String, String> form;
    try {
      form = form(call.bodyText());
      addBasicCredentials(call.request().getHeader(HttpHeaders.AUTHORIZATION), form);
    } catch (IllegalArgumentException malformed) {
      return succeededFuture(
          error(
              400,
              "invalid_request",
              "The form or the Basic credentials are malformed, or repeat a parameter."));
    }
    if (!form.containsKey("grant_type")) {
      return succeededFuture(
          error(400, "invalid_request", "grant_type is required, in a form-encoded body."));
    }
    if (!"client_credentials".equals(form.get("grant_type"))) {
      return succeededFuture(
          error(400, "unsupported_grant_type", "grant_type must be client_credentials."));
    }
    Optional<Set<Scope>> scopes = Scope.parse(form.getOrDefault("scope", "read write"));
    if (scopes.isEmpty())
      return succeededFuture(error(400, "invalid_scope", "scope may name read and write."));
    return access
        .issueToken(
            form.getOrDefault("client_id", ""),
            form.getOrDefault("client_secret", ""),
            scopes.get())
        .map(
            token ->
                uncached(
                    Reply.ok(
                        new JsonObject()
                            .put("access_token", token)
                            .put("token_type", "Bearer")
                            .put("expires_in", Tokens.LIFETIME.toSeconds())
                            .put("scope", Scope.format(scopes.get())))))
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.UNAUTHENTICATED)
                    ? succeededFuture(
                        error(401, "invalid_client", String.valueOf(failure.getMessage()))
                            .with("www-authenticate", "Basic realm=\"chairtime\""))
                    : failedFuture(failure));
  }

  /** A parameter with no value counts as absent. */
  private static Map<String, String> form(String body) {
    Map<String, String> form = new HashMap<>();
    for (String pair : body.strip().split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2 || parts[1].isEmpty()) continue;
      if (form.put(decode(parts[0]), decode(parts[1])) != null)
        throw new IllegalArgumentException("repeated");
    }
    return form;
  }

  private static void addBasicCredentials(@Nullable String header, Map<String, String> form) {
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) return;
    String[] parts =
        new String(Base64.getDecoder().decode(header.substring(BASIC.length()).strip()), UTF_8)
            .split(":", 2);
    form.put("client_id", decode(parts[0]));
    form.put("client_secret", parts.length == 2 ? decode(parts[1]) : "");
  }

  private static String decode(String text) {
    return URLDecoder.decode(text, UTF_8);
  }

  private static Reply error(int status, String error, String description) {
    return uncached(
        Reply.json(
            status, new JsonObject().put("error", error).put("error_description", description)));
  }

  private static Reply uncached(Reply reply) {
    return reply.with("cache-control", "no-store").with("pragma", "no-cache");
  }
}
