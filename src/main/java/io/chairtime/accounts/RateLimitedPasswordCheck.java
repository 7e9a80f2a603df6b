package io.chairtime.accounts;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.PasswordHasher;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/**
 * Checks and hashes passwords under their rate limits. Every password attempt must go through here,
 * so that all are counted.
 */
final class RateLimitedPasswordCheck {
  private final PasswordHasher passwords;
  private final RateLimiter limits;

  RateLimitedPasswordCheck(IdentityServices identity) {
    this.passwords = identity.passwords();
    this.limits = identity.limits();
  }

  /**
   * Fails unless the password is right. It does the same work and gives the same error whether or
   * not there is a hash to check.
   *
   * @param refusal the error for a wrong password
   */
  Future<Void> require(
      String email, String password, @Nullable String hash, ClientAddress from, Problem refusal) {
    return limits
        .takeExactly(RateLimitKind.PASSWORDS, from.name())
        .compose(
            allowed ->
                limits.countingFailures(
                    RateLimitKind.WRONG_PASSWORDS,
                    requireNonNull(Contact.keyOf(email)),
                    () ->
                        passwords
                            .matches(password, hash)
                            .compose(right -> right ? succeededFuture() : failedFuture(refusal))));
  }

  /** Hashes a password that is to be set. */
  Future<String> accept(String field, String password, ClientAddress from) {
    PasswordHasher.requireFit(field, password);
    return limits
        .takeExactly(RateLimitKind.PASSWORDS, from.name())
        .compose(allowed -> passwords.hash(password));
  }

  static Problem wrong(String field) {
    return new Problem(Problem.Code.FORBIDDEN, field, "is wrong.");
  }
}
