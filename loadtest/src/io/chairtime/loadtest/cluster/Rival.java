package io.chairtime.loadtest.cluster;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.Chain;
import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Slot;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One client of a chaos run. It fights the others for four hours of each shop, on a date that moves
 * on every few seconds, through nodes picked at random, ready or not.
 */
final class Rival implements Callable<List<Operation>> {

  private static final int MAX_CALLS = 4;
  private static final int MAX_KEPT = 3;

  /** What all the clients of a run share. */
  record Field(
      List<ApiClient> nodes,
      Arena arena,
      LongSupplier clock,
      AtomicLong numbers,
      BooleanSupplier over) {}

  private record Owned(long id, String orderId, Slot slot, boolean booked) {}

  private final Field field;
  private final Random random;
  private final List<Operation> operations = new ArrayList<>();
  private final List<Owned> owned = new ArrayList<>();
  private JsonObject lastSuccess = new JsonObject();

  Rival(Field field, long seed) {
    this.field = field;
    this.random = new Random(seed);
  }

  @Override
  public List<Operation> call() {
    while (!field.over.getAsBoolean()) {
      if (random.nextInt(MAX_KEPT) < owned.size())
        actOn(owned.remove(random.nextInt(owned.size())));
      else if (random.nextInt(8) == 0) visit(pick(field.arena.places));
      else claim(pick(field.arena.places));
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(40)));
    }
    return operations;
  }

  private void claim(Arena.Place place) {
    Arena.Item item = pick(field.arena.menu);
    String stylist = pick(place.stylists());
    boolean books = random.nextInt(4) == 0;
    String start = aStart();
    long number = field.numbers.incrementAndGet();
    JsonObject wish =
        JsonObject.of(
            "shopId",
            place.shopId(),
            "stylistId",
            stylist,
            "serviceId",
            item.serviceId(),
            "start",
            start);
    if (books) wish.put("customer", customer(number));
    Slot slot = item.slot(place, stylist, Arena.minuteOf(start));
    Operation operation =
        new Operation(number, books ? Kind.BOOK : Kind.HOLD, 0, slot, new ArrayList<>());
    if (perform(operation, "POST", books ? "/v1/appointments" : "/v1/holds", wish) == Outcome.OK)
      owned.add(new Owned(idIn(lastSuccess, 0), lastSuccess.getString("orderId"), slot, books));
  }

  /** One stylist and then the other, recorded as two holds. It mostly releases them at once. */
  private void visit(Arena.Place place) {
    Arena.Item step = field.arena.step;
    List<String> stylists =
        random.nextBoolean() ? place.stylists() : Lists.reverse(place.stylists());
    String start = aStart();
    List<JsonObject> steps =
        stylists.stream()
            .map(id -> JsonObject.of("serviceId", step.serviceId(), "stylistId", id))
            .toList();
    List<Operation> holds = new ArrayList<>();
    for (String stylist : stylists) {
      Slot slot =
          step.slot(place, stylist, Arena.minuteOf(start) + (long) holds.size() * step.minutes());
      holds.add(
          new Operation(field.numbers.incrementAndGet(), Kind.HOLD, 0, slot, new ArrayList<>()));
    }
    Outcome outcome =
        perform(
            holds,
            "POST",
            "/v1/visits",
            JsonObject.of("shopId", place.shopId(), "start", start, "steps", steps));
    if (outcome != Outcome.OK || random.nextInt(4) == 0) return;
    JsonObject order = lastSuccess;
    for (int i = 0; i < holds.size(); i++)
      release(new Owned(idIn(order, i), order.getString("id"), holds.get(i).slot(), false));
  }

  private void release(Owned hold) {
    perform(on(hold, Kind.RELEASE, hold.slot), "DELETE", "/v1/holds/" + hold.id, null);
  }

  /** After an unknown outcome it leaves the appointment alone, as it does a few others. */
  private void actOn(Owned own) {
    int choice = random.nextInt(10);
    if (choice == 0) return;
    if (!own.booked) {
      if (choice < 4) release(own);
      else submit(own);
    } else if (choice < 5) {
      perform(
          on(own, Kind.CANCEL, own.slot), "POST", "/v1/appointments/" + own.id + "/cancel", null);
    } else {
      move(own);
    }
  }

  private void submit(Owned hold) {
    Operation submit = on(hold, Kind.SUBMIT, hold.slot);
    JsonObject body =
        JsonObject.of(
            "customer", customer(submit.number()), "holdIds", List.of(Long.toString(hold.id)));
    if (perform(submit, "POST", "/v1/orders/" + hold.orderId + "/submit", body) == Outcome.OK)
      owned.add(new Owned(hold.id, hold.orderId, hold.slot, true));
  }

  private void move(Owned booking) {
    String start = aStart();
    long from = Arena.minuteOf(start);
    Slot to =
        new Slot(booking.slot.resourceIds(), from, from + booking.slot.to() - booking.slot.from());
    String path = "/v1/appointments/" + booking.id + "/reschedule";
    Outcome outcome =
        perform(on(booking, Kind.MOVE, to), "POST", path, JsonObject.of("start", start));
    if (outcome == Outcome.OK) owned.add(new Owned(booking.id, booking.orderId, to, true));
    else if (outcome == Outcome.FAILED) owned.add(booking);
  }

  private Outcome perform(Operation operation, String method, String path, @Nullable Object body) {
    return perform(List.of(operation), method, path, body);
  }

  /** Three in four have a key. Those are repeated until answered, and now and then after that. */
  private Outcome perform(
      List<Operation> parts, String method, String path, @Nullable Object body) {
    Operation operation = parts.get(0);
    operations.addAll(parts);
    String key = random.nextInt(4) == 0 ? null : Long.toString(operation.number());
    boolean again = true;
    while (again) {
      ApiClient node = field.nodes.get(random.nextInt(field.nodes.size()));
      Call call = send(key == null ? node : node.with("Idempotency-Key", key), method, path, body);
      for (int i = 0; i < parts.size(); i++) {
        long id = call.outcome() == Outcome.OK ? idIn(lastSuccess, i) : 0;
        parts
            .get(i)
            .calls()
            .add(new Call(call.sent(), call.answered(), call.outcome(), call.status(), id));
      }
      boolean wanted = call.outcome() == Outcome.OK ? random.nextInt(5) == 0 : !call.isRefusal();
      again = wanted && key != null && operation.calls().size() < MAX_CALLS;
    }
    return operation.outcome();
  }

  private Call send(ApiClient node, String method, String path, @Nullable Object body) {
    long sent = field.clock.getAsLong();
    try {
      ApiClient.Answer answer = node.send(method, path, body);
      long answered = field.clock.getAsLong();
      int status = answer.status();
      if (status < 300) {
        lastSuccess = answer.body().isEmpty() ? new JsonObject() : answer.json();
        return new Call(sent, answered, Outcome.OK, status, 0);
      }
      boolean sure = status < 500 || answer.body().contains("nothing was changed");
      return new Call(sent, answered, sure ? Outcome.FAILED : Outcome.UNKNOWN, status, 0);
    } catch (UncheckedIOException silence) {
      Outcome outcome =
          silence.getCause() instanceof ConnectException ? Outcome.FAILED : Outcome.UNKNOWN;
      return new Call(sent, field.clock.getAsLong(), outcome, 0, 0);
    }
  }

  private Operation on(Owned own, Kind kind, Slot slot) {
    return new Operation(field.numbers.incrementAndGet(), kind, own.id, slot, new ArrayList<>());
  }

  private String aStart() {
    int date = Arena.dateAt(field.clock.getAsLong());
    return Chain.start(field.arena.today, date * Chain.SLOTS_A_DAY + random.nextInt(Arena.SLOTS));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The address ties the stored appointment to the operation that made it. */
  private static JsonObject customer(long operation) {
    return JsonObject.of("name", "Sample Customer", "email", operation + "@example.com");
  }

  private static long idIn(JsonObject answer, int index) {
    JsonArray ofOrder = answer.getJsonArray("appointments");
    return Long.parseLong(
        (ofOrder == null ? answer : ofOrder.getJsonObject(index)).getString("id", "0"));
  }
}
