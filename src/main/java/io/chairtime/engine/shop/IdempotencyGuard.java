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

/** Gives each idempotency key of one shop a single effect. Owned by the shard's event loop. */
final class IdempotencyGuard {
  private final NodeServices node;
  private final long shopId;
  private final PerKeyQueue<UUID> turns = new PerKeyQueue<>();

  /** Those of hold changes that are still in the journal. All others are in Postgres. */
  private final Map<UUID, IdempotencyReceipt> unwritten = new HashMap<>();

  IdempotencyGuard(NodeServices node, long shopId) {
    this.node = node;
    this.shopId = shopId;
  }

  /** The effect must store the key's receipt together with whatever else it stores. */
  <R> Future<R> once(IdempotencyKey key, Class<R> type, Supplier<Future<R>> effect) {
    return turns.run(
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
    // If the first attempt lost its answer, it never told the stylists' other shops.
    return node.database()
        .read(sql -> IdempotencyReceiptRows.find(sql, shopId, key.id(), node.now()))
        .compose(
            found ->
                found.isEmpty()
                    ? succeededFuture(found)
                    : node.invalidationLog().spread().map(found));
  }
}
