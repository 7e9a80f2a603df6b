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
 * What a program signs in with. Its secret is not here.
 *
 * @param publicSecret the secret of a public key, which is none
 * @param generation counts its secrets
 * @param previousUntil when the secret before the last rotation stops working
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

  /** The ways in that a credential can open. */
  public enum Kind {
    /** Exchanged for access tokens. */
    OAUTH_CLIENT,
    /** Sent as it is, to the compatible APIs. */
    SECRET_KEY,
    /** For the public routes, from any web page that it allows. */
    PUBLIC_KEY,
    /** Sent as it is, or used to sign requests, to the API that is compatible with WooCommerce. */
    WOO
  }

  /**
   * What a credential may do.
   *
   * @param shopId the one shop that it is confined to
   * @param partnerId the partner whose it is
   * @param origins of the web pages that may use a public key; {@code *} stands for all
   * @param requestsPerMinute none for no limit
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

  /** Whether the secret of a generation, and the tokens that it got, still work. */
  public boolean honours(int secretGeneration, InstantSource clock) {
    return secretGeneration == generation
        || (secretGeneration == generation - 1
            && previousUntil != null
            && clock.instant().isBefore(previousUntil));
  }

  public Credential under(Terms other) {
    return new Credential(
        id, companyId, kind, other, publicSecret, generation, previousUntil, createdAt);
  }

  /** With no overlap the old secret ends at once, whatever any node's clock says. */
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
