package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.CustomField;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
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

  /** The most seats that one booking of a service can take. */
  public int largestParty(ShopService offer) {
    return ShopService.largestParty(
        offer.terms().assignment() == Service.Assignment.ALL
            ? Stream.of(offer.stylistIds())
            : offer.leadIds().stream().map(List::of),
        offer.resourcePools(),
        id -> member(id).map(member -> member.details().capacity()).orElse(1));
  }

  public Optional<ShopService> offer(long serviceId) {
    return offers.stream().filter(shopService -> shopService.serviceId() == serviceId).findFirst();
  }

  /**
   * Picks a stylist's service for a client that names only a length. It prefers one of exactly that
   * length, then one whose flexible length allows it, then the shortest that is longer, and then
   * the longest. Among equals it takes the first.
   */
  public Optional<ShopService> offerNearest(long stylistId, int minutes) {
    Function<ShopService, ServiceTiming> timing = offer -> offer.termsWith(stylistId).timing();
    return offers.stream()
        .filter(offer -> offer.isBookable() && offer.stylistIds().contains(stylistId))
        .filter(offer -> !timing.apply(offer).allDay() || minutes == EpochMinutes.PER_DAY)
        .min(
            Comparator.comparing(
                timing,
                Comparator.<ServiceTiming, Boolean>comparing(
                        one -> one.durationMinutes() != minutes)
                    .thenComparingInt(one -> Math.max(0, minutes - one.longest()))
                    .thenComparingInt(one -> Math.max(0, one.durationMinutes() - minutes))));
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
