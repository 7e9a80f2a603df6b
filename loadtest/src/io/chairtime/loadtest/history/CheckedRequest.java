package io.chairtime.loadtest.history;

import io.chairtime.loadtest.ApiClient;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A request to a chain's node, and a naive statement that gives what its answer must hold.
 *
 * @param values takes from an answer what is compared with the first column of {@code expected}
 */
record CheckedRequest(
    ChainWithHistory chain,
    String name,
    Supplier<ApiClient.Answer> send,
    Function<ApiClient.Answer, List<String>> values,
    String expected) {
  private static final int MAX_REQUESTS_TO_INDEX = 2000;

  /**
   * Repeats the request until it has filled the indexes that it uses, and returns how many requests
   * added to them. The answer is checked at the start and at the end.
   */
  int settle() {
    int requests = 0;
    List<String> progress = chain.indexProgress();
    check();
    for (List<String> next = chain.indexProgress();
        !next.equals(progress);
        next = chain.indexProgress()) {
      if (++requests > MAX_REQUESTS_TO_INDEX)
        throw new IllegalStateException(name + " never stops indexing");
      progress = next;
      send.get().expect(200);
    }
    if (requests > 0) {
      chain.vacuumIndexes();
      check();
    }
    return requests;
  }

  private void check() {
    List<String> found = values.apply(send.get().expect(200, 204));
    List<String> right = chain.query(expected);
    if (right.isEmpty() || !found.equals(right))
      throw new IllegalStateException(name + " gave " + found + " and should give " + right);
  }
}
