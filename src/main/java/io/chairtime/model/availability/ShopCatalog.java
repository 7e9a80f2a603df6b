package io.chairtime.model.availability;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.Problem;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.model.time.WallClock;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Everything from the catalogue that deciding a claim in one shop needs. Immutable. */
public final class ShopCatalog {
  /**
   * A stylist or another resource as placed in the shop.
   *
   * @param otherShopIds where else they work
   */
  public record Member(Resource resource, WorkingTime workingTime, List<Long> otherShopIds) {
    public long id() {
      return resource.id();
    }

    int seats() {
      return resource.details().capacity();
    }
  }

  /**
   * The usual choices, resolved once. Their holds then share one price and one list of stylists.
   */
  final Map<ServiceChoice, ResolvedChoice> demands = new ConcurrentHashMap<>();

  private final Company company;
  private final Shop shop;
  private final WallClock clock;
  private final Map<Long, Member> members = new LinkedHashMap<>();
  private final Map<Long, ShopService> offers = new LinkedHashMap<>();
  private final Map<Long, Integer> shortestService = new HashMap<>();

  public ShopCatalog(Company company, Shop shop, List<Member> team, List<Service> services) {
    this.company = company;
    this.shop = shop;
    this.clock = WallClock.of(shop.settings().timeZone());
    for (Member member : team) members.put(member.id(), member);
    for (Service service : services) {
      ShopService offer = ShopService.of(service, shop.id(), members::containsKey);
      offers.put(service.id(), offer);
      Stream.concat(
              offer.stylistIds().stream(), offer.resourcePools().stream().flatMap(List::stream))
          .forEach(
              id ->
                  shortestService.merge(
                      id, offer.termsWith(id).timing().durationMinutes(), Math::min));
    }
  }

  public Company company() {
    return company;
  }

  public Shop shop() {
    return shop;
  }

  public Shop.Settings settings() {
    return shop.settings();
  }

  public WallClock clock() {
    return clock;
  }

  public Collection<Member> members() {
    return Collections.unmodifiableCollection(members.values());
  }

  public ShopOverview overview() {
    return new ShopOverview(
        shop,
        members.values().stream().map(Member::resource).toList(),
        List.copyOf(offers.values()),
        company.customFields());
  }

  public boolean has(long resourceId) {
    return members.containsKey(resourceId);
  }

  /** Whether every seat that a placement takes is still in the shop. */
  public boolean hasSeatsOf(AssignedSlot placement) {
    return placement.intervals().stream()
        .allMatch(
            part -> has(part.resourceId()) && part.seat() < member(part.resourceId()).seats());
  }

  /** For an id that a request names. */
  public void require(Resource.Kind kind, long resourceId) {
    Member member = members.get(resourceId);
    if (member == null || member.resource.kind() != kind)
      throw new Problem(
          Problem.Code.NOT_FOUND, kind.noun() + "Id", "names no " + kind.noun() + " of this shop.");
  }

  /** For an id that is known to be here. */
  public Member member(long resourceId) {
    return requireNonNull(members.get(resourceId));
  }

  public ShopService offer(long serviceId) {
    ShopService offer = offers.get(serviceId);
    if (offer == null) throw new Problem(Problem.Code.NOT_FOUND, "serviceId", "names no service.");
    return offer;
  }

  Optional<ShopService> findOffer(long serviceId) {
    return Optional.ofNullable(offers.get(serviceId));
  }

  int shortestServiceOf(long resourceId) {
    return shortestService.getOrDefault(resourceId, 0);
  }

  /** The other shops where someone works whose time differs between two claims. */
  public Set<Long> otherShopsOf(Claim before, Claim after) {
    Set<Long> shopIds = new HashSet<>();
    if (before.equals(after)) return shopIds;
    for (Claim claim : List.of(before, after)) {
      for (SeatInterval interval : claim.intervals()) {
        Member member = members.get(interval.resourceId());
        if (member != null) shopIds.addAll(member.otherShopIds);
      }
    }
    return shopIds;
  }
}
