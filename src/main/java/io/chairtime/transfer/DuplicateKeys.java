package io.chairtime.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.List;
import org.agrona.collections.LongHashSet;

/** What a file has had so far, in eight bytes for each key. */
final class DuplicateKeys {
  private final LongHashSet digests = new LongHashSet();

  /** Only if none of them is there yet. */
  boolean addAll(List<String> keys) {
    List<Long> added =
        keys.stream().map(key -> Hashing.sha256().hashString(key, UTF_8).asLong()).toList();
    return added.stream().noneMatch(digests::contains) && digests.addAll(added);
  }
}
