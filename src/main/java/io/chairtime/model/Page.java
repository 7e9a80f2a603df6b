package io.chairtime.model;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One page of a list, and the cursor for the next if there is one. */
public record Page<T>(List<T> items, @Nullable String nextCursor) {
  public <R> Page<R> map(Function<T, R> change) {
    return new Page<>(items.stream().map(change).toList(), nextCursor);
  }

  /** Which page is wanted. A cursor is the sort key of the last item seen, as dotted numbers. */
  public record Request(int limit, @Nullable String cursor) {
    public static final int DEFAULT_LIMIT = 50;

    private static final Pattern CURSOR = Pattern.compile("[0-9]{1,16}(\\.[0-9]{1,16})?");

    public Request {
      Require.range("limit", limit, 1, 200);
      if (cursor != null && !CURSOR.matcher(cursor).matches()) throw foreignCursor();
    }

    /** One part of the cursor; 0 on the first page. */
    public long after(int part) {
      if (cursor == null) return 0;
      String[] parts = cursor.split("\\.", -1);
      if (part >= parts.length) throw foreignCursor();
      return Long.parseLong(parts[part]);
    }

    /** How many rows to read: one more than the page holds shows whether another follows. */
    public long rows() {
      return limit + 1L;
    }

    public <T> Page<T> of(List<T> rows, Function<T, Object> cursorOf) {
      if (rows.size() <= limit) return new Page<>(rows, null);
      return new Page<>(rows.subList(0, limit), cursorOf.apply(rows.get(limit - 1)).toString());
    }

    public static Problem foreignCursor() {
      return Problem.invalid("cursor", "must be a nextCursor of this list.");
    }
  }
}
