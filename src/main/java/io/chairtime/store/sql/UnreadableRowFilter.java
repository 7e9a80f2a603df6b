package io.chairtime.store.sql;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.cache.CacheBuilder;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Skips and logs a row that cannot be read or written out, so that it does not stop a list, a
 * stream or an outbox. Never use this where the result decides a booking or is written back: there,
 * a missing row would give a wrong answer. Thread-safe.
 */
public final class UnreadableRowFilter {
  private static final Logger log = LoggerFactory.getLogger(UnreadableRowFilter.class);
  private static final List<String> ID_COLUMNS = List.of("company_id", "event_id", "id");

  /** Each row is logged once a minute at most, since streams and outboxes poll. */
  private static final Map<String, Boolean> LOGGED =
      CacheBuilder.newBuilder()
          .maximumSize(1000)
          .expireAfterWrite(Duration.ofMinutes(1))
          .<String, Boolean>build()
          .asMap();

  /** Fetches up to {@code most} rows, starting at a position. */
  public interface Query {
    Future<List<Row>> rows(long position, long most);
  }

  private UnreadableRowFilter() {}

  /** Empty if the work throws. The kind and the id name the row in the log. */
  public static <T> Optional<T> skipIfBad(String kind, long id, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (RuntimeException failure) {
      report(kind + " " + id, failure);
      return Optional.empty();
    }
  }

  public static <T> Optional<T> read(String kind, Row row, Function<Row, T> reader) {
    try {
      return Optional.of(reader.apply(row));
    } catch (RuntimeException failure) {
      Stream<String> ids = ID_COLUMNS.stream().filter(column -> row.getColumnIndex(column) >= 0);
      report(kind + " " + ids.map(column -> column + "=" + row.getValue(column)).toList(), failure);
      return Optional.empty();
    }
  }

  static <T> List<T> readAll(String kind, List<Row> rows, Function<Row, T> reader) {
    List<T> items = new ArrayList<>(rows.size());
    for (Row row : rows) read(kind, row, reader).ifPresent(items::add);
    return items;
  }

  /**
   * Fetches more rows in place of the bad ones, so that a short result still means the end.
   *
   * @param next the position that follows a row
   */
  public static <T> Future<List<T>> readUpTo(
      String kind,
      Query query,
      long position,
      long most,
      ToLongFunction<Row> next,
      Function<Row, T> reader) {
    return query
        .rows(position, most)
        .compose(
            rows -> {
              List<T> items = readAll(kind, rows, reader);
              if (rows.size() < most || items.size() == most) return succeededFuture(items);
              long after = next.applyAsLong(rows.get(rows.size() - 1));
              return readUpTo(kind, query, after, most - items.size(), next, reader)
                  .map(more -> Stream.concat(items.stream(), more.stream()).toList());
            });
  }

  private static void report(String row, RuntimeException failure) {
    if (LOGGED.putIfAbsent(row, true) != null) return;
    // Not the failure's message, which may quote a customer's details.
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    log.error("Skipped {}, which is damaged: {}", row, cause.getClass().getName());
  }
}
