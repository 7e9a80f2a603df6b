package io.chairtime.model;

import java.util.List;
import java.util.function.Function;

/** A part of a list, with the length of the whole. */
public record CountedList<T>(List<T> items, long total) {
  public static <T> CountedList<T> slice(List<T> all, long offset, int limit) {
    return new CountedList<>(all.stream().skip(offset).limit(limit).toList(), all.size());
  }

  public <R> CountedList<R> map(Function<T, R> change) {
    return new CountedList<>(items.stream().map(change).toList(), total);
  }
}
