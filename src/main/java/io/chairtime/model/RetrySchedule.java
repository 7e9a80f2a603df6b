package io.chairtime.model;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The pauses between attempts to deliver something to another system. */
public record RetrySchedule(List<Duration> pauses) {
  private static final int MAX_REASON_LENGTH = 300;

  public static RetrySchedule ofSeconds(long... pauses) {
    return new RetrySchedule(LongStream.of(pauses).mapToObj(Duration::ofSeconds).toList());
  }

  /** Returns when to try again after this many attempts, or null to give up. */
  public @Nullable Instant after(int attempts, Instant now) {
    return attempts > pauses.size() ? null : now.plus(pauses.get(attempts - 1));
  }

  /** Describes a failure in one short line that is safe to store, whatever the other side sent. */
  public static String reasonOf(Throwable failure) {
    String reason =
        Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName())
            .replaceAll("[\\p{Cc}\\p{Cs}]+", " ");
    return reason
        .codePoints()
        .limit(MAX_REASON_LENGTH)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
