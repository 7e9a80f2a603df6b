package io.chairtime.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.List;

/** What a file has had so far, in eight bytes for each key. */
final class Seen {
  private final org.agrona.collections.LongHashSet digests =
      new org.agrona.collections.LongHashSet();

  /** Only if none of them is there yet. */
  boolean addAll(List<String> keys) {
    List<Long> added =
        keys.stream().map(key -> Hashing.sha256().hashString(key, UTF_8).asLong()).toList();
    return added.stream().noneMatch(digests::contains) && digests.addAll(added);
  }
}
