package io.chairtime.model.catalog;

import io.chairtime.model.Contact;
import io.chairtime.model.Require;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A business that brings a company bookings, for a share of their price. */
public record Partner(long id, String name, BigDecimal commissionPercent) {
  public Partner {
    Require.name("name", name);
    Require.percent("commissionPercent", commissionPercent);
  }

  /** One of its users, as it has described them. */
  public record User(long id, String externalId, Contact contact) {}

  /** A stylist or resource in one shop, under the partner's own name for it. */
  public record Listing(
      long id, String externalId, long shopId, Resource.Kind kind, long resourceId) {
    public ServiceChoice narrow(ServiceChoice choice) {
      return choice.with(kind, resourceId);
    }
  }

  /**
   * What a booking keeps of the partner that made it.
   *
   * @param userExternalId none once the customer has been erased
   * @param commissionPercent the rate when it was made
   */
  public record Referral(
      long partnerId, @Nullable String userExternalId, BigDecimal commissionPercent) {}
}
