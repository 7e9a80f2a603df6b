package io.chairtime.model.availability;

import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.ServiceChoice;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request for a service at one start time.
 *
 * @param waived the rules that staff override
 */
public record RequestedSlot(ServiceChoice choice, Instant start, Set<OverridableRule> waived) {
  public RequestedSlot(long serviceId, Instant start, @Nullable Long stylistId) {
    this(new ServiceChoice(serviceId, stylistId), start, Set.of());
  }
}
