package io.chairtime.booking;

import io.chairtime.identity.Caller;
import io.chairtime.identity.Right;
import io.chairtime.model.Choice;
import io.chairtime.model.Move;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.model.Remarks;
import io.chairtime.model.Resource;
import io.chairtime.model.Role;
import io.chairtime.model.Rule;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a caller may ask of a claim, beside which appointments they reach. */
final class Powers {
  private Powers() {}

  /** The wish as it may be made: a stylist's is for themselves. */
  static Wish check(Caller caller, Wish wish) {
    requireMayWaive(caller, wish.waived());
    Choice choice = check(caller, wish.choice());
    return choice.equals(wish.choice()) ? wish : new Wish(choice, wish.start(), wish.waived());
  }

  static Visit check(Caller caller, Visit visit) {
    return new Visit(
        visit.steps().stream().map(step -> check(caller, step)).toList(), visit.maxWaitMinutes());
  }

  static void check(Caller caller, Move move) {
    requireMayWaive(caller, move.waived());
    requireOwnChair(caller, move.stylistId());
    if (!caller.role().isStaff() && move.minutes() != null)
      throw Problem.forbidden("Only staff can change an appointment's length.");
    requireMayTeamUp(caller, move.alongside());
  }

  /** Programs trust metadata to be their own. */
  static void check(Caller caller, @Nullable Remarks remarks) {
    if (caller.role() == Role.VISITOR && remarks != null && !remarks.metadata().isEmpty())
      throw new Problem(Problem.Code.FORBIDDEN, "metadata", "is not for visitors.");
  }

  /** Notes and metadata that are already there may be the shop's own. */
  static void check(Caller caller, Remarks.Patch patch) {
    if (!caller.role().isStaff() && (patch.setsNotes() || patch.metadata() != null))
      throw Problem.forbidden("Only staff can change an appointment's notes or metadata.");
  }

  static void requireMayWaive(Caller caller, Set<Rule> waived) {
    if (!waived.isEmpty() && !caller.role().isStaff())
      throw new Problem(Problem.Code.FORBIDDEN, "override", "is for staff.");
  }

  private static void requireMayTeamUp(Caller caller, @Nullable List<Long> alongside) {
    if (alongside != null && !alongside.isEmpty() && !caller.has(Right.MANAGE))
      throw new Problem(Problem.Code.FORBIDDEN, "alongside", "is for owners and managers.");
  }

  private static Choice check(Caller caller, Choice choice) {
    requireMayTeamUp(caller, choice.alongside());
    if (!(caller.grant().reach() instanceof Reach.WithStylist own)) return choice;
    requireOwnChair(caller, choice.stylistId());
    return choice.with(Resource.Kind.STYLIST, own.stylistId());
  }

  private static void requireOwnChair(Caller caller, @Nullable Long stylistId) {
    if (stylistId != null
        && caller.grant().reach() instanceof Reach.WithStylist own
        && own.stylistId() != stylistId)
      throw new Problem(Problem.Code.FORBIDDEN, "stylistId", "must be your own.");
  }
}
