package io.chairtime.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.List;
import org.agrona.collections.LongHashSet;

/** Detects duplicate rows within a file, by keeping an eight-byte hash of each key. */
final class DuplicateRowDetector {
  private final LongHashSet digests = new LongHashSet();

  /** Adds the keys and returns true, unless one of them has been seen before. */
  boolean addAll(List<String> keys) {
    List<Long> added =
        keys.stream().map(key -> Hashing.sha256().hashString(key, UTF_8).asLong()).toList();
    return added.stream().noneMatch(digests::contains) && digests.addAll(added);
  }
}
