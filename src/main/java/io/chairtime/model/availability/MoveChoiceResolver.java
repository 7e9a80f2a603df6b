package io.chairtime.model.availability;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which service, stylists and resources a booking needs when it is rescheduled. */
public final class MoveChoiceResolver {
  private MoveChoiceResolver() {}

  /**
   * Resolves a move. The booking keeps its stylists, or the resource that it hires, unless the move
   * names another.
   */
  public static ResolvedServiceChoice to(
      ShopCatalog catalog, AssignedSlot current, MoveRequest move) {
    long serviceId = Objects.requireNonNullElse(move.serviceId(), current.serviceId());
    boolean sameService = serviceId == current.serviceId();
    ShopService service =
        sameService
            ? serviceWithOwnMembers(catalog, current, move.stylistId())
            : catalog.service(serviceId);
    Service.Assignment assignment = service.terms().assignment();
    Long stylistId = move.stylistId();
    Long resourceId = move.resourceId();
    List<Long> alongside = move.alongside();
    if (assignment == Service.Assignment.NONE) {
      if (resourceId == null && sameService && catalog.has(current.resourceIds().get(0)))
        resourceId = current.resourceIds().get(0);
    } else if (stylistId == null
        && assignment != Service.Assignment.ALL
        && current.stylistIds().size() == 1) {
      stylistId = current.stylistIds().get(0);
    } else if (stylistId == null && sameService && resizesChosenTeam(catalog, current, move)) {
      stylistId = current.stylistIds().get(0);
      alongside = current.stylistIds().subList(1, current.stylistIds().size());
    }
    ServiceChoice choice =
        new ServiceChoice(serviceId, stylistId, resourceId, move.minutes(), 1, alongside);
    return anywhere(catalog, current, choice, move.waived());
  }

  /**
   * Resolves a move to any stylist or resource that the choice allows. If the service and length
   * are unchanged, the booking keeps its busy pattern and price, and may keep its stylist and
   * resources even if the catalogue has changed since. It always keeps its quantity.
   */
  public static ResolvedServiceChoice anywhere(
      ShopCatalog catalog,
      AssignedSlot current,
      ServiceChoice choice,
      Set<OverridableRule> waived) {
    boolean sameService = choice.serviceId() == current.serviceId();
    boolean same =
        sameService && (choice.minutes() == null || choice.minutes() == current.minutes());
    return new ResolvedServiceChoice(
        catalog,
        same || (sameService && isDeleted(catalog, current))
            ? serviceWithOwnMembers(catalog, current, choice.stylistId())
            : catalog.service(choice.serviceId()),
        new ServiceChoice(
            choice.serviceId(),
            choice.stylistId(),
            choice.resourceId(),
            choice.minutes(),
            current.quantity(),
            choice.alongside()),
        waived,
        same ? current : null,
        current.everyone());
  }

  /**
   * Gives a booking its price back after a new length, unless the service is priced by length.
   * Otherwise extending it would undo a price that was agreed, or has since been raised. A deleted
   * service has no price but the booking's own.
   */
  public static AssignedSlot keepingFixedPrice(
      ShopCatalog catalog, AssignedSlot current, AssignedSlot placed) {
    boolean keepsPrice =
        placed.serviceId() == current.serviceId()
            && catalog
                .findService(placed.serviceId())
                .map(service -> service.terms().pricing().unit() == Pricing.Unit.FIXED)
                .orElse(true);
    return keepsPrice ? placed.at(current.price()) : placed;
  }

  /** A new length is planned afresh, so a team that staff put together must be named again. */
  private static boolean resizesChosenTeam(
      ShopCatalog catalog, AssignedSlot current, MoveRequest move) {
    Integer minutes = move.minutes();
    return minutes != null
        && minutes != current.minutes()
        && current.stylistIds().size() > 1
        && !isDeleted(catalog, current)
        && catalog.service(current.serviceId()).terms().assignment() != Service.Assignment.ALL;
  }

  /**
   * Returns the service with the booking's own stylists and resources added. The service's current
   * pools are used only if it still has as many pools as the booking has resources.
   */
  private static ShopService serviceWithOwnMembers(
      ShopCatalog catalog, AssignedSlot current, @Nullable Long named) {
    Optional<ShopService> listed = catalog.findService(current.serviceId());
    // A booking with several stylists keeps all of them, unless the move names a stylist.
    boolean regrouped =
        named != null
            && listed
                .filter(service -> service.terms().assignment() != Service.Assignment.ALL)
                .isPresent();
    Service.Assignment assignment =
        switch (current.stylistIds().size()) {
          case 0 -> Service.Assignment.NONE;
          case 1 -> Service.Assignment.BALANCED;
          default -> regrouped ? Service.Assignment.BALANCED : Service.Assignment.ALL;
        };
    List<List<Long>> listedPools =
        listed
            .map(ShopService::resourcePools)
            .filter(pools -> pools.size() == current.resourceIds().size())
            .orElse(List.of());
    List<List<Long>> pools = new ArrayList<>();
    for (long own : current.resourceIds()) {
      List<Long> others = listedPools.isEmpty() ? List.of() : listedPools.get(pools.size());
      // Skip resources that the booking has from another pool, as the pools may have been
      // reordered.
      pools.add(
          stillInShop(
              catalog,
              List.of(own),
              others.stream().filter(id -> !current.resourceIds().contains(id)).toList()));
    }
    List<Long> colleagues =
        assignment == Service.Assignment.BALANCED
            ? listed.map(ShopService::stylistIds).orElse(List.of())
            : List.of();
    Service.Details terms =
        listed
            .map(ShopService::terms)
            .orElseGet(
                () -> Service.Details.plain("Withdrawn", timingOf(current), BigDecimal.ZERO));
    return new ShopService(
        current.serviceId(),
        new Service.Details(
            terms.name(),
            terms.category(),
            terms.timing(),
            terms.pricing(),
            assignment,
            terms.weekdays(),
            terms.preventUnbookableGaps(),
            terms.description(),
            terms.position(),
            terms.onlyForStaff()),
        stillInShop(catalog, current.stylistIds(), colleagues),
        pools,
        Map.of());
  }

  private static boolean isDeleted(ShopCatalog catalog, AssignedSlot current) {
    return catalog.findService(current.serviceId()).isEmpty();
  }

  /** Reads the length, buffers and processing time back from the time that a booking takes. */
  private static ServiceTiming timingOf(AssignedSlot slot) {
    if (slot.allDay()) return new ServiceTiming(EpochMinutes.PER_DAY, null, true, 0, 0, List.of());
    BusyPattern pattern = slot.busyPattern();
    List<ServiceTiming.Processing> processing = new ArrayList<>();
    int busyUntil = 0;
    for (MinuteRange busy : pattern.busy()) {
      if (busy.from() > busyUntil)
        processing.add(new ServiceTiming.Processing(busyUntil, (int) busy.from() - busyUntil));
      busyUntil = (int) busy.to();
    }
    if (busyUntil < slot.minutes())
      processing.add(new ServiceTiming.Processing(busyUntil, slot.minutes() - busyUntil));
    return new ServiceTiming(
        slot.minutes(),
        null,
        false,
        (int) Math.max(0, -pattern.extent().from()),
        Math.max(0, busyUntil - slot.minutes()),
        processing);
  }

  private static List<Long> stillInShop(ShopCatalog catalog, List<Long> own, List<Long> others) {
    return Stream.concat(own.stream(), others.stream())
        .filter(catalog::has)
        .distinct()
        .sorted()
        .toList();
  }
}
