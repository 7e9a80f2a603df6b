package io.chairtime.store;

import static io.vertx.core.Future.succeededFuture;

import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;

/** Deletes ended holds, expired idempotency keys and old notices, a bounded batch at a time. */
public final class Purge {
  /** How long an ended hold can still be read, and its order answers "expired". */
  public static final Duration KEEP_ENDED_HOLDS = Duration.ofHours(1);

  private static final int BATCH = 20_000;

  private Purge() {}

  public static Future<Void> run(Database database, Instant now) {
    Instant ended = now.minus(KEEP_ENDED_HOLDS);
    return purge(database, "holds", ended)
        .compose(done -> purge(database, "opened_orders", ended))
        .compose(done -> purge(database, "receipts", now))
        .compose(done -> database.transaction(NoticeRows::purge));
  }

  private static Future<Void> purge(Database database, String table, Instant before) {
    String statement =
        """
        delete from %1$s where ctid = any(array(
          select ctid from %1$s where expires_at <= $1 limit %2$d for update skip locked))
        """
            .formatted(table, BATCH);
    return database
        .transaction(sql -> sql.count(statement, Sql.timestamp(before)))
        .compose(count -> count < BATCH ? succeededFuture() : purge(database, table, before));
  }
}
