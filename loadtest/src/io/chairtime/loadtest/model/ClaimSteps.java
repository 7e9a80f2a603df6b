package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.NEVER;

import com.google.common.collect.Lists;
import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Steps that ask for time: bookings, reservations and series. */
final class ClaimSteps {
  private ClaimSteps() {}

  static Call book(RandomChoices draw) {
    RequestedSlot wish = draw.wish();
    long start = draw.start();
    JsonObject body = Json.of(wish).put("start", Json.time(start));
    if (draw.chance(50)) body.put("customer", draw.customer());
    return new Call(
        "book",
        draw.request("POST", "/v1/appointments", body),
        List.of(Interest.in(draw.world, wish, start, start)),
        (world, concurrent) -> {
          SchedulingRules rules = SchedulingRules.of(world, wish);
          String status = world.shop(wish.shop()).firstStatus();
          return claim(rules, start, concurrent, json -> made(world, json, wish, status, NEVER));
        });
  }

  /** A visit that staff enter afterwards, often on top of an earlier one. */
  static Call pastVisit(RandomChoices draw) {
    RequestedSlot any = draw.wish();
    RequestedSlot wish =
        new RequestedSlot(any.shop(), any.service(), any.stylist(), any.quantity(), true);
    long day = draw.world.now() / DAY - draw.oneOf(1, 5, 5);
    long start = day * DAY + 10 * 60 + (long) ModelState.GRID * draw.oneOf(0, 0, 1);
    JsonObject body =
        Json.of(wish).put("start", Json.time(start)).put("override", List.of("hours", "past"));
    return new Call(
        "past visit",
        draw.request("POST", "/v1/appointments", body),
        List.of(Interest.in(draw.world, wish, start, start)),
        (world, concurrent) -> {
          SchedulingRules rules = SchedulingRules.of(world, wish).allowing(start);
          String status = world.shop(wish.shop()).firstStatus();
          return claim(rules, start, concurrent, json -> made(world, json, wish, status, NEVER));
        });
  }

  static Call reserve(RandomChoices draw) {
    RequestedSlot wish = draw.wish();
    long start = draw.start();
    long until = draw.world.now() + draw.oneOf(10, 120, 10 * DAY);
    JsonObject body =
        Json.of(wish).put("start", Json.time(start)).put("expiresAt", Json.time(until));
    return new Call(
        "reserve",
        draw.request("POST", "/v1/reservations", body),
        List.of(Interest.in(draw.world, wish, start, start)),
        (world, concurrent) ->
            claim(
                SchedulingRules.of(world, wish),
                start,
                concurrent,
                json -> made(world, json, wish, "reserved", until)));
  }

  static Call series(RandomChoices draw) {
    RequestedSlot wish = draw.wish();
    long first = draw.start();
    List<Long> starts =
        LongStream.range(0, draw.oneOf(2, 3)).map(week -> first + week * 7 * DAY).boxed().toList();
    boolean skip = draw.chance(50);
    JsonObject body =
        Json.of(wish)
            .put("start", Json.time(first))
            .put("count", starts.size())
            .put("skipClashes", skip);
    return new Call(
        "series",
        draw.request("POST", "/v1/series", body),
        starts.stream().map(at -> Interest.in(draw.world, wish, at, at).asOneOfSeveral()).toList(),
        (world, concurrent) -> {
          SchedulingRules rules = SchedulingRules.of(world, wish);
          List<String> verdicts =
              starts.stream()
                  .map(at -> rules.verdict(at, at != first, ConcurrentClaims.NONE))
                  .toList();
          return new AllowedAnswers(
              "dates that are " + verdicts,
              reply -> afterSeries(rules, starts, skip, concurrent, reply));
        });
  }

  /**
   * The rule for one claim.
   *
   * @param outcome given the response, builds the appointment that should now be at a place
   */
  static AllowedAnswers claim(
      SchedulingRules rules,
      long start,
      ConcurrentClaims concurrent,
      Function<JsonObject, Function<Place, Appointment>> outcome) {
    ModelState world = rules.world();
    String verdict = rules.verdict(start, false, ConcurrentClaims.NONE);
    if (!verdict.equals("ok")) return AllowedAnswers.refusal(world, List.of(verdict));
    AllowedAnswers granted =
        AllowedAnswers.success(
            "ok with one of " + rules.freeStylists(start),
            reply ->
                matching(rules, start, reply.body(), outcome.apply(reply.body())).stream()
                    .map(made -> world.withAll(List.of(made)))
                    .toList());
    boolean contested = !rules.verdict(start, false, concurrent).equals("ok");
    return contested ? granted.or(AllowedAnswers.refusal(world, List.of("slot_taken"))) : granted;
  }

  /** A new appointment, with the ids that the node gave it. */
  static Function<Place, Appointment> made(
      ModelState world, JsonObject json, RequestedSlot wish, String status, long until) {
    long id = Json.id(json, "id");
    if (world.appointments().containsKey(id)) throw new Violation("The id " + id + " was reused.");
    return place ->
        new Appointment(id, Json.id(json, "orderId"), wish, place, status, until, false);
  }

  /** A response does not say which seats it took, so several appointments may match it. */
  private static List<Appointment> matching(
      SchedulingRules rules, long start, JsonObject json, Function<Place, Appointment> outcome) {
    return rules
        .places(start, Json.onlyId(json, "stylistIds"), Json.onlyId(json, "resourceIds"))
        .stream()
        .map(outcome)
        .filter(appointment -> Json.shows(json, appointment))
        .toList();
  }

  private static List<ModelState> afterSeries(
      SchedulingRules rules,
      List<Long> starts,
      boolean skip,
      ConcurrentClaims concurrent,
      Reply reply) {
    ModelState world = rules.world();
    Map<Long, String> clashes = new TreeMap<>();
    for (JsonObject clash : reply.list("clashes"))
      clashes.put(Json.time(clash, "start"), clash.getString("code"));
    if (!reply.ok() && clashes.isEmpty()) {
      // The exclusion constraint refuses the whole commit, and cannot say for which date.
      boolean raced = concurrent.inAnotherShopThan(rules.wish().shop());
      return raced && reply.outcome().equals("slot_taken") ? List.of(world) : List.of();
    }
    for (long start : starts) {
      String said = clashes.getOrDefault(start, "ok");
      boolean later = start != starts.get(0);
      if (!said.equals(rules.verdict(start, later, ConcurrentClaims.NONE))
          && !said.equals(rules.verdict(start, later, concurrent))) return List.of();
    }
    boolean refused =
        clashes.size() == starts.size()
            || clashes.containsValue("too_far")
            || (!skip && !clashes.isEmpty());
    if (refused)
      return reply.outcome().equals(clashes.values().iterator().next())
          ? List.of(world)
          : List.of();

    List<Long> won = starts.stream().filter(start -> !clashes.containsKey(start)).toList();
    List<JsonObject> booked = reply.list("appointments");
    if (booked.size() != won.size()) return List.of();
    String status = world.shop(rules.wish().shop()).firstStatus();
    List<List<Appointment>> dates = new ArrayList<>();
    for (int i = 0; i < won.size(); i++) {
      JsonObject json = booked.get(i);
      dates.add(matching(rules, won.get(i), json, made(world, json, rules.wish(), status, NEVER)));
    }
    return Lists.cartesianProduct(dates).stream().map(world::withAll).toList();
  }
}
