package io.chairtime.accounts;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.accounts.OneTimeLinkRows.Purpose;
import io.chairtime.identity.AccountRows;
import io.chairtime.identity.Caller;
import io.chairtime.identity.ClientAddress;
import io.chairtime.identity.IdentityServices;
import io.chairtime.identity.PasswordHasher;
import io.chairtime.identity.SessionRows;
import io.chairtime.identity.StaffRows;
import io.chairtime.model.Require;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.Session;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets people read, rename and close their own account, and change its password. */
public final class AccountSelfService {
  /** An account, with every company that it works for. */
  public record Profile(Account account, List<Account.Employment> employments) {}

  private final Database database;
  private final InvalidationLog invalidationLog;
  private final RateLimitedPasswordCheck passwords;

  AccountSelfService(
      Database database, InvalidationLog invalidationLog, IdentityServices identity) {
    this.database = database;
    this.invalidationLog = invalidationLog;
    this.passwords = new RateLimitedPasswordCheck(identity);
  }

  public Future<Profile> get(Caller caller) {
    Account account = caller.session().account();
    return database
        .read(sql -> StaffRows.employmentsOf(sql, account.id()))
        .map(employments -> new Profile(account, employments));
  }

  public Future<Profile> rename(Caller caller, String name) {
    Require.name("name", name);
    Account old = caller.session().account();
    return invalidationLog
        .transaction(
            (sql, invalidations) -> {
              invalidations.add(new Invalidation.AccountChanged(old.id()));
              return AccountRows.setName(sql, old.id(), name);
            })
        .compose(renamed -> get(caller))
        .map(
            now ->
                new Profile(
                    new Account(old.id(), old.email(), name, old.verified()), now.employments));
  }

  /** Ends the account's other sessions. */
  public Future<Void> changePassword(
      Caller caller, String current, String next, ClientAddress from) {
    PasswordHasher.requireFit("newPassword", next);
    Session session = caller.session();
    return requirePassword(session.account(), current, from)
        .compose(right -> passwords.accept("newPassword", next, from))
        .compose(
            hash ->
                invalidationLog.transaction(
                    (sql, invalidations) ->
                        setPassword(sql, invalidations, session.account(), hash, session.id())));
  }

  /**
   * Deletes the account. Companies keep the appointments that it made. Refused for a company's last
   * owner.
   */
  public Future<Void> close(Caller caller, String password, ClientAddress from) {
    Account account = caller.session().account();
    return requirePassword(account, password, from)
        .compose(
            right ->
                invalidationLog.transaction(
                    (sql, invalidations) -> {
                      invalidations.add(new Invalidation.AccountChanged(account.id()));
                      return StaffRows.employmentsOf(sql, account.id())
                          .compose(employments -> resignFrom(sql, account, employments))
                          .compose(resigned -> AccountRows.delete(sql, account.id()));
                    }));
  }

  /**
   * Sets the password, ends every session except {@code keptSessionId}, and deletes the account's
   * password reset links.
   */
  static Future<Void> setPassword(
      Sql sql,
      List<Invalidation> invalidations,
      Account account,
      String hash,
      @Nullable String keptSessionId) {
    invalidations.add(new Invalidation.AccountChanged(account.id()));
    return AccountRows.setPassword(sql, account.id(), hash)
        .compose(set -> SessionRows.deleteAllOf(sql, account.id(), keptSessionId))
        .compose(ended -> OneTimeLinkRows.deleteAll(sql, Purpose.RESET, account.email(), null));
  }

  private Future<Void> requirePassword(Account account, String password, ClientAddress from) {
    return database
        .read(sql -> AccountRows.find(sql, account.id()))
        .compose(
            login ->
                passwords.require(
                    account.email(),
                    password,
                    login.passwordHash(),
                    from,
                    RateLimitedPasswordCheck.wrong("password")));
  }

  private static Future<Void> resignFrom(
      Sql sql, Account account, List<Account.Employment> employments) {
    Future<Void> resigned = succeededFuture();
    for (Account.Employment employment : employments) {
      resigned =
          resigned
              .compose(previous -> CompanyRows.lock(sql, employment.companyId()))
              .compose(locked -> Staff.dismiss(sql, employment.companyId(), account.id()));
    }
    return resigned;
  }
}
