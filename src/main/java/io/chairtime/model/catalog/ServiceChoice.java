package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.EpochMinutes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a customer wants to book, without the time.
 *
 * @param stylistId null to let the service's assignment pick the stylist
 * @param resourceId the resource to take from its pool, or null for any
 * @param minutes the length, or null for the service's own length or minimum length
 * @param quantity the number of seats to take of each stylist and resource
 * @param alongside further stylists who must all take part
 */
public record ServiceChoice(
    long serviceId,
    @Nullable Long stylistId,
    @Nullable Long resourceId,
    @Nullable Integer minutes,
    int quantity,
    @Nullable List<Long> alongside) {
  public ServiceChoice(
      long serviceId,
      @Nullable Long stylistId,
      @Nullable Long resourceId,
      @Nullable Integer minutes,
      int quantity) {
    this(serviceId, stylistId, resourceId, minutes, quantity, null);
  }

  public ServiceChoice {
    if (alongside != null && alongside.isEmpty()) alongside = null;
    if (alongside != null && (stylistId == null || alongside.size() > 10))
      throw Problem.invalid("alongside", "needs a stylistId, and may name up to 10 others.");
    if (minutes != null) Require.range("durationMinutes", minutes, 1, EpochMinutes.PER_DAY);
    Require.range("quantity", quantity, 1, Resource.MAX_CAPACITY);
  }

  public ServiceChoice(long serviceId, @Nullable Long stylistId) {
    this(serviceId, stylistId, null, null, 1);
  }

  /** Returns this choice with the given stylist or resource. */
  public ServiceChoice with(Resource.Kind kind, long id) {
    return kind == Resource.Kind.STYLIST
        ? new ServiceChoice(serviceId, id, resourceId, minutes, quantity, alongside)
        : new ServiceChoice(serviceId, stylistId, id, minutes, quantity, alongside);
  }
}
