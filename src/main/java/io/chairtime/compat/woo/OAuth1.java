package io.chairtime.compat.woo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.escape.Escaper;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import com.google.common.net.PercentEscaper;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Authenticates a request signed with one-legged OAuth 1.0a (RFC 5849), with its parameters in the
 * query.
 */
final class OAuth1 {
  private static final Duration WINDOW = Duration.ofMinutes(15);
  private static final Escaper PERCENT = new PercentEscaper("-._~", false);

  private final ApplicationServices backend;

  OAuth1(ApplicationServices backend) {
    this.backend = backend;
  }

  Future<Caller> authenticate(ApiRequest call) {
    PhpQueryString query = PhpQueryString.of(call);
    Function<String, String> parameter =
        name -> query.or(TextValueFormats::text, "", "oauth_" + name);
    Function<byte[], HashFunction> algorithm =
        switch (parameter.apply("signature_method")) {
          case "HMAC-SHA256" -> Hashing::hmacSha256;
          case "HMAC-SHA1" -> Hashing::hmacSha1;
          default ->
              throw Problem.unauthenticated(
                  "oauth_signature_method must be HMAC-SHA256 or HMAC-SHA1.");
        };
    String timestamp = parameter.apply("timestamp");
    Instant sent =
        Instant.ofEpochSecond(timestamp.matches("[0-9]{1,12}") ? Long.parseLong(timestamp) : 0);
    if (Duration.between(sent, backend.scheduling().listings().now()).abs().compareTo(WINDOW) > 0)
      throw Problem.unauthenticated("oauth_timestamp must be within 15 minutes of now.");
    String nonce = parameter.apply("nonce");
    if (nonce.isEmpty()) throw Problem.unauthenticated("oauth_nonce is required.");

    String key = parameter.apply("consumer_key");
    // A plus sign that its sender did not escape arrives as a space.
    String signature = parameter.apply("signature").replace(' ', '+');
    List<String> signed = baseStrings(call, query);
    Predicate<String> isTheSecret =
        secret ->
            signed.stream()
                .anyMatch(
                    text ->
                        Secrets.same(
                            signature,
                            Base64.getEncoder()
                                .encodeToString(
                                    algorithm
                                        .apply((secret + "&").getBytes(UTF_8))
                                        .hashString(text, UTF_8)
                                        .asBytes())));
    return backend
        .identity()
        .access()
        .withSigningKey(key, isTheSecret, call::address)
        .compose(
            caller ->
                backend
                    .identity()
                    .limits()
                    .isFirstUse(key + " " + nonce, sent.plus(WINDOW).plusSeconds(60))
                    .map(
                        first -> {
                          if (first) return caller;
                          throw Problem.unauthenticated("oauth_nonce has been used.");
                        }));
  }

  /**
   * Returns the signature base strings for the public URL and for the request's own host. A
   * parameter that is sent twice with the same value is signed once.
   */
  private List<String> baseStrings(ApiRequest call, PhpQueryString query) {
    String parameters =
        query.pairs().stream()
            .filter(pair -> !pair.getKey().equals("oauth_signature"))
            .distinct()
            .map(pair -> Map.entry(PERCENT.escape(pair.getKey()), PERCENT.escape(pair.getValue())))
            .sorted(
                Map.Entry.<String, String>comparingByKey()
                    .thenComparing(Map.Entry.comparingByValue()))
            .map(pair -> pair.getKey() + "=" + pair.getValue())
            .collect(Collectors.joining("&"));
    String scheme = call.request().isSSL() ? "https://" : "http://";
    return Stream.of(backend.publicUrl().get(), scheme + call.host())
        .map(
            base ->
                call.request().method()
                    + "&"
                    + PERCENT.escape(base + call.request().path())
                    + "&"
                    + PERCENT.escape(parameters))
        .toList();
  }
}
