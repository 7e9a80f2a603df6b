package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.World.GRID;

import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.Rivals.Interest;
import io.chairtime.loadtest.model.World.Appointment;
import io.chairtime.loadtest.model.World.Entry;
import io.chairtime.loadtest.model.World.Wish;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Joining and leaving the waitlist, and the offers that the node makes by itself. */
final class WaitlistSteps {
  private WaitlistSteps() {}

  /** Usually for time that is taken, so that the entry has to wait. */
  static Call join(Draw draw) {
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

  static Call leave(Draw draw) {
    Entry seen = draw.prefer(draw.world.waitlist().values(), Entry::open);
    return new Call(
        "leave waitlist",
        draw.request("DELETE", "/v1/waitlist/" + seen.id(), null),
        List.of(),
        (world, rivals) -> {
          Refused.when(!world.shops().containsKey(seen.wish().shop()), "not_found");
          Refused.when(!world.waiting().contains(seen), "invalid_transition");
          return Expected.success(
              world.with(next -> next.waitlist().put(seen.id(), seen.closed())));
        });
  }

  /**
   * An offer found in Postgres. It must be the earliest start, for the first entry that has one.
   */
  static Call offer(Stored.Row row) {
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
          Need need = Need.of(world, entry.wish());
          Refused.when(
              row.start() >= entry.to()
                  || row.start() < entry.from()
                  || !need.verdict(row.start(), false, Rivals.NONE).equals("ok")
                  || !need.openings(entry.from(), row.start(), rivals).isEmpty(),
              "an offer of the first of " + need.openings(entry.from(), entry.to(), Rivals.NONE));
          return Expected.success("ok", reply -> afterOffer(need, entry, row));
        });
  }

  static boolean hasOpening(World world, Entry entry, Rivals rivals) {
    try {
      return !Need.of(world, entry.wish()).openings(entry.from(), entry.to(), rivals).isEmpty();
    } catch (Refused notOnTheMenu) {
      return false;
    }
  }

  static Interest interestOf(World world, Entry entry) {
    return Interest.in(world, entry.wish(), entry.from(), entry.to() - GRID / 2);
  }

  private static Call join(Draw draw, Wish wish, long from, long to) {
    if (to <= draw.world.now()) throw new Draw.NothingToPick();
    JsonObject body =
        Json.of(wish)
            .put("from", Json.time(from))
            .put("to", Json.time(to))
            .put("customer", draw.customer());
    return new Call(
        "join waitlist",
        draw.request("POST", "/v1/waitlist", body),
        List.of(interestOf(draw.world, new Entry(World.NONE, wish, from, to, true))),
        (world, rivals) -> {
          var unused = Need.of(world, wish);
          return Expected.created(
              world, (next, id) -> next.waitlist().put(id, new Entry(id, wish, from, to, true)));
        });
  }

  private static List<World> afterOffer(Need need, Entry entry, Stored.Row row) {
    World world = need.world().with(next -> next.waitlist().put(entry.id(), entry.closed()));
    long until = world.now() + World.OFFER_MINUTES;
    return need.stylists().stream()
        .flatMap(
            id ->
                need.rooms().stream().flatMap(room -> need.places(row.start(), id, room).stream()))
        .map(
            place ->
                new Appointment(
                    row.id(), entry.id(), entry.wish(), place, "reserved", until, false))
        .filter(offer -> Stored.Row.of(offer).equals(row))
        .map(offer -> world.withAll(List.of(offer)))
        .toList();
  }
}
