package io.chairtime.store;

import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices, numbered in commit order with no gap. */
public final class NoticeRows {
  private static final Map<String, Class<?>> KINDS =
      Stream.of(Notice.class.getPermittedSubclasses())
          .collect(Collectors.toMap(Class::getSimpleName, kind -> kind));

  private NoticeRows() {}

  /** Locks the one counter until the commit, so make it a transaction's very last statement. */
  public static Future<Void> append(Sql sql, List<Notice> notices) {
    return new Columns<>(notices)
        .texts(notice -> notice.getClass().getSimpleName())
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
    return (Notice) Snapshots.fromText(body, KINDS.getOrDefault(kind, Notice.Missed.class));
  }
}
