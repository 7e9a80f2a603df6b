package io.chairtime.identity;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.chairtime.model.Problem;
import io.chairtime.store.CredentialRows;
import io.chairtime.store.Database;
import io.chairtime.store.InstallationKey;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.security.KeyPair;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Access tokens: JWTs signed with ES256. A signature is checked once, on a worker thread, and the
 * result kept in a bounded cache, so a request with a known token costs one look-up. Thread-safe.
 */
public final class Tokens {
  public static final Duration LIFETIME = Duration.ofHours(1);

  private static final String ALGORITHM = "ES256";
  private static final String AUDIENCE = "api";
  private static final int MAX_CACHED = 20_000;
  private static final int MAX_TOKEN_LENGTH = 2048;
  private static final int MAX_SIGNATURES_WAITING = 2048;

  private record Verified(Caller caller, long expiresAtMillis) {}

  private final Vertx vertx;
  private final InstantSource clock;
  private final JWTAuth jwt;
  private final Cache<String, Verified> verified =
      Caffeine.newBuilder().maximumSize(MAX_CACHED).executor(Runnable::run).build();
  private final AtomicInteger signaturesWaiting = new AtomicInteger();

  private Tokens(Vertx vertx, InstantSource clock, InstallationKey key) {
    this.vertx = vertx;
    this.clock = clock;
    this.jwt =
        JWTAuth.create(
            vertx,
            new JWTAuthOptions()
                .addPubSecKey(jwtKey(key.publicPem("PUBLIC KEY")))
                .addPubSecKey(jwtKey(key.secretPem()))
                // Expiry is checked here, by the node's own clock.
                .setJWTOptions(new JWTOptions().addAudience(AUDIENCE).setIgnoreExpiration(true)));
  }

  /** Loads the installation's signing key, which the first node to start makes. */
  public static Future<Tokens> open(Vertx vertx, InstantSource clock, Database database) {
    return vertx
        .executeBlocking(Tokens::newKey, false)
        .compose(
            candidate ->
                database.transaction(sql -> CredentialRows.keyFor(sql, "access_tokens", candidate)))
        .compose(key -> vertx.executeBlocking(() -> new Tokens(vertx, clock, key), false));
  }

  Future<String> issue(Caller caller) {
    long now = clock.instant().getEpochSecond();
    JsonObject claims =
        new JsonObject()
            .put("sub", caller.id())
            .put("aud", AUDIENCE)
            .put("company", caller.companyId())
            .put("scope", Scope.format(caller.scopes()))
            .put("iat", now)
            .put("exp", now + LIFETIME.toSeconds());
    return offTheLoop(
            () ->
                jwt.generateToken(
                    claims, new JWTOptions().setAlgorithm(ALGORITHM).setNoTimestamp(true)))
        .onSuccess(token -> verified.put(token, read(claims)));
  }

  Future<Caller> verify(String token) {
    Verified known = verified.getIfPresent(token);
    if (known != null) return unlessExpired(known);
    if (token.length() > MAX_TOKEN_LENGTH) return failedFuture(invalid());
    return offTheLoop(
            () ->
                jwt.authenticate(new TokenCredentials(token))
                    .recover(wrong -> failedFuture(invalid())))
        .compose(Function.identity())
        .map(user -> read(user.attributes().getJsonObject("accessToken")))
        .onSuccess(checked -> verified.put(token, checked))
        .compose(this::unlessExpired);
  }

  private Future<Caller> unlessExpired(Verified token) {
    if (clock.millis() < token.expiresAtMillis) return succeededFuture(token.caller);
    return failedFuture(new Problem(Problem.Code.UNAUTHENTICATED, "The token has expired."));
  }

  private <T> Future<T> offTheLoop(Callable<T> signature) {
    if (signaturesWaiting.get() >= MAX_SIGNATURES_WAITING) {
      return failedFuture(
          Problem.unavailable("Too many tokens are waiting to be signed or checked."));
    }
    signaturesWaiting.incrementAndGet();
    return vertx
        .executeBlocking(signature, false)
        .andThen(done -> signaturesWaiting.decrementAndGet());
  }

  private static Verified read(JsonObject claims) {
    Set<Scope> scopes = Scope.parse(claims.getString("scope")).orElseThrow(Tokens::invalid);
    return new Verified(
        new Caller(claims.getString("sub"), claims.getLong("company"), scopes),
        claims.getLong("exp") * 1000);
  }

  private static Problem invalid() {
    return new Problem(Problem.Code.UNAUTHENTICATED, "The token is not valid.");
  }

  private static InstallationKey newKey() {
    KeyPair pair = InstallationKey.newPair();
    return new InstallationKey(pair.getPrivate().getEncoded(), pair.getPublic().getEncoded());
  }

  private static PubSecKeyOptions jwtKey(Buffer pem) {
    return new PubSecKeyOptions().setAlgorithm(ALGORITHM).setBuffer(pem);
  }
}
