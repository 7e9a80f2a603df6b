package io.chairtime.model;

import java.util.List;

/**
 * The shape of an appointment in time, wherever it starts.
 *
 * @param minutes the length that the customer sees, which must lie in working time
 * @param busy when the stylist is taken, in minutes from the start and in order: buffers are in,
 *     processing time is out
 */
public record Footprint(int minutes, List<Span> busy) {
  public static Footprint plain(int minutes) {
    return new Footprint(minutes, List.of(new Span(0, minutes)));
  }

  /** From the first busy minute to the last, in minutes from the start. */
  public Span reach() {
    return new Span(busy.get(0).from(), busy.get(busy.size() - 1).to());
  }

  /** The same with no processing time, as a room has it. */
  Footprint solid() {
    Span reach = reach();
    if (busy.size() == 1 && reach.from() <= 0 && reach.to() >= minutes) return this;
    return new Footprint(
        minutes, List.of(new Span(Math.min(0, reach.from()), Math.max(minutes, reach.to()))));
  }

  /** Adds the time that it takes on one seat. */
  public void place(long resourceId, int seat, long start, List<Interval> intervals) {
    for (Span piece : busy)
      intervals.add(new Interval(resourceId, seat, start + piece.from(), start + piece.to()));
  }
}
