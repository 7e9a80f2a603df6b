package io.chairtime.identity;

import io.chairtime.model.Page;
import io.chairtime.model.access.Credential;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The SQL for the credentials that programs authenticate with. Revoking one deletes its row. */
public final class CredentialRows {
  /**
   * A credential with the hashes of its current and previous secrets.
   *
   * @param signingSecrets those secrets themselves, kept only for a credential that signs requests
   */
  public record Stored(
      Credential credential,
      String secretHash,
      @Nullable String previousHash,
      List<String> signingSecrets) {
    @Override
    public String toString() {
      return credential.id();
    }
  }

  private CredentialRows() {}

  public static Future<Credential> find(Sql sql, long companyId, String id) {
    return sql.find(
        "credential",
        "select * from credentials where company_id = $1 and id = $2",
        CredentialRows::read,
        companyId,
        id);
  }

  public static Future<Page<Credential>> list(Sql sql, long companyId, Page.Request page) {
    return sql.pageSkippingBad(
        "credential",
        "select * from credentials where company_id = $1 and rank > $2 order by rank limit $3",
        CredentialRows::read,
        row -> row.getLong("rank"),
        page,
        companyId,
        page.after(0),
        page.rows());
  }

  public static Future<List<Credential>> publicKeys(Sql sql, long companyId) {
    return sql.list(
        "select * from credentials where company_id = $1 and public_secret is not null order by"
            + " rank",
        CredentialRows::read,
        companyId);
  }

  public static Future<Long> count(Sql sql, long companyId) {
    return sql.number("select count(*) from credentials where company_id = $1", companyId);
  }

  public static Future<Optional<Stored>> byId(Sql sql, String id) {
    return sql.first("select * from credentials where id = $1", CredentialRows::stored, id);
  }

  public static Future<Optional<Stored>> bySecretHash(Sql sql, String hash) {
    return sql.first(
        "select * from credentials where secret_hash = $1 or previous_hash = $1",
        CredentialRows::stored,
        hash);
  }

  /** Adds a credential, or gives it its next secret. */
  public static Future<Void> save(
      Sql sql, Credential credential, String secretHash, @Nullable String signingSecret) {
    Instant previousUntil = credential.previousUntil();
    return sql.run(
        """
        insert into credentials (id, company_id, kind, terms, public_secret, secret_hash, generation,
                                 previous_until, created_at,
           signing_secrets)
        values ($1, $2, $3, $4, $5, $6, $7, $8, $9, array_remove(array[$10::text], null))
        on conflict (id) do update
        set public_secret = $5, secret_hash = $6, generation = $7, previous_until = $8,
            previous_hash = credentials.secret_hash,
          signing_secrets = excluded.signing_secrets || credentials.signing_secrets[:1]
        """,
        credential.id(),
        credential.companyId(),
        credential.kind().name(),
        StoredJson.toText(credential.terms()),
        credential.publicSecret(),
        secretHash,
        credential.generation(),
        previousUntil == null ? null : Sql.timestamp(previousUntil),
        Sql.timestamp(credential.createdAt()),
        signingSecret);
  }

  public static Future<Void> updateTerms(Sql sql, Credential credential) {
    return sql.run(
        "update credentials set terms = $2 where id = $1",
        credential.id(),
        StoredJson.toText(credential.terms()));
  }

  public static Future<Void> delete(Sql sql, String id) {
    return sql.run("delete from credentials where id = $1", id);
  }

  private static Stored stored(Row row) {
    return new Stored(
        read(row),
        row.getString("secret_hash"),
        row.getString("previous_hash"),
        List.of(row.getArrayOfStrings("signing_secrets")));
  }

  private static Credential read(Row row) {
    return new Credential(
        row.getString("id"),
        row.getLong("company_id"),
        Credential.Kind.valueOf(row.getString("kind")),
        StoredJson.fromText(row.getString("terms"), Credential.Terms.class),
        row.getString("public_secret"),
        row.getInteger("generation"),
        Sql.optionalInstant(row, "previous_until"),
        Sql.instant(row, "created_at"));
  }
}
