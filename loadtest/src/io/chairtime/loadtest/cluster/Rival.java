package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.Chain;
import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.model.Minutes;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One client of a chaos run. It fights the others for four hours of each shop's one stylist, on a
 * date that moves on every few seconds, through nodes picked at random, ready or not.
 */
final class Rival implements Callable<List<Operation>> {
  private static final int SLOTS = 8;
  private static final long MILLIS_A_DATE = 4000;
  private static final int MAX_CALLS = 4;
  private static final int MAX_KEPT = 3;

  /**
   * What all the clients of a run share.
   *
   * @param longServiceId takes two slots, so that claims also overlap in part
   */
  record Field(
      List<ApiClient> nodes,
      Chain chain,
      String longServiceId,
      LocalDate today,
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
      if (random.nextInt(MAX_KEPT) >= owned.size()) claim();
      else actOn(owned.remove(random.nextInt(owned.size())));
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(40)));
    }
    return operations;
  }

  private void claim() {
    Chain.Chair chair = field.chain.chairs().get(random.nextInt(field.chain.chairs().size()));
    boolean twoSlots = random.nextBoolean();
    boolean books = random.nextInt(4) == 0;
    String start = aStart();
    long number = field.numbers.incrementAndGet();
    JsonObject wish =
        JsonObject.of(
            "shopId",
            chair.shopId(),
            "stylistId",
            chair.stylistId(),
            "serviceId",
            twoSlots ? field.longServiceId : field.chain.serviceId(),
            "start",
            start);
    if (books) wish.put("customer", customer(number));
    Slot slot = slotAt(Long.parseLong(chair.stylistId()), start, twoSlots ? 60 : 30);
    Operation operation =
        new Operation(number, books ? Kind.BOOK : Kind.HOLD, 0, slot, new ArrayList<>());
    if (perform(operation, "POST", books ? "/v1/appointments" : "/v1/holds", wish) == Outcome.OK)
      owned.add(new Owned(idIn(lastSuccess), lastSuccess.getString("orderId"), slot, books));
  }

  /** After an unknown outcome it leaves the appointment alone, as it does a few others. */
  private void actOn(Owned own) {
    int choice = random.nextInt(10);
    if (choice == 0) return;
    if (!own.booked) {
      if (choice < 4)
        perform(on(own, Kind.RELEASE, own.slot), "DELETE", "/v1/holds/" + own.id, null);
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
    Slot to = slotAt(booking.slot.stylistId(), start, booking.slot.to() - booking.slot.from());
    String path = "/v1/appointments/" + booking.id + "/reschedule";
    Outcome outcome =
        perform(on(booking, Kind.MOVE, to), "POST", path, JsonObject.of("start", start));
    if (outcome == Outcome.OK) owned.add(new Owned(booking.id, booking.orderId, to, true));
    else if (outcome == Outcome.FAILED) owned.add(booking);
  }

  /** Three in four have a key. Those are repeated until answered, and now and then after that. */
  private Outcome perform(Operation operation, String method, String path, @Nullable Object body) {
    operations.add(operation);
    String key = random.nextInt(4) == 0 ? null : Long.toString(operation.number());
    boolean again = true;
    while (again) {
      ApiClient node = field.nodes.get(random.nextInt(field.nodes.size()));
      Call call = send(key == null ? node : node.with("Idempotency-Key", key), method, path, body);
      operation.calls().add(call);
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
        return new Call(sent, answered, Outcome.OK, status, idIn(lastSuccess));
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
    int date = (int) (field.clock.getAsLong() / MILLIS_A_DATE % Chain.DAYS);
    return Chain.start(field.today, date * Chain.SLOTS_A_DAY + random.nextInt(SLOTS));
  }

  private static Slot slotAt(long stylistId, String start, long minutes) {
    long from = Minutes.floor(OffsetDateTime.parse(start).toInstant());
    return new Slot(stylistId, from, from + minutes);
  }

  /** The address ties the stored appointment to the operation that made it. */
  private static JsonObject customer(long operation) {
    return JsonObject.of("name", "Sample Customer", "email", operation + "@example.com");
  }

  private static long idIn(JsonObject answer) {
    JsonArray ofOrder = answer.getJsonArray("appointments");
    return Long.parseLong(
        (ofOrder == null ? answer : ofOrder.getJsonObject(0)).getString("id", "0"));
  }
}
