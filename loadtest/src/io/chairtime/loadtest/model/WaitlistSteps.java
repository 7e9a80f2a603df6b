package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.GRID;

import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Entry;
import io.chairtime.loadtest.model.ModelState.Wish;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Joining and leaving the waitlist, and the offers that the node makes by itself. */
final class WaitlistSteps {
  private WaitlistSteps() {}

  /** Usually for time that is taken, so that the entry has to wait. */
  static Call join(RandomChoices draw) {
    Wish any = draw.wish();
    long from = draw.start();
    if (draw.chance(70)) {
      Appointment inTheWay = draw.appointment(one -> one.takesTime(draw.world.now()));
      any =
          new Wish(
              inTheWay.shop(), inTheWay.wish().service(), inTheWay.place().stylist(), 1, false);
      from = inTheWay.place().start();
    }
    Wish wish = new Wish(any.shop(), any.service(), any.stylist(), any.quantity(), false);
    return join(draw, wish, from, from + (long) GRID * draw.oneOf(1, 1, 3));
  }

  static Call leave(RandomChoices draw) {
    Entry seen = draw.prefer(draw.world.waitlist().values(), Entry::open);
    return new Call(
        "leave waitlist",
        draw.request("DELETE", "/v1/waitlist/" + seen.id(), null),
        List.of(),
        (world, rivals) -> {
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
        (world, rivals) -> {
          Entry entry = world.waitlist().get(row.order());
          if (entry == null || !world.waiting().contains(entry))
            throw new Refused("no offer: the entry is not waiting");
          for (Entry other : world.waiting()) {
            boolean ahead = other.wish().shop() == entry.wish().shop() && other.id() < entry.id();
            Refused.when(ahead && hasOpening(world, other, rivals), "an offer to " + other.id());
          }
          SchedulingRules need = SchedulingRules.of(world, entry.wish());
          Refused.when(
              row.start() >= entry.to()
                  || row.start() < entry.from()
                  || !need.verdict(row.start(), false, ConcurrentClaims.NONE).equals("ok")
                  || !need.openings(entry.from(), row.start(), rivals).isEmpty(),
              "an offer of the first of "
                  + need.openings(entry.from(), entry.to(), ConcurrentClaims.NONE));
          return AllowedAnswers.success("ok", reply -> afterOffer(need, entry, row));
        });
  }

  static boolean hasOpening(ModelState world, Entry entry, ConcurrentClaims rivals) {
    try {
      return !SchedulingRules.of(world, entry.wish())
          .openings(entry.from(), entry.to(), rivals)
          .isEmpty();
    } catch (Refused notOnTheMenu) {
      return false;
    }
  }

  static Interest interestOf(ModelState world, Entry entry) {
    return Interest.in(world, entry.wish(), entry.from(), entry.to() - GRID / 2);
  }

  private static Call join(RandomChoices draw, Wish wish, long from, long to) {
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
        (world, rivals) -> {
          var unused = SchedulingRules.of(world, wish);
          return AllowedAnswers.created(
              world, (next, id) -> next.waitlist().put(id, new Entry(id, wish, from, to, true)));
        });
  }

  private static List<ModelState> afterOffer(
      SchedulingRules need, Entry entry, DatabaseReader.Row row) {
    ModelState world = need.world().with(next -> next.waitlist().put(entry.id(), entry.closed()));
    long until = world.now() + ModelState.OFFER_MINUTES;
    return need.stylists().stream()
        .flatMap(
            id ->
                need.rooms().stream().flatMap(room -> need.places(row.start(), id, room).stream()))
        .map(
            place ->
                new Appointment(
                    row.id(), entry.id(), entry.wish(), place, "reserved", until, false))
        .filter(offer -> DatabaseReader.Row.of(offer).equals(row))
        .map(offer -> world.withAll(List.of(offer)))
        .toList();
  }
}
