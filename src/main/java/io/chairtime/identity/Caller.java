package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Someone whose credentials have been checked.
 *
 * @param id the credential's id
 * @param shopId the one shop that they are confined to, if they are
 * @param retry what marks this request as a possible repeat, if they sent an idempotency key
 * @param requestId the request's name in the logs
 */
public record Caller(
    String id,
    long companyId,
    Set<Scope> scopes,
    @Nullable Long shopId,
    @Nullable Retry retry,
    @Nullable String requestId) {
  /** An idempotency key as its sender wrote it, and a digest of the request that it came with. */
  public record Retry(String key, long fingerprint) {
    public Retry {
      Require.text("Idempotency-Key", key, 255);
    }
  }

  public Caller(String id, long companyId, Set<Scope> scopes) {
    this(id, companyId, scopes, null, null, null);
  }

  public Caller confinedTo(long shop) {
    return new Caller(id, companyId, scopes, shop, retry, requestId);
  }

  public Caller sending(String request, @Nullable Retry repeat) {
    return new Caller(id, companyId, scopes, shopId, repeat, request);
  }

  /** For a read made on the way to a write, which alone is what the key is for. */
  public Caller withoutRetry() {
    return retry == null ? this : new Caller(id, companyId, scopes, shopId, null, requestId);
  }

  public void require(Scope scope) {
    if (!scopes.contains(scope)) {
      throw new Problem(Problem.Code.FORBIDDEN, "This needs the scope " + scope.label() + ".");
    }
  }

  public boolean reaches(long shop) {
    return shopId == null || shopId == shop;
  }

  /** The caller as the engine sees them, with their key made theirs alone within one shop. */
  public Origin originIn(long shop) {
    if (retry == null) return new Origin(companyId, id, null, requestId);
    ByteBuffer digest =
        ByteBuffer.wrap(
            Hashing.sha256().hashString(id + "\n" + shop + "\n" + retry.key, UTF_8).asBytes());
    return new Origin(
        companyId,
        id,
        new IdempotencyKey(new UUID(digest.getLong(), digest.getLong()), retry.fingerprint),
        requestId);
  }
}
