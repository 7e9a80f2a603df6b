package io.chairtime.model.time;

/** A range of time on one seat of one resource. Seats are numbered from 0. */
public record SeatInterval(long resourceId, int seat, long from, long to) {
  public boolean overlaps(SeatInterval other) {
    return resourceId == other.resourceId
        && seat == other.seat
        && from < other.to
        && other.from < to;
  }
}
