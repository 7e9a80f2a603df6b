package io.chairtime.store.sql;

import static io.vertx.core.Future.succeededFuture;

import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a list into one array for each column, so that one {@code unnest} writes a whole batch. */
public final class ColumnArrays<T> {
  private final List<T> items;
  private final List<Object> arrays = new ArrayList<>();

  public ColumnArrays(List<T> items) {
    this.items = items;
  }

  public ColumnArrays<T> longs(Function<T, @Nullable Long> value) {
    return add(new Long[items.size()], value);
  }

  public ColumnArrays<T> ints(Function<T, @Nullable Integer> value) {
    return add(new Integer[items.size()], value);
  }

  public ColumnArrays<T> booleans(Function<T, @Nullable Boolean> value) {
    return add(new Boolean[items.size()], value);
  }

  public ColumnArrays<T> texts(Function<T, @Nullable String> value) {
    return add(new String[items.size()], value);
  }

  public ColumnArrays<T> uuids(Function<T, @Nullable UUID> value) {
    return add(new UUID[items.size()], value);
  }

  public ColumnArrays<T> instants(Function<T, @Nullable Instant> value) {
    return add(
        new OffsetDateTime[items.size()],
        item -> {
          Instant instant = value.apply(item);
          return instant == null ? null : Sql.timestamp(instant);
        });
  }

  /**
   * Builds a subquery named {@code t} that turns the arrays back into rows. It puts {@code unnest}
   * in the select list, because in the from clause Postgres would first copy each array to
   * temporary storage.
   *
   * @param columns names with their types, such as "id bigint, name text", in the arrays' order
   */
  public static String rows(String columns) {
    List<String> unnested = new ArrayList<>();
    for (String column : columns.split(",", -1)) {
      String[] nameAndType = column.strip().split(" ", 2);
      unnested.add(
          "unnest($%d::%s[]) as %s".formatted(unnested.size() + 1, nameAndType[1], nameAndType[0]));
    }
    return "(select " + String.join(", ", unnested) + ") t";
  }

  /** Runs a statement that takes the arrays as its arguments, unless they are empty. */
  public Future<Void> write(Sql sql, String statement) {
    return items.isEmpty() ? succeededFuture() : sql.run(statement, arrays());
  }

  /** The arrays, then any further arguments. */
  public Object[] arrays(Object... more) {
    return Stream.concat(arrays.stream(), Stream.of(more)).toArray();
  }

  private <V> ColumnArrays<T> add(@Nullable V[] array, Function<T, @Nullable V> value) {
    for (int i = 0; i < array.length; i++) array[i] = value.apply(items.get(i));
    arrays.add(array);
    return this;
  }
}
