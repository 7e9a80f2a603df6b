package io.chairtime.model.availability;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the catalogue that is needed to decide claims in one shop. Immutable. */
public final class ShopCatalog {
  /**
   * A stylist or another resource, with its working time in this shop.
   *
   * @param otherShopIds the other shops in which it works
   */
  public record Member(Resource resource, WorkingTime workingTime, List<Long> otherShopIds) {
    public long id() {
      return resource.id();
    }

    int seats() {
      return resource.details().capacity();
    }
  }

  /** Caches resolved choices, so that their holds share one price and one list of stylists. */
  final Map<ServiceChoice, ResolvedServiceChoice> resolvedChoices = new ConcurrentHashMap<>();

  private final Company company;
  private final Shop shop;
  private final WallClock clock;
  private final Map<Long, Member> members = new LinkedHashMap<>();
  private final Map<Long, ShopService> shopServices = new LinkedHashMap<>();
  private final Map<Long, Integer> shortestService = new HashMap<>();

  private volatile @Nullable ShopCatalog online;

  public ShopCatalog(Company company, Shop shop, List<Member> team, List<Service> services) {
    this(company, shop, team, asSoldIn(shop, team, services));
  }

  private ShopCatalog(Company company, Shop shop, List<Member> team, Stream<ShopService> services) {
    this.company = company;
    this.shop = shop;
    this.clock = WallClock.of(shop.settings().timeZone());
    for (Member member : team) members.put(member.id(), member);
    for (ShopService shopService : services.toList()) {
      shopServices.put(shopService.serviceId(), shopService);
      Stream.concat(
              shopService.stylistIds().stream(),
              shopService.resourcePools().stream().flatMap(List::stream))
          .forEach(
              id ->
                  shortestService.merge(
                      id, shopService.termsWith(id).timing().durationMinutes(), Math::min));
    }
  }

  private static Stream<ShopService> asSoldIn(
      Shop shop, List<Member> team, List<Service> services) {
    Set<Long> ids = team.stream().map(Member::id).collect(Collectors.toSet());
    return services.stream().map(service -> ShopService.of(service, shop.id(), ids::contains));
  }

  /** The catalogue as a caller may see and book it. */
  public ShopCatalog seenBy(RequestOrigin origin) {
    return origin.actsAsStaff() ? this : online();
  }

  /** The same, for moving a booking. Its own service and stylists are never hidden. */
  public ShopCatalog seenBy(RequestOrigin origin, AssignedSlot moving) {
    return origin.actsAsStaff()
        ? this
        : withoutStaffOnly(List.of(moving.serviceId()), moving.stylistIds());
  }

  /** The catalogue without its staff-only services and stylists, as if they did not exist. */
  public ShopCatalog online() {
    ShopCatalog known = online;
    if (known == null) {
      known = withoutStaffOnly(List.of(), List.of());
      online = known;
    }
    return known;
  }

  private ShopCatalog withoutStaffOnly(List<Long> keptServices, List<Long> keptStylists) {
    Set<Long> hidden =
        members.values().stream()
            .filter(
                member ->
                    member.resource.details().onlyForStaff() && !keptStylists.contains(member.id()))
            .map(Member::id)
            .collect(Collectors.toSet());
    List<ShopService> shown =
        shopServices.values().stream()
            .filter(
                service ->
                    !service.terms().onlyForStaff() || keptServices.contains(service.serviceId()))
            .toList();
    if (hidden.isEmpty() && shown.size() == shopServices.size()) return this;
    return new ShopCatalog(
        company,
        shop,
        members.values().stream().filter(member -> !hidden.contains(member.id())).toList(),
        shown.stream().map(service -> service.without(hidden)));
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
        List.copyOf(shopServices.values()),
        company.customFields());
  }

  public boolean has(long resourceId) {
    return members.containsKey(resourceId);
  }

  /** Whether every seat that the slot occupies still exists in the shop. */
  public boolean hasSeatsOf(AssignedSlot placement) {
    return placement.intervals().stream()
        .allMatch(
            part -> has(part.resourceId()) && part.seat() < member(part.resourceId()).seats());
  }

  /** Throws "not found" unless the shop has a stylist or resource of this kind with this id. */
  public void require(Resource.Kind kind, long resourceId) {
    Member member = members.get(resourceId);
    if (member == null || member.resource.kind() != kind)
      throw new Problem(
          Problem.Code.NOT_FOUND, kind.noun() + "Id", "names no " + kind.noun() + " of this shop.");
  }

  /** Returns a member that is known to exist. Check an id from a request with {@link #require}. */
  public Member member(long resourceId) {
    return requireNonNull(members.get(resourceId));
  }

  public ShopService service(long serviceId) {
    ShopService shopService = shopServices.get(serviceId);
    if (shopService == null)
      throw new Problem(Problem.Code.NOT_FOUND, "serviceId", "names no service.");
    return shopService;
  }

  Optional<ShopService> findService(long serviceId) {
    return Optional.ofNullable(shopServices.get(serviceId));
  }

  int shortestServiceOf(long resourceId) {
    return shortestService.getOrDefault(resourceId, 0);
  }

  /**
   * Returns the other shops of the stylists and resources in two claims, or none if the claims are
   * equal.
   */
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
