package io.chairtime.store;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The way to Postgres. Thread-safe; each result arrives on its caller's context.
 *
 * <p>No call waits long for a database that is gone or frozen. A heartbeat notices within a few
 * seconds, fails what is under way, and from then on calls fail at once until it is answered again.
 * A failure that passes with time becomes an {@code unavailable} problem.
 */
public final class Database {
  private static final Logger log = LoggerFactory.getLogger(Database.class);
  private static final int REQUEST_CONNECTIONS = 8;
  private static final int MAX_WAITING = 2048;
  private static final long HEARTBEAT_MILLIS = 250;
  private static final long HEARTBEAT_TIMEOUT_MILLIS = 2500;
  private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** SQLSTATE classes: connection, deadlock, resources, lock time-out, shutdown or cancellation. */
  private static final Set<String> PASSING_FAILURES = Set.of("08", "25", "40", "53", "55", "57");

  private final Vertx vertx;
  private final ContextInternal context;
  private final DatabaseUrl url;
  private final Set<Call<?>> calls = ConcurrentHashMap.newKeySet();
  private volatile Pools pools;
  private volatile boolean up = true;
  private volatile boolean closed;

  /** The engine's writers have connections of their own, so that no slow list can delay them. */
  private record Pools(Pool requests, Pool engine) {
    Future<?> close() {
      return Future.join(requests.close(), engine.close());
    }
  }

  public Database(Vertx vertx, DatabaseUrl url) {
    this.vertx = vertx;
    this.context = ((VertxInternal) vertx).createEventLoopContext();
    this.url = url;
    this.pools = newPools();
    context.runOnContext(started -> beat());
  }

  public boolean isUp() {
    return up;
  }

  /** Runs statements that need no transaction around them. */
  public <T> Future<T> read(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, false).start(pools.requests) : failedFuture(down());
  }

  /** Commits the work, or none of it. Fails with {@link OutcomeUnknown} when it cannot tell. */
  public <T> Future<T> transaction(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, true).start(pools.requests) : failedFuture(down());
  }

  /** As {@link #transaction}, for write-behind, group commit and the lease's renewal. */
  <T> Future<T> engineTransaction(Function<Sql, Future<T>> work) {
    return up ? new Call<>(work, true).start(pools.engine) : failedFuture(down());
  }

  public Future<?> close() {
    closed = true;
    up = false;
    calls.forEach(Call::abandon);
    return pools.close().timeout(2, TimeUnit.SECONDS).otherwiseEmpty();
  }

  private void beat() {
    if (closed) return;
    pools
        .engine
        .query("select 1")
        .execute()
        .timeout(HEARTBEAT_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
        .onComplete(
            answer -> {
              if (closed) return;
              if (answer.failed()) markDown(String.valueOf(answer.cause().getMessage()));
              else if (calls.stream().anyMatch(Call::isStuck)) markDown("a connection is stuck");
              else markUp();
              vertx.setTimer(HEARTBEAT_MILLIS, timer -> beat());
            });
  }

  private void markUp() {
    if (!up) log.info("Postgres is back");
    up = true;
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
    // A plan made for an empty table is kept while the table grows; these only ever go by key.
    PgConnectOptions byKey =
        options()
            .addProperty("enable_seqscan", "off")
            .addProperty("plan_cache_mode", "force_generic_plan");
    PgConnectOptions byArguments = options().addProperty("plan_cache_mode", "force_custom_plan");
    return new Pools(newPool(byArguments, REQUEST_CONNECTIONS), newPool(byKey, 4));
  }

  private PgConnectOptions options() {
    return url.connectOptions()
        .addProperty("application_name", "chairtime")
        .addProperty("synchronous_commit", "on")
        .addProperty("default_transaction_isolation", "read committed")
        .addProperty("jit", "off")
        .addProperty("statement_timeout", "20s")
        .addProperty("lock_timeout", "4s")
        // Within the lease time, so that a frozen node's locks block no takeover.
        .addProperty("idle_in_transaction_session_timeout", "3s");
  }

  private Pool newPool(PgConnectOptions options, int size) {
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

  private static boolean passes(Throwable failure) {
    if (failure instanceof PgException refusal) {
      return PASSING_FAILURES.contains(refusal.getSqlState().substring(0, 2));
    }
    return failure instanceof IOException || failure instanceof io.vertx.core.VertxException;
  }

  /** One borrowing of a connection, from the wait for it to the commit. */
  private final class Call<T> {
    private final Function<Sql, Future<T>> work;
    private final boolean transactional;
    private final Promise<T> result = ((ContextInternal) vertx.getOrCreateContext()).promise();
    private final long startNanos = System.nanoTime();
    private boolean committing;
    private boolean abandoned;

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
      if (!transactional) return work.apply(new Sql(connection));
      // Not awaited: it travels with the first statement, and can fail only with the connection.
      connection.query("begin").execute();
      return succeededFuture()
          .compose(begun -> work.apply(new Sql(connection)))
          .compose(
              value -> connection.query(mayCommit() ? "commit" : "rollback").execute().map(value),
              failure ->
                  connection.query("rollback").execute().transform(ended -> failedFuture(failure)));
    }

    private void finish(AsyncResult<T> outcome) {
      calls.remove(this);
      if (outcome.succeeded() && !isAbandoned()) result.tryComplete(outcome.result());
      else if (outcome.succeeded() || isCommitting() || passes(outcome.cause())) abandon();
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

    private synchronized boolean isCommitting() {
      return committing;
    }

    private synchronized boolean isAbandoned() {
      return abandoned;
    }
  }
}
