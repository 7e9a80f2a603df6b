package io.chairtime.testing;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs many calls at the same moment. */
public final class Concurrently {
  private Concurrently() {}

  public static <T> List<T> atOnce(int count, IntFunction<T> call) {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    Phaser start = new Phaser(count);
    try {
      List<CompletableFuture<T>> calls =
          IntStream.range(0, count)
              .mapToObj(
                  index ->
                      CompletableFuture.supplyAsync(
                          () -> {
                            start.arriveAndAwaitAdvance();
                            return call.apply(index);
                          },
                          threads))
              .toList();
      return calls.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdown();
    }
  }
}
