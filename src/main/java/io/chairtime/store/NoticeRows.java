package io.chairtime.store;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import io.vertx.core.Future;
import java.util.List;

/** Notices, numbered in commit order with no gap. */
public final class NoticeRows {
  /** The stored name of each kind. These names never change, even if a class is renamed. */
  public static final ImmutableBiMap<String, Class<? extends Notice>> KINDS =
      ImmutableBiMap.<String, Class<? extends Notice>>builder()
          .put("CatalogChanged", Notice.CatalogChanged.class)
          .put("AccessWithdrawn", Notice.AccessWithdrawn.class)
          .put("AccountChanged", Notice.AccountChanged.class)
          .put("KeysRotated", Notice.KeysRotated.class)
          .put("BookedElsewhere", Notice.BookedElsewhere.class)
          .put("Missed", Notice.Missed.class)
          .buildOrThrow();

  private NoticeRows() {}

  /** Locks the one counter until the commit, so make it a transaction's very last statement. */
  public static Future<Void> append(Sql sql, List<Notice> notices) {
    return new Columns<>(notices)
        .texts(notice -> requireNonNull(KINDS.inverse().get(notice.getClass())))
        .texts(Snapshots::toText)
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

  static Future<List<Notice>> between(Sql sql, long afterId, long lastId) {
    return sql.list(
        "select kind, body::text from notices where id > $1 and id <= $2 order by id",
        row -> read(row.getString(0), row.getString(1)),
        afterId,
        lastId);
  }

  static Future<Void> purge(Sql sql) {
    return sql.run(
        """
        delete from notices where id in (
          select id from notices where posted_at < now() - interval '1 hour' for update skip locked)
        """);
  }

  private static Notice read(String kind, String body) {
    Class<? extends Notice> type = KINDS.get(kind);
    return type == null ? new Notice.Missed() : Snapshots.fromText(body, type);
  }
}
