package io.chairtime.http;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.identity.Authenticator;
import io.chairtime.model.Problem;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The OAuth token endpoint: the client credentials grant of RFC 6749, with errors in that RFC's
 * format.
 */
public final class OAuthTokenGrant implements Route.Endpoint {
  private final Authenticator access;

  public OAuthTokenGrant(Authenticator access) {
    this.access = access;
  }

  @Override
  public Future<ApiResponse> answer(ApiRequest call) {
    Map<String, String> form;
    try {
      form = form(call.bodyText());
    } catch (IllegalArgumentException malformed) {
      return succeededFuture(
          error(400, "invalid_request", "The form is malformed, or repeats a parameter."));
    }
    try {
      List<String> basic = call.basicCredentials();
      if (!basic.isEmpty())
        form.putAll(
            Map.of("client_id", decode(basic.get(0)), "client_secret", decode(basic.get(1))));
    } catch (IllegalArgumentException malformed) {
      return refuse(Problem.unauthenticated("The Basic credentials are malformed."));
    }
    if (!form.containsKey("grant_type")) {
      return succeededFuture(
          error(400, "invalid_request", "grant_type is required, in a form-encoded body."));
    }
    if (!"client_credentials".equals(form.get("grant_type"))) {
      return succeededFuture(
          error(400, "unsupported_grant_type", "grant_type must be client_credentials."));
    }
    String asked = form.get("scope");
    Set<CredentialScope> scopes = asked == null ? null : CredentialScope.parse(asked).orElse(null);
    if (asked != null && scopes == null)
      return succeededFuture(error(400, "invalid_scope", "scope may name read and write."));
    return access
        .issueToken(
            form.getOrDefault("client_id", ""),
            form.getOrDefault("client_secret", ""),
            scopes,
            call::address)
        .map(
            issued ->
                ApiResponse.ok(
                        new JsonObject()
                            .put("access_token", issued.token())
                            .put("token_type", "Bearer")
                            .put("expires_in", issued.lifetime().toSeconds())
                            .put("scope", CredentialScope.format(issued.scopes())))
                    .uncached())
        .recover(OAuthTokenGrant::refuse);
  }

  private static Future<ApiResponse> refuse(Throwable failure) {
    String why = String.valueOf(failure.getMessage());
    return switch (Problem.of(failure).code()) {
      case UNAUTHENTICATED ->
          succeededFuture(
              error(401, "invalid_client", why)
                  .with("www-authenticate", "Basic realm=\"chairtime\""));
      case FORBIDDEN -> succeededFuture(error(400, "invalid_scope", why));
      default -> failedFuture(failure);
    };
  }

  /** Parses a form-encoded body. A parameter with no value counts as absent. */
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

  private static String decode(String text) {
    return URLDecoder.decode(text, UTF_8);
  }

  private static ApiResponse error(int status, String error, String description) {
    return ApiResponse.json(status, JsonObject.of("error", error, "error_description", description))
        .uncached();
  }
}
