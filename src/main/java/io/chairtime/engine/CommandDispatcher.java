package io.chairtime.engine;

import io.chairtime.engine.shop.Command;
import io.chairtime.model.access.RequestOrigin;
import io.vertx.core.Future;

/** Sends a command to the shard of a shop, whichever node that is on. */
public interface CommandDispatcher {
  /**
   * Runs a command on a shop, loading the shop if necessary. The future completes on the caller's
   * context.
   */
  <R> Future<R> send(long shopId, RequestOrigin origin, Command<R> command);
}
