package io.chairtime.model;

import java.time.Instant;

/** Converts between instants and epoch minutes. */
public final class Minutes {
  public static final int PER_DAY = 24 * 60;

  private Minutes() {}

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
}
