package io.chairtime.store.node;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL for the keys that an installation generates for itself. */
public final class InstallationKeyRows {
  /**
   * One of the successive keys for a purpose.
   *
   * @param expiresAt null for the latest key
   */
  public record Generation(int number, InstallationKey key, @Nullable Instant expiresAt) {}

  private InstallationKeyRows() {}

  /** The installation's key for a purpose. The candidate becomes it if there is none yet. */
  public static Future<InstallationKey> keyFor(Sql sql, String purpose, InstallationKey candidate) {
    return sql.run(
            """
            insert into installation_keys (purpose, secret, public_key) select $1, $2, $3
            where not exists (select from installation_keys where purpose = $1) on conflict do nothing
            """,
            purpose,
            Buffer.buffer(candidate.secret()),
            Buffer.buffer(candidate.publicKey()))
        .compose(done -> generations(sql, purpose))
        .map(all -> all.get(0).key);
  }

  /** All the keys for a purpose, the latest first. */
  public static Future<List<Generation>> generations(Sql sql, String purpose) {
    return sql.list(
        "select * from installation_keys where purpose = $1 order by generation desc",
        row ->
            new Generation(
                row.getInteger("generation"),
                new InstallationKey(
                    row.getBuffer("secret").getBytes(), row.getBuffer("public_key").getBytes()),
                Sql.optionalInstant(row, "expires_at")),
        purpose);
  }

  /**
   * Adds the next generation and returns its number. Earlier generations expire at {@code
   * endOfEarlier}, or sooner if they were already due to.
   */
  public static Future<Long> rotate(
      Sql sql, String purpose, InstallationKey next, Instant endOfEarlier) {
    return sql.run(
            "update installation_keys set expires_at = least(expires_at, $2) where purpose = $1",
            purpose,
            Sql.timestamp(endOfEarlier))
        .compose(
            done ->
                sql.number(
                    """
                    insert into installation_keys (purpose, generation, secret, public_key)
                    select $1, coalesce(max(generation), 0) + 1, $2, $3 from installation_keys where purpose = $1
                    returning generation
                    """,
                    purpose,
                    Buffer.buffer(next.secret()),
                    Buffer.buffer(next.publicKey())));
  }
}
