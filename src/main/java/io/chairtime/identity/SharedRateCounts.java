package io.chairtime.identity;

import io.chairtime.store.sql.Batcher;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Counters in Postgres that all nodes add to, for rate limits. Additions are batched. Thread-safe.
 */
public final class SharedRateCounts {
  /** Sorted by key, so that all nodes lock the rows in the same order. */
  private static final String ADD =
      """
      insert into rate_counts
      select key, sum(amount), max(expires_at) from %s
      group by key order by key
      on conflict (key) do update set count = rate_counts.count + excluded.count
      returning key, count
      """
          .formatted(ColumnArrays.rows("key uuid, amount bigint, expires_at timestamptz"));

  private record Addition(UUID key, long amount, Instant expiresAt) {}

  private final Batcher<Addition, Long> additions;

  public SharedRateCounts(Database database) {
    this.additions =
        new Batcher<>(
            database.backgroundContext(), batch -> database.read(sql -> addAll(sql, batch)));
  }

  /**
   * Adds to a counter, and returns its total just after this addition. Must be called on a Vert.x
   * context.
   */
  public Future<Long> add(UUID key, long amount, Instant expiresAt) {
    return additions.submit(new Addition(key, amount, expiresAt));
  }

  private static Future<List<Long>> addAll(Sql sql, List<Addition> batch) {
    return sql.list(
            ADD,
            row -> Map.entry(row.getUUID(0), row.getLong(1)),
            new ColumnArrays<>(batch)
                .uuids(Addition::key)
                .longs(Addition::amount)
                .instants(Addition::expiresAt)
                .arrays())
        .map(
            rows -> {
              Map<UUID, Long> totals = new HashMap<>();
              rows.forEach(total -> totals.put(total.getKey(), total.getValue()));
              // Work back from the final totals to find the total just after each addition.
              Long[] after = new Long[batch.size()];
              for (int i = after.length - 1; i >= 0; i--) {
                Addition one = batch.get(i);
                after[i] = totals.merge(one.key, -one.amount, Long::sum) + one.amount;
              }
              return List.of(after);
            });
  }
}
