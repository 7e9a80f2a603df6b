package io.chairtime.model;

import java.util.List;

/** What was sold, for when and with whom: the part of an appointment that a move replaces. */
public record Placement(
    long serviceId,
    List<Long> stylistIds,
    long start,
    int minutes,
    Money price,
    List<Interval> intervals) {
  public long end() {
    return start + minutes;
  }

  /** The time that the customer sees, without buffers. */
  public Span span() {
    return new Span(start, end());
  }

  /** The shape that this placement was made with, whatever its service says today. */
  public Footprint footprint() {
    List<Span> busy =
        intervals.stream()
            .filter(interval -> interval.resourceId() == stylistIds.get(0))
            .map(interval -> new Span(interval.from() - start, interval.to() - start))
            .toList();
    return new Footprint(minutes, busy);
  }
}
