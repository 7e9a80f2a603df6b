package io.chairtime.model;

import java.util.List;
import java.util.function.Function;

/** A part of a list, with the length of the whole. */
public record Counted<T>(List<T> items, long total) {
  public static <T> Counted<T> slice(List<T> all, long offset, int limit) {
    return new Counted<>(all.stream().skip(offset).limit(limit).toList(), all.size());
  }

  public <R> Counted<R> map(Function<T, R> change) {
    return new Counted<>(items.stream().map(change).toList(), total);
  }
}
