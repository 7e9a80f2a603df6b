package io.chairtime.model.time;

import java.util.List;

/**
 * The minutes that an appointment keeps someone busy, relative to its start.
 *
 * @param minutes the length that the customer sees, which must lie in working time
 * @param busy the busy ranges in order, in minutes from the start; they include buffers and exclude
 *     processing time
 */
public record BusyPattern(int minutes, List<MinuteRange> busy) {
  public static BusyPattern plain(int minutes) {
    return new BusyPattern(minutes, List.of(new MinuteRange(0, minutes)));
  }

  /** From the first busy minute to the last, in minutes from the start. */
  public MinuteRange extent() {
    return new MinuteRange(busy.get(0).from(), busy.get(busy.size() - 1).to());
  }

  /** Returns the pattern with its processing time filled in, since a room stays occupied then. */
  public BusyPattern solid() {
    MinuteRange reach = extent();
    if (busy.size() == 1 && reach.from() <= 0 && reach.to() >= minutes) return this;
    return new BusyPattern(
        minutes,
        List.of(new MinuteRange(Math.min(0, reach.from()), Math.max(minutes, reach.to()))));
  }

  /** Appends to {@code intervals} the time that the pattern takes on one seat from this start. */
  public void place(long resourceId, int seat, long start, List<SeatInterval> intervals) {
    for (MinuteRange piece : busy)
      intervals.add(new SeatInterval(resourceId, seat, start + piece.from(), start + piece.to()));
  }
}
