package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.NONE;

import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.chairtime.loadtest.model.ModelState.Schedule;
import io.chairtime.loadtest.model.ModelState.Seat;
import io.chairtime.loadtest.model.ModelState.Service;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Steps that hold time, and that release or submit the holds. */
final class OrderSteps {
  /** After this long an ended order may have been purged. */
  private static final int KEPT_MINUTES = 60;

  private OrderSteps() {}

  static Call hold(RandomChoices draw) {
    RequestedSlot wish = draw.wish();
    long start = draw.start();
    List<Appointment> holds =
        draw.world.where(
            one ->
                one.isHold() && one.shop() == wish.shop() && one.until() > draw.world.now() - 30);
    long order = !holds.isEmpty() && draw.chance(35) ? draw.pick(holds).order() : NONE;
    JsonObject body = Json.of(wish).put("start", Json.time(start));
    if (order != NONE) body.put("orderId", "" + order);
    return new Call(
        "hold",
        draw.request("POST", "/v1/holds", body),
        List.of(Interest.in(draw.world, wish, start, start)),
        (world, concurrent) -> {
          Refused.when(!world.shops().containsKey(wish.shop()), "not_found");
          long until =
              order == NONE
                  ? world.now() + world.shop(wish.shop()).holdMinutes()
                  : openOrder(world, order).get(0).until();
          return ClaimSteps.claim(
                  SchedulingRules.of(world, wish),
                  start,
                  concurrent,
                  json -> ClaimSteps.made(world, json, wish, "held", until))
              .onlyIf(
                  "in its order",
                  reply ->
                      !reply.ok() || order == NONE || Json.id(reply.body(), "orderId") == order);
        });
  }

  static Call release(RandomChoices draw) {
    Appointment seen = aHold(draw);
    return new Call(
        "release",
        draw.request("DELETE", "/v1/holds/" + seen.id(), null),
        List.of(Interest.in(seen)),
        (world, concurrent) -> {
          Appointment hold = ChangeSteps.current(world, seen);
          if (hold.is("held") && hold.takesTime(world.now()))
            return AllowedAnswers.success(world.withAll(List.of(hold.as("released"))));
          // A hold that ended with its order is on its way out of memory and Postgres.
          boolean ended =
              hold.isHold() && (hold.until() <= world.now() || isSubmitted(world, hold.order()));
          return AllowedAnswers.refusal(
              world,
              ended
                  ? List.of("invalid_transition", "order_expired", "not_found")
                  : List.of("invalid_transition"));
        });
  }

  static Call submit(RandomChoices draw) {
    Appointment seen = aHold(draw);
    long order = seen.order();
    boolean onlyOne = draw.chance(25);
    JsonObject body = JsonObject.of("customer", draw.customer());
    if (onlyOne) body.put("holdIds", Json.ids(List.of(seen.id())));
    return new Call(
        "submit",
        draw.request("POST", "/v1/orders/" + order + "/submit", body),
        draw.world.where(one -> one.order() == order).stream().map(Interest::in).toList(),
        (world, concurrent) -> {
          if (!world.shops().containsKey(seen.shop()))
            return AllowedAnswers.refusal(
                world, List.of("not_found", onlyOne ? "order_expired" : "not_found"));
          if (!isSubmitted(world, order) && seen.until() + KEPT_MINUTES <= world.now())
            return AllowedAnswers.refusal(world, List.of("order_expired", "not_found"));
          List<Appointment> all = openOrder(world, order);
          List<Appointment> chosen =
              all.stream()
                  .filter(one -> one.is("held") && (!onlyOne || one.id() == seen.id()))
                  .toList();
          Refused.when(chosen.isEmpty(), onlyOne ? "order_expired" : "invalid_transition");
          return submitted(world, all, chosen, concurrent);
        });
  }

  private static AllowedAnswers submitted(
      ModelState world,
      List<Appointment> all,
      List<Appointment> chosen,
      ConcurrentClaims concurrent) {
    Set<String> objections = new TreeSet<>();
    chosen.forEach(hold -> objections.addAll(objections(world, hold)));
    if (!objections.isEmpty()) return AllowedAnswers.refusal(world, objections);

    long shop = chosen.get(0).shop();
    List<Appointment> booked =
        chosen.stream().map(hold -> hold.as(world.shop(shop).firstStatus())).toList();
    ModelState next =
        world.withAll(all.stream().map(hold -> hold.as("released")).toList()).withAll(booked);
    AllowedAnswers success =
        AllowedAnswers.success(next)
            .onlyIf("with " + booked.size() + " as held", reply -> showsAll(reply, booked));
    // No one in its own shop can take a hold's time, even for a moment.
    return concurrent.inAnotherShopThan(shop)
        ? success.or(AllowedAnswers.refusal(world, List.of("slot_taken")))
        : success;
  }

  /**
   * Returns the error codes with which the current catalogue, or a booking in another shop, rules
   * out a hold.
   */
  private static List<String> objections(ModelState world, Appointment hold) {
    Place place = hold.place();
    List<String> codes = new ArrayList<>();
    Service service = world.services().get(hold.wish().service());
    if (service == null) codes.add("not_found");
    else if (!service.stylists().contains(place.stylist())) codes.add("invalid_request");
    for (Seat seat : place.seats()) {
      Schedule post = new Schedule(hold.shop(), seat.resource());
      if (!world.shifts().containsKey(post)
          || seat.number() >= world.resource(seat.resource()).seats())
        return Stream.concat(codes.stream(), Stream.of("order_expired")).toList();
    }
    for (Seat seat : place.seats()) {
      Schedule post = new Schedule(hold.shop(), seat.resource());
      if (!hold.wish().anyHours()
          && !SchedulingRules.isWorkingTime(world, post, place.start(), place.end()))
        codes.add("outside_hours");
      if (!SchedulingRules.isFree(
          world, hold.shop(), seat, place.busyFrom(), place.busyTo(), hold.id()))
        codes.add("slot_taken");
    }
    return codes;
  }

  private static boolean showsAll(Reply reply, List<Appointment> booked) {
    List<JsonObject> shown = reply.list("appointments");
    return shown.size() == booked.size()
        && booked.stream().allMatch(one -> shown.stream().anyMatch(json -> Json.shows(json, one)));
  }

  private static List<Appointment> openOrder(ModelState world, long order) {
    Refused.when(isSubmitted(world, order), "order_closed");
    List<Appointment> holds = world.where(one -> one.order() == order);
    Refused.when(holds.get(0).until() <= world.now(), "order_expired");
    return holds;
  }

  private static boolean isSubmitted(ModelState world, long order) {
    return !world.where(one -> one.order() == order && !one.isHold()).isEmpty();
  }

  private static Appointment aHold(RandomChoices draw) {
    boolean standing = draw.chance(95);
    return draw.appointment(one -> one.isHold() && (!standing || one.takesTime(draw.world.now())));
  }
}
