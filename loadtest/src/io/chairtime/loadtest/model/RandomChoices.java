package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.GRID;
import static io.chairtime.loadtest.model.ModelState.NONE;

import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.chairtime.loadtest.model.ModelState.Resource;
import io.chairtime.loadtest.model.ModelState.Service;
import io.vertx.core.json.JsonObject;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The random choices of one round. Most of its calls aim at the same shop, stylist, service and
 * time, so that they race.
 */
final class RandomChoices {
  /** Thrown when the model's state has nothing that a kind of step could act on. */
  static final class NothingToPick extends RuntimeException {
    private static final long serialVersionUID = 1;

    NothingToPick() {
      super(null, null, false, false);
    }
  }

  /** A call that succeeded at an earlier time. */
  record Success(Call call, Reply reply, long at) {}

  final ModelState world;
  final List<Success> earlier;
  private final Random random;
  private final long shop;
  private final long stylist;
  private final long service;
  private final long start;

  /**
   * Whether most claims override the working hours, which is how two shops come to want the same
   * time.
   */
  private final boolean overrides;

  RandomChoices(ModelState world, Random random, List<Success> earlier) {
    this.world = world;
    this.random = random;
    this.earlier = earlier;
    List<Appointment> ahead =
        world.where(one -> one.takesTime(world.now()) && one.place().start() >= world.now());
    // Often aim at time that is already taken, in its own shop or from another.
    Appointment taken = !ahead.isEmpty() && chance(45) ? pick(ahead) : null;
    shop =
        taken != null && world.shops().containsKey(taken.shop()) && chance(70)
            ? taken.shop()
            : pickId(world.shops().keySet());
    stylist =
        taken != null
            ? taken.place().stylist()
            : pickId(stylists().stream().filter(id -> world.works(shop, id)).toList());
    service =
        pickId(
            world.services().values().stream()
                .filter(one -> one.stylists().contains(stylist))
                .map(Service::id)
                .toList());
    start = taken != null ? taken.place().start() : newStart();
    overrides = (taken != null && taken.shop() != shop) || chance(15);
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int oneOf(int... values) {
    return values[below(values.length)];
  }

  <T> T pick(Collection<T> items) {
    if (items.isEmpty()) throw new NothingToPick();
    return List.copyOf(items).get(below(items.size()));
  }

  /** Picks an item, usually one that passes the test if any does. */
  <T> T prefer(Collection<T> items, Predicate<T> test) {
    List<T> preferred = items.stream().filter(test).toList();
    return pick(!preferred.isEmpty() && chance(85) ? preferred : items);
  }

  List<Long> stylists() {
    return resources(false);
  }

  List<Long> rooms() {
    return resources(true);
  }

  long shop() {
    return prefer(world.shops().keySet(), id -> id == shop);
  }

  long stylist() {
    return prefer(stylists(), id -> id == stylist);
  }

  Resource resource() {
    return world.resource(chance(80) ? stylist() : pick(rooms()));
  }

  long service() {
    return prefer(world.services().keySet(), id -> id == service);
  }

  long start() {
    return chance(85) ? start + (long) GRID * oneOf(0, 0, 0, 0, -1, 1) : newStart();
  }

  RequestedSlot wish() {
    long where = overrides && chance(40) ? pick(world.shops().keySet()) : shop();
    long who = chance(70) ? stylist() : NONE;
    boolean hasSeats = who == NONE || world.resource(who).seats() > 1;
    int quantity = chance(hasSeats ? 15 : 2) ? 2 : 1;
    return new RequestedSlot(where, service(), who, quantity, chance(overrides ? 85 : 5));
  }

  /** Picks an appointment that passes the test, usually in this round's shop. */
  Appointment appointment(Predicate<Appointment> test) {
    boolean anyShop = chance(10);
    List<Appointment> recent =
        world.where(
            one ->
                one.place().start() > world.now() - DAY
                    && (anyShop || world.shops().containsKey(one.shop()))
                    && test.test(one));
    return prefer(recent, one -> one.shop() == shop);
  }

  List<Long> seriesIds() {
    return earlier.stream()
        .filter(success -> success.call.kind().equals("series"))
        .map(success -> success.reply.id())
        .toList();
  }

  JsonObject customer() {
    return JsonObject.of("name", "Guest", "email", "guest" + below(4) + "@example.com");
  }

  Request request(String method, String path, @Nullable JsonObject body) {
    return new Request(method, path, body, Long.toString(random.nextLong() >>> 24, 36));
  }

  /** Picks a start in or near a shop's usual hours, mostly today or tomorrow. */
  private long newStart() {
    if (shop == NONE) return world.now();
    int opens =
        (chance(overrides ? 40 : 95) ? world.shop(shop) : pick(world.shops().values())).opens();
    int minute = opens + GRID * oneOf(0, 1, 1, 2, 3, 4, 4, 5) + (chance(3) ? GRID / 2 : 0);
    long day =
        world.now() / DAY + (chance(3) ? ModelState.HORIZON_DAYS + 1 : oneOf(0, 0, 1, 1, 2, 7));
    long time = day * DAY + minute;
    return time < world.now() && chance(80) ? time + DAY : time;
  }

  private List<Long> resources(boolean rooms) {
    return world.resources().values().stream()
        .filter(one -> one.room() == rooms)
        .map(Resource::id)
        .toList();
  }

  private long pickId(Collection<Long> ids) {
    return ids.isEmpty() ? NONE : pick(ids);
  }
}
