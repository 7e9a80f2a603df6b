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
 * Runs the commands that share a key, such as an order's id, one after another. If one ends without
 * knowing whether it committed, all later ones with that key fail in the same way until the shop is
 * reloaded. Only the shard's event loop may use it.
 */
final class PerKeyQueue<K> {
  private final Map<K, Future<?>> last = new HashMap<>();

  <R> Future<R> run(K key, Supplier<Future<R>> command) {
    Future<?> previous = last.getOrDefault(key, succeededFuture());
    Promise<R> result = Promise.promise();
    last.put(key, result.future());
    previous
        .transform(
            ended ->
                ended.cause() instanceof OutcomeUnknown
                    ? Future.<R>failedFuture(ended.cause())
                    : command.get())
        .onComplete(
            outcome -> {
              if (!(outcome.cause() instanceof OutcomeUnknown)) last.remove(key, result.future());
              // Start the next command in a new event loop task. Otherwise a long queue of quick
              // refusals would recurse on one stack.
              if (last.containsKey(key))
                Vertx.currentContext().runOnContext(later -> result.handle(outcome));
              else result.handle(outcome);
            });
    return result.future();
  }
}
