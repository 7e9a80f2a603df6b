package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.GRID;

import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Entry;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Joining and leaving the waitlist, and the offers that the node makes by itself. */
final class WaitlistSteps {
  private WaitlistSteps() {}

  /** Usually for time that is taken, so that the entry has to wait. */
  static Call join(RandomChoices draw) {
    RequestedSlot any = draw.wish();
    long from = draw.start();
    if (draw.chance(70)) {
      Appointment inTheWay = draw.appointment(one -> one.takesTime(draw.world.now()));
      any =
          new RequestedSlot(
              inTheWay.shop(), inTheWay.wish().service(), inTheWay.place().stylist(), 1, false);
      from = inTheWay.place().start();
    }
    RequestedSlot wish =
        new RequestedSlot(any.shop(), any.service(), any.stylist(), any.quantity(), false);
    return join(draw, wish, from, from + (long) GRID * draw.oneOf(1, 1, 3));
  }

  static Call leave(RandomChoices draw) {
    Entry seen = draw.prefer(draw.world.waitlist().values(), Entry::open);
    return new Call(
        "leave waitlist",
        draw.request("DELETE", "/v1/waitlist/" + seen.id(), null),
        List.of(),
        (world, concurrent) -> {
          Refused.when(!world.shops().containsKey(seen.wish().shop()), "not_found");
          Refused.when(!world.waiting().contains(seen), "invalid_transition");
          return AllowedAnswers.success(
              world.with(next -> next.waitlist().put(seen.id(), seen.closed())));
        });
  }

  /**
   * An offer found in Postgres. It must be the earliest start, for the first entry that has one.
   */
  static Call offer(DatabaseReader.Row row) {
    return new Call(
        "offer",
        Request.unasked("offers " + row),
        List.of(),
        (world, concurrent) -> {
          Entry entry = world.waitlist().get(row.order());
          if (entry == null || !world.waiting().contains(entry))
            throw new Refused("no offer: the entry is not waiting");
          for (Entry other : world.waiting()) {
            boolean ahead = other.wish().shop() == entry.wish().shop() && other.id() < entry.id();
            Refused.when(
                ahead && hasOpening(world, other, concurrent), "an offer to " + other.id());
          }
          SchedulingRules rules = SchedulingRules.of(world, entry.wish());
          Refused.when(
              row.start() >= entry.to()
                  || row.start() < entry.from()
                  || !rules.verdict(row.start(), false, ConcurrentClaims.NONE).equals("ok")
                  || !rules.openings(entry.from(), row.start(), concurrent).isEmpty(),
              "an offer of the first of "
                  + rules.openings(entry.from(), entry.to(), ConcurrentClaims.NONE));
          return AllowedAnswers.success("ok", reply -> afterOffer(rules, entry, row));
        });
  }

  static boolean hasOpening(ModelState world, Entry entry, ConcurrentClaims concurrent) {
    try {
      return !SchedulingRules.of(world, entry.wish())
          .openings(entry.from(), entry.to(), concurrent)
          .isEmpty();
    } catch (Refused notOnTheMenu) {
      return false;
    }
  }

  static Interest interestOf(ModelState world, Entry entry) {
    return Interest.in(world, entry.wish(), entry.from(), entry.to() - GRID / 2);
  }

  private static Call join(RandomChoices draw, RequestedSlot wish, long from, long to) {
    if (to <= draw.world.now()) throw new RandomChoices.NothingToPick();
    JsonObject body =
        Json.of(wish)
            .put("from", Json.time(from))
            .put("to", Json.time(to))
            .put("customer", draw.customer());
    return new Call(
        "join waitlist",
        draw.request("POST", "/v1/waitlist", body),
        List.of(interestOf(draw.world, new Entry(ModelState.NONE, wish, from, to, true))),
        (world, concurrent) -> {
          var unused = SchedulingRules.of(world, wish);
          return AllowedAnswers.created(
              world, (next, id) -> next.waitlist().put(id, new Entry(id, wish, from, to, true)));
        });
  }

  private static List<ModelState> afterOffer(
      SchedulingRules rules, Entry entry, DatabaseReader.Row row) {
    ModelState world = rules.world().with(next -> next.waitlist().put(entry.id(), entry.closed()));
    long until = world.now() + ModelState.OFFER_MINUTES;
    return rules.stylists().stream()
        .flatMap(
            id ->
                rules.rooms().stream()
                    .flatMap(room -> rules.places(row.start(), id, room).stream()))
        .map(
            place ->
                new Appointment(
                    row.id(), entry.id(), entry.wish(), place, "reserved", until, false))
        .filter(offer -> DatabaseReader.Row.of(offer).equals(row))
        .map(offer -> world.withAll(List.of(offer)))
        .toList();
  }
}
