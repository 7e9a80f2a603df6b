package io.chairtime.store.journal;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.booking.HoldRows;
import io.chairtime.store.node.ShopLease;
import io.chairtime.store.node.ShopLeases;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes batches of hold changes to Postgres. It discards the changes of a shop that another node
 * has held since they were decided.
 */
public final class HoldWriter implements WriteBehind.Destination {
  private static final Logger log = LoggerFactory.getLogger(HoldWriter.class);

  private final Database database;
  private final ShopLeases leases;
  private final Consumer<ShopLease> onFenced;

  /**
   * @param onFenced told the lease of each discarded change, on the writers' context
   */
  public HoldWriter(Database database, ShopLeases leases, Consumer<ShopLease> onFenced) {
    this.database = database;
    this.leases = leases;
    this.onFenced = onFenced;
  }

  @Override
  public Future<Void> write(List<HoldChange> changes, boolean repeated) {
    return database
        .engineTransaction(
            sql ->
                leases
                    .fence(sql, changes.stream().map(HoldChange::shopId))
                    .compose(held -> HoldRows.write(sql, stillValid(changes, held), repeated)))
        .recover(
            failure -> {
              if (!Sql.blamesData(failure)) return failedFuture(failure);
              // An expired receipt with the same key may still be there.
              return repeated ? isolate(changes, failure) : write(changes, true);
            });
  }

  /** Halves a batch that Postgres rejects until the one bad record stands alone, and drops it. */
  private Future<Void> isolate(List<HoldChange> changes, Throwable failure) {
    if (changes.size() == 1) {
      log.error(
          "Dropped a change to order {} that Postgres rejects", changes.get(0).orderId(), failure);
      return succeededFuture();
    }
    int half = changes.size() / 2;
    return write(changes.subList(0, half), true)
        .compose(done -> write(changes.subList(half, changes.size()), true));
  }

  private List<HoldChange> stillValid(
      List<HoldChange> changes, Map<Long, ShopLeases.EpochRange> held) {
    List<HoldChange> valid = new ArrayList<>(changes.size());
    for (HoldChange change : changes) {
      ShopLeases.EpochRange epochs = held.get(change.shopId());
      if (epochs != null && epochs.includes(change.epoch())) valid.add(change);
      else onFenced.accept(new ShopLease(change.shopId(), change.epoch()));
    }
    return valid;
  }
}
