package io.chairtime.store;

import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * This node's leases on shops, which Postgres enforces. A write holds its shops' lease rows {@code
 * FOR SHARE} and a takeover locks one for update, so once a takeover returns, every earlier write
 * has either committed or never will.
 */
public final class Leases {
  public static final Duration LEASE_TIME = Duration.ofSeconds(5);

  /** The epochs in which this node has held a lease without a break. */
  record Tenure(long firstEpoch, long epoch) {
    boolean includes(long other) {
      return firstEpoch <= other && other <= epoch;
    }
  }

  private final Database database;
  private final UUID nodeId;

  public Leases(Database database, UUID nodeId) {
    this.database = database;
    this.nodeId = nodeId;
  }

  /** Extends all of this node's leases. */
  public Future<Void> renew() {
    return expireIn(LEASE_TIME);
  }

  /** Lets any node take this node's shops at once. */
  public Future<Void> releaseAll() {
    return expireIn(Duration.ZERO);
  }

  private Future<Void> expireIn(Duration time) {
    return database.engineTransaction(
        sql ->
            sql.run(
                """
                insert into nodes (id, expires_at) values ($1, clock_timestamp() + $2::int * interval '1 ms')
                on conflict (id) do update set expires_at = excluded.expires_at
                """,
                nodeId,
                (int) time.toMillis()));
  }

  /** Takes a lease that is free, expired or already this node's; none if another node has it. */
  public Future<Optional<Lease>> take(long shopId) {
    return database.transaction(
        sql ->
            sql.first(
                """
                update shard_leases l
                set epoch = epoch + 1,
                    tenure_epoch = case when node_id = $2 then tenure_epoch else epoch + 1 end,
                    node_id = $2
                where shop_id = $1
                  and (node_id is null or node_id = $2
                       or (select expires_at from nodes where id = l.node_id) <= clock_timestamp())
                returning epoch
                """,
                row -> new Lease(shopId, row.getLong("epoch")),
                shopId,
                nodeId));
  }

  /** Sets sequence numbers aside for good, and gives the first of them. */
  public Future<Long> reserveIds(long shopId, long count) {
    return database.transaction(
        sql ->
            sql.number(
                "update shard_leases set next_sequence = next_sequence + $2 where shop_id = $1"
                    + " returning next_sequence - $2",
                shopId,
                count));
  }

  /**
   * Fails the transaction unless each lease is this node's in that epoch. They stay so until it
   * ends.
   */
  Future<Void> require(Sql sql, List<Lease> leases) {
    return sql.run(
        "select require_leases($1, $2, $3)",
        new Columns<>(leases).longs(Lease::shopId).longs(Lease::epoch).arrays(nodeId));
  }

  static boolean isRefusal(Throwable failure) {
    return failure instanceof PgException refusal && refusal.getSqlState().equals("CT001");
  }

  /** Of the given shops, those still this node's. They stay so until the transaction ends. */
  Future<Map<Long, Tenure>> fence(Sql sql, Stream<Long> shopIds) {
    return sql.list(
            """
            select shop_id, tenure_epoch, epoch from shard_leases
            where shop_id = any($1) and node_id = $2 order by shop_id for share
            """,
            row -> Map.entry(row.getLong(0), new Tenure(row.getLong(1), row.getLong(2))),
            shopIds.distinct().toArray(Long[]::new),
            nodeId)
        .map(
            held ->
                held.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }
}
