package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.GRID;
import static io.chairtime.loadtest.model.ModelState.NONE;

import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Steps that move a booking, or the rest of a series. */
final class MoveSteps {
  private MoveSteps() {}

  static Call move(RandomChoices draw) {
    Appointment seen = draw.appointment(Appointment::isPending);
    return move(draw, "move", seen, draw.chance(30) ? seen.place().start() + GRID : draw.start());
  }

  /** Asks for the start that the booking has, which changes nothing unless the stylist differs. */
  static Call moveInPlace(RandomChoices draw) {
    Appointment seen = draw.appointment(Appointment::isPending);
    return move(draw, "move in place", seen, seen.place().start());
  }

  /**
   * Gives a booking another length. It takes the service's current buffers, and keeps its price.
   */
  static Call resize(RandomChoices draw) {
    Appointment seen = draw.appointment(Appointment::isPending);
    long start = seen.place().start();
    int minutes = draw.oneOf(15, 30, 45, 60);
    JsonObject body =
        JsonObject.of(
            "start",
            Json.time(start),
            "durationMinutes",
            minutes,
            "override",
            List.of("hours", "length"));
    RequestedSlot roughly = new RequestedSlot(seen.shop(), seen.wish().service(), NONE, 1, true);
    return new Call(
        "resize",
        draw.request("POST", ChangeSteps.path(seen, "reschedule"), body),
        List.of(Interest.in(seen), Interest.in(draw.world, roughly, start, start)),
        (world, concurrent) -> {
          Appointment booking = ChangeSteps.current(world, seen);
          Refused.when(!booking.isPending(), "invalid_transition");
          boolean sameLength = minutes == booking.place().shape().minutes();
          if (sameLength && start == booking.place().start())
            return ChangeSteps.changedTo(world, List.of(booking));
          SchedulingRules rules =
              sameLength
                  ? SchedulingRules.toMove(world, booking, NONE, true)
                  : SchedulingRules.toResize(world, booking, minutes);
          return ClaimSteps.claim(rules, start, concurrent, json -> booking::at);
        });
  }

  /** A shift of a week puts each date where the next one is. */
  static Call moveFollowing(RandomChoices draw) {
    Appointment seen =
        draw.appointment(one -> one.isPending() && draw.seriesIds().contains(one.order()));
    int shift = draw.oneOf(0, GRID, -GRID, DAY, 7 * DAY, 7 * DAY);
    long start = seen.place().start() + shift;
    long stylist = draw.chance(30) ? draw.stylist() : NONE;
    boolean anyHours = needsAnyHours(draw, start);
    JsonObject body =
        Json.choosing(
            JsonObject.of("start", Json.time(start), "following", true), stylist, anyHours);
    RequestedSlot roughly =
        new RequestedSlot(seen.shop(), seen.wish().service(), stylist, 1, anyHours);
    List<Interest> interests = new ArrayList<>();
    for (Appointment one : draw.world.where(date -> date.order() == seen.order())) {
      long to = one.place().start() + shift;
      interests.add(Interest.in(one));
      interests.add(Interest.in(draw.world, roughly, to, to).asOneOfSeveral());
    }
    return new Call(
        "move following",
        draw.request("POST", ChangeSteps.path(seen, "reschedule"), body),
        interests,
        (world, concurrent) -> {
          Appointment first = ChangeSteps.current(world, seen);
          Refused.when(!first.isPending(), "invalid_transition");
          return new SeriesMove(first, start - first.place().start(), stylist, anyHours)
              .answersIn(world, concurrent);
        });
  }

  private static Call move(RandomChoices draw, String kind, Appointment seen, long start) {
    long stylist = draw.chance(30) ? draw.stylist() : NONE;
    boolean anyHours = needsAnyHours(draw, start);
    JsonObject body = Json.choosing(JsonObject.of("start", Json.time(start)), stylist, anyHours);
    RequestedSlot roughly =
        new RequestedSlot(seen.shop(), seen.wish().service(), stylist, 1, anyHours);
    return new Call(
        kind,
        draw.request("POST", ChangeSteps.path(seen, "reschedule"), body),
        List.of(Interest.in(seen), Interest.in(draw.world, roughly, start, start)),
        (world, concurrent) -> {
          Appointment booking = ChangeSteps.current(world, seen);
          Refused.when(!booking.isPending(), "invalid_transition");
          if (stays(booking, start - booking.place().start(), stylist))
            return ChangeSteps.changedTo(world, List.of(booking));
          SchedulingRules rules = SchedulingRules.toMove(world, booking, stylist, anyHours);
          return ClaimSteps.claim(rules, start, concurrent, json -> booking::at);
        });
  }

  /** Whether a block that has ended still counts depends on when the shop was loaded. */
  private static boolean needsAnyHours(RandomChoices draw, long start) {
    return draw.chance(20) || start < draw.world.now();
  }

  private static boolean stays(Appointment booking, long shift, long stylist) {
    return shift == 0 && (stylist == NONE || stylist == booking.place().stylist());
  }

  /** Takes all the moving dates off the calendar, and puts them back one by one. */
  private record SeriesMove(Appointment first, long shift, long stylist, boolean anyHours) {
    AllowedAnswers answersIn(ModelState world, ConcurrentClaims concurrent) {
      List<Appointment> later =
          world.where(
              one ->
                  one.order() == first.order()
                      && one.isPending()
                      && one.place().start() > first.place().start());
      List<Appointment> moving =
          Stream.concat(Stream.of(first), later.stream())
              .filter(one -> !stays(one, shift, stylist))
              .toList();
      // A date that cannot be moved at any time is refused before any date is tried.
      for (Appointment one : moving) {
        var unused = SchedulingRules.toMove(world, one, stylist, anyHours);
      }

      Set<String> refusals = new HashSet<>();
      List<ModelState> worlds =
          List.of(world.with(next -> moving.forEach(one -> next.appointments().remove(one.id()))));
      for (Appointment one : moving)
        worlds = worlds.stream().flatMap(sofar -> place(sofar, one, concurrent, refusals)).toList();
      List<ModelState> moved = worlds;
      return AllowedAnswers.success(
              moved.isEmpty() ? "no move" : "ok",
              reply ->
                  moved.stream()
                      .filter(next -> Json.shows(reply.body(), next.appointment(first.id())))
                      .toList())
          .or(AllowedAnswers.refusal(world, refusals));
    }

    /** The response does not say where a later date went, so every place is a possible state. */
    private Stream<ModelState> place(
        ModelState world, Appointment date, ConcurrentClaims concurrent, Set<String> refusals) {
      SchedulingRules rules = SchedulingRules.toMove(world, date, stylist, anyHours);
      long start = date.place().start() + shift;
      boolean isLater = date.id() != first.id();
      String contested = rules.verdict(start, isLater, concurrent);
      if (!contested.equals("ok")) refusals.add(contested);
      if (!rules.verdict(start, isLater, ConcurrentClaims.NONE).equals("ok")) return Stream.empty();
      return rules.rooms().stream()
          .flatMap(room -> rules.places(start, rules.wish().stylist(), room).stream())
          .map(place -> world.withAll(List.of(date.at(place))));
    }
  }
}
