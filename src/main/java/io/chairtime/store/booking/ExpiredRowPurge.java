package io.chairtime.store.booking;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.event.Event;
import io.chairtime.store.node.InvalidationRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Deletes expired rows from every table that has them, in batches of limited size. */
public final class ExpiredRowPurge {
  /** How long an ended hold can still be read, and its order answers "expired". */
  public static final Duration KEEP_ENDED_HOLDS = Duration.ofHours(1);

  private static final int BATCH = 20_000;

  private static final List<String> TABLES =
      List.of(
          "receipts",
          "sessions",
          "tickets",
          "rate_counts",
          "messages",
          "sms_opt_outs",
          "sms_replies",
          "deliveries",
          "installation_keys");

  private ExpiredRowPurge() {}

  public static Future<Void> run(Database database, Instant now) {
    Instant ended = now.minus(KEEP_ENDED_HOLDS);
    Future<Void> purged =
        purge(database, "holds", ended).compose(done -> purge(database, "opened_orders", ended));
    for (String table : TABLES) purged = purged.compose(done -> purge(database, table, now));
    return purged
        .compose(done -> purgeEvents(database, now))
        .compose(done -> database.transaction(sql -> OnlineBookingCountRows.purge(sql, now)))
        .compose(done -> database.transaction(InvalidationRows::purge));
  }

  private static Future<Void> purgeEvents(Database database, Instant now) {
    return database
        .transaction(sql -> EventRows.purge(sql, now.minus(Event.RETENTION)))
        .compose(count -> count < BATCH ? succeededFuture() : purgeEvents(database, now));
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
