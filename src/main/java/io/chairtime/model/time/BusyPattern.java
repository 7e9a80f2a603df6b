package io.chairtime.model.time;

import java.util.List;

/**
 * The shape of an appointment in time, wherever it starts.
 *
 * @param minutes the length that the customer sees, which must lie in working time
 * @param busy when the stylist is taken, in minutes from the start and in order: buffers are in,
 *     processing time is out
 */
public record BusyPattern(int minutes, List<MinuteRange> busy) {
  public static BusyPattern plain(int minutes) {
    return new BusyPattern(minutes, List.of(new MinuteRange(0, minutes)));
  }

  /** From the first busy minute to the last, in minutes from the start. */
  public MinuteRange reach() {
    return new MinuteRange(busy.get(0).from(), busy.get(busy.size() - 1).to());
  }

  /** The same with no processing time, as a room has it. */
  public BusyPattern solid() {
    MinuteRange reach = reach();
    if (busy.size() == 1 && reach.from() <= 0 && reach.to() >= minutes) return this;
    return new BusyPattern(
        minutes,
        List.of(new MinuteRange(Math.min(0, reach.from()), Math.max(minutes, reach.to()))));
  }

  /** Adds the time that it takes on one seat. */
  public void place(long resourceId, int seat, long start, List<SeatInterval> intervals) {
    for (MinuteRange piece : busy)
      intervals.add(new SeatInterval(resourceId, seat, start + piece.from(), start + piece.to()));
  }
}
