package io.chairtime.transfer;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One kind of record, as rows. Made for one import or export. Its methods block. */
interface CsvTable {
  List<CsvColumn> columns();

  /** Whether the row is new. It may throw a {@link Problem}, or fail with one. */
  Future<Boolean> take(CsvRow row);

  /** An outcome for each row, in order. */
  default List<Future<Boolean>> takeAll(List<CsvRow> rows) {
    return rows.stream().map(row -> attempt(() -> take(row.whole()))).toList();
  }

  /** Gives the header, and then each row. */
  void export(Consumer<List<? extends @Nullable Object>> rows);

  static <T> Future<T> attempt(Supplier<Future<T>> step) {
    try {
      return step.get();
    } catch (Problem refused) {
      return failedFuture(refused);
    }
  }
}
