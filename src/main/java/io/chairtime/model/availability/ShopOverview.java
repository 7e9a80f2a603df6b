package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.CustomField;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A shop with its stylists, resources and services, and the company's custom fields.
 *
 * @param members the stylists and resources
 * @param offers the services, as this shop sells them
 */
public record ShopOverview(
    Shop shop, List<Resource> members, List<ShopService> offers, List<CustomField> customFields) {
  public List<Resource> stylists() {
    return members.stream().filter(member -> member.kind() == Resource.Kind.STYLIST).toList();
  }

  public Optional<Resource> member(long id) {
    return members.stream().filter(member -> member.id() == id).findFirst();
  }

  public Optional<ShopService> offer(long serviceId) {
    return offers.stream().filter(shopService -> shopService.serviceId() == serviceId).findFirst();
  }

  /** Builds a choice from a mixed list of stylist and resource ids, as some APIs send it. */
  public ServiceChoice choose(
      long serviceId, List<Long> memberIds, @Nullable Integer minutes, int quantity) {
    List<Long> things =
        memberIds.stream()
            .filter(
                id -> member(id).filter(member -> member.kind() == Resource.Kind.THING).isPresent())
            .distinct()
            .toList();
    List<Long> people = memberIds.stream().filter(id -> !things.contains(id)).distinct().toList();
    if (things.size() > 1)
      throw Problem.invalid("resourceId", "may name only one resource that is not a person.");
    return new ServiceChoice(
        serviceId,
        people.isEmpty() ? null : people.get(0),
        things.isEmpty() ? null : things.get(0),
        minutes,
        quantity,
        people.stream().skip(1).toList());
  }
}
