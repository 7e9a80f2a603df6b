package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.booking.IdempotencyReceiptRows;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Ensures that requests to one shop with the same idempotency key have a single effect. Only the
 * shard's event loop may use it.
 */
final class IdempotencyGuard {
  private final SharedShardServices node;
  private final long shopId;
  private final PerKeyQueue<UUID> queues = new PerKeyQueue<>();

  /**
   * The receipts of hold changes that are still in the journal. All other receipts are in Postgres.
   */
  private final Map<UUID, IdempotencyReceipt> unwritten = new HashMap<>();

  IdempotencyGuard(SharedShardServices node, long shopId) {
    this.node = node;
    this.shopId = shopId;
  }

  /**
   * Runs the effect, or replays its stored answer if the key was used before. The effect must store
   * the key's receipt atomically with its own changes.
   */
  <R> Future<R> once(IdempotencyKey key, Class<R> type, Supplier<Future<R>> effect) {
    return queues.run(
        key.id(),
        () ->
            find(key)
                .compose(
                    receipt ->
                        receipt.isPresent()
                            ? succeededFuture(receipt.get().replay(key, type))
                            : effect
                                .get()
                                .andThen(
                                    outcome -> {
                                      if (outcome.succeeded()) node.seenKeys().add(key);
                                    })));
  }

  void journaled(IdempotencyReceipt receipt) {
    unwritten.put(receipt.key().id(), receipt);
  }

  void written(IdempotencyReceipt receipt) {
    unwritten.remove(receipt.key().id());
  }

  private Future<Optional<IdempotencyReceipt>> find(IdempotencyKey key) {
    IdempotencyReceipt recent = unwritten.get(key.id());
    if (recent != null || !node.seenKeys().mightHave(key))
      return succeededFuture(Optional.ofNullable(recent));
    // If the first attempt never learned that it had committed, it did not notify the stylists'
    // other shops. So they are notified before the answer is replayed.
    return node.database()
        .read(sql -> IdempotencyReceiptRows.find(sql, shopId, key.id(), node.now()))
        .compose(
            found ->
                found.isEmpty()
                    ? succeededFuture(found)
                    : node.invalidationLog().spread().map(found));
  }
}
