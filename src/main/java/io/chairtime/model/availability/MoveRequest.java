package io.chairtime.model.availability;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.EnumSet;
import java.util.HashSet;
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

  /** Whether this asks only for what the booking already has. */
  public boolean changesNothingIn(AssignedSlot current) {
    Set<Long> team = new HashSet<>(stylistId == null ? current.stylistIds() : List.of(stylistId));
    if (alongside != null) team.addAll(alongside);
    return keepsStartOf(current)
        && (serviceId == null || serviceId == current.serviceId())
        && (minutes == null || minutes == current.minutes())
        && (resourceId == null || current.resourceIds().contains(resourceId))
        && team.equals(Set.copyOf(current.stylistIds()));
  }

  /**
   * Returns the move as staff make it. A start that stays is not checked again, so they can change
   * the length, service or stylist of a booking that has begun.
   */
  public MoveRequest byStaff(AssignedSlot current) {
    if (!keepsStartOf(current)) return this;
    Set<OverridableRule> rules =
        EnumSet.of(OverridableRule.PAST, OverridableRule.GRID, OverridableRule.HORIZON);
    rules.addAll(waived);
    return to(start, rules);
  }

  /**
   * Returns the same move for a later date of a series. That date shifts as far on the shop's clock
   * as the first does, and the horizon does not apply to it.
   */
  public MoveRequest following(AssignedSlot first, AssignedSlot later, ZoneId zone) {
    Duration shift =
        Duration.between(localStart(first, zone), LocalDateTime.ofInstant(start, zone));
    Set<OverridableRule> rules = OverridableRule.HORIZON.and(waived);
    if (shift.isZero()) return to(EpochMinutes.toInstant(later.start()), rules);
    LocalDateTime local = localStart(later, zone).plus(shift);
    long minute = WallClock.of(zone).at(local.toLocalDate(), local.get(ChronoField.MINUTE_OF_DAY));
    return to(EpochMinutes.toInstant(minute), rules);
  }

  private boolean keepsStartOf(AssignedSlot current) {
    return start.equals(EpochMinutes.toInstant(current.start()));
  }

  private MoveRequest to(Instant time, Set<OverridableRule> rules) {
    return new MoveRequest(time, serviceId, stylistId, resourceId, minutes, rules, alongside);
  }

  private static LocalDateTime localStart(AssignedSlot slot, ZoneId zone) {
    return LocalDateTime.ofInstant(EpochMinutes.toInstant(slot.start()), zone);
  }
}
