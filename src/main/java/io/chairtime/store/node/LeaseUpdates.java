package io.chairtime.store.node;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.sql.Batcher;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes one kind of update to lease rows, for many shops in one transaction. A batch skips the rows
 * that are locked, and each of those is then tried alone. So a shop that has to wait delays no
 * other. Thread-safe.
 *
 * @param <I> a request to update one shop's row
 * @param <O> the result of an update
 */
final class LeaseUpdates<I, O> {
  /** Updates the rows, locking them with {@code lock}, and gives the results by shop id. */
  interface Update<I, O> {
    Future<List<Map.Entry<Long, O>>> run(Sql sql, List<I> requests, String lock);
  }

  private final Database database;
  private final Function<I, Long> shopOf;
  private final Update<I, O> update;
  private final Batcher<I, Optional<O>> batches;

  LeaseUpdates(Database database, Function<I, Long> shopOf, Update<I, O> update) {
    this.database = database;
    this.shopOf = shopOf;
    this.update = update;
    this.batches = new Batcher<>(database.backgroundContext(), this::runBatch);
  }

  /** Gives empty if the update did not apply to the shop's row. */
  Future<Optional<O>> submit(I request) {
    return batches
        .submit(request)
        .compose(result -> result.isPresent() ? succeededFuture(result) : runAlone(request));
  }

  /** A second request for the same shop must not share the first one's result, so it gets none. */
  private Future<List<Optional<O>>> runBatch(List<I> requests) {
    Set<Long> seen = new HashSet<>();
    List<I> firsts = requests.stream().filter(request -> seen.add(shopOf.apply(request))).toList();
    return database
        .loadingTransaction(sql -> update.run(sql, firsts, "for no key update skip locked"))
        .map(
            updated -> {
              Map<Long, O> unclaimed = new HashMap<>();
              updated.forEach(row -> unclaimed.put(row.getKey(), row.getValue()));
              return requests.stream()
                  .map(request -> Optional.ofNullable(unclaimed.remove(shopOf.apply(request))))
                  .toList();
            });
  }

  private Future<Optional<O>> runAlone(I request) {
    return database
        .transaction(sql -> update.run(sql, List.of(request), "for no key update"))
        .map(updated -> updated.stream().findFirst().map(Map.Entry::getValue));
  }
}
