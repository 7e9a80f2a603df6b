package io.chairtime.transfer;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

  /**
   * Passes a header and its rows to {@code out}. A column after the first {@code always} is left
   * out if no row uses it, so a company that uses none gets the columns that release 1 gave it.
   */
  static void exportUsedColumns(
      List<CsvColumn> header,
      int always,
      List<List<@Nullable String>> rows,
      Consumer<List<? extends @Nullable Object>> out) {
    List<Integer> used =
        IntStream.range(0, header.size())
            .filter(i -> i < always || rows.stream().anyMatch(cells -> cells.get(i) != null))
            .boxed()
            .toList();
    out.accept(used.stream().map(i -> header.get(i).name()).toList());
    for (List<@Nullable String> cells : rows) {
      List<@Nullable String> kept = new ArrayList<>();
      for (int i : used) kept.add(cells.get(i));
      out.accept(kept);
    }
  }

  static <T> Future<T> attempt(Supplier<Future<T>> step) {
    try {
      return step.get();
    } catch (Problem refused) {
      return failedFuture(refused);
    }
  }
}
