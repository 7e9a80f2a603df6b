package io.chairtime.booking;

import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.ServiceChoice;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks which options a caller may use when claiming time, such as overrides or another stylist.
 * Which appointments they may see is checked elsewhere.
 */
final class ClaimPermissions {
  private ClaimPermissions() {}

  /** Returns the request as it may be made. A stylist's request is limited to that stylist. */
  static RequestedSlot check(Caller caller, RequestedSlot slotRequest) {
    requireMayWaive(caller, slotRequest.waived());
    ServiceChoice choice = check(caller, slotRequest.choice());
    return choice.equals(slotRequest.choice())
        ? slotRequest
        : new RequestedSlot(choice, slotRequest.start(), slotRequest.waived());
  }

  static MultiServiceVisit check(Caller caller, MultiServiceVisit visit) {
    return new MultiServiceVisit(
        visit.steps().stream().map(step -> check(caller, step)).toList(), visit.maxWaitMinutes());
  }

  static void check(Caller caller, MoveRequest move) {
    requireMayWaive(caller, move.waived());
    requireOwnStylist(caller, move.stylistId());
    if (!caller.role().isStaff() && move.minutes() != null)
      throw Problem.forbidden("Only staff can change an appointment's length.");
    requireMayTeamUp(caller, move.alongside());
  }

  /** Visitors may not set metadata, because programs trust that they wrote it themselves. */
  static void check(Caller caller, @Nullable BookingNotes notes) {
    if (caller.role() == Role.VISITOR && notes != null && !notes.metadata().isEmpty())
      throw new Problem(Problem.Code.FORBIDDEN, "metadata", "is not for visitors.");
  }

  /**
   * Only staff may change notes or metadata, because the shop may have written the existing ones.
   */
  static void check(Caller caller, BookingNotes.Patch patch) {
    if (!caller.role().isStaff() && (patch.setsNotes() || patch.metadata() != null))
      throw Problem.forbidden("Only staff can change an appointment's notes or metadata.");
  }

  static void requireMayWaive(Caller caller, Set<OverridableRule> waived) {
    if (!waived.isEmpty() && !caller.role().isStaff())
      throw new Problem(Problem.Code.FORBIDDEN, "override", "is for staff.");
  }

  private static void requireMayTeamUp(Caller caller, @Nullable List<Long> alongside) {
    if (alongside != null && !alongside.isEmpty() && !caller.has(Permission.RUN_DESK))
      throw new Problem(
          Problem.Code.FORBIDDEN, "alongside", "is for owners, managers and receptionists.");
  }

  static ServiceChoice check(Caller caller, ServiceChoice choice) {
    requireMayTeamUp(caller, choice.alongside());
    if (!(caller.grant().reach() instanceof AppointmentAccess.WithStylist own)) return choice;
    requireOwnStylist(caller, choice.stylistId());
    return choice.with(Resource.Kind.STYLIST, own.stylistId());
  }

  private static void requireOwnStylist(Caller caller, @Nullable Long stylistId) {
    if (stylistId != null
        && caller.grant().reach() instanceof AppointmentAccess.WithStylist own
        && own.stylistId() != stylistId)
      throw new Problem(Problem.Code.FORBIDDEN, "stylistId", "must be your own.");
  }
}
