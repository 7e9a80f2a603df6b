package io.chairtime.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A service as one shop sells it, with those of its stylists who perform it. */
public record Offer(
    long serviceId, String name, Footprint footprint, Money price, List<Long> stylistIds) {
  public Placement place(long stylistId, long start) {
    return new Placement(
        serviceId,
        List.of(stylistId),
        start,
        footprint.minutes(),
        price,
        footprint.place(stylistId, start));
  }

  /** The stylists to try: the one named, or all. */
  public List<Long> candidates(@Nullable Long stylistId) {
    if (stylistId == null) return stylistIds;
    if (!stylistIds.contains(stylistId)) {
      throw Problem.invalid("stylistId", "names a stylist who does not perform this service.");
    }
    return List.of(stylistId);
  }
}
