package io.chairtime.engine;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.store.Receipt;
import io.chairtime.store.ReceiptRows;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Gives each idempotency key of one shop a single effect. Owned by the shard's event loop. */
final class Receipts {
  private final Facilities node;
  private final long shopId;
  private final Turns<UUID> turns = new Turns<>();

  /** Those of hold changes that are still in the journal. All others are in Postgres. */
  private final Map<UUID, Receipt> unwritten = new HashMap<>();

  Receipts(Facilities node, long shopId) {
    this.node = node;
    this.shopId = shopId;
  }

  /** The effect must store the key's receipt together with whatever else it stores. */
  <R> Future<R> once(IdempotencyKey key, Class<R> type, Supplier<Future<R>> effect) {
    return turns.take(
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

  void journaled(Receipt receipt) {
    unwritten.put(receipt.key().id(), receipt);
  }

  void written(Receipt receipt) {
    unwritten.remove(receipt.key().id());
  }

  private Future<Optional<Receipt>> find(IdempotencyKey key) {
    Receipt recent = unwritten.get(key.id());
    if (recent != null || !node.seenKeys().mightHave(key))
      return succeededFuture(Optional.ofNullable(recent));
    // If the first attempt lost its answer, it never told the stylists' other shops.
    return node.database()
        .read(sql -> ReceiptRows.find(sql, shopId, key.id(), node.now()))
        .compose(
            found -> found.isEmpty() ? succeededFuture(found) : node.notices().spread().map(found));
  }
}
