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

  /**
   * A request for one page. The cursor is the sort key of the last item seen, written as numbers
   * separated by dots.
   */
  public record Request(int limit, @Nullable String cursor) {
    public static final int DEFAULT_LIMIT = 50;

    private static final Pattern CURSOR = Pattern.compile("[0-9]{1,16}(\\.[0-9]{1,16})?");

    public Request {
      Require.range("limit", limit, 1, 200);
      if (cursor != null && !CURSOR.matcher(cursor).matches()) throw foreignCursor();
    }

    /** Returns the number at this position in the cursor, or 0 for the first page. */
    public long after(int part) {
      if (cursor == null) return 0;
      String[] parts = cursor.split("\\.", -1);
      if (part >= parts.length) throw foreignCursor();
      return Long.parseLong(parts[part]);
    }

    /** The number of rows to read. It is one more than the limit, to detect a next page. */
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
