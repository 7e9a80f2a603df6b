package io.chairtime.identity;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.Session;
import io.vertx.core.Future;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The authenticated sender of one request.
 *
 * @param retry the request's idempotency key, if it has one
 * @param requestId the request's id in the logs
 * @param quiet whether the caller asks that no messages be sent about this request
 */
public record Caller(
    GrantedPermissions grant,
    @Nullable PresentedCredential proof,
    @Nullable Retry retry,
    @Nullable String requestId,
    boolean quiet) {
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** An idempotency key as its sender wrote it, and a digest of the request that it came with. */
  public record Retry(String key, long fingerprint) {
    public Retry {
      Require.text("Idempotency-Key", key, 255);
    }
  }

  public Caller(GrantedPermissions grant) {
    this(grant, null);
  }

  Caller(GrantedPermissions grant, @Nullable PresentedCredential proof) {
    this(grant, proof, null, null, false);
  }

  /** Derives a separate idempotency key for one of several writes that a single request makes. */
  public Caller step(String name) {
    return retry == null
        ? this
        : new Caller(
            grant,
            proof,
            new Retry(Secrets.hash(name + "\n" + retry.key), retry.fingerprint),
            requestId,
            quiet);
  }

  public Caller quietly() {
    if (!role().isStaff())
      throw new Problem(Problem.Code.FORBIDDEN, "skipNotifications", "is for staff.");
    return new Caller(grant, proof, retry, requestId, true);
  }

  /**
   * Checks the credential again, and returns whether it still grants the same access. The future
   * never fails.
   */
  public Future<Boolean> isStillValid() {
    return proof == null
        ? succeededFuture(true)
        : succeededFuture(proof)
            .compose(shown -> shown.again().get())
            .map(grant::allowsTheSameAs)
            .otherwise(false);
  }

  /** The caller's session. Throws unless the caller is a person who has signed in. */
  public Session session() {
    require(Permission.OWN_ACCOUNT);
    return requireNonNull(grant.session());
  }

  public Caller sending(String request, @Nullable Retry repeat) {
    // All visitors share one credential, so a guessable key would let one of them read another's
    // stored answer.
    if (repeat != null && role() == Role.VISITOR && !UUID_FORM.matcher(repeat.key).matches())
      throw Problem.invalid("Idempotency-Key", "must be a random UUID on a public route.");
    return new Caller(grant, proof, repeat, request, quiet);
  }

  /**
   * Drops the idempotency key, for a read that comes before a write. The key belongs to the write.
   */
  public Caller withoutRetry() {
    return retry == null ? this : new Caller(grant, proof, null, requestId, quiet);
  }

  public long companyId() {
    return grant.companyId();
  }

  public Role role() {
    return grant.role();
  }

  /** The shops that the caller may use, or null for all the company's. */
  public @Nullable Set<Long> shopIds() {
    return grant.shopIds();
  }

  public boolean has(Permission permission) {
    return permission.roles().contains(role());
  }

  public void require(Permission permission) {
    if (!has(permission)) {
      throw Problem.forbidden(
          "This is not allowed for the role " + role().name().toLowerCase(Locale.ROOT) + ".");
    }
    if (permission == Permission.OWN_ACCOUNT && grant.session() == null)
      throw Problem.forbidden("This is for a person who has signed in, not for a server.");
  }

  public void require(CredentialScope scope) {
    if (!grant.scopes().contains(scope))
      throw Problem.forbidden("This needs the scope " + scope.label() + ".");
  }

  public boolean reaches(long shop) {
    Set<Long> shopIds = shopIds();
    return shopIds == null || shopIds.contains(shop);
  }

  /**
   * The caller as the engine sees them. The idempotency key is hashed with the caller and the shop,
   * so that it cannot collide with anyone else's.
   */
  public RequestOrigin originIn(long shop) {
    IdempotencyKey key =
        retry == null
            ? null
            : new IdempotencyKey(
                Secrets.digest(grant.actor() + "\n" + shop + "\n" + retry.key), retry.fingerprint);
    return new RequestOrigin(companyId(), grant.actor(), key, requestId, grant.reach(), quiet);
  }
}
