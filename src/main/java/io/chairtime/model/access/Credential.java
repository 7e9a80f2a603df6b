package io.chairtime.model.access;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An API key or OAuth client with which a program authenticates. It holds no confidential secret.
 *
 * @param publicSecret the value of a public key, which is not confidential; null for other kinds
 * @param generation the number of the current secret, which rises with each rotation
 * @param previousUntil when the secret from before the last rotation stops working
 */
public record Credential(
    String id,
    long companyId,
    Kind kind,
    Terms terms,
    @Nullable String publicSecret,
    int generation,
    @Nullable Instant previousUntil,
    Instant createdAt) {
  public static final int MAX_OVERLAP_SECONDS = 30 * 86_400;

  /** How a credential is presented, and to which APIs. */
  public enum Kind {
    /** A client id and secret that are exchanged for access tokens. */
    OAUTH_CLIENT,
    /** A key that is sent directly to the compatible APIs. */
    SECRET_KEY,
    /** A key for the public routes, which web pages on its allowed origins may use. */
    PUBLIC_KEY,
    /** A key for the WooCommerce-compatible API, sent directly or used to sign requests. */
    WOO
  }

  /**
   * A credential's name, permissions and limits.
   *
   * @param shopId the only shop that it may use, or null for all shops
   * @param partnerId the partner that owns it, if any
   * @param origins the web origins that may use a public key; {@code *} allows all
   * @param requestsPerMinute its rate limit, or null for no limit
   */
  public record Terms(
      @Nullable String name,
      Set<CredentialScope> scopes,
      @Nullable Long shopId,
      @Nullable Long partnerId,
      List<String> origins,
      @Nullable Integer requestsPerMinute) {
    public static final Terms FULL =
        new Terms(null, CredentialScope.ALL, null, null, List.of(), null);
    private static final Pattern ORIGIN =
        Pattern.compile("\\*|https?://([a-z0-9.-]{1,253}|\\[[0-9a-f:]{2,45}])(:[0-9]{1,5})?");

    public Terms {
      Require.name("name", name);
      if (scopes.isEmpty()) throw Problem.invalid("scopes", "must name read, write or both.");
      Require.atMost("origins", origins.size(), 100);
      origins = origins.stream().map(Terms::asBrowsersSendIt).distinct().toList();
      if (requestsPerMinute != null)
        Require.range("requestsPerMinute", requestsPerMinute, 1, 100_000_000);
    }

    public boolean allows(String origin) {
      return origins.contains("*") || origins.contains(origin);
    }

    private static String asBrowsersSendIt(String typed) {
      String origin =
          typed
              .toLowerCase(Locale.ROOT)
              .replaceFirst("/$", "")
              .replaceFirst("^(https:.*):443$|^(http:.*):80$", "$1$2");
      if (ORIGIN.matcher(origin).matches()) return origin;
      throw Problem.invalid("origins", "must be such as https://www.example.com, or *.");
    }
  }

  public Credential {
    if (kind != Kind.PUBLIC_KEY && !terms.origins.isEmpty())
      throw Problem.invalid("origins", "is only for a public_key.");
    if (kind != Kind.OAUTH_CLIENT && kind != Kind.SECRET_KEY && terms.partnerId != null)
      throw Problem.invalid("partnerId", "is only for an oauth_client or a secret_key.");
  }

  public Role role() {
    if (kind == Kind.PUBLIC_KEY) return Role.VISITOR;
    if (terms.partnerId != null) return Role.PARTNER;
    return terms.shopId == null ? Role.OWNER : Role.MANAGER;
  }

  /** Whether the secret of this generation, and the tokens issued for it, are still valid. */
  public boolean accepts(int secretGeneration, InstantSource clock) {
    return secretGeneration == generation
        || (secretGeneration == generation - 1
            && previousUntil != null
            && clock.instant().isBefore(previousUntil));
  }

  public Credential under(Terms other) {
    return new Credential(
        id, companyId, kind, other, publicSecret, generation, previousUntil, createdAt);
  }

  /**
   * Returns the credential with its next secret. With an overlap of 0 the old secret stops working
   * at once, regardless of any node's clock.
   */
  public Credential rotated(String secret, int overlapSeconds, Instant now) {
    Require.range("overlapSeconds", overlapSeconds, 0, MAX_OVERLAP_SECONDS);
    return new Credential(
        id,
        companyId,
        kind,
        terms,
        kind == Kind.PUBLIC_KEY ? secret : null,
        generation + 1,
        overlapSeconds == 0 ? null : now.plusSeconds(overlapSeconds),
        createdAt);
  }
}
