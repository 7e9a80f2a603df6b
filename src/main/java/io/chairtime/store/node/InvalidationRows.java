package io.chairtime.store.node;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.vertx.core.Future;
import java.util.List;

/**
 * The SQL for invalidations, which are numbered in commit order with no gap. Their table is named
 * {@code notices}.
 */
public final class InvalidationRows {
  /** The stored name of each kind. These names never change, even if a class is renamed. */
  public static final ImmutableBiMap<String, Class<? extends Invalidation>> KINDS =
      ImmutableBiMap.<String, Class<? extends Invalidation>>builder()
          .put("CatalogChanged", Invalidation.CatalogChanged.class)
          .put("AccessWithdrawn", Invalidation.AccessWithdrawn.class)
          .put("AccountChanged", Invalidation.AccountChanged.class)
          .put("KeysRotated", Invalidation.KeysRotated.class)
          .put("BookedElsewhere", Invalidation.BookedElsewhere.class)
          .put("Missed", Invalidation.Missed.class)
          .buildOrThrow();

  private InvalidationRows() {}

  /**
   * Locks the installation's single counter until the commit, so it must be the last statement of a
   * transaction.
   */
  public static Future<Void> append(Sql sql, List<Invalidation> invalidations) {
    return new ColumnArrays<>(invalidations)
        .texts(invalidation -> requireNonNull(KINDS.inverse().get(invalidation.getClass())))
        .texts(StoredJson::toText)
        .write(
            sql,
            """
            with counter as (
              update notice_counter set last_id = last_id + cardinality($1::text[]) where id = 1
              returning last_id - cardinality($1::text[]) as before
            )
            insert into notices (id, kind, body)
            select before + rank, kind, body::json
            from counter, unnest($1::text[], $2::text[]) with ordinality as t (kind, body, rank)
            """);
  }

  static Future<Long> lastId(Sql sql) {
    return sql.number("select last_id from notice_counter where id = 1");
  }

  static Future<List<Invalidation>> between(Sql sql, long afterId, long lastId) {
    return sql.list(
        "select kind, body::text from notices where id > $1 and id <= $2 order by id",
        row -> read(row.getString(0), row.getString(1)),
        afterId,
        lastId);
  }

  public static Future<Void> purge(Sql sql) {
    return sql.run(
        """
        delete from notices where id in (
          select id from notices where posted_at < now() - interval '1 hour' for update skip locked)
        """);
  }

  private static Invalidation read(String kind, String body) {
    Class<? extends Invalidation> type = KINDS.get(kind);
    return type == null ? new Invalidation.Missed() : StoredJson.fromText(body, type);
  }
}
