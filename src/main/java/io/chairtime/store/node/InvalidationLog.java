package io.chairtime.store.node;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.store.sql.Batcher;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Delivers every {@link Invalidation} to this node, once and in commit order. An invalidation is a
 * row, written in the same transaction as its change. Each node polls the table twice a second. The
 * bus only tells a node to poll now, so a lost message costs half a second. Thread-safe.
 */
public final class InvalidationLog {
  private static final long INTERVAL_MILLIS = 500;
  private static final int MAX_BACKLOG = 50_000;

  private final Database database;
  private final List<Consumer<Invalidation>> readers = new CopyOnWriteArrayList<>();
  private final Batcher<Boolean, Boolean> readings;
  private volatile Supplier<Future<?>> otherNodes = Future::succeededFuture;
  private final ChangeSignal changeSignal = new ChangeSignal();
  private long lastId;

  /** Blocks. It skips earlier invalidations, since nothing is in memory yet. */
  public InvalidationLog(Database database) {
    this.database = database;
    this.lastId = database.read(InvalidationRows::lastId).await();
    this.readings = new Batcher<>(database.writersContext(), callers -> read().map(callers));
    database.writersContext().runOnContext(started -> keepReading());
  }

  /** The channel for news that may be lost, and so is not stored. */
  public ChangeSignal changeSignal() {
    return changeSignal;
  }

  /** The reader is called on the writers' thread. */
  public void subscribe(Consumer<Invalidation> reader) {
    readers.add(reader);
  }

  /**
   * Sets the call that makes the other nodes {@link #catchUp}. It should wait only briefly for each
   * node.
   */
  public void reachOtherNodesBy(Supplier<Future<?>> nudge) {
    otherNodes = nudge;
  }

  /**
   * Commits the work together with the invalidations that it adds to the list, and then calls
   * {@link #spread}.
   */
  public <T> Future<T> transaction(BiFunction<Sql, List<Invalidation>, Future<T>> work) {
    List<Invalidation> invalidations = new ArrayList<>();
    return database
        .transaction(
            sql ->
                work.apply(sql, invalidations)
                    .compose(result -> InvalidationRows.append(sql, invalidations).map(result)))
        .compose(
            result -> invalidations.isEmpty() ? succeededFuture(result) : spread().map(result));
  }

  /**
   * Call this after committing invalidations. It completes when every reachable node has applied
   * them.
   */
  public Future<Void> spread() {
    Promise<Void> done = Database.promiseHere();
    Future.join(catchUp(), otherNodes.get()).onComplete(ended -> done.complete());
    return done.future();
  }

  /** Completes when this node has applied every invalidation committed so far. */
  public Future<?> catchUp() {
    Promise<Boolean> done = Database.promiseHere();
    database.writersContext().runOnContext(now -> readings.submit(true, done));
    return done.future();
  }

  private void keepReading() {
    catchUp().onComplete(ended -> database.later(INTERVAL_MILLIS, this::keepReading));
  }

  private Future<Void> read() {
    return database
        .engineRead(InvalidationRows::lastId)
        .compose(
            latest -> {
              if (latest == lastId) return succeededFuture();
              long from = Math.max(lastId, latest - MAX_BACKLOG);
              return database
                  .engineRead(sql -> InvalidationRows.between(sql, from, latest))
                  .onSuccess(
                      invalidations -> {
                        boolean whole = invalidations.size() == latest - lastId;
                        lastId = latest;
                        if (whole) invalidations.forEach(this::deliver);
                        else deliver(new Invalidation.Missed());
                      })
                  .mapEmpty();
            });
  }

  private void deliver(Invalidation invalidation) {
    readers.forEach(reader -> reader.accept(invalidation));
  }
}
