package io.chairtime.store.sql;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.google.common.base.Suppliers;
import io.chairtime.model.Problem;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxException;
import io.vertx.core.VertxOptions;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnection;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connection pools to Postgres, and transactions on them. Thread-safe; each result arrives on
 * its caller's context.
 *
 * <p>No call waits long for a database that is gone or frozen. A heartbeat detects that within a
 * few seconds and fails the calls under way. New calls then fail at once until Postgres answers
 * again. A server that takes no writes, such as a standby, counts as gone. A temporary failure
 * becomes an {@code unavailable} problem.
 */
public final class Database {
  private static final Logger log = LoggerFactory.getLogger(Database.class);
  private static final int REQUEST_CONNECTIONS = 8;
  private static final int ENGINE_CONNECTIONS = 5;
  private static final int BOOKING_CONNECTIONS = 4;
  private static final int LOADING_CONNECTIONS = 2;
  private static final int MAX_WAITING = 2048;
  private static final long HEARTBEAT_MILLIS = 250;
  private static final long HEARTBEAT_TIMEOUT_MILLIS = 2500;
  private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(30);

  /**
   * The SQLSTATE classes of temporary failures: connection, transaction state, deadlock, resources,
   * lock time-out, and shutdown or cancellation.
   */
  private static final Set<String> TEMPORARY_FAILURES = Set.of("08", "25", "40", "53", "55", "57");

  private static final String DEADLOCK = "40P01";
  private static final String LOCK_TIMEOUT = "55P03";
  private static final String READ_ONLY = "25006";
  private static final String TAKES_NO_WRITES = "the server takes no writes";

  private final Vertx vertx;
  private final Vertx writers =
      Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setPreferNativeTransport(true));
  private final ContextInternal context = ((VertxInternal) writers).createEventLoopContext();
  private final ContextInternal background;
  private final DatabaseUrl url;
  private final Set<Call<?>> calls = ConcurrentHashMap.newKeySet();
  private volatile Pools pools;
  private volatile boolean up = true;
  private volatile boolean closed;

  /** The engine's writers and the loading of shops have their own, so no request delays them. */
  private record Pools(Pool requests, Pool engine, Pool bookings, Pool loading) {
    Future<?> close() {
      return Future.join(requests.close(), engine.close(), bookings.close(), loading.close());
    }
  }

  public Database(Vertx vertx, DatabaseUrl url) {
    this.vertx = vertx;

    this.url = url;
    this.background = ((VertxInternal) vertx).createEventLoopContext();
    this.pools = newPools();
    context.runOnContext(started -> heartbeat());
  }

  public boolean isUp() {
    return up;
  }

  /** The context on which write-behind and group commit run. */
  public ContextInternal writersContext() {
    return context;
  }

  /** The context for background work that no booking waits for. */
  public ContextInternal backgroundContext() {
    return background;
  }

  /** Runs a task on the writers' context after a delay, unless the database has been closed. */
  public void later(long millis, Runnable task) {
    if (!closed) context.setTimer(millis, due -> task.run());
  }

  /**
   * A promise that calls back on the current context, whichever Vert.x instance that belongs to.
   */
  public static <T> Promise<T> promiseHere() {
    ContextInternal here = ContextInternal.current();
    return here == null ? Promise.promise() : here.promise();
  }

  /** Runs statements that need no transaction around them. */
  public <T> Future<T> read(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, false).start(pools.requests) : failedFuture(down());
  }

  /** Commits the work, or none of it. Fails with {@link OutcomeUnknown} when it cannot tell. */
  public <T> Future<T> transaction(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, true).start(pools.requests) : failedFuture(down());
  }

  /** As {@link #read}, for loading shops. */
  public <T> Future<T> loadingRead(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, false).start(pools.loading) : failedFuture(down());
  }

  /** As {@link #transaction}, for loading shops. */
  public <T> Future<T> loadingTransaction(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, true).start(pools.loading) : failedFuture(down());
  }

  /**
   * As {@link #transaction}, for group commit. It waits a tenth of a second for a lock, and then
   * fails with {@link LockTimeout}, because other shops' bookings are queued behind it.
   */
  public <T> Future<T> bookingTransaction(Function<Sql, Future<T>> work) {
    return forEngine(Pools::bookings, work, true);
  }

  /** As {@link #transaction}, for write-behind. */
  public <T> Future<T> engineTransaction(Function<Sql, Future<T>> work) {
    return forEngine(Pools::engine, work, true);
  }

  public <T> Future<T> engineRead(Function<Sql, Future<T>> work) {
    return forEngine(Pools::engine, work, false);
  }

  private <T> Future<T> forEngine(
      Function<Pools, Pool> pool, Function<Sql, Future<T>> work, boolean transactional) {
    if (!up) return failedFuture(down());
    Call<T> call = new Call<>(work, transactional);
    context.emit(now -> call.start(pool.apply(pools)));
    // If two nodes' batches deadlock, Postgres rolls one back, so it is safe to run it again.
    return call.result
        .future()
        .recover(
            failure ->
                call.deadlocked ? forEngine(pool, work, transactional) : failedFuture(failure));
  }

  /** Opens the pools' connections now, so that no request has to wait while one signs in. */
  public Future<?> openConnections() {
    Pools all = pools;
    return Future.join(
        fill(all.loading, LOADING_CONNECTIONS),
        fill(all.requests, REQUEST_CONNECTIONS),
        // The heartbeat must not wait for its connection.
        fill(all.engine, ENGINE_CONNECTIONS - 2),
        fill(all.bookings, BOOKING_CONNECTIONS));
  }

  /** A pool opens a connection only if the others are busy, so each is kept until all are open. */
  private static Future<?> fill(Pool pool, int connections) {
    if (connections == 0) return succeededFuture();
    return pool.getConnection()
        .compose(open -> fill(pool, connections - 1).eventually(open::close));
  }

  public Future<?> close() {
    closed = true;
    up = false;
    calls.forEach(Call::abandon);
    Promise<Void> done = Promise.promise();
    pools
        .close()
        .timeout(2, TimeUnit.SECONDS)
        .onComplete(ended -> writers.close().onComplete(done));
    return done.future();
  }

  private void heartbeat() {
    if (closed) return;
    Pools asked = pools;
    asked
        .engine
        .query("select current_setting('transaction_read_only')::boolean")
        .execute()
        .map(rows -> rows.iterator().next().getBoolean(0))
        .timeout(HEARTBEAT_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
        .onComplete(
            answer -> {
              if (closed) return;
              if (answer.failed()) markDown(String.valueOf(answer.cause().getMessage()));
              else if (answer.result()) markDown(TAKES_NO_WRITES);
              else if (calls.stream().anyMatch(Call::isStuck)) markDown("a connection is stuck");
              else if (asked.equals(pools)) markUp();
              later(HEARTBEAT_MILLIS, this::heartbeat);
            });
  }

  private void markUp() {
    // Another thread may have closed the database since the heartbeat looked.
    if (up || closed) return;
    log.info("Postgres is back");
    up = true;
  }

  private void reconnect() {
    if (up) markDown(TAKES_NO_WRITES);
  }

  private void markDown(String reason) {
    if (up) log.warn("Postgres is unreachable: {}", reason);
    up = false;
    // Connections to a machine that has vanished can look open for many minutes.
    Pools suspect = pools;
    pools = newPools();
    calls.forEach(Call::abandon);
    suspect.close();
  }

  private Pools newPools() {
    PgConnectOptions byArguments = options().addProperty("plan_cache_mode", "force_custom_plan");
    return new Pools(
        newPool(vertx, byArguments, REQUEST_CONNECTIONS),
        newPool(writers, byKey(), ENGINE_CONNECTIONS),
        newPool(writers, byKey().addProperty("lock_timeout", "100ms"), BOOKING_CONNECTIONS),
        newPool(vertx, byKeyInLoops(), LOADING_CONNECTIONS));
  }

  /**
   * Options for the engine's connections, whose statements all look rows up by key. Sequential
   * scans are off because a plan made for an empty table would stay cached while the table grows.
   */
  private PgConnectOptions byKey() {
    return options()
        .addProperty("enable_seqscan", "off")
        .addProperty("plan_cache_mode", "force_generic_plan");
  }

  /** As {@link #byKey}, for statements with joins, which would otherwise read a whole index. */
  private PgConnectOptions byKeyInLoops() {
    return byKey().addProperty("enable_hashjoin", "off").addProperty("enable_mergejoin", "off");
  }

  private PgConnectOptions options() {
    return url.connectOptions()
        .addProperty("application_name", "chairtime")
        // A standby refuses a connection that asks for this, so nothing is read from one that lags.
        .addProperty("transaction_read_only", "off")
        .addProperty("synchronous_commit", "on")
        .addProperty("default_transaction_isolation", "read committed")
        .addProperty("jit", "off")
        .addProperty("statement_timeout", "20s")
        .addProperty("lock_timeout", "4s")
        // Shorter than the lease time, so that a frozen node's locks cannot block a takeover.
        .addProperty("idle_in_transaction_session_timeout", "3s")
        // These do the same for a node that vanishes in the middle of sending a statement.
        .addProperty("tcp_keepalives_idle", "2")
        .addProperty("tcp_keepalives_interval", "1")
        .addProperty("tcp_user_timeout", "4000");
  }

  private static Pool newPool(Vertx vertx, PgConnectOptions options, int size) {
    return PgBuilder.pool()
        .connectingTo(options)
        .with(
            new PoolOptions()
                .setMaxSize(size)
                .setMaxWaitQueueSize(MAX_WAITING)
                .setConnectionTimeout(5))
        .with(new NetClientOptions().setConnectTimeout(2000).setTcpKeepAlive(true))
        .using(vertx)
        .build();
  }

  private static Problem down() {
    return Problem.unavailable("The database is unavailable; nothing was changed.");
  }

  private static boolean isTemporary(Throwable failure) {
    if (failure instanceof PgException refusal) {
      return TEMPORARY_FAILURES.contains(refusal.getSqlState().substring(0, 2));
    }
    return failure instanceof IOException || failure instanceof VertxException;
  }

  /** One use of a pooled connection, from waiting for it until the commit. */
  private final class Call<T> {
    private final Function<Sql, Future<T>> work;
    private final boolean transactional;
    private final Promise<T> result = promiseHere();
    private final long startNanos = System.nanoTime();
    private boolean committing;
    private boolean abandoned;
    private volatile boolean deadlocked;

    Call(Function<Sql, Future<T>> work, boolean transactional) {
      this.work = work;
      this.transactional = transactional;
    }

    Future<T> start(Pool pool) {
      calls.add(this);
      pool.getConnection()
          .recover(unreachable -> failedFuture(down()))
          .compose(
              connection ->
                  succeededFuture()
                      .compose(ready -> run(connection))
                      .andThen(done -> connection.close()))
          .onComplete(this::finish);
      return result.future();
    }

    private Future<T> run(SqlConnection connection) {
      Supplier<Future<Void>> commit =
          Suppliers.memoize(
              () ->
                  connection.query(mayCommit() ? "commit" : "rollback").execute().<Void>mapEmpty());
      Sql sql = new Sql(connection, commit);
      if (!transactional) return work.apply(sql);
      // No need to wait: it is sent with the first statement, and fails only if the connection
      // does.
      connection.query("begin").execute();
      return succeededFuture()
          .compose(begun -> work.apply(sql))
          .compose(
              value -> commit.get().map(value),
              failure ->
                  isCommitting()
                      ? failedFuture(failure)
                      : connection
                          .query("rollback")
                          .execute()
                          .transform(ended -> failedFuture(failure)));
    }

    private void finish(AsyncResult<T> outcome) {
      calls.remove(this);
      // A refused statement means that the transaction was rolled back. If the server is failing,
      // the outcome is unknown.
      if (outcome.cause() instanceof PgException refusal
          && !refusal.getSqlState().matches("57P..|08...|58...|53...|XX...")) {
        rolledBack();
        deadlocked = refusal.getSqlState().equals(DEADLOCK);
        if (refusal.getSqlState().equals(LOCK_TIMEOUT)) result.tryFail(new LockTimeout());
        if (refusal.getSqlState().equals(READ_ONLY)) context.runOnContext(now -> reconnect());
      }
      if (outcome.succeeded() && !isAbandoned()) result.tryComplete(outcome.result());
      else if (outcome.succeeded() || isCommitting() || isTemporary(outcome.cause())) abandon();
      else result.tryFail(outcome.cause());
    }

    void abandon() {
      synchronized (this) {
        abandoned = true;
      }
      calls.remove(this);
      result.tryFail(isCommitting() ? new OutcomeUnknown() : down());
    }

    boolean isStuck() {
      return System.nanoTime() - startNanos > STUCK_NANOS;
    }

    /** A caller who was told that nothing changed must never see the change appear later. */
    private synchronized boolean mayCommit() {
      committing = !abandoned;
      return committing;
    }

    private synchronized void rolledBack() {
      committing = false;
    }

    private synchronized boolean isCommitting() {
      return committing;
    }

    private synchronized boolean isAbandoned() {
      return abandoned;
    }
  }
}
