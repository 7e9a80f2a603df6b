package io.chairtime.store;

import io.vertx.core.Future;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row for each data directory, which the process that runs in it keeps alive. */
final class NodeRows {
  private static final String EXPIRY = "clock_timestamp() + $3::int * interval '1 ms'";

  /**
   * Of a row in an outbox: no process is sending it. A claim ends with its process, or after five
   * minutes in case its outcome was never recorded.
   */
  static final String UNCLAIMED =
      """
      (claimed_by is null or claimed_at < now() - interval '5 minutes'
       or claimed_by not in (select process from nodes where expires_at > now()))\
      """;

  private NodeRows() {}

  /** False when another node is alive, unless both are meant for a cluster. */
  static Future<Boolean> enrol(Sql sql, UUID id, UUID process, Duration time, boolean clustered) {
    return sql.run("select pg_advisory_xact_lock('nodes'::regclass::oid::bigint)")
        .compose(
            alone ->
                sql.count(
                    """
                    insert into nodes (id, process, expires_at, clustered)
                    select $1, $2, %s, $4
                    where not exists (
                      select from nodes
                      where id <> $1 and expires_at > clock_timestamp() and not (clustered and $4))
                    on conflict (id) do update
                    set process = excluded.process, expires_at = excluded.expires_at,
                        clustered = excluded.clustered, side = null, started_at = excluded.started_at
                    """
                        .formatted(EXPIRY),
                    id,
                    process,
                    (int) time.toMillis(),
                    clustered))
        .map(count -> count == 1);
  }

  /** False when another process has enrolled under the same id. */
  static Future<Boolean> expireIn(
      Sql sql, UUID id, UUID process, Duration time, @Nullable UUID side) {
    return sql.count(
            "update nodes set expires_at = "
                + EXPIRY
                + ", side = $4 where id = $1 and process = $2",
            id,
            process,
            (int) time.toMillis(),
            side)
        .map(count -> count == 1);
  }

  /** A node counts as punctual while it has at least that much time left. */
  static Future<Roll> roll(Sql sql, Duration punctual) {
    return sql.list(
            """
            select process, side, started_at,
              expires_at > clock_timestamp() + $1::int * interval '1 ms' as punctual
            from nodes where expires_at > clock_timestamp()
            """,
            row ->
                new Roll.Entry(
                    row.getUUID("process"),
                    row.getUUID("side"),
                    Sql.instant(row, "started_at"),
                    row.getBoolean("punctual")),
            (int) punctual.toMillis())
        .map(Roll::new);
  }
}
