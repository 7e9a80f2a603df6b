package io.chairtime.compat.stackdriven;

import io.chairtime.http.JsonFields;
import io.chairtime.http.LenientTypes;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.ServiceChoice;
import java.util.Optional;
import java.util.Set;

/**
 * Reads what a request wants of a stylist, from its {@code Gap} and its {@code ServiceId}. The
 * outlook and a new appointment both use it, so that they agree.
 */
final class GapChoice {
  /** StackDriven has no services, so its clients may ask for any length. */
  static final Set<OverridableRule> WAIVED = Set.of(OverridableRule.LENGTH);

  private GapChoice() {}

  /** A named service has its own length. Empty if none is named, and the stylist performs none. */
  static Optional<ServiceChoice> read(JsonFields body, ShopOverview shop, long stylistId) {
    Long named = body.optional("ServiceId", LenientTypes.ID);
    if (named != null) return Optional.of(new ServiceChoice(named, stylistId));
    int gap = body.required("Gap", LenientTypes.INTEGER);
    return shop.offerNearest(stylistId, gap)
        .map(offer -> new ServiceChoice(offer.serviceId(), stylistId, null, gap, 1));
  }
}
