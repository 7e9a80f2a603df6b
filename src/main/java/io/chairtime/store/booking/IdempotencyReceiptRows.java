package io.chairtime.store.booking;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The SQL for idempotency receipts. */
public final class IdempotencyReceiptRows {
  private static final String INSERT =
      """
      insert into receipts (shop_id, key, fingerprint, answer, expires_at, brief)
      select shop_id, key, fingerprint, answer::json, expires_at, brief from %s
      """
          .formatted(
              ColumnArrays.rows(
                  "shop_id bigint, key uuid, fingerprint bigint, answer text, expires_at"
                      + " timestamptz, brief boolean"));

  private static final String UPSERT =
      INSERT
          + """
          on conflict (shop_id, key) do update
            set fingerprint = excluded.fingerprint, answer = excluded.answer, expires_at = excluded.expires_at
            where receipts.expires_at < excluded.expires_at
          """;

  private IdempotencyReceiptRows() {}

  public static Future<Optional<IdempotencyReceipt>> find(
      Sql sql, long shopId, UUID key, Instant now) {
    return sql.first(
        "select fingerprint, answer::text, expires_at from receipts where shop_id = $1 and key = $2"
            + " and expires_at > $3",
        row ->
            new IdempotencyReceipt(
                shopId,
                new IdempotencyKey(key, row.getLong(0)),
                row.getString(1) == null
                    ? IdempotencyReceipt.ERASED
                    : new IdempotencyReceipt.Json(row.getString(1)),
                Sql.instant(row, "expires_at")),
        shopId,
        key,
        Sql.timestamp(now));
  }

  static Future<ListMultimap<Long, IdempotencyKey>> keysOfEach(PerShopQuery shops, Instant now) {
    // The "+ interval" keeps Postgres from using the index on expires_at, which covers all shops.
    return shops.list(
        "select key, fingerprint, brief from receipts where shop_id = wanted_shop and expires_at +"
            + " interval '0' > $1",
        row -> new IdempotencyKey(row.getUUID(0), row.getLong(1), row.getBoolean(2)),
        Sql.timestamp(now));
  }

  /**
   * The table already has a key only if it has expired and not yet been purged, or if the journal
   * is being replayed.
   */
  public static Future<Void> write(Sql sql, List<IdempotencyReceipt> receipts) {
    return columns(receipts).write(sql, UPSERT);
  }

  /** Quicker than {@link #write}, but fails if the table already has one of the keys. */
  static Future<Void> insert(Sql sql, List<IdempotencyReceipt> receipts) {
    return columns(receipts).write(sql, INSERT);
  }

  private static ColumnArrays<IdempotencyReceipt> columns(List<IdempotencyReceipt> receipts) {
    return new ColumnArrays<>(receipts)
        .longs(IdempotencyReceipt::shopId)
        .uuids(receipt -> receipt.key().id())
        .longs(receipt -> receipt.key().fingerprint())
        .texts(IdempotencyReceipt::json)
        .instants(IdempotencyReceipt::expiresAt)
        .booleans(receipt -> receipt.key().brief());
  }
}
