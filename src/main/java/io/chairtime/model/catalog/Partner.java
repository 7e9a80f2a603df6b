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

  /** One of the partner's users, with the id and contact details that the partner supplied. */
  public record User(long id, String externalId, Contact contact) {}

  /** Maps the partner's own id to a stylist or resource in one shop. */
  public record Listing(
      long id, String externalId, long shopId, Resource.Kind kind, long resourceId) {
    public ServiceChoice narrow(ServiceChoice choice) {
      return choice.with(kind, resourceId);
    }
  }

  /**
   * Records on a booking which partner made it.
   *
   * @param userExternalId the partner's id for its user; null once the customer has been erased
   * @param commissionPercent the partner's rate at the time of booking
   */
  public record Referral(
      long partnerId, @Nullable String userExternalId, BigDecimal commissionPercent) {}
}
