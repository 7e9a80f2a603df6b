package io.chairtime.identity;

import static io.vertx.core.Future.failedFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Runnables;
import io.chairtime.identity.CredentialRows.Stored;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.RateLimit;
import io.chairtime.model.access.Session;
import io.chairtime.model.catalog.Shop;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Authenticates requests by their credentials, and counts them against rate limits. A credential
 * that has been seen before needs no database read. Thread-safe.
 */
public final class Authenticator {
  /** What a token for {@link #withPlainToken} begins with. */
  public static final String PLAIN_TOKEN = "token";

  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Runnable UNGUARDED = Runnables.doNothing();

  /** A credential whose secret was right, and the generation of the secret that was used. */
  private record Shown(Credential credential, int generation) {}

  private final InstantSource clock;
  private final AccessTokens tokens;
  private final SignedCodes codes;
  private final RateLimiter limits;
  private final AccessCaches caches;

  public Authenticator(
      InstantSource clock,
      AccessCaches caches,
      AccessTokens tokens,
      SignedCodes codes,
      RateLimiter limits) {
    this.clock = clock;
    this.tokens = tokens;
    this.codes = codes;
    this.limits = limits;
    this.caches = caches;
  }

  /** The CSRF token that a page must send with every write that it makes with this cookie. */
  public static String csrfTokenOf(String cookie) {
    return Secrets.hash("csrf " + cookie);
  }

  /**
   * Issues an access token by the OAuth client credentials grant.
   *
   * @param scopes null for all the client's scopes
   */
  public Future<AccessTokens.Issued> issueToken(
      String clientId,
      String clientSecret,
      @Nullable Set<CredentialScope> scopes,
      Supplier<ClientAddress> from) {
    return guarded(
            from,
            guard ->
                caches
                    .credentialsById
                    .get(clientId, guard)
                    .map(found -> checkSecret(found, Credential.Kind.OAUTH_CLIENT, clientSecret)))
        .compose(
            client -> {
              Set<CredentialScope> own = client.credential.terms().scopes();
              if (scopes != null && !own.containsAll(scopes))
                throw Problem.forbidden(
                    "The client has only the scope " + CredentialScope.format(own) + ".");
              count(GrantedPermissions.of(client.credential, own));
              return tokens.forClient(
                  client.credential, client.generation, Objects.requireNonNullElse(scopes, own));
            });
  }

  /** Authenticates a client or a person by an access token. */
  public Future<Caller> withToken(String token, Supplier<ClientAddress> from) {
    return withSigned(token, from, claims -> claims.enterByMillis() == null);
  }

  /**
   * Issues a stream ticket. A browser may put it in a stream's URL, because it expires in a minute.
   */
  public Future<AccessTokens.Issued> ticketFor(Caller caller) {
    return tokens.ticketFor(requireNonNull(requireNonNull(caller.proof()).claims()));
  }

  public Future<Caller> withTicket(String ticket, Supplier<ClientAddress> from) {
    return withSigned(
        ticket,
        from,
        claims -> claims.enterByMillis() != null && clock.millis() < claims.enterByMillis());
  }

  /**
   * Authenticates a person by their session cookie.
   *
   * @param writes whether the request changes something, and so needs the CSRF token
   */
  public Future<Caller> withCookie(
      String cookie, boolean writes, @Nullable String csrfToken, Supplier<ClientAddress> from) {
    String hash = Secrets.hash(cookie);
    Function<Runnable, Future<GrantedPermissions>> check =
        guard ->
            caches
                .sessionsByCookie
                .get(hash, guard)
                .map(found -> person(found.filter(session -> session.refreshHash() == null)));
    return guarded(from, check)
        .map(
            grant -> {
              if (writes && !Secrets.same(csrfTokenOf(cookie), csrfToken))
                throw Problem.forbidden("Send the session's csrfToken as X-CSRF-Token.");
              AccessTokens.Claims claims =
                  new AccessTokens.Claims(
                      requireNonNull(grant.session()).id(),
                      null,
                      CredentialScope.ALL,
                      clock.millis() + AccessTokens.PERSON_LIFETIME.toMillis(),
                      null);
              return admit(grant, new PresentedCredential(claims, () -> check.apply(UNGUARDED)));
            });
  }

  /**
   * Authenticates by a secret key, or by a person's plain token, which is not a JWT and is never
   * refreshed.
   */
  public Future<Caller> withPlainToken(String token, Supplier<ClientAddress> from) {
    if (!token.startsWith(PLAIN_TOKEN + "_")) return withSecretKey(token, from);
    return withCookie(token, false, null, from);
  }

  public Future<Caller> withSecretKey(String secretKey, Supplier<ClientAddress> from) {
    return guarded(
        from,
        guard ->
            caches
                .credentialsBySecretHash
                .get(Secrets.hash(secretKey), guard)
                .map(
                    found ->
                        admit(
                            GrantedPermissions.of(
                                checkSecret(found, Credential.Kind.SECRET_KEY, secretKey)
                                    .credential,
                                CredentialScope.ALL),
                            null)));
  }

  /** Authenticates by a key whose secret was either sent with the request or used to sign it. */
  public Future<Caller> withSigningKey(
      String key, Predicate<String> isTheSecret, Supplier<ClientAddress> from) {
    return guarded(
        from,
        guard ->
            caches
                .credentialsById
                .get(key, guard)
                .map(
                    found -> {
                      String secret =
                          found.stream()
                              .flatMap(stored -> stored.signingSecrets().stream())
                              .filter(isTheSecret)
                              .findFirst()
                              .orElseThrow(Authenticator::wrongCredential);
                      return admit(
                          GrantedPermissions.of(
                              checkSecret(found, Credential.Kind.WOO, secret).credential,
                              CredentialScope.ALL),
                          null);
                    }));
  }

  /** The company that a public or a secret key belongs to. */
  public Future<Long> companyOf(String key, Supplier<ClientAddress> from) {
    return guarded(
        from,
        guard ->
            caches
                .credentialsBySecretHash
                .get(Secrets.hash(key), guard)
                .map(
                    found ->
                        checkSecret(
                                found,
                                key.startsWith("pk_")
                                    ? Credential.Kind.PUBLIC_KEY
                                    : Credential.Kind.SECRET_KEY,
                                key)
                            .credential
                            .companyId()));
  }

  /**
   * Finds a shop by its slug. It may come from a cache, so only the ids of the shop and its company
   * are sure to be current.
   */
  public Future<Shop> shopAt(String slug, Supplier<ClientAddress> from) {
    return caches
        .shopsBySlug
        .get(slug, () -> countSlugLookup(from.get()))
        .map(found -> found.orElseThrow(() -> Problem.notFound("shop")));
  }

  /** Counts a read that is made for an address before its company is known. */
  public void countSlugLookup(ClientAddress from) {
    limits.take(RateLimitKind.PUBLIC, "slugs " + from.name());
  }

  /**
   * Admits a visitor with no credentials, on a route that finds its company by a slug or a listing.
   */
  public Caller asVisitorOf(long companyId, ClientAddress from) {
    limits.take(RateLimitKind.PUBLIC, companyId + " " + from.name());
    return new Caller(GrantedPermissions.ofVisitor(companyId, visitorAt(from)));
  }

  /**
   * The access of a visitor at this address. It holds a keyed digest, by which the address is
   * counted without being revealed.
   */
  public AppointmentAccess.ByToken visitorAt(ClientAddress from) {
    return new AppointmentAccess.ByToken(codes.digestOf(from));
  }

  /**
   * Authenticates by a company's secret key, and confines the caller to the shop with this shop
   * key.
   */
  public Future<Caller> withSecretKey(
      String secretKey, String shopKey, Supplier<ClientAddress> from) {
    return guarded(
        from,
        guard ->
            caches
                .credentialsBySecretHash
                .get(Secrets.hash(secretKey), guard)
                .map(found -> checkSecret(found, Credential.Kind.SECRET_KEY, secretKey).credential)
                .compose(
                    key -> caches.shopsByKey.get(shopKey, guard).map(shop -> inShop(key, shop))));
  }

  /**
   * Authenticates a booking page by its public key and client id.
   *
   * @param page the origin of a page on another site, if the request comes from one
   * @param allowed runs as soon as that origin is known to be allowed, even if a rate limit then
   *     refuses the request
   */
  public Future<Caller> withPublicKey(
      String apiKey, String clientId, @Nullable String page, ClientAddress from, Runnable allowed) {
    AppointmentAccess visitor = visitorAt(from);
    Function<Runnable, Future<GrantedPermissions>> check =
        guard ->
            caches
                .credentialsById
                .get(clientId, guard)
                .map(
                    found -> {
                      Credential key =
                          checkSecret(found, Credential.Kind.PUBLIC_KEY, apiKey).credential;
                      if (page != null && !key.terms().allows(page))
                        throw Problem.forbidden(
                            "The page's origin is not among the key's origins.");
                      return GrantedPermissions.of(key, CredentialScope.ALL).reaching(visitor);
                    });
    return guarded(() -> from, check)
        .map(
            grant -> {
              allowed.run();
              limits.take(RateLimitKind.PUBLIC, grant.companyId() + " " + from.name());
              return admit(grant, new PresentedCredential(null, () -> check.apply(UNGUARDED)));
            });
  }

  /** Authenticates by an appointment's tracking code. A forged code fails as not found. */
  public Caller withTrackingCode(String code, ClientAddress from) {
    long id = codes.idIn(SignedCodes.Kind.TRACKING, code);
    if (id == AppointmentIds.UNKNOWN) {
      limits.take(RateLimitKind.WRONG_CREDENTIALS, from.name());
      throw Problem.notFound("appointment");
    }
    limits.take(RateLimitKind.PUBLIC, "tracking " + from.name());
    return new Caller(GrantedPermissions.ofTrackingCode(id));
  }

  /**
   * Runs a check, and counts a failure against the client's address. An address with too many
   * failures gets no more signature checks or database reads, but credentials that are already
   * cached still work from it.
   */
  private <T> Future<T> guarded(Supplier<ClientAddress> from, Function<Runnable, Future<T>> check) {
    Future<T> checked =
        check.apply(() -> limits.requireRoom(RateLimitKind.WRONG_CREDENTIALS, from.get().name()));
    if (checked.succeeded()) return checked;
    return checked.recover(
        failure -> {
          if (Problem.is(failure, Problem.Code.UNAUTHENTICATED))
            limits.take(RateLimitKind.WRONG_CREDENTIALS, from.get().name());
          return failedFuture(failure);
        });
  }

  private Future<Caller> withSigned(
      String token, Supplier<ClientAddress> from, Predicate<AccessTokens.Claims> fit) {
    return guarded(
        from,
        guard ->
            tokens
                .verify(token, guard)
                .compose(
                    claims -> {
                      if (!fit.test(claims))
                        throw Problem.unauthenticated("The token is not valid here.");
                      PresentedCredential proof =
                          new PresentedCredential(
                              claims,
                              () ->
                                  tokens
                                      .verify(token, UNGUARDED)
                                      .compose(same -> holderOf(same, UNGUARDED)));
                      return holderOf(claims, guard).map(grant -> admit(grant, proof));
                    }));
  }

  private Future<GrantedPermissions> holderOf(AccessTokens.Claims claims, Runnable guard) {
    Integer generation = claims.generation();
    if (generation == null)
      return caches.sessionsById.get(claims.subject(), guard).map(this::person);
    return caches
        .credentialsById
        .get(claims.subject(), guard)
        .map(
            found -> {
              if (found.isEmpty() || !found.get().credential().accepts(generation, clock))
                throw Problem.unauthenticated("The token's client or secret has been revoked.");
              return GrantedPermissions.of(found.get().credential(), claims.scopes());
            });
  }

  private GrantedPermissions person(Optional<Session> found) {
    return found
        .filter(session -> clock.instant().isBefore(session.expiresAt()))
        .map(GrantedPermissions::of)
        .orElseThrow(() -> Problem.unauthenticated("The session has ended; sign in again."));
  }

  private Caller admit(GrantedPermissions grant, @Nullable PresentedCredential proof) {
    count(grant);
    return new Caller(grant, proof);
  }

  private Caller inShop(Credential key, Optional<Shop> named) {
    Caller whole = new Caller(GrantedPermissions.of(key, CredentialScope.ALL));
    Shop shop =
        named
            .filter(
                found ->
                    found.companyId() == key.companyId()
                        && whole.role().isStaff()
                        && whole.reaches(found.id()))
            .orElseThrow(Authenticator::wrongCredential);
    return admit(whole.grant().confinedTo(shop.id()), null);
  }

  private Shown checkSecret(Optional<Stored> found, Credential.Kind kind, String secret) {
    String hash = Secrets.hash(secret);
    Stored stored =
        found
            .filter(one -> one.credential().kind() == kind)
            .orElseThrow(Authenticator::wrongCredential);
    Credential credential = stored.credential();
    int latest = credential.generation();
    if (Secrets.same(hash, stored.secretHash())) return new Shown(credential, latest);
    if (Secrets.same(hash, stored.previousHash()) && credential.accepts(latest - 1, clock))
      return new Shown(credential, latest - 1);
    throw wrongCredential();
  }

  private void count(GrantedPermissions grant) {
    Integer perMinute = grant.requestsPerMinute();
    if (grant.session() != null) limits.take(RateLimitKind.PERSON, grant.actor());
    else if (perMinute != null)
      limits.take("credential", new RateLimit(perMinute, MINUTE), grant.actor());
  }

  private static Problem wrongCredential() {
    return Problem.unauthenticated("The id, key or secret is wrong.");
  }
}
