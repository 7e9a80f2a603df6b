package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.GRID;

import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.ModelState.Resource;
import io.chairtime.loadtest.model.ModelState.Schedule;
import io.chairtime.loadtest.model.ModelState.Seat;
import io.chairtime.loadtest.model.ModelState.Service;
import io.chairtime.loadtest.model.ModelState.Shape;
import io.chairtime.loadtest.model.ModelState.Shop;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Steps that add, change and delete shops, stylists, rooms and services. */
final class CatalogSteps {
  /** Three hours apart, so that one stylist can work in all three and buffers reach across. */
  private static final List<Integer> OPENING_TIMES = List.of(9 * 60, 12 * 60, 15 * 60);

  private CatalogSteps() {}

  static Call addShop(RandomChoices draw) {
    List<Integer> used = draw.world.shops().values().stream().map(Shop::opens).toList();
    int opens = draw.pick(OPENING_TIMES.stream().filter(time -> !used.contains(time)).toList());
    int notice = draw.oneOf(0, 0, 60);
    int holdMinutes = draw.oneOf(10, 60, 240);
    boolean autoConfirm = draw.chance(75);
    String status = autoConfirm ? "confirmed" : "requested";
    JsonObject body =
        JsonObject.of("name", aName(draw), "timeZone", "UTC", "currency", "USD")
            .put("slotMinutes", GRID)
            .put("holdSeconds", holdMinutes * 60)
            .put("minNoticeMinutes", notice)
            .put("maxAdvanceDays", ModelState.HORIZON_DAYS)
            .put("waitlistOfferSeconds", ModelState.OFFER_MINUTES * 60)
            .put("autoConfirm", autoConfirm);
    return edit(
        "add shop",
        draw.request("POST", "/v1/shops", body),
        world ->
            AllowedAnswers.created(
                world,
                (next, id) ->
                    next.shops()
                        .put(id, new Shop(id, opens, notice, holdMinutes, status, List.of()))));
  }

  static Call deleteShop(RandomChoices draw) {
    long shop = draw.shop();
    return edit(
        "delete shop",
        draw.request("DELETE", "/v1/shops/" + shop, null),
        world -> {
          Refused.when(!world.shops().containsKey(shop), "not_found");
          Refused.when(!world.toCome(one -> one.shop() == shop).isEmpty(), "in_use");
          return AllowedAnswers.success(
              without(world, post -> post.shop() == shop).with(next -> next.shops().remove(shop)));
        });
  }

  static Call addStylist(RandomChoices draw) {
    return addResource(draw, "stylist", false, draw.oneOf(1, 1, 1, 2));
  }

  static Call addRoom(RandomChoices draw) {
    return addResource(draw, "resource", true, draw.oneOf(1, 2, 3));
  }

  static Call changeSeats(RandomChoices draw) {
    Resource seen = draw.resource();
    long id = seen.id();
    int seats = draw.oneOf(1, 1, 2, 3);
    Predicate<Seat> goes = seat -> seat.resource() == id && seat.number() >= seats;
    return edit(
        "change seats",
        draw.request("PATCH", "/v1" + seen.path(), JsonObject.of("capacity", seats)),
        world -> {
          Refused.when(!world.resources().containsKey(id), "not_found");
          Refused.when(
              !world.toCome(one -> one.place().seats().stream().anyMatch(goes)).isEmpty(),
              "in_use");
          return AllowedAnswers.success(
              world.with(next -> next.resources().put(id, new Resource(id, seen.room(), seats))));
        });
  }

  static Call deleteStylist(RandomChoices draw) {
    long id = draw.stylist();
    return edit(
        "delete stylist",
        draw.request("DELETE", "/v1/stylists/" + id, null),
        world -> {
          Refused.when(!world.resources().containsKey(id), "not_found");
          Refused.when(!world.toCome(one -> one.place().stylist() == id).isEmpty(), "in_use");
          return AllowedAnswers.success(
              without(world, post -> post.resource() == id)
                  .with(
                      next -> {
                        next.resources().remove(id);
                        next.services().replaceAll((key, service) -> without(service, id));
                      }));
        });
  }

  static Call addService(RandomChoices draw) {
    return addService(
        draw, aShape(draw), someStylists(draw), draw.chance(30) ? draw.rooms() : List.of());
  }

  static Call addService(RandomChoices draw, Shape shape, List<Long> stylists, List<Long> rooms) {
    JsonObject body = json(shape, stylists).put("name", "Cut");
    if (!rooms.isEmpty()) body.put("resourcePools", List.of(Json.ids(rooms)));
    return edit(
        "add service",
        draw.request("POST", "/v1/services", body),
        world -> {
          Refused.when(!world.resources().keySet().containsAll(stylists), "not_found");
          return AllowedAnswers.created(
              world,
              (next, id) -> next.services().put(id, new Service(id, shape, stylists, rooms)));
        });
  }

  static Call changeService(RandomChoices draw) {
    long id = draw.service();
    Shape shape = aShape(draw);
    List<Long> stylists = someStylists(draw);
    return edit(
        "change service",
        draw.request("PATCH", "/v1/services/" + id, json(shape, stylists)),
        world -> {
          Service old = world.services().get(id);
          if (old == null) throw new Refused("not_found");
          Refused.when(!world.resources().keySet().containsAll(stylists), "not_found");
          return AllowedAnswers.success(
              world.with(
                  next -> next.services().put(id, new Service(id, shape, stylists, old.rooms()))));
        });
  }

  static Call deleteService(RandomChoices draw) {
    long id = draw.service();
    return edit(
        "delete service",
        draw.request("DELETE", "/v1/services/" + id, null),
        world -> {
          Refused.when(!world.services().containsKey(id), "not_found");
          return AllowedAnswers.success(world.with(next -> next.services().remove(id)));
        });
  }

  static Call edit(String kind, Request request, Function<ModelState, AllowedAnswers> rule) {
    return new Call(kind, request, List.of(), (world, concurrent) -> rule.apply(world));
  }

  /** Removes the matching shifts, and their blocks with them. */
  static ModelState without(ModelState world, Predicate<Schedule> ended) {
    return world.with(
        next -> {
          next.shifts().keySet().removeIf(ended);
          next.blocks().values().removeIf(block -> ended.test(block.post()));
        });
  }

  private static Service without(Service service, long stylist) {
    List<Long> others = service.stylists().stream().filter(id -> id != stylist).toList();
    return new Service(service.id(), service.shape(), others, service.rooms());
  }

  private static Call addResource(RandomChoices draw, String noun, boolean room, int seats) {
    return edit(
        "add " + noun,
        draw.request(
            "POST", "/v1/" + noun + "s", JsonObject.of("name", aName(draw), "capacity", seats)),
        world ->
            AllowedAnswers.created(
                world, (next, id) -> next.resources().put(id, new Resource(id, room, seats))));
  }

  /** Names differ, since many with the same name make the search for a free slug slow. */
  private static String aName(RandomChoices draw) {
    return "Sample " + draw.below(1_000_000);
  }

  /** {@code Interest} assumes these lengths and buffers. */
  private static Shape aShape(RandomChoices draw) {
    return new Shape(
        draw.oneOf(30, 30, 45, 60), draw.oneOf(0, 0, 15), draw.oneOf(0, 15), 20 + draw.below(30));
  }

  private static List<Long> someStylists(RandomChoices draw) {
    long surely = draw.pick(draw.stylists());
    return draw.stylists().stream().filter(id -> id == surely || draw.chance(80)).toList();
  }

  private static JsonObject json(Shape shape, List<Long> stylists) {
    return JsonObject.of("durationMinutes", shape.minutes(), "price", shape.price() + ".00")
        .put("bufferBeforeMinutes", shape.before())
        .put("bufferAfterMinutes", shape.after())
        .put("stylistIds", Json.ids(stylists));
  }
}
