package io.chairtime.model.availability;

import java.time.ZoneId;
import java.util.List;

/** The stretches in which a service of a flexible length can be had, in order. */
public record FreeRanges(ZoneId zone, List<Range> ranges) {
  /** From a bookable start to the latest end, with these stylists or this resource. */
  public record Range(long start, long end, List<Long> stylistIds, List<Long> resourceIds) {}
}
