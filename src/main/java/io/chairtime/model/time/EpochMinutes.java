package io.chairtime.model.time;

import io.chairtime.model.Problem;
import java.time.Duration;
import java.time.Instant;

/** Converts between instants and epoch minutes. */
public final class EpochMinutes {
  public static final int PER_DAY = 24 * 60;

  private EpochMinutes() {}

  public static long floor(Instant instant) {
    return Math.floorDiv(instant.getEpochSecond(), 60);
  }

  public static long ceil(Instant instant) {
    return floor(instant) + (isWhole(instant) ? 0 : 1);
  }

  public static boolean isWhole(Instant instant) {
    return instant.getNano() == 0 && instant.getEpochSecond() % 60 == 0;
  }

  public static Instant toInstant(long minute) {
    return Instant.ofEpochSecond(minute * 60);
  }

  /**
   * Returns an appointment's length in minutes. If it is invalid, the error names {@code field}.
   */
  public static int between(Instant start, Instant end, String field) {
    long seconds = Duration.between(start, end).toSeconds();
    if (seconds <= 0 || seconds % 60 != 0 || seconds > 60L * PER_DAY)
      throw Problem.invalid(field, "must be after the start, by whole minutes and at most a day.");
    return (int) (seconds / 60);
  }
}
