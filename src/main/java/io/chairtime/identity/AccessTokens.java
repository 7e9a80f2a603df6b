package io.chairtime.identity;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.Session;
import io.chairtime.store.node.InvalidationLog;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.authentication.TokenCredentials;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Issues and verifies access tokens. A token is a JWT that names a client or a session; it grants
 * nothing by itself. Each signature is checked once, off the event loop, and the result is kept in
 * a cache of limited size. Thread-safe.
 */
public final class AccessTokens {
  static final Duration SERVER_LIFETIME = Duration.ofHours(1);
  static final String AUDIENCE = "api";
  static final Duration PERSON_LIFETIME = Duration.ofMinutes(15);
  private static final Duration TICKET_LIFETIME = Duration.ofMinutes(1);
  private static final int MAX_CACHED = 50_000;
  private static final int MAX_TOKEN_LENGTH = 2048;
  private static final int MAX_SIGNATURES_WAITING = 2048;

  /** A newly issued token, as it is returned to the caller. */
  public record Issued(String token, Duration lifetime, Set<CredentialScope> scopes) {
    @Override
    public String toString() {
      return "A token";
    }
  }

  /**
   * The contents of a token.
   *
   * @param subject the id of a session or of a client
   * @param generation the generation of the client secret that obtained the token; null for a
   *     session
   * @param enterByMillis set only on a stream ticket, which can open a stream until then and can do
   *     nothing else
   */
  public record Claims(
      String subject,
      @Nullable Integer generation,
      Set<CredentialScope> scopes,
      long expiresAtMillis,
      @Nullable Long enterByMillis) {}

  private final InstantSource clock;
  private final SigningKeys keys;
  private final BoundedWorkerPool workers;
  private volatile Cache<String, Claims> verified = newCache();

  public AccessTokens(
      Vertx vertx, InstantSource clock, SigningKeys keys, InvalidationLog invalidationLog) {
    this.clock = clock;
    this.keys = keys;
    this.workers = new BoundedWorkerPool(vertx, "tokens", 2, MAX_SIGNATURES_WAITING);
    invalidationLog.subscribe(
        invalidation -> {
          if (SigningKeys.outdates(invalidation)) verified = newCache();
        });
  }

  public Future<Issued> forSession(Session session) {
    return issue(
        new Claims(session.id(), null, CredentialScope.ALL, after(PERSON_LIFETIME), null),
        session.companyId(),
        PERSON_LIFETIME);
  }

  Future<Issued> forClient(Credential client, int generation, Set<CredentialScope> scopes) {
    return issue(
        new Claims(client.id(), generation, scopes, after(SERVER_LIFETIME), null),
        client.companyId(),
        SERVER_LIFETIME);
  }

  /** Issues a stream ticket. The stream that it opens ends when the holder's own token expires. */
  Future<Issued> ticketFor(Claims holder) {
    return issue(
        new Claims(
            holder.subject,
            holder.generation,
            Set.of(CredentialScope.READ),
            holder.expiresAtMillis,
            after(TICKET_LIFETIME)),
        null,
        TICKET_LIFETIME);
  }

  /**
   * Checks a token's signature and expiry.
   *
   * @param beforeChecking runs before an uncached token is checked, and may throw to refuse it
   */
  Future<Claims> verify(String token, Runnable beforeChecking) {
    // A key rotation replaces the cache. Using a local keeps the result of a check that began
    // earlier out of the new cache.
    Cache<String, Claims> cache = verified;
    Claims known = cache.getIfPresent(token);
    if (known != null) return unlessExpired(known);
    String keyId = keyIdOf(token);
    if (keyId == null) return failedFuture(invalid());
    beforeChecking.run();
    return keys.find(keyId)
        .map(
            found ->
                found
                    .filter(key -> key.isValidAt(clock.instant()))
                    .orElseThrow(AccessTokens::invalid))
        .compose(key -> workers.run(() -> check(key, token)))
        .compose(Function.identity())
        .onSuccess(checked -> cache.put(token, checked))
        .compose(this::unlessExpired);
  }

  private long after(Duration lifetime) {
    return clock.instant().plus(lifetime).getEpochSecond() * 1000;
  }

  private Future<Issued> issue(Claims contents, @Nullable Long companyId, Duration lifetime) {
    Cache<String, Claims> cache = verified;
    JsonObject claims =
        new JsonObject()
            .put("sub", contents.subject)
            .put("aud", AUDIENCE)
            .put("scope", CredentialScope.format(contents.scopes))
            .put("iat", clock.instant().getEpochSecond())
            .put("exp", contents.expiresAtMillis / 1000);
    if (companyId != null) claims.put("company_id", companyId.toString());
    if (contents.generation != null)
      claims.put("generation", contents.generation).put("grant_type", "client_credentials");
    if (contents.enterByMillis != null) claims.put("enter_by_ms", contents.enterByMillis);
    JWTOptions signed = new JWTOptions().setAlgorithm(SigningKeys.ALGORITHM).setNoTimestamp(true);
    return keys.current()
        .compose(key -> workers.run(() -> key.jwt().generateToken(claims, signed)))
        .onSuccess(token -> cache.put(token, contents))
        .map(token -> new Issued(token, lifetime, contents.scopes));
  }

  private Future<Claims> unlessExpired(Claims claims) {
    if (clock.millis() < claims.expiresAtMillis) return succeededFuture(claims);
    return failedFuture(Problem.unauthenticated("The token has expired."));
  }

  private static Future<Claims> check(SigningKeys.Key key, String token) {
    return key.jwt()
        .authenticate(new TokenCredentials(token))
        .recover(wrong -> failedFuture(invalid()))
        .map(user -> read(user.attributes().getJsonObject("accessToken")));
  }

  private static @Nullable String keyIdOf(String token) {
    if (token.length() > MAX_TOKEN_LENGTH) return null;
    try {
      byte[] header = Base64.getUrlDecoder().decode(token.split("\\.", 2)[0]);
      return new JsonObject(Buffer.buffer(header)).getString("kid");
    } catch (RuntimeException notAJwt) {
      return null;
    }
  }

  private static Claims read(JsonObject claims) {
    return new Claims(
        claims.getString("sub"),
        claims.getInteger("generation"),
        CredentialScope.parse(claims.getString("scope")).orElseThrow(AccessTokens::invalid),
        claims.getLong("exp") * 1000,
        claims.getLong("enter_by_ms"));
  }

  private static Problem invalid() {
    return Problem.unauthenticated("The token is not valid.");
  }

  private static Cache<String, Claims> newCache() {
    return Caffeine.newBuilder().maximumSize(MAX_CACHED).executor(Runnable::run).build();
  }
}
