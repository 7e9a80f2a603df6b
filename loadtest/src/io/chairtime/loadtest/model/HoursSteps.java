package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.CatalogSteps.edit;
import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.GRID;

import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Block;
import io.chairtime.loadtest.model.ModelState.Resource;
import io.chairtime.loadtest.model.ModelState.Schedule;
import io.chairtime.loadtest.model.ModelState.Shift;
import io.chairtime.loadtest.model.ModelState.Shop;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Steps that change who works where and when: shifts, blocks and holidays. */
final class HoursSteps {
  private static final int USUAL_SHIFT_MINUTES = 180;

  private HoursSteps() {}

  static Call changeHours(RandomChoices draw) {
    Shop shop = draw.world.shop(draw.shop());
    int from = shop.opens() + draw.oneOf(0, 0, 0, GRID, -GRID, GRID / 2);
    int to = shop.opens() + USUAL_SHIFT_MINUTES + GRID * draw.oneOf(0, 0, -1, -3, 1);
    return putHours(draw, "change hours", shop, draw.resource(), new Shift(from, to));
  }

  /** Gives a stylist or a room the usual hours of a shop that they are not in. */
  static Call joinShop(RandomChoices draw) {
    List<Schedule> vacant = new ArrayList<>();
    for (long shop : draw.world.shops().keySet()) {
      for (long resource : draw.world.resources().keySet()) {
        if (!draw.world.works(shop, resource)) vacant.add(new Schedule(shop, resource));
      }
    }
    Schedule post = draw.pick(vacant);
    Shop shop = draw.world.shop(post.shop());
    Shift usual = new Shift(shop.opens(), shop.opens() + USUAL_SHIFT_MINUTES);
    return putHours(draw, "join shop", shop, draw.world.resource(post.resource()), usual);
  }

  /**
   * Removes a stylist or a room from a shop. It prefers a stylist who has only finished
   * appointments there.
   */
  static Call leaveShop(RandomChoices draw) {
    ModelState world = draw.world;
    List<Schedule> done =
        world.where(one -> one.is("completed", "no_show")).stream()
            .map(one -> new Schedule(one.shop(), one.place().stylist()))
            .filter(world.shifts()::containsKey)
            .filter(post -> world.toCome(one -> isAt(one, post)).isEmpty())
            .toList();
    return leave(
        draw, done.isEmpty() ? new Schedule(draw.shop(), draw.resource().id()) : draw.pick(done));
  }

  static Call addBlock(RandomChoices draw) {
    Schedule post = new Schedule(draw.shop(), draw.resource().id());
    long from = draw.start();
    long to = from + (long) GRID * draw.oneOf(1, 2, 6);
    JsonObject body = JsonObject.of("start", Json.time(from), "end", Json.time(to));
    return edit(
        "add block",
        draw.request("POST", path(draw.world, post) + "/blocks", body),
        world -> {
          Refused.when(!world.shifts().containsKey(post), "not_found");
          return listing(
              AllowedAnswers.created(
                  world, (next, id) -> next.blocks().put(id, new Block(id, post, from, to))),
              world.toCome(
                  one -> isAt(one, post) && one.place().start() < to && from < one.place().end()));
        });
  }

  static Call deleteBlock(RandomChoices draw) {
    Block block = draw.pick(draw.world.blocks().values());
    return edit(
        "delete block",
        draw.request("DELETE", path(draw.world, block.post()) + "/blocks/" + block.id(), null),
        world -> {
          Refused.when(!world.blocks().containsKey(block.id()), "not_found");
          return AllowedAnswers.success(world.with(next -> next.blocks().remove(block.id())));
        });
  }

  static Call shopHolidays(RandomChoices draw) {
    long id = draw.shop();
    List<Long> days = someHolidays(draw, draw.world.shop(id).holidays());
    return edit(
        "shop holidays",
        draw.request("PATCH", "/v1/shops/" + id, json(days)),
        world -> {
          Refused.when(!world.shops().containsKey(id), "not_found");
          Shop old = world.shop(id);
          if (old.holidays().equals(days)) return listing(AllowedAnswers.success(world), List.of());
          Shop shop =
              new Shop(id, old.opens(), old.notice(), old.holdMinutes(), old.firstStatus(), days);
          return hoursChanged(
              world.with(next -> next.shops().put(id, shop)), post -> post.shop() == id);
        });
  }

  static Call companyHolidays(RandomChoices draw) {
    List<Long> days = someHolidays(draw, draw.world.holidays());
    return edit(
        "company holidays",
        draw.request("PATCH", "/v1/company", json(days)),
        world -> {
          ModelState changed =
              world.with(
                  next -> {
                    next.holidays().clear();
                    next.holidays().addAll(days);
                  });
          Predicate<Long> isNew = day -> days.contains(day) && !world.holidays().contains(day);
          return listing(
              AllowedAnswers.success(changed),
              world.toCome(one -> isNew.test(one.place().start() / DAY)));
        });
  }

  private static Call leave(RandomChoices draw, Schedule post) {
    return edit(
        "leave shop",
        draw.request("DELETE", path(draw.world, post) + "/schedule", null),
        world -> {
          Refused.when(!world.shifts().containsKey(post), "not_found");
          Refused.when(!world.toCome(one -> isAt(one, post)).isEmpty(), "in_use");
          return AllowedAnswers.success(CatalogSteps.without(world, post::equals));
        });
  }

  private static Call putHours(
      RandomChoices draw, String kind, Shop shop, Resource resource, Shift shift) {
    Schedule post = new Schedule(shop.id(), resource.id());
    JsonObject hours =
        JsonObject.of("start", Json.timeOfDay(shift.from()), "end", Json.timeOfDay(shift.to()));
    JsonObject weekly = new JsonObject();
    for (DayOfWeek day : DayOfWeek.values())
      weekly.put(day.name().toLowerCase(Locale.ROOT), JsonArray.of(hours));
    return edit(
        kind,
        draw.request("PUT", path(draw.world, post) + "/schedule", JsonObject.of("weekly", weekly)),
        world -> {
          Refused.when(!world.shops().containsKey(shop.id()), "not_found");
          Refused.when(!world.resources().containsKey(resource.id()), "not_found");
          return hoursChanged(world.with(next -> next.shifts().put(post, shift)), post::equals);
        });
  }

  /**
   * No one may be due in two shops at once. The response must list the appointments now outside the
   * hours.
   */
  private static AllowedAnswers hoursChanged(ModelState next, Predicate<Schedule> concerned) {
    List<Appointment> outside = new ArrayList<>();
    for (Schedule post : next.shifts().keySet().stream().filter(concerned).toList()) {
      Refused.when(isDueElsewhere(next, post), "shift_overlap");
      outside.addAll(
          next.toCome(
              one ->
                  isAt(one, post)
                      && !SchedulingRules.isWorkingTime(
                          next, post, one.place().start(), one.place().end())));
    }
    return listing(AllowedAnswers.success(next), outside);
  }

  private static boolean isDueElsewhere(ModelState world, Schedule post) {
    Shift shift = Objects.requireNonNull(world.shifts().get(post));
    for (long shop : world.shops().keySet()) {
      Schedule there = new Schedule(shop, post.resource());
      Shift other = world.shifts().get(there);
      if (shop == post.shop() || other == null) continue;
      if (other.from() < shift.to() && shift.from() < other.to()) return true;
      for (Appointment one : world.toCome(booking -> isAt(booking, there))) {
        long from = Math.max(world.now(), one.place().start());
        if (LongStream.range(from, one.place().end()).anyMatch(shift::has)) return true;
      }
    }
    return false;
  }

  private static AllowedAnswers listing(AllowedAnswers success, List<Appointment> outside) {
    Set<Long> ids = outside.stream().map(Appointment::id).collect(Collectors.toSet());
    return success.onlyIf(
        "with " + ids + " outside the hours",
        reply -> reply.idsIn("appointmentsOutsideHours").equals(ids));
  }

  private static boolean isAt(Appointment appointment, Schedule post) {
    return appointment.shop() == post.shop()
        && appointment.place().resources().contains(post.resource());
  }

  private static List<Long> someHolidays(RandomChoices draw, List<Long> present) {
    return !present.isEmpty() && draw.chance(70) ? List.of() : List.of(draw.start() / DAY);
  }

  private static JsonObject json(List<Long> holidays) {
    return JsonObject.of(
        "holidays",
        holidays.stream()
            .map(Json::date)
            .map(day -> JsonObject.of("from", day, "to", day))
            .toList());
  }

  private static String path(ModelState world, Schedule post) {
    Resource resource = world.resources().get(post.resource());
    if (resource == null) throw new RandomChoices.NothingToPick();
    return "/v1/shops/" + post.shop() + resource.path();
  }
}
