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

  public List<Interval> place(long stylistId, long start) {
    Interval[] intervals = new Interval[busy.size()];
    for (int i = 0; i < intervals.length; i++) {
      intervals[i] =
          new Interval(stylistId, 0, start + busy.get(i).from(), start + busy.get(i).to());
    }
    return List.of(intervals);
  }
}
