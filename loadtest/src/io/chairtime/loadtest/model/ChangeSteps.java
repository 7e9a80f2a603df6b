package io.chairtime.loadtest.model;

import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Before;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.Seat;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Steps that change the status of a booking, or take such a change back. */
final class ChangeSteps {
  private ChangeSteps() {}

  static Call cancel(RandomChoices draw) {
    return step(draw, "cancel", "cancelled", "reserved", "requested", "confirmed");
  }

  static Call confirm(RandomChoices draw) {
    return step(draw, "confirm", "confirmed", "reserved", "requested");
  }

  static Call complete(RandomChoices draw) {
    return step(draw, "complete", "completed", "confirmed");
  }

  static Call noShow(RandomChoices draw) {
    return step(draw, "no-show", "no_show", "confirmed");
  }

  static Call accept(RandomChoices draw) {
    Appointment seen = draw.appointment(one -> one.is("reserved"));
    return change(
        draw,
        "accept",
        draw.request("POST", path(seen, "accept"), null),
        seen,
        (world, booking) -> {
          Refused.when(!booking.is("reserved"), "invalid_transition");
          return List.of(booking.as(world.shop(booking.shop()).firstStatus()));
        });
  }

  static Call cancelFollowing(RandomChoices draw) {
    Appointment seen = draw.appointment(one -> draw.seriesIds().contains(one.order()));
    return change(
        draw,
        "cancel following",
        draw.request("POST", path(seen, "cancel"), JsonObject.of("following", true)),
        seen,
        (world, first) -> {
          Refused.when(!first.isPending(), "invalid_transition");
          List<Appointment> later =
              world.where(
                  one ->
                      one.order() == first.order()
                          && one.isPending()
                          && one.place().start() > first.place().start());
          List<Long> laterIds = later.stream().map(Appointment::id).toList();
          return Stream.concat(
                  Stream.of(first.ended("cancelled", ModelState.NEVER, laterIds)),
                  later.stream().map(one -> one.ended("cancelled", ModelState.NEVER, List.of())))
              .toList();
        });
  }

  /** Prefers a booking whose stylist has left its shop, and so can no longer be seen from there. */
  static Call trash(RandomChoices draw) {
    ModelState now = draw.world;
    List<Appointment> leftBehind =
        now.where(
            one ->
                !one.isHold()
                    && one.takesTime(now.now())
                    && now.shops().containsKey(one.shop())
                    && !now.works(one.shop(), one.place().stylist()));
    Appointment seen =
        leftBehind.isEmpty() ? draw.appointment(one -> !one.isHold()) : draw.pick(leftBehind);
    return change(
        draw,
        "trash",
        draw.request("POST", path(seen, "trash"), null),
        seen,
        (world, booking) -> {
          Refused.when(booking.trashed(), "invalid_transition");
          return List.of(booking.as("cancelled").inTrash());
        });
  }

  static Call undo(RandomChoices draw) {
    boolean anyStatus = draw.chance(10);
    Appointment seen = draw.appointment(one -> anyStatus ? !one.isHold() : one.before() != null);
    return new Call(
        "undo",
        draw.request("POST", path(seen, "undo"), null),
        draw.world.where(one -> one.order() == seen.order()).stream()
            .map(one -> Interest.in(one).asOneOfSeveral())
            .toList(),
        (world, concurrent) -> undo(world, current(world, seen), concurrent));
  }

  /** The node cancels a reservation by itself once its time is up. */
  static Call lapse(long id) {
    return new Call(
        "lapse",
        Request.unasked("lapses " + id),
        List.of(),
        (world, concurrent) ->
            AllowedAnswers.success(world.withAll(List.of(world.appointment(id).as("cancelled")))));
  }

  /**
   * Returns the appointment as it is in this state, or throws {@link Refused} if no change can
   * reach it.
   */
  static Appointment current(ModelState world, Appointment seen) {
    Refused.when(!world.shops().containsKey(seen.shop()), "not_found");
    Appointment current = world.appointment(seen.id());
    Refused.when(current.isOverdue(world.now()), "invalid_transition");
    return current;
  }

  static String path(Appointment appointment, String action) {
    return "/v1/appointments/" + appointment.id() + "/" + action;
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
      if (one.is("cancelled") || one.freedAt() != ModelState.NEVER) {
        Place place = one.place();
        for (Seat seat : place.seats()) {
          Refused.when(!canHave(world.withAll(restored), one, seat), "slot_taken");
          contested |= concurrent.mayHaveTaken(seat.resource(), place.busyFrom(), place.busyTo());
        }
      }
      restored.add(one.restored(was));
    }
    AllowedAnswers granted = changedTo(world, restored);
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

  private static Call step(RandomChoices draw, String action, String to, String... from) {
    boolean anyStatus = draw.chance(10);
    long now = draw.world.now();
    List<Appointment> underWay =
        draw.world.where(
            one -> one.is(from) && one.place().start() <= now && now < one.place().end());
    Appointment seen =
        !underWay.isEmpty() && draw.chance(70)
            ? draw.pick(underWay)
            : draw.appointment(one -> anyStatus ? !one.isHold() : one.is(from));
    return change(
        draw,
        action,
        draw.request("POST", path(seen, action), null),
        seen,
        (world, booking) -> {
          Refused.when(!booking.is(from), "invalid_transition");
          return List.of(
              to.equals("confirmed")
                  ? booking.as(to)
                  : booking.ended(to, freedAt(booking.place(), to, world.now()), List.of()));
        });
  }

  /** A visit that ends early keeps its buffer, and one that has not begun keeps nothing. */
  private static long freedAt(Place place, String status, long now) {
    if (status.equals("cancelled") || now >= place.end()) return ModelState.NEVER;
    if (now < place.start()) return place.start();
    return status.equals("completed") ? now + place.shape().after() : now;
  }

  /** The rule returns the changed bookings, and the response must show the first of them. */
  private static Call change(
      RandomChoices draw,
      String kind,
      Request request,
      Appointment seen,
      BiFunction<ModelState, Appointment, List<Appointment>> rule) {
    return new Call(
        kind,
        request,
        draw.world.where(one -> one.order() == seen.order()).stream().map(Interest::in).toList(),
        (world, concurrent) -> {
          List<Appointment> changed = rule.apply(world, current(world, seen));
          return changedTo(world, changed);
        });
  }

  /** The response must show the first of the changed bookings. */
  static AllowedAnswers changedTo(ModelState world, List<Appointment> changed) {
    return AllowedAnswers.success(world.withAll(changed))
        .onlyIf("as " + changed.get(0).status(), reply -> Json.shows(reply.body(), changed.get(0)))
        .or(storedBeforeDeletion(world.withAll(changed)));
  }

  /** A change may be stored, lose its answer, and find its shop deleted when it is retried. */
  private static AllowedAnswers storedBeforeDeletion(ModelState next) {
    return AllowedAnswers.refusal(next, List.of("not_found"))
        .onlyIf("on a retry", reply -> reply.retries() > 0);
  }
}
