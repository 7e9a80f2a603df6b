package io.chairtime.store.sql;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A database connection, with the query methods that the {@code *Rows} classes use. Statements run
 * in the order of the calls, and those made without waiting for an answer share one round trip.
 */
public final class Sql {
  private final SqlConnection connection;

  private final Supplier<Future<Void>> commit;

  Sql(SqlConnection connection, Supplier<Future<Void>> commit) {
    this.connection = connection;
    this.commit = commit;
  }

  /**
   * Sends the commit without waiting for the statements under way, which saves a round trip while
   * their locks are held. If one of them fails, nothing is committed.
   */
  public Future<Void> commitBehind() {
    return commit.get();
  }

  /**
   * Runs several reads that all see the database as it was at one moment. Only for a connection
   * that is not in a transaction.
   */
  public <T> Future<T> inSnapshot(Supplier<Future<T>> reads) {
    // Not awaited: it travels with the first read, and can fail only with the connection.
    connection.query("begin isolation level repeatable read").execute();
    return Future.succeededFuture()
        .compose(begun -> reads.get())
        .eventually(() -> connection.query("rollback").execute());
  }

  /**
   * Runs statements in a transaction of their own, on a connection that is in none. If one fails,
   * Postgres turns the commit into a rollback.
   */
  public <T> Future<T> inTransaction(Supplier<Future<T>> statements) {
    return connection
        .query("begin")
        .execute()
        .compose(begun -> statements.get())
        .eventually(() -> connection.query("commit").execute());
  }

  public <T> Future<List<T>> list(
      String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    return execute(statement, arguments)
        .map(
            rows -> {
              List<T> items = new ArrayList<>(rows.size());
              for (Row row : rows) items.add(reader.apply(row));
              return items;
            });
  }

  public Future<List<Row>> rows(String statement, @Nullable Object... arguments) {
    return list(statement, row -> row, arguments);
  }

  /** Like {@link #list}, but skips rows that cannot be read. See {@link UnreadableRowFilter}. */
  public <T> Future<List<T>> listSkippingBad(
      String kind, String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    return rows(statement, arguments).map(rows -> UnreadableRowFilter.readAll(kind, rows, reader));
  }

  /**
   * One page of a list. It skips rows that cannot be read, so it may be short though more follow.
   *
   * @param statement limited to {@link Page.Request#rows}
   */
  public <T> Future<Page<T>> pageSkippingBad(
      String kind,
      String statement,
      Function<Row, T> reader,
      Function<Row, Object> cursor,
      Page.Request page,
      @Nullable Object... arguments) {
    return rows(statement, arguments)
        .map(rows -> page.of(rows, cursor))
        .map(
            found ->
                new Page<>(
                    UnreadableRowFilter.readAll(kind, found.items(), reader), found.nextCursor()));
  }

  /** The cursor of a list that is ordered by id. */
  public static Object id(Row row) {
    return row.getLong("id");
  }

  public <T> Future<Optional<T>> first(
      String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    return list(statement, reader, arguments).map(items -> items.stream().findFirst());
  }

  /** For a statement that always gives a row. */
  public <T> Future<T> one(
      String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    return first(statement, reader, arguments).map(Optional::orElseThrow);
  }

  /** Fails as not found when there is no row. */
  public <T> Future<T> find(
      String what, String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    return first(statement, reader, arguments)
        .map(item -> item.orElseThrow(() -> Problem.notFound(what)));
  }

  /**
   * One page of an owner's rows, in id order.
   *
   * @param statement takes the owner as $1 and the id to start after as $2, and has no order or
   *     limit
   */
  public <T> Future<Page<T>> page(
      String statement,
      Function<Row, T> reader,
      Function<T, Object> id,
      long owner,
      Page.Request page) {
    return list(statement + " order by id limit $3", reader, owner, page.after(0), page.rows())
        .map(rows -> page.of(rows, id));
  }

  public Future<Long> number(String statement, @Nullable Object... arguments) {
    return one(statement, row -> row.getLong(0), arguments);
  }

  public Future<Void> run(String statement, @Nullable Object... arguments) {
    return execute(statement, arguments).mapEmpty();
  }

  /** Gives the number of rows changed. */
  public Future<Integer> count(String statement, @Nullable Object... arguments) {
    return execute(statement, arguments).map(RowSet::rowCount);
  }

  private Future<RowSet<Row>> execute(String statement, @Nullable Object[] arguments) {
    return connection.preparedQuery(statement).execute(Tuple.wrap(arguments));
  }

  /**
   * Waits for all the steps. If any fails, it reports the first failure in the list, because the
   * later steps fail only as a result of it.
   */
  public static Future<Void> all(Future<?>... steps) {
    return Future.join(Arrays.asList(steps))
        .transform(
            outcome -> {
              for (Future<?> step : steps) {
                if (step.failed()) return failedFuture(step.cause());
              }
              return succeededFuture();
            });
  }

  public static @Nullable Object array(@Nullable Collection<Long> ids) {
    return ids == null ? null : ids.toArray(Long[]::new);
  }

  public static OffsetDateTime timestamp(Instant instant) {
    // Not Instant.atOffset, which makes a set of zone rules each time.
    return LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), ZoneOffset.UTC)
        .atOffset(ZoneOffset.UTC);
  }

  public static OffsetDateTime timestamp(long minute) {
    return timestamp(EpochMinutes.toInstant(minute));
  }

  public static Instant instant(Row row, String column) {
    return row.getOffsetDateTime(column).toInstant();
  }

  public static @Nullable Instant optionalInstant(Row row, String column) {
    return row.getValue(column) == null ? null : instant(row, column);
  }

  /** Whether Postgres rejected a value or a constraint, so that the same rows would fail again. */
  public static boolean blamesData(Throwable failure) {
    return failure instanceof PgException refusal && refusal.getSqlState().matches("2[23]...");
  }

  public static boolean violates(Throwable failure, String constraint) {
    return failure instanceof PgException refusal && constraint.equals(refusal.getConstraint());
  }
}
