package io.chairtime.engine;

import io.chairtime.engine.shop.Command;
import io.chairtime.model.access.RequestOrigin;
import io.vertx.core.Future;

/** The way to a shop's shard, wherever that is. */
public interface CommandDispatcher {
  /** Runs a command on a shop, loading it if need be. The answer comes on the caller's context. */
  <R> Future<R> send(long shopId, RequestOrigin origin, Command<R> command);
}
