package io.chairtime.accounts;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.identity.AccessTokens;
import io.chairtime.identity.AccountRows;
import io.chairtime.identity.AccountRows.Login;
import io.chairtime.identity.Authenticator;
import io.chairtime.identity.Caller;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.identity.Secrets;
import io.chairtime.identity.SessionRows;
import io.chairtime.identity.StaffRows;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.Session;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Signs people in and out, and refreshes their tokens. */
public final class Sessions {
  public static final Duration LIFETIME = Duration.ofDays(30);

  /**
   * Whether someone signs in as staff of a company, or as a customer. If they name neither, they
   * are staff of the first company that they work for, or else a customer.
   */
  public record Capacity(@Nullable Long companyId, boolean asCustomer) {
    public Capacity {
      if (companyId != null && asCustomer)
        throw Problem.invalid("asCustomer", "cannot go with a companyId.");
    }
  }

  /**
   * A session's tokens. The refresh token has two halves: the first identifies the session, and the
   * second changes with each use. A right first half with a wrong second half means that the token
   * has been used before.
   */
  public record Bearer(Session session, AccessTokens.Issued access, String refreshToken) {
    @Override
    public String toString() {
      return session.id();
    }
  }

  /** A browser's session, with the value of its cookie. */
  public record InCookie(Session session, String cookie) {
    @Override
    public String toString() {
      return session.id();
    }
  }

  private final InstantSource clock;
  private final Database database;
  private final InvalidationLog invalidationLog;
  private final AccessTokens tokens;
  private final RateLimiter limits;
  private final RateLimitedPasswordCheck passwords;

  Sessions(
      InstantSource clock,
      Database database,
      InvalidationLog invalidationLog,
      IdentityServices identity) {
    this.clock = clock;
    this.database = database;
    this.invalidationLog = invalidationLog;
    this.tokens = identity.tokens();
    this.limits = identity.limits();
    this.passwords = new RateLimitedPasswordCheck(identity);
  }

  public Future<Bearer> signIn(String email, String password, Capacity as, ClientAddress from) {
    String family = Secrets.generate("rt");
    String use = Secrets.generate("use");
    return open(email, password, as, from, family, Secrets.hash(use))
        .compose(session -> bearer(session, family, use));
  }

  public Future<InCookie> signInToPage(
      String email, String password, Capacity as, ClientAddress from) {
    String cookie = Secrets.generate("cookie");
    return open(email, password, as, from, cookie, null)
        .map(session -> new InCookie(session, cookie));
  }

  /**
   * Signs in for an API whose tokens are never refreshed. The token lasts as long as the session.
   */
  public Future<String> signInForGood(String email, String password, ClientAddress from) {
    String token = Secrets.generate(Authenticator.PLAIN_TOKEN);
    return open(email, password, new Capacity(null, false), from, token, null).map(token);
  }

  /**
   * Opens another session for someone who is signed in. It ends no later than their current one.
   */
  public Future<Bearer> branch(Caller caller) {
    Session present = caller.session();
    String family = Secrets.generate("rt");
    String use = Secrets.generate("use");
    Session next =
        new Session(
            Secrets.generateName("session"),
            present.account(),
            present.companyId(),
            present.job(),
            Secrets.hash(use),
            present.expiresAt());
    return invalidationLog
        .transaction((sql, invalidations) -> save(sql, invalidations, next, family))
        .compose(session -> bearer(session, family, use));
  }

  /**
   * Signs in, without a password, someone who has just proved that they own the account's email.
   */
  Future<InCookie> welcome(Account account) {
    String cookie = Secrets.generate("cookie");
    return invalidationLog
        .transaction(
            (sql, invalidations) ->
                StaffRows.employmentsOf(sql, account.id())
                    .compose(
                        employments ->
                            save(
                                sql,
                                invalidations,
                                session(account, employments, new Capacity(null, false), null),
                                cookie)))
        .map(session -> new InCookie(session, cookie));
  }

  /**
   * Exchanges a refresh token for new tokens. Reusing a refresh token ends its session, because one
   * of the two users must have stolen it.
   */
  public Future<Bearer> refresh(String refreshToken, ClientAddress from) {
    limits.take(RateLimitKind.PUBLIC, "refresh " + from.name());
    String[] halves = refreshToken.split("\\.", 2);
    if (halves.length < 2) return failedFuture(ended());
    String next = Secrets.generate("use");
    return invalidationLog
        .transaction(
            (sql, invalidations) ->
                SessionRows.bySecretHash(sql, Secrets.hash(halves[0]))
                    .map(found -> found.filter(this::canBeRefreshed).orElseThrow(Sessions::ended))
                    .compose(session -> useOrEnd(sql, invalidations, session, halves[1], next)))
        .compose(kept -> bearer(kept.orElseThrow(Sessions::ended), halves[0], next));
  }

  public Future<Void> signOut(Caller caller) {
    Session session = caller.session();
    return invalidationLog.transaction((sql, invalidations) -> end(sql, invalidations, session));
  }

  private Future<Session> open(
      String email,
      String password,
      Capacity as,
      ClientAddress from,
      String secret,
      @Nullable String refreshHash) {
    Contact.requireEmail("email", email);
    Problem wrong = Problem.unauthenticated("The email or the password is wrong.");
    return database
        .read(sql -> AccountRows.byEmail(sql, email))
        .compose(
            found ->
                passwords
                    .require(
                        email, password, found.map(Login::passwordHash).orElse(null), from, wrong)
                    .map(right -> found.orElseThrow()))
        .compose(
            login ->
                invalidationLog.transaction(
                    (sql, invalidations) ->
                        // If the password was reset since it was checked, the old one must not open
                        // a session.
                        AccountRows.lockUnchanged(sql, login)
                            .compose(
                                same ->
                                    same
                                        ? StaffRows.employmentsOf(sql, login.account().id())
                                        : failedFuture(wrong))
                            .map(
                                employments ->
                                    session(login.account(), employments, as, refreshHash))
                            .compose(session -> save(sql, invalidations, session, secret))));
  }

  private Session session(
      Account account,
      List<Account.Employment> employments,
      Capacity as,
      @Nullable String refreshHash) {
    Optional<Account.Employment> chosen =
        employments.stream()
            .filter(
                job -> !as.asCustomer && (as.companyId == null || job.companyId() == as.companyId))
            .findFirst();
    if (chosen.isEmpty() && as.companyId != null)
      throw new Problem(Problem.Code.FORBIDDEN, "companyId", "is not a company that you work for.");
    // A customer's appointments are found by email, so the email must be verified.
    if (chosen.isEmpty() && !account.verified())
      throw Problem.forbidden("The email has not been verified; reset the password to verify it.");
    return new Session(
        Secrets.generateName("session"),
        account,
        chosen.map(Account.Employment::companyId).orElse(null),
        chosen.map(Account.Employment::job).orElse(null),
        refreshHash,
        clock.instant().plus(LIFETIME));
  }

  private boolean canBeRefreshed(Session session) {
    return session.refreshHash() != null && clock.instant().isBefore(session.expiresAt());
  }

  private Future<Bearer> bearer(Session session, String family, String use) {
    return tokens
        .forSession(session)
        .map(access -> new Bearer(session, access, family + "." + use));
  }

  private static Future<Session> save(
      Sql sql, List<Invalidation> invalidations, Session session, String secret) {
    return SessionRows.insert(sql, session, Secrets.hash(secret))
        .map(
            displaced -> {
              if (displaced > 0)
                invalidations.add(new Invalidation.AccountChanged(session.account().id()));
              return session;
            });
  }

  private static Future<Optional<Session>> useOrEnd(
      Sql sql, List<Invalidation> invalidations, Session session, String use, String next) {
    return SessionRows.replaceRefresh(sql, session.id(), Secrets.hash(use), Secrets.hash(next))
        .compose(
            fresh ->
                fresh
                    ? succeededFuture(Optional.of(session))
                    : end(sql, invalidations, session).map(Optional.empty()));
  }

  private static Future<Void> end(Sql sql, List<Invalidation> invalidations, Session session) {
    invalidations.add(new Invalidation.AccountChanged(session.account().id()));
    return SessionRows.delete(sql, session.id());
  }

  private static Problem ended() {
    return Problem.unauthenticated("The refresh token is not valid; sign in again.");
  }
}
