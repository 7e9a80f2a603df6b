package io.chairtime.catalog;

import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stylist or resource in a shop, with the first service that it can be booked for by itself. */
public record BookableResource(Shop shop, Resource resource, long serviceId) {
  /**
   * Narrows a search. A null field matches everything.
   *
   * @param companyId null for the shops of any company that have chosen to be listed
   * @param forStaff whether to include staff-only stylists and services
   */
  public record Filter(
      @Nullable Long companyId,
      @Nullable Set<Long> shopIds,
      @Nullable Long resourceId,
      @Nullable Long serviceId,
      boolean forStaff) {}

  public ServiceChoice choice(@Nullable Integer minutes) {
    return new ServiceChoice(serviceId, null, null, minutes, 1)
        .with(resource.kind(), resource.id());
  }
}
