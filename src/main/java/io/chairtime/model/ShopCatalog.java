package io.chairtime.model;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Everything from the catalogue that deciding a claim in one shop needs. Immutable. */
public final class ShopCatalog {
  /**
   * A stylist as placed in the shop.
   *
   * @param otherShopIds where else they work
   */
  public record Member(Stylist stylist, Rota rota, List<Long> otherShopIds) {}

  private final Shop shop;
  private final Map<Long, Member> members = new LinkedHashMap<>();
  private final Map<Long, Offer> offers = new LinkedHashMap<>();

  public ShopCatalog(Shop shop, List<Member> team, List<Service> services) {
    this.shop = shop;
    for (Member member : team) members.put(member.stylist.id(), member);
    for (Service service : services) {
      Service.Details terms = service.details();
      Money price = new Money(terms.price(), shop.settings().currency());
      List<Long> here = service.stylistIds().stream().filter(members::containsKey).toList();
      offers.put(
          service.id(), new Offer(service.id(), terms.name(), terms.footprint(), price, here));
    }
  }

  public Shop shop() {
    return shop;
  }

  public Shop.Settings settings() {
    return shop.settings();
  }

  public Collection<Member> members() {
    return Collections.unmodifiableCollection(members.values());
  }

  public ShopFront front() {
    return new ShopFront(
        shop,
        members.values().stream().map(Member::stylist).toList(),
        List.copyOf(offers.values()));
  }

  public boolean employs(long stylistId) {
    return members.containsKey(stylistId);
  }

  public Member member(long stylistId) {
    Member member = members.get(stylistId);
    if (member == null) {
      throw new Problem(Problem.Code.NOT_FOUND, "stylistId", "names no stylist of this shop.");
    }
    return member;
  }

  public Offer offer(long serviceId) {
    Offer offer = offers.get(serviceId);
    if (offer == null) throw new Problem(Problem.Code.NOT_FOUND, "serviceId", "names no service.");
    return offer;
  }

  /**
   * The terms on which an appointment moves. With the same service it keeps its length and price,
   * and may keep its stylist, even if the menu has changed since.
   */
  public Offer offerToMove(Placement current, long serviceId) {
    if (serviceId != current.serviceId()) return offer(serviceId);
    Offer listed = offers.get(serviceId);
    Set<Long> stylistIds = new TreeSet<>(listed == null ? List.of() : listed.stylistIds());
    current.stylistIds().stream().filter(this::employs).forEach(stylistIds::add);
    String name = listed == null ? "" : listed.name();
    return new Offer(
        serviceId, name, current.footprint(), current.price(), List.copyOf(stylistIds));
  }

  /** The stylists to try for an offer: the one named, or all who perform it. */
  public List<Long> candidates(Offer offer, @Nullable Long stylistId) {
    return offer.candidates(stylistId == null ? null : member(stylistId).stylist.id());
  }

  /** The starts in a window that the stylist's hours and the shop's notice and horizon allow. */
  public Bitmap starts(long stylistId, Span window, int minutes, Instant now) {
    Span bookable = settings().bookable(now);
    Bitmap starts = member(stylistId).rota.starts(window, minutes);
    starts.clear(window.from(), bookable.from());
    starts.clear(bookable.to(), window.to());
    return starts;
  }

  /** Why the notice or the horizon leaves this start out, or null if neither does. */
  public @Nullable Refusal refusal(Instant start, Instant now) {
    Span bookable = settings().bookable(now);
    long minute = Minutes.floor(start);
    if (minute < bookable.from()) return Refusal.TOO_SOON;
    return minute < bookable.to() ? null : Refusal.TOO_FAR;
  }

  /** The other shops where a stylist works whose time differs between two claims. */
  public Set<Long> otherShopsOf(Claim before, Claim after) {
    Set<Long> shopIds = new HashSet<>();
    if (before.equals(after)) return shopIds;
    for (Claim claim : List.of(before, after)) {
      for (Interval interval : claim.intervals()) {
        Member member = members.get(interval.resourceId());
        if (member != null) shopIds.addAll(member.otherShopIds);
      }
    }
    return shopIds;
  }
}
