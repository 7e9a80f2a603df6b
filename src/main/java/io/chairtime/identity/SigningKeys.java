package io.chairtime.identity;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.node.InstallationKey;
import io.chairtime.store.node.InstallationKeyRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The installation's keys for access tokens, as this node last read them. The latest key signs new
 * tokens. Earlier keys still verify until their tokens have expired. Thread-safe.
 */
public final class SigningKeys {
  static final String ALGORITHM = "ES256";
  private static final String PURPOSE = "access_tokens";

  /**
   * How long an old key outlasts a token's lifetime, because other nodes may sign with it for a
   * moment after a rotation.
   */
  private static final Duration MARGIN = Duration.ofMinutes(1);

  /** One generation of the key. Its number is the {@code kid} of the tokens that it signs. */
  record Key(InstallationKeyRows.Generation stored, JWTAuth jwt) {
    String id() {
      return Integer.toString(stored.number());
    }

    boolean isValidAt(Instant now) {
      return stored.expiresAt() == null || now.isBefore(stored.expiresAt());
    }
  }

  private final Vertx vertx;
  private final InstantSource clock;
  private final Database database;
  private final AtomicReference<@Nullable Future<List<Key>>> latest = new AtomicReference<>();

  /** Blocks. The first node to start makes the first key. */
  public SigningKeys(
      Vertx vertx, InstantSource clock, Database database, InvalidationLog invalidationLog) {
    this.vertx = vertx;
    this.clock = clock;
    this.database = database;
    InstallationKey candidate = newKey();
    database.transaction(sql -> InstallationKeyRows.keyFor(sql, PURPOSE, candidate)).await();
    invalidationLog.subscribe(
        invalidation -> {
          if (outdates(invalidation)) latest.set(null);
        });
    all().await();
  }

  /**
   * Blocks while it makes the next key, and gives its id.
   *
   * @param revoke whether tokens signed so far are to stop working at once
   */
  public static Future<Long> rotate(InvalidationLog invalidationLog, Instant now, boolean revoke) {
    InstallationKey next = newKey();
    Instant end = revoke ? Instant.EPOCH : now.plus(AccessTokens.SERVER_LIFETIME).plus(MARGIN);
    return invalidationLog.transaction(
        (sql, invalidations) -> {
          invalidations.add(new Invalidation.KeysRotated());
          return InstallationKeyRows.rotate(sql, PURPOSE, next, end);
        });
  }

  /** The public keys that verify, as JWKs (RFC 7517). */
  public Future<List<Map<String, String>>> published() {
    return all()
        .map(
            keys ->
                keys.stream()
                    .filter(key -> key.isValidAt(clock.instant()))
                    .map(SigningKeys::jwk)
                    .toList());
  }

  static boolean outdates(Invalidation invalidation) {
    return invalidation instanceof Invalidation.KeysRotated
        || invalidation instanceof Invalidation.Missed;
  }

  Future<Key> current() {
    return all().map(keys -> keys.get(0));
  }

  /**
   * Rereads the keys if asked for the next generation, because another node may sign with a new key
   * before this one has heard of it.
   */
  Future<Optional<Key>> find(String id) {
    return all()
        .compose(
            keys ->
                id.equals(Integer.toString(keys.get(0).stored.number() + 1))
                    ? read()
                    : succeededFuture(keys))
        .map(keys -> keys.stream().filter(key -> key.id().equals(id)).findFirst());
  }

  private Future<List<Key>> all() {
    Future<List<Key>> known = latest.get();
    if (known != null && known.succeeded()) return succeededFuture(known.result());
    Promise<List<Key>> reading = Promise.promise();
    latest.set(reading.future());
    return read().andThen(reading);
  }

  private Future<List<Key>> read() {
    return database
        .read(sql -> InstallationKeyRows.generations(sql, PURPOSE))
        .compose(
            stored -> vertx.executeBlocking(() -> stored.stream().map(this::open).toList(), false));
  }

  private Key open(InstallationKeyRows.Generation stored) {
    JWTAuthOptions options =
        new JWTAuthOptions()
            // Expiry is checked by the node's own clock.
            .setJWTOptions(
                new JWTOptions().addAudience(AccessTokens.AUDIENCE).setIgnoreExpiration(true));
    for (Buffer pem : List.of(stored.key().publicPem("PUBLIC KEY"), stored.key().secretPem())) {
      options.addPubSecKey(
          new PubSecKeyOptions()
              .setAlgorithm(ALGORITHM)
              .setId(Integer.toString(stored.number()))
              .setBuffer(pem));
    }
    return new Key(stored, JWTAuth.create(vertx, options));
  }

  private static Map<String, String> jwk(Key key) {
    // The encoding of a P-256 key ends with its two coordinates.
    byte[] encoded = key.stored.key().publicKey();
    int end = encoded.length;
    Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
    return Map.of(
        "kty",
        "EC",
        "crv",
        "P-256",
        "alg",
        ALGORITHM,
        "use",
        "sig",
        "kid",
        key.id(),
        "x",
        base64.encodeToString(Arrays.copyOfRange(encoded, end - 64, end - 32)),
        "y",
        base64.encodeToString(Arrays.copyOfRange(encoded, end - 32, end)));
  }

  private static InstallationKey newKey() {
    KeyPair pair = InstallationKey.newPair();
    return new InstallationKey(pair.getPrivate().getEncoded(), pair.getPublic().getEncoded());
  }
}
