package io.chairtime.engine.shop;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Hands out one shop's order and appointment ids. They come from blocks that are reserved ahead in
 * Postgres, so no id is used twice, even after a crash. Only the shard's event loop may use it.
 */
public final class IdSupply {
  private static final int BLOCK = 65_536;
  private static final int TOP_UP_EVERY = 1024;

  private final SharedShardServices node;
  private final long shopId;
  private final Deque<Long> unused = new ArrayDeque<>();
  private long next;
  private long end;
  private Future<Void> reserving = succeededFuture();

  public IdSupply(SharedShardServices node, long shopId) {
    this.node = node;
    this.shopId = shopId;
  }

  long take() {
    return unused.isEmpty() ? takeNext() : unused.pop();
  }

  /** Returns an id that is higher than all earlier ones. */
  long takeNext() {
    if (next % TOP_UP_EVERY == 0) topUp();
    if (next == end)
      throw Problem.unavailable("The shop has no ids left until the database is back.");
    return AppointmentIds.of(shopId, next++);
  }

  /** Takes back the id of a refused claim, which no caller has seen, so refusals use up no ids. */
  void giveBack(long id) {
    unused.push(id);
  }

  public boolean isEmpty() {
    return next == end;
  }

  /**
   * Returns the unused ids to Postgres when the shop is unloaded. If that fails, they are skipped.
   */
  public Future<?> returnUnused() {
    return reserving
        .transform(
            ended -> {
              long first = next;
              next = end;
              unused.clear();
              return first == end
                  ? succeededFuture()
                  : node.source().returnIds(shopId, first, end).mapEmpty();
            })
        .otherwiseEmpty();
  }

  /** Reserves more ids if needed, to keep enough to fill the journal while Postgres is down. */
  public Future<Void> topUp() {
    if (end - next >= node.idsAhead()) return succeededFuture();
    if (!reserving.isComplete()) return reserving;
    long count = node.idsAhead() - (end - next) + BLOCK;
    reserving =
        node.source()
            .reserveIds(shopId, count)
            .onSuccess(
                first -> {
                  if (first != end) next = first;
                  end = first + count;
                })
            .mapEmpty();
    return reserving;
  }
}
