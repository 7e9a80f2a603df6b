package io.chairtime.identity;

import io.chairtime.store.Database;
import io.chairtime.store.Noticeboard;
import io.vertx.core.Vertx;
import java.time.InstantSource;

/** The parts that check who is calling, on one node. */
public record Identity(
    Access access,
    Tokens tokens,
    SigningKeys keys,
    Codes codes,
    Passwords passwords,
    RateLimits limits) {
  /** Blocks. */
  public static Identity over(
      Vertx vertx,
      InstantSource clock,
      Database database,
      Noticeboard noticeboard,
      RateLimits limits) {
    SigningKeys keys = new SigningKeys(vertx, clock, database, noticeboard);
    Tokens tokens = new Tokens(vertx, clock, keys, noticeboard);
    Codes codes = new Codes(database);
    Access access = new Access(clock, database, noticeboard, tokens, codes, limits);
    return new Identity(access, tokens, keys, codes, new Passwords(vertx), limits);
  }
}
