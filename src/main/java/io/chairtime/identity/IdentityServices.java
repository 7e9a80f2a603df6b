package io.chairtime.identity;

import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.vertx.core.Vertx;
import java.time.InstantSource;

/** One node's services for authentication and rate limits. */
public record IdentityServices(
    Authenticator access,
    AccessTokens tokens,
    SigningKeys keys,
    SignedCodes codes,
    PasswordHasher passwords,
    RateLimiter limits) {
  /** Blocks. */
  public static IdentityServices over(
      Vertx vertx,
      InstantSource clock,
      Database database,
      InvalidationLog invalidationLog,
      RateLimiter limits) {
    SigningKeys keys = new SigningKeys(vertx, clock, database, invalidationLog);
    AccessTokens tokens = new AccessTokens(vertx, clock, keys, invalidationLog);
    SignedCodes codes = new SignedCodes(database);
    Authenticator access =
        new Authenticator(
            clock, new AccessCaches(database, invalidationLog), tokens, codes, limits);
    return new IdentityServices(access, tokens, keys, codes, new PasswordHasher(vertx), limits);
  }
}
