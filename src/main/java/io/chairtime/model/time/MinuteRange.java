package io.chairtime.model.time;

/** A range of minutes that includes {@code from} and excludes {@code to}. */
public record MinuteRange(long from, long to) {
  public long minutes() {
    return to - from;
  }

  public boolean overlaps(long start, long end) {
    return from < end && start < to;
  }
}
