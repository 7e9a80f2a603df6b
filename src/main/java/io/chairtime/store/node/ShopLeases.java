package io.chairtime.store.node;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Batcher;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Row;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * This node's leases on shops, which Postgres enforces. A write locks its shops' lease rows {@code
 * FOR SHARE}, and a takeover locks the row for update. So once a takeover returns, every earlier
 * write has either committed or never will.
 */
public final class ShopLeases {
  private static final long NO_SHOP = 0;

  /** The epochs in which this node has held a lease without a break. */
  public record EpochRange(long firstEpoch, long epoch) {
    public boolean includes(long other) {
      return firstEpoch <= other && other <= epoch;
    }
  }

  /** Sequence numbers that were reserved and never used, from {@code first} up to {@code end}. */
  private record UnusedIds(long shopId, long first, long end) {}

  private record WantedIds(long shopId, long count) {}

  private final Database database;
  private final NodeLease nodeLease;
  private final UUID nodeId;
  private final Set<Long> taken = ConcurrentHashMap.newKeySet();
  private final AtomicLong takenOver = new AtomicLong();
  private final LeaseUpdates<Long, EpochRange> takes;
  private final LeaseUpdates<WantedIds, Long> reservations;
  private final Batcher<UnusedIds, UnusedIds> returns;

  /** Blocks while it reads which leases an earlier process left in this node's name. */
  public ShopLeases(Database database, NodeLease nodeLease) {
    this.database = database;
    this.nodeLease = nodeLease;
    this.nodeId = nodeLease.nodeId();
    this.takes = new LeaseUpdates<>(database, shopId -> shopId, this::writeTakes);
    this.reservations =
        new LeaseUpdates<>(database, WantedIds::shopId, ShopLeases::writeReservations);
    this.returns = new Batcher<>(database.writersContext(), this::writeReturns);
    String inherited = "select shop_id from shard_leases where node_id = $1";
    taken.addAll(database.read(sql -> sql.list(inherited, row -> row.getLong(0), nodeId)).await());
  }

  /** Every shop whose lease may name this node. */
  public Set<Long> taken() {
    return Collections.unmodifiableSet(taken);
  }

  /** How many leases this node has taken that were free or another node's. */
  public long takenOver() {
    return takenOver.get();
  }

  /**
   * Takes a lease that is free, expired or already this node's. Returns empty if another node has
   * it, and fails as not found if the shop does not exist.
   */
  public Future<Optional<ShopLease>> take(long shopId) {
    taken.add(shopId);
    return takes
        .submit(shopId)
        .compose(
            epochs -> {
              if (epochs.isPresent()) {
                if (epochs.get().firstEpoch == epochs.get().epoch) takenOver.incrementAndGet();
                return succeededFuture(Optional.of(new ShopLease(shopId, epochs.get().epoch)));
              }
              taken.remove(shopId);
              return database.read(sql -> ShopRows.find(sql, shopId)).map(Optional.empty());
            });
  }

  /** Runs the statements of a load on a shop that does not exist. It warms that code. */
  public Future<?> practise() {
    return takes.submit(NO_SHOP).compose(none -> reservations.submit(new WantedIds(NO_SHOP, 0)));
  }

  private Future<List<Map.Entry<Long, EpochRange>>> writeTakes(
      Sql sql, List<Long> shopIds, String lock) {
    return sql.list(
        """
        update shard_leases
        set epoch = epoch + 1,
            tenure_epoch = case when node_id = $2 then tenure_epoch else epoch + 1 end,
            node_id = $2
        where shop_id = any(array(
          select shop_id from shard_leases l
          where shop_id = any($1) and (select deleted_at is null from shops where id = l.shop_id)
            and (node_id is null or node_id = $2
                 or $3 and (select expires_at from nodes where id = l.node_id) <= clock_timestamp())
          %s))
        returning shop_id, tenure_epoch, epoch
        """
            .formatted(lock),
        ShopLeases::epochsByShop,
        Sql.array(shopIds),
        nodeId,
        nodeLease.mayReplaceOthers());
  }

  /** Lets any node take these shops at once. Gives the number that were this node's. */
  public Future<Integer> release(Set<Long> shopIds) {
    return database
        .transaction(
            sql ->
                sql.count(
                    """
                    update shard_leases set node_id = null where shop_id in (
                      select shop_id from shard_leases where shop_id = any($1) and node_id = $2
                      order by shop_id for no key update)
                    """,
                    shopIds.toArray(Long[]::new),
                    nodeId))
        .andThen(
            released -> {
              if (released.succeeded()) taken.removeAll(shopIds);
            });
  }

  /**
   * Returns the unused end of a range from {@link #reserveIds}, unless a later range has been
   * reserved. Whatever the outcome, the caller must not use those numbers.
   */
  public Future<?> returnIds(long shopId, long first, long end) {
    return returns.submit(new UnusedIds(shopId, first, end));
  }

  private Future<List<UnusedIds>> writeReturns(List<UnusedIds> unused) {
    String statement =
        """
        update shard_leases l set next_sequence = t.first from %s
        where l.shop_id = t.shop_id and l.next_sequence = t.until and l.shop_id in (
          select shop_id from shard_leases where shop_id = any($1)
          order by shop_id for no key update)
        """
            .formatted(ColumnArrays.rows("shop_id bigint, first bigint, until bigint"));
    ColumnArrays<UnusedIds> rows =
        new ColumnArrays<>(unused)
            .longs(UnusedIds::shopId)
            .longs(UnusedIds::first)
            .longs(UnusedIds::end);
    return database.transaction(sql -> rows.write(sql, statement)).map(unused);
  }

  /** Reserves sequence numbers for a shop's ids, and returns the first of them. */
  public Future<Long> reserveIds(long shopId, long count) {
    return reservations.submit(new WantedIds(shopId, count)).map(Optional::orElseThrow);
  }

  private static Future<List<Map.Entry<Long, Long>>> writeReservations(
      Sql sql, List<WantedIds> wanted, String lock) {
    return sql.list(
        """
        update shard_leases set next_sequence = next_sequence + ($2::bigint[])[array_position($1::bigint[], shop_id)]
        where shop_id = any(array(select shop_id from shard_leases where shop_id = any($1) %s))
        returning shop_id, next_sequence - ($2::bigint[])[array_position($1::bigint[], shop_id)]
        """
            .formatted(lock),
        row -> Map.entry(row.getLong(0), row.getLong(1)),
        new ColumnArrays<>(wanted).longs(WantedIds::shopId).longs(WantedIds::count).arrays());
  }

  /**
   * Fails the transaction unless this node holds each lease in its epoch. No other node can take
   * them until the transaction ends.
   */
  public Future<Void> require(Sql sql, List<ShopLease> leases) {
    return sql.run(
        "select require_leases($1, $2, $3)",
        new ColumnArrays<>(leases).longs(ShopLease::shopId).longs(ShopLease::epoch).arrays(nodeId));
  }

  /**
   * Runs the work in its own transaction, under a lease. Fails with {@link LeaseLost} if the lease
   * has been taken again since.
   */
  public Future<Void> commitUnder(ShopLease lease, Function<Sql, Future<Void>> work) {
    return database
        .transaction(sql -> require(sql, List.of(lease)).compose(held -> work.apply(sql)))
        .recover(failure -> failedFuture(isRefusal(failure) ? new LeaseLost() : failure));
  }

  public static boolean isRefusal(Throwable failure) {
    return failure instanceof PgException refusal && refusal.getSqlState().equals("CT001");
  }

  /**
   * Returns those of the shops that this node still holds. No other node can take them until the
   * transaction ends.
   */
  public Future<Map<Long, EpochRange>> fence(Sql sql, Stream<Long> shopIds) {
    return sql.list(
            """
            select shop_id, tenure_epoch, epoch from shard_leases
            where shop_id = any($1) and node_id = $2 order by shop_id for share
            """,
            ShopLeases::epochsByShop,
            shopIds.distinct().toArray(Long[]::new),
            nodeId)
        .map(
            held ->
                held.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  private static Map.Entry<Long, EpochRange> epochsByShop(Row row) {
    return Map.entry(row.getLong(0), new EpochRange(row.getLong(1), row.getLong(2)));
  }
}
