package io.chairtime.identity;

import io.chairtime.model.Contact;
import io.chairtime.model.access.Account;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The SQL for accounts. */
public final class AccountRows {
  /** An account with its password hash. */
  public record Login(Account account, String passwordHash) {}

  private AccountRows() {}

  public static Future<Optional<Login>> byEmail(Sql sql, String email) {
    return sql.first(
        "select * from accounts where email_key = $1", AccountRows::login, Contact.keyOf(email));
  }

  public static Future<Login> find(Sql sql, long id) {
    return sql.find("account", "select * from accounts where id = $1", AccountRows::login, id);
  }

  /**
   * Whether the account's password is still the one that was checked. If so, it cannot change until
   * the transaction ends.
   */
  public static Future<Boolean> lockUnchanged(Sql sql, Login login) {
    return sql.count(
            "select from accounts where id = $1 and password_hash = $2 for no key update",
            login.account.id(),
            login.passwordHash)
        .map(count -> count == 1);
  }

  /** Returns empty, and adds nothing, if the email already has an account. */
  public static Future<Optional<Login>> insert(
      Sql sql, String email, @Nullable String name, String passwordHash, boolean verified) {
    return sql.first(
        """
        insert into accounts (email, email_key, name, password_hash, verified) values ($1, $2, $3, $4, $5)
        on conflict (email_key) do nothing returning *
        """,
        AccountRows::login,
        email.strip(),
        Contact.keyOf(email),
        name,
        passwordHash,
        verified);
  }

  public static Future<Void> setPassword(Sql sql, long id, String passwordHash) {
    return sql.run("update accounts set password_hash = $2 where id = $1", id, passwordHash);
  }

  public static Future<Void> setName(Sql sql, long id, String name) {
    return sql.run("update accounts set name = $2 where id = $1", id, name);
  }

  public static Future<Void> markVerified(Sql sql, long id) {
    return sql.run("update accounts set verified = true where id = $1", id);
  }

  /** Also deletes the account's staff positions and sessions. */
  public static Future<Void> delete(Sql sql, long id) {
    return sql.run("delete from accounts where id = $1", id);
  }

  static Account read(Row row) {
    return new Account(
        row.getLong("id"),
        row.getString("email"),
        row.getString("name"),
        row.getBoolean("verified"));
  }

  private static Login login(Row row) {
    return new Login(read(row), row.getString("password_hash"));
  }
}
