package io.chairtime.model.availability;

import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.ServiceChoice;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request to reschedule a booking. Whatever is null stays as it is.
 *
 * @param waived the rules that staff override
 * @param alongside further stylists who must take part
 */
public record MoveRequest(
    Instant start,
    @Nullable Long serviceId,
    @Nullable Long stylistId,
    @Nullable Long resourceId,
    @Nullable Integer minutes,
    Set<OverridableRule> waived,
    @Nullable List<Long> alongside) {

  /** Creates a move to the service, stylists, resource and length of a choice. */
  public static MoveRequest to(Instant start, ServiceChoice choice, Set<OverridableRule> waived) {
    return new MoveRequest(
        start,
        choice.serviceId(),
        choice.stylistId(),
        choice.resourceId(),
        choice.minutes(),
        waived,
        choice.alongside());
  }
}
