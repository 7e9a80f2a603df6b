package io.chairtime.model;

import java.util.List;
import java.util.function.Function;

/** One slice of a list, together with the number of items in the whole list. */
public record CountedList<T>(List<T> items, long total) {
  public static <T> CountedList<T> slice(List<T> all, long offset, int limit) {
    return new CountedList<>(all.stream().skip(offset).limit(limit).toList(), all.size());
  }

  public <R> CountedList<R> map(Function<T, R> change) {
    return new CountedList<>(items.stream().map(change).toList(), total);
  }
}
