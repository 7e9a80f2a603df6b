package io.chairtime.identity;

import io.chairtime.model.access.Session;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The SQL for the sessions of people who are signed in. */
public final class SessionRows {
  private static final int MAX_PER_ACCOUNT = 100;
  private static final String SELECT =
      """
      select a.*, s.id as session_id, s.company_id, s.refresh_hash, s.expires_at, job
      from sessions s join accounts a on a.id = s.account_id
      left join staff f on f.company_id = s.company_id and f.account_id = s.account_id
      where\
      """;

  private SessionRows() {}

  public static Future<Optional<Session>> byId(Sql sql, String id) {
    return sql.first(SELECT + " s.id = $1", SessionRows::read, id);
  }

  public static Future<Optional<Session>> bySecretHash(Sql sql, String hash) {
    return sql.first(SELECT + " s.secret_hash = $1", SessionRows::read, hash);
  }

  /**
   * Adds a session. At the limit, it deletes the account's oldest sessions first, and returns how
   * many.
   */
  public static Future<Integer> insert(Sql sql, Session session, String secretHash) {
    return sql.count(
            """
            delete from sessions where id in (
              select id from sessions where account_id = $1 order by expires_at desc offset $2::int)
            """,
            session.account().id(),
            MAX_PER_ACCOUNT - 1)
        .compose(
            ended ->
                sql.run(
                        """
                        insert into sessions (id, account_id, company_id, secret_hash, refresh_hash, expires_at)
                        values ($1, $2, $3, $4, $5, $6)
                        """,
                        session.id(),
                        session.account().id(),
                        session.companyId(),
                        secretHash,
                        session.refreshHash(),
                        Sql.timestamp(session.expiresAt()))
                    .map(ended));
  }

  /**
   * Replaces the hash of the refresh token. Returns false if {@code oldHash} is not the current
   * one.
   */
  public static Future<Boolean> replaceRefresh(Sql sql, String id, String oldHash, String newHash) {
    return sql.count(
            "update sessions set refresh_hash = $3 where id = $1 and refresh_hash = $2",
            id,
            oldHash,
            newHash)
        .map(count -> count == 1);
  }

  public static Future<Void> delete(Sql sql, String id) {
    return sql.run("delete from sessions where id = $1", id);
  }

  public static Future<Void> deleteAllOf(Sql sql, long accountId, @Nullable String exceptId) {
    return sql.run(
        "delete from sessions where account_id = $1 and id is distinct from $2",
        accountId,
        exceptId);
  }

  private static Session read(Row row) {
    return new Session(
        row.getString("session_id"),
        AccountRows.read(row),
        row.getLong("company_id"),
        row.getString("job") == null ? null : StaffRows.job(row),
        row.getString("refresh_hash"),
        Sql.instant(row, "expires_at"));
  }
}
