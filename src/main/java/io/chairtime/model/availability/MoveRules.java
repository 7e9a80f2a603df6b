package io.chairtime.model.availability;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a booking demands when it moves. */
public final class MoveRules {
  private MoveRules() {}

  /**
   * Unless the move names others, it stays with its stylist, or with the resource that it hires.
   */
  public static ResolvedChoice to(ShopCatalog catalog, AssignedSlot current, MoveRequest move) {
    long serviceId = Objects.requireNonNullElse(move.serviceId(), current.serviceId());
    boolean sameService = serviceId == current.serviceId();
    ShopService offer =
        sameService ? standingOffer(catalog, current, move.stylistId()) : catalog.offer(serviceId);
    Service.Assignment assignment = offer.terms().assignment();
    Long stylistId = move.stylistId();
    Long resourceId = move.resourceId();
    if (assignment == Service.Assignment.NONE) {
      if (resourceId == null && sameService && catalog.has(current.resourceIds().get(0)))
        resourceId = current.resourceIds().get(0);
    } else if (stylistId == null
        && assignment != Service.Assignment.ALL
        && current.stylistIds().size() == 1) {
      stylistId = current.stylistIds().get(0);
    }
    ServiceChoice choice =
        new ServiceChoice(serviceId, stylistId, resourceId, move.minutes(), 1, move.alongside());
    return anywhere(catalog, current, choice, move.waived());
  }

  /**
   * With its service and length unchanged it keeps its shape and price, and may keep its stylist
   * and resources, even if the menu has changed since. It always keeps its quantity.
   */
  public static ResolvedChoice anywhere(
      ShopCatalog catalog,
      AssignedSlot current,
      ServiceChoice choice,
      Set<OverridableRule> waived) {
    boolean same =
        choice.serviceId() == current.serviceId()
            && (choice.minutes() == null || choice.minutes() == current.minutes());
    return new ResolvedChoice(
        catalog,
        same
            ? standingOffer(catalog, current, choice.stylistId())
            : catalog.offer(choice.serviceId()),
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

  /** Today's offer with the appointment's own people added, if it is still of the same build. */
  private static ShopService standingOffer(
      ShopCatalog catalog, AssignedSlot current, @Nullable Long named) {
    Optional<ShopService> listed = catalog.findOffer(current.serviceId());
    // A team that was put together for it stays together, until someone is named.
    boolean regrouped =
        named != null
            && listed
                .filter(offer -> offer.terms().assignment() != Service.Assignment.ALL)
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
      // Not one that it has from another pool, in case the pools have been reordered.
      pools.add(
          present(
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
                () -> Service.Details.plain("Withdrawn", ServiceTiming.plain(1), BigDecimal.ZERO));
    return new ShopService(
        current.serviceId(),
        new Service.Details(
            terms.name(),
            terms.category(),
            terms.timing(),
            terms.pricing(),
            assignment,
            terms.weekdays(),
            terms.preventUnbookableGaps()),
        present(catalog, current.stylistIds(), colleagues),
        pools,
        Map.of());
  }

  private static List<Long> present(ShopCatalog catalog, List<Long> own, List<Long> others) {
    return Stream.concat(own.stream(), others.stream())
        .filter(catalog::has)
        .distinct()
        .sorted()
        .toList();
  }
}
