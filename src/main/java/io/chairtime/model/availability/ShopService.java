package io.chairtime.model.availability;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Service;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A service as one shop sells it, limited to the stylists and resources of that shop.
 *
 * @param terms the service's details, with the shop's variation applied
 * @param ownTerms the details for each stylist who has a different length or price, by stylist id
 */
public record ShopService(
    long serviceId,
    Service.Details terms,
    List<Long> stylistIds,
    List<List<Long>> resourcePools,
    Map<Long, Service.Details> ownTerms) {

  static ShopService of(Service service, long shopId, Predicate<Long> isThere) {
    Service.Details terms = service.details();
    Map<Long, Service.Details> ownTerms = new HashMap<>();
    boolean alone = terms.assignment() != Service.Assignment.ALL;
    for (Service.Variation variation :
        service.variations().stream()
            .sorted(Comparator.comparingInt(Service.Variation::precedence))
            .toList()) {
      Long stylistId = variation.stylistId();
      if (variation.shopId() != null && variation.shopId() != shopId) continue;
      if (stylistId == null) terms = terms.varied(variation);
      else if (alone)
        ownTerms.put(stylistId, ownTerms.getOrDefault(stylistId, terms).varied(variation));
    }
    return new ShopService(
        service.id(),
        terms,
        service.stylistIds().stream().filter(isThere).toList(),
        service.resourcePools().stream()
            .map(pool -> pool.stream().filter(isThere).toList())
            .toList(),
        ownTerms);
  }

  /**
   * This service without some stylists. It has none left if it needs them all, because a team
   * cannot work one short.
   */
  ShopService without(Set<Long> hidden) {
    if (Collections.disjoint(stylistIds, hidden)) return this;
    List<Long> left =
        terms.assignment() == Service.Assignment.ALL
            ? List.of()
            : stylistIds.stream().filter(id -> !hidden.contains(id)).toList();
    Map<Long, Service.Details> termsLeft = new HashMap<>(ownTerms);
    termsLeft.keySet().removeAll(hidden);
    return new ShopService(serviceId, terms, left, resourcePools, termsLeft);
  }

  public Service.Details termsWith(long stylistId) {
    return ownTerms.isEmpty() ? terms : ownTerms.getOrDefault(stylistId, terms);
  }

  /** Returns the stylists or, for a service without a stylist, the resources that can be hired. */
  public List<Long> leadIds() {
    return terms.assignment() == Service.Assignment.NONE ? resourcePools.get(0) : stylistIds;
  }

  /** The most seats that one of the teams has together with one resource of each pool. */
  static int largestParty(
      Stream<List<Long>> teams, List<List<Long>> pools, ToIntFunction<Long> seats) {
    int most =
        teams
            .mapToInt(team -> team.stream().mapToInt(seats).min().orElse(0))
            .max()
            .orElse(Resource.MAX_CAPACITY);
    for (List<Long> pool : pools)
      most = Math.min(most, pool.stream().mapToInt(seats).max().orElse(most));
    return most;
  }

  /** Whether a slot has the stylists that the service needs, and a resource from each pool. */
  boolean isFilledBy(AssignedSlot placement) {
    boolean staffed =
        switch (terms.assignment()) {
          case NONE -> true;
          case ALL -> !stylistIds.isEmpty() && placement.stylistIds().containsAll(stylistIds);
          default -> !placement.stylistIds().isEmpty();
        };
    return staffed
        && resourcePools.stream()
            .noneMatch(pool -> Collections.disjoint(pool, placement.resourceIds()));
  }

  /** Returns this service limited to the stylists and resources of one slot. */
  ShopService narrowedTo(AssignedSlot placement) {
    List<List<Long>> pools = placement.resourceIds().stream().map(List::of).toList();
    return new ShopService(serviceId, terms, placement.stylistIds(), pools, ownTerms);
  }

  /** Whether the shop has a stylist for it, if it needs one, and a resource in every pool. */
  public boolean isBookable() {
    return (terms.assignment() == Service.Assignment.NONE || !stylistIds.isEmpty())
        && resourcePools.stream().noneMatch(List::isEmpty);
  }
}
