package io.chairtime.store;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.util.Locale;
import java.util.Optional;

/** What programs sign in with, and the keys that the installation signs with. */
public final class CredentialRows {
  /** The ways in that a credential can open. */
  public enum Kind {
    OAUTH_CLIENT,
    SECRET_KEY,
    PUBLIC_KEY;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A credential that has not been revoked. */
  public record Credential(String id, long companyId, Kind kind, String secretHash) {}

  private CredentialRows() {}

  public static Future<Void> insert(Sql sql, Credential credential) {
    return sql.run(
        "insert into credentials (id, company_id, kind, secret_hash) values ($1, $2, $3, $4)",
        credential.id,
        credential.companyId,
        credential.kind.label(),
        credential.secretHash);
  }

  public static Future<Optional<Credential>> byId(Sql sql, String id) {
    return sql.first(
        "select * from credentials where id = $1 and revoked_at is null", CredentialRows::read, id);
  }

  public static Future<Optional<Credential>> bySecretHash(Sql sql, String hash) {
    return sql.first(
        "select * from credentials where secret_hash = $1 and revoked_at is null",
        CredentialRows::read,
        hash);
  }

  /** The installation's key for a purpose. The candidate becomes it if there is none yet. */
  public static Future<InstallationKey> keyFor(Sql sql, String purpose, InstallationKey candidate) {
    return sql.run(
            "insert into installation_keys (purpose, secret, public_key) values ($1, $2, $3) on"
                + " conflict do nothing",
            purpose,
            Buffer.buffer(candidate.secret()),
            Buffer.buffer(candidate.publicKey()))
        .compose(
            done ->
                sql.one(
                    "select secret, public_key from installation_keys where purpose = $1 order by"
                        + " generation desc limit 1",
                    row ->
                        new InstallationKey(
                            row.getBuffer(0).getBytes(), row.getBuffer(1).getBytes()),
                    purpose));
  }

  private static Credential read(Row row) {
    Kind kind = Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT));
    return new Credential(
        row.getString("id"), row.getLong("company_id"), kind, row.getString("secret_hash"));
  }
}
