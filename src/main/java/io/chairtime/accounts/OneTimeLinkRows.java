package io.chairtime.accounts;

import io.chairtime.identity.StaffRows;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for the single-use links that are sent by email. Their table is named {@code tickets}.
 */
public final class OneTimeLinkRows {
  /** What a link is for. */
  public enum Purpose {
    VERIFY,
    RESET,
    JOIN
  }

  /**
   * The stored details of one link. A link to verify has the new account's name and password hash.
   * A link to join has the company and the staff position.
   *
   * @param soloBusiness set if the account is to get its own company
   * @param askedFrom a hash of the client address that registered; set only if the link is to work
   *     without the password
   */
  public record Link(
      Purpose purpose,
      String email,
      @Nullable String name,
      @Nullable String passwordHash,
      @Nullable Long companyId,
      @Nullable StaffPosition job,
      Instant expiresAt,
      @Nullable SoloBusiness soloBusiness,
      @Nullable String askedFrom) {
    public Link(
        Purpose purpose,
        String email,
        @Nullable Long companyId,
        @Nullable StaffPosition job,
        Instant expiresAt) {
      this(purpose, email, null, null, companyId, job, expiresAt, null, null);
    }
  }

  private OneTimeLinkRows() {}

  /** Returns the link's id. */
  public static Future<Long> insert(Sql sql, Link ticket, String secretHash) {
    return sql.number(
        """
        insert into tickets (secret_hash, purpose, email, email_key, name, password_hash, company_id, job, expires_at,
           practice, asked_from)
        values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) returning id
        """,
        secretHash,
        ticket.purpose.name(),
        ticket.email,
        Contact.keyOf(ticket.email),
        ticket.name,
        ticket.passwordHash,
        ticket.companyId,
        ticket.job == null ? null : StaffRows.toText(ticket.job),
        Sql.timestamp(ticket.expiresAt),
        ticket.soloBusiness == null ? null : StoredJson.toText(ticket.soloBusiness),
        ticket.askedFrom);
  }

  public static Future<Optional<Link>> find(
      Sql sql, Purpose purpose, String secretHash, Instant now) {
    return sql.first(
        "select * from tickets where secret_hash = $1 and purpose = $2 and expires_at > $3",
        row ->
            new Link(
                purpose,
                row.getString("email"),
                row.getString("name"),
                row.getString("password_hash"),
                row.getLong("company_id"),
                row.getString("job") == null ? null : StaffRows.job(row),
                Sql.instant(row, "expires_at"),
                row.getString("practice") == null
                    ? null
                    : StoredJson.fromText(row.getString("practice"), SoloBusiness.class),
                row.getString("asked_from")),
        secretHash,
        purpose.name(),
        Sql.timestamp(now));
  }

  /** Deletes the link. Returns false if it has already been used. */
  public static Future<Boolean> use(Sql sql, String secretHash) {
    return sql.count("delete from tickets where secret_hash = $1", secretHash)
        .map(count -> count == 1);
  }

  /**
   * Deletes an email's links for one purpose and company. A null company matches links that have
   * none.
   */
  public static Future<Void> deleteAll(
      Sql sql, Purpose purpose, String email, @Nullable Long companyId) {
    return sql.run(
        "delete from tickets where email_key = $1 and purpose = $2 and company_id is not distinct"
            + " from $3",
        Contact.keyOf(email),
        purpose.name(),
        companyId);
  }

  public static Future<Page<Invitation>> invitations(
      Sql sql, long companyId, Page.Request page, Instant now) {
    return sql.pageSkippingBad(
        "invitation",
        "select * from tickets where company_id = $1 and expires_at > $2 and id > $3 order by"
            + " id limit $4",
        row ->
            new Invitation(
                row.getLong("id"),
                row.getString("email"),
                StaffRows.job(row),
                Sql.instant(row, "expires_at")),
        Sql::id,
        page,
        companyId,
        Sql.timestamp(now),
        page.after(0),
        page.rows());
  }

  public static Future<Boolean> deleteInvitation(Sql sql, long companyId, long id) {
    return sql.find(
        "invitation",
        "delete from tickets where company_id = $1 and id = $2 returning id",
        row -> true,
        companyId,
        id);
  }
}
