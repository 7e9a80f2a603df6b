package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.sql.OutcomeUnknown;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Makes the commands on one thing, such as an order, run one after another. When one ends without
 * knowing whether it committed, those after it fail the same way until the shop has been reloaded.
 * Owned by the shard's event loop.
 */
final class PerKeyQueue<K> {
  private final Map<K, Future<?>> last = new HashMap<>();

  <R> Future<R> run(K key, Supplier<Future<R>> command) {
    Future<?> previous = last.getOrDefault(key, succeededFuture());
    Promise<R> turn = Promise.promise();
    last.put(key, turn.future());
    previous
        .transform(
            ended ->
                ended.cause() instanceof OutcomeUnknown
                    ? Future.<R>failedFuture(ended.cause())
                    : command.get())
        .onComplete(
            outcome -> {
              if (!(outcome.cause() instanceof OutcomeUnknown)) last.remove(key, turn.future());
              // A turn of the loop later, or a long queue of quick refusals would unwind on one
              // stack.
              if (last.containsKey(key))
                Vertx.currentContext().runOnContext(later -> turn.handle(outcome));
              else turn.handle(outcome);
            });
    return turn.future();
  }
}
