package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.NEVER;

import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Before;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.Seat;
import java.util.ArrayList;
import java.util.List;

/** The step that takes back a cancellation, a no-show or a completion. */
final class UndoSteps {
  private UndoSteps() {}

  static Call undo(RandomChoices draw) {
    boolean anyStatus = draw.chance(10);
    Appointment seen = draw.appointment(one -> anyStatus ? !one.isHold() : one.before() != null);
    return new Call(
        "undo",
        draw.request("POST", ChangeSteps.path(seen, "undo"), null),
        draw.world.where(one -> one.order() == seen.order()).stream()
            .map(one -> Interest.in(one).asOneOfSeveral())
            .toList(),
        (world, concurrent) -> undo(world, ChangeSteps.current(world, seen), concurrent));
  }

  private static AllowedAnswers undo(
      ModelState world, Appointment named, ConcurrentClaims concurrent) {
    Before before = named.before();
    if (before == null || before.until() <= world.now()) throw new Refused("invalid_transition");
    List<Appointment> ended = new ArrayList<>(List.of(named));
    ended.addAll(world.where(one -> before.later().contains(one.id()) && one.is("cancelled")));

    List<Appointment> restored = new ArrayList<>();
    boolean contested = false;
    for (Appointment one : ended) {
      Before was = one.before();
      if (was == null) continue;
      if (one.is("cancelled") || one.freedAt() != NEVER) {
        Place place = one.place();
        for (Seat seat : place.seats()) {
          Refused.when(!canHave(world.withAll(restored), one, seat), "slot_taken");
          contested |= concurrent.mayHaveTaken(seat.resource(), place.busyFrom(), place.busyTo());
        }
      }
      restored.add(one.restored(was));
    }
    AllowedAnswers granted = ChangeSteps.changedTo(world, restored);
    return contested ? granted.or(AllowedAnswers.refusal(world, List.of("slot_taken"))) : granted;
  }

  /** The seat must still be in the shop and free. Working hours do not matter. */
  private static boolean canHave(ModelState world, Appointment booking, Seat seat) {
    Place place = booking.place();
    return world.works(booking.shop(), seat.resource())
        && seat.number() < world.resource(seat.resource()).seats()
        && SchedulingRules.isFree(
            world, booking.shop(), seat, place.busyFrom(), place.busyTo(), booking.id());
  }
}
