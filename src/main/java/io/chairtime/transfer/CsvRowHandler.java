package io.chairtime.transfer;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Imports and exports one kind of record as CSV rows. An instance serves a single import or export.
 * Its methods block.
 */
interface CsvRowHandler {
  List<CsvColumn> columns();

  /**
   * Imports a row, and returns whether it was new. It may throw a {@link Problem}, or fail with
   * one.
   */
  Future<Boolean> take(CsvRow row);

  /** Imports a batch, and returns each row's outcome in order. */
  default List<Future<Boolean>> takeAll(List<CsvRow> rows) {
    return rows.stream().map(row -> attempt(() -> take(row.whole()))).toList();
  }

  /** Passes the header, and then each row, to {@code rows}. */
  void export(Consumer<List<? extends @Nullable Object>> rows);

  static <T> Future<T> attempt(Supplier<Future<T>> step) {
    try {
      return step.get();
    } catch (Problem refused) {
      return failedFuture(refused);
    }
  }
}
