package io.chairtime.model.availability;

import java.time.ZoneId;
import java.util.List;

/** The free periods in which a service of flexible length can be booked, in order of time. */
public record FreeRanges(ZoneId zone, List<Range> ranges) {
  /** A period from a bookable start to the latest possible end, with its stylists or resource. */
  public record Range(long start, long end, List<Long> stylistIds, List<Long> resourceIds) {}
}
