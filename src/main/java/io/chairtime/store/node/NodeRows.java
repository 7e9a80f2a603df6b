package io.chairtime.store.node;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for node leases. There is a row for each data directory, which the process that runs in
 * it renews.
 */
public final class NodeRows {
  private static final String EXPIRY = "clock_timestamp() + $3::int * interval '1 ms'";

  /**
   * The condition that no process is sending an outbox row. A claim on a row ends when its
   * process's lease does, or after five minutes in case the outcome was never recorded.
   */
  public static final String UNCLAIMED =
      """
      (claimed_by is null or claimed_at < now() - interval '5 minutes'
       or claimed_by not in (select process from nodes where expires_at > now()))\
      """;

  private NodeRows() {}

  /** Registers a process. Returns false if another node is alive, unless both are cluster nodes. */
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

  /** The result of an attempt to renew a node's lease. */
  enum Renewal {
    RENEWED,
    /** Renewed, but a node that cannot run beside this one has run since the last renewal. */
    RENEWED_AFTER_RIVAL,
    /** Refused, because a node that cannot run beside this one is running. */
    RIVAL_RUNS,
    /** Refused, because another process has enrolled under the same id. */
    SUPERSEDED
  }

  /** One statement and no transaction, so that a frozen node holds no lock on its row. */
  static Future<Renewal> renew(
      Sql sql, UUID id, UUID process, Duration time, @Nullable UUID side, boolean clustered) {
    return sql.first(
            """
            with rivals as (
              select coalesce(max(expires_at), '-infinity') as until
              from nodes where id <> $1 and not (clustered and $5)
            ), renewed as (
              update nodes set expires_at = %s, side = $4 from rivals
              where id = $1 and process = $2 and until <= clock_timestamp() returning id
            )
            select exists (select from renewed) as renewed, until > expires_at as rival_ran
            from nodes, rivals where id = $1 and process = $2
            """
                .formatted(EXPIRY),
            row -> {
              if (!row.getBoolean("renewed")) return Renewal.RIVAL_RUNS;
              return row.getBoolean("rival_ran") ? Renewal.RENEWED_AFTER_RIVAL : Renewal.RENEWED;
            },
            id,
            process,
            (int) time.toMillis(),
            side,
            clustered)
        .map(own -> own.orElse(Renewal.SUPERSEDED));
  }

  /** Lets any node take this one's leases at once. */
  static Future<Void> expire(Sql sql, UUID id, UUID process) {
    return sql.run(
        "update nodes set expires_at = least(expires_at, clock_timestamp())"
            + " where id = $1 and process = $2",
        id,
        process);
  }

  static Future<Instant> time(Sql sql) {
    return sql.one("select clock_timestamp() as time", row -> Sql.instant(row, "time"));
  }

  /** A node counts as punctual if its lease has more than the given duration left. */
  static Future<LiveNodes> liveNodes(Sql sql, Duration punctual) {
    return sql.list(
            """
            select process, side, started_at,
              expires_at > clock_timestamp() + $1::int * interval '1 ms' as punctual
            from nodes where expires_at > clock_timestamp()
            """,
            row ->
                new LiveNodes.Entry(
                    row.getUUID("process"),
                    row.getUUID("side"),
                    Sql.instant(row, "started_at"),
                    row.getBoolean("punctual")),
            (int) punctual.toMillis())
        .map(LiveNodes::new);
  }
}
