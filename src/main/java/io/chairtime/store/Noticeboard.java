package io.chairtime.store;

import static io.vertx.core.Future.succeededFuture;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Brings every {@link Notice} to this node, once and in commit order. Notices are rows, written
 * with their change and read twice a second; the bus only tells a node to read them now, so a lost
 * message costs half a second. Thread-safe.
 */
public final class Noticeboard {
  private static final long INTERVAL_MILLIS = 500;
  private static final int MAX_BACKLOG = 50_000;

  private final Database database;
  private final List<Consumer<Notice>> readers = new CopyOnWriteArrayList<>();
  private final Batcher<Boolean, Boolean> readings;
  private volatile Supplier<Future<?>> otherNodes = Future::succeededFuture;
  private final Pulse pulse = new Pulse();
  private long lastId;

  /** Blocks. Earlier notices do not matter, since nothing is in memory yet. */
  public Noticeboard(Database database) {
    this.database = database;
    this.lastId = database.read(NoticeRows::lastId).await();
    this.readings = new Batcher<>(database.writersContext(), askers -> read().map(askers));
    database.writersContext().runOnContext(started -> keepReading());
  }

  /** For news that needs no row, since it can be lost. */
  public Pulse pulse() {
    return pulse;
  }

  /** The reader is called on the writers' thread. */
  public void subscribe(Consumer<Notice> reader) {
    readers.add(reader);
  }

  /** Says how to make the other nodes {@link #catchUp}, with a short wait for each. */
  public void reachOtherNodesBy(Supplier<Future<?>> nudge) {
    otherNodes = nudge;
  }

  /** Commits some work with the notices that it adds to the list, and spreads them. */
  public <T> Future<T> transaction(BiFunction<Sql, List<Notice>, Future<T>> work) {
    List<Notice> notices = new ArrayList<>();
    return database
        .transaction(
            sql ->
                work.apply(sql, notices)
                    .compose(result -> NoticeRows.append(sql, notices).map(result)))
        .compose(result -> notices.isEmpty() ? succeededFuture(result) : spread().map(result));
  }

  /** For after a commit with notices. Completes when every node within reach has acted on them. */
  public Future<Void> spread() {
    Promise<Void> done = Database.promiseHere();
    Future.join(catchUp(), otherNodes.get()).onComplete(however -> done.complete());
    return done.future();
  }

  /** Completes when this node has acted on every notice committed so far. */
  public Future<?> catchUp() {
    Promise<Boolean> done = Database.promiseHere();
    database.writersContext().runOnContext(now -> readings.submit(true, done));
    return done.future();
  }

  private void keepReading() {
    catchUp().onComplete(however -> database.later(INTERVAL_MILLIS, this::keepReading));
  }

  private Future<Void> read() {
    return database
        .engineRead(NoticeRows::lastId)
        .compose(
            latest -> {
              if (latest == lastId) return succeededFuture();
              long from = Math.max(lastId, latest - MAX_BACKLOG);
              return database
                  .engineRead(sql -> NoticeRows.between(sql, from, latest))
                  .onSuccess(
                      notices -> {
                        boolean whole = notices.size() == latest - lastId;
                        lastId = latest;
                        if (whole) notices.forEach(this::tell);
                        else tell(new Notice.Missed());
                      })
                  .mapEmpty();
            });
  }

  private void tell(Notice notice) {
    readers.forEach(reader -> reader.accept(notice));
  }
}
