package io.chairtime.accounts;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.OneTimeLinkRows.Link;
import io.chairtime.accounts.OneTimeLinkRows.Purpose;
import io.chairtime.identity.AccountRows;
import io.chairtime.identity.AccountRows.Login;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.PasswordHasher;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.identity.Secrets;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.access.Account;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The account actions that need an emailed link: registering, resetting a password and joining a
 * company's staff. A request for a link does the same work and gets the same answer whether or not
 * the email has an account.
 */
public final class OneTimeLinkActions {
  private static final Duration TO_VERIFY = Duration.ofHours(24);
  private static final Duration TO_RESET = Duration.ofHours(1);

  private final InstantSource clock;
  private final Database database;
  private final InvalidationLog invalidationLog;
  private final RateLimiter limits;
  private final RateLimitedPasswordCheck passwords;
  private final OneTimeLinkMailer mailLinks;
  private final Sessions sessions;
  private final @Nullable SoloBusinessSetup soloBusinesses;

  /** If {@code soloBusinesses} is null, registering as a business is refused. */
  OneTimeLinkActions(
      InstantSource clock,
      Database database,
      InvalidationLog invalidationLog,
      IdentityServices identity,
      OneTimeLinkMailer mailLinks,
      Sessions sessions,
      @Nullable SoloBusinessSetup soloBusinesses) {
    this.sessions = sessions;
    this.soloBusinesses = soloBusinesses;
    this.clock = clock;
    this.database = database;
    this.invalidationLog = invalidationLog;
    this.limits = identity.limits();
    this.passwords = new RateLimitedPasswordCheck(identity);
    this.mailLinks = mailLinks;
  }

  /**
   * Emails a link to confirm a registration. The account is not created until then, so nobody can
   * occupy another person's email.
   *
   * @param callback the path, up to the token, of a link that leads to {@link #arrive}; null for a
   *     link that leads to {@link #verify}
   */
  public Future<Void> register(
      String email,
      String password,
      String name,
      @Nullable SoloBusiness soloBusiness,
      @Nullable String callback,
      ClientAddress from) {
    Contact.requireEmail("email", email);
    Require.name("name", name);
    PasswordHasher.requireFit("password", password);
    if (soloBusiness != null && soloBusinesses == null)
      throw new Problem(
          Problem.Code.NOT_SET_UP, "This installation does not let businesses register.");
    if (soloBusiness != null) {
      var unused = Shop.Settings.defaults(name, soloBusiness.timeZone(), soloBusiness.currency());
    }
    Instant end = clock.instant().plus(TO_VERIFY);
    return mayMail(email, from)
        .compose(allowed -> passwords.accept("password", password, from))
        .map(
            hash ->
                new Link(
                    Purpose.VERIFY,
                    email.strip(),
                    name,
                    hash,
                    null,
                    null,
                    end,
                    soloBusiness,
                    callback == null ? null : Secrets.hash(from.name())))
        .compose(
            ticket ->
                mail(
                    ticket,
                    callback,
                    (known, link) ->
                        known
                            ? AccountMailTexts.alreadyRegistered()
                            : callback == null
                                ? AccountMailTexts.verify(link)
                                : AccountMailTexts.welcome(link)));
  }

  /**
   * Creates the account from its link alone, and signs it in. If the link is opened from a
   * different client address than the one that registered, the chosen password is discarded,
   * because whoever chose it may not own the email.
   */
  public Future<Sessions.InCookie> arrive(String token, ClientAddress from) {
    return find(Purpose.VERIFY, token, from)
        .compose(
            ticket -> {
              if (ticket.askedFrom() == null) throw OneTimeLinkMailer.invalidToken();
              Future<String> hash =
                  Secrets.same(Secrets.hash(from.name()), ticket.askedFrom())
                      ? succeededFuture(requireNonNull(ticket.passwordHash()))
                      : passwords.accept("password", Secrets.generate("unknown"), from);
              return hash.compose(kept -> createFromLink(token, ticket, kept));
            })
        .compose(sessions::welcome);
  }

  /** Fails unless the token can still reset a password. */
  public Future<Void> checkReset(String token, ClientAddress from) {
    return find(Purpose.RESET, token, from).mapEmpty();
  }

  private Future<Account> createFromLink(String token, Link ticket, String passwordHash) {
    SoloBusiness soloBusiness = ticket.soloBusiness();
    Function<Sql, Future<Account>> account =
        sql ->
            OneTimeLinkMailer.use(sql, token, ticket)
                .compose(used -> create(sql, ticket.email(), ticket.name(), passwordHash));
    if (soloBusiness == null || soloBusinesses == null) return database.transaction(account);
    return database
        .transaction(
            sql ->
                account
                    .apply(sql)
                    .compose(
                        owner ->
                            SoloBusinessSetup.createCompany(sql, owner)
                                .map(companyId -> Map.entry(companyId, owner))))
        .compose(
            created ->
                soloBusinesses
                    .addStarterCatalog(created.getKey(), created.getValue(), soloBusiness)
                    .map(created.getValue()));
  }

  /**
   * Creates the account. It asks for the password again. Otherwise someone could register another
   * person's email, and wait for that person or their mail scanner to follow the link.
   */
  public Future<Account> verify(String token, String password, ClientAddress from) {
    return find(Purpose.VERIFY, token, from)
        .compose(
            ticket ->
                passwords
                    .require(
                        ticket.email(),
                        password,
                        ticket.passwordHash(),
                        from,
                        RateLimitedPasswordCheck.wrong("password"))
                    .compose(
                        right ->
                            createFromLink(token, ticket, requireNonNull(ticket.passwordHash()))));
  }

  public Future<Void> askForReset(String email, ClientAddress from) {
    Contact.requireEmail("email", email);
    Link ticket =
        new Link(Purpose.RESET, email.strip(), null, null, clock.instant().plus(TO_RESET));
    return mayMail(email, from)
        .compose(
            allowed ->
                mail(
                    ticket,
                    null,
                    (known, link) ->
                        known ? AccountMailTexts.reset(link) : AccountMailTexts.noAccount()));
  }

  /**
   * Sets a new password and ends all the account's sessions. It also marks the email as verified,
   * since the link proves who owns it.
   */
  public Future<Void> reset(String token, String password, ClientAddress from) {
    PasswordHasher.requireFit("password", password);
    return find(Purpose.RESET, token, from)
        .compose(
            ticket ->
                passwords
                    .accept("password", password, from)
                    .compose(
                        hash ->
                            invalidationLog.transaction(
                                (sql, invalidations) ->
                                    OneTimeLinkMailer.use(sql, token, ticket)
                                        .compose(used -> AccountRows.byEmail(sql, ticket.email()))
                                        .map(
                                            found ->
                                                found
                                                    .orElseThrow(OneTimeLinkMailer::invalidToken)
                                                    .account())
                                        .compose(
                                            account ->
                                                AccountSelfService.setPassword(
                                                        sql, invalidations, account, hash, null)
                                                    .compose(
                                                        set ->
                                                            AccountRows.markVerified(
                                                                sql, account.id()))))));
  }

  /**
   * Accepts an invitation. The password is that of the existing account, or else the one for a new
   * account.
   */
  public Future<Account> join(
      String token, String password, @Nullable String name, ClientAddress from) {
    Require.name("name", name);
    return find(Purpose.JOIN, token, from)
        .compose(
            ticket ->
                database
                    .read(sql -> AccountRows.byEmail(sql, ticket.email()))
                    .compose(known -> accountFor(ticket.email(), known, password, name, from))
                    .compose(
                        account ->
                            invalidationLog.transaction(
                                (sql, invalidations) ->
                                    OneTimeLinkMailer.use(sql, token, ticket)
                                        .compose(used -> account.apply(sql))
                                        .compose(
                                            joiner ->
                                                Staff.employ(sql, invalidations, ticket, joiner)
                                                    .map(joiner)))));
  }

  /**
   * Does the slow work of checking or hashing the password. Returns a step that then finds or
   * creates the account inside a transaction.
   */
  private Future<Function<Sql, Future<Account>>> accountFor(
      String email,
      Optional<Login> known,
      String password,
      @Nullable String name,
      ClientAddress from) {
    if (known.isEmpty())
      return passwords
          .accept("password", password, from)
          .map(hash -> sql -> create(sql, email, name, hash));
    Account account = known.get().account();
    return passwords
        .require(
            email,
            password,
            known.get().passwordHash(),
            from,
            RateLimitedPasswordCheck.wrong("password"))
        .map(
            right ->
                sql ->
                    AccountRows.markVerified(sql, account.id())
                        .map(new Account(account.id(), account.email(), account.name(), true)));
  }

  private Future<Void> mayMail(String email, ClientAddress from) {
    return limits
        .takeExactly(RateLimitKind.MAIL_FROM_ADDRESS, from.name())
        .compose(allowed -> mailLinks.mayMail(email));
  }

  /**
   * Stores a link and queues its email, whose text depends on whether the address has an account.
   */
  private Future<Void> mail(
      Link ticket,
      @Nullable String path,
      BiFunction<Boolean, String, AccountMailTexts.Mail> mailText) {
    return database
        .transaction(
            sql ->
                AccountRows.byEmail(sql, ticket.email())
                    .compose(
                        known ->
                            mailLinks.send(
                                sql,
                                ticket,
                                Objects.requireNonNullElse(path, OneTimeLinkMailer.pathOf(ticket)),
                                link -> mailText.apply(known.isPresent(), link))))
        .onSuccess(queued -> mailLinks.dispatch())
        .mapEmpty();
  }

  private Future<Link> find(Purpose purpose, String token, ClientAddress from) {
    limits.take(RateLimitKind.PUBLIC, "tickets " + from.name());
    return database
        .read(sql -> OneTimeLinkRows.find(sql, purpose, Secrets.hash(token), clock.instant()))
        .map(found -> found.orElseThrow(OneTimeLinkMailer::invalidToken));
  }

  private static Future<Account> create(
      Sql sql, String email, @Nullable String name, String passwordHash) {
    return AccountRows.insert(sql, email, name, passwordHash, true)
        .map(
            added ->
                added
                    .orElseThrow(
                        () ->
                            new Problem(
                                Problem.Code.ALREADY_EXISTS,
                                "The email has an account already; sign in."))
                    .account());
  }
}
