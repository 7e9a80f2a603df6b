package io.chairtime.model;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The pauses between the attempts at something that another system must accept. */
public record RetrySchedule(List<Duration> pauses) {
  private static final int MAX_REASON_LENGTH = 300;

  public static RetrySchedule ofSeconds(long... pauses) {
    return new RetrySchedule(LongStream.of(pauses).mapToObj(Duration::ofSeconds).toList());
  }

  /** When to try again after so many attempts; none when it is time to give up. */
  public @Nullable Instant after(int attempts, Instant now) {
    return attempts > pauses.size() ? null : now.plus(pauses.get(attempts - 1));
  }

  /** Why an attempt failed, as one short line that can be stored, whatever the other side sent. */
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
