package io.chairtime.loadtest.cluster;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Slot;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A simulated customer in a chaos run. It competes with the others for the same four hours in each
 * shop, on a date that advances every few seconds.
 */
final class CompetingCustomer implements Runnable {
  private static final int MAX_KEPT = 3;

  private record Owned(long id, String orderId, Slot slot, boolean booked) {}

  private final RecordingClient.Shared shared;
  private final Random random;
  private final RecordingClient client;
  private final List<Owned> owned = new ArrayList<>();

  CompetingCustomer(RecordingClient.Shared shared, long seed) {
    this.shared = shared;
    this.random = new Random(seed);
    this.client = new RecordingClient(shared, random.nextLong());
  }

  @Override
  public void run() {
    while (!shared.over) {
      ContestedShops.Place place = pick(shared.contestedShops.places);
      if (random.nextInt(MAX_KEPT) < owned.size())
        actOn(owned.remove(random.nextInt(owned.size())));
      else if (random.nextInt(8) == 0) visit(place);
      else if (random.nextInt(8) == 0) client.look(place, pick(place.resources()), date());
      else claim(place);
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(40)));
    }
  }

  private void claim(ContestedShops.Place place) {
    ContestedShops.Item item = pick(shared.contestedShops.menu);
    String stylist = pick(place.stylists());
    boolean books = random.nextInt(4) == 0;
    String start = aStart();
    Slot slot = item.slot(place, stylist, ContestedShops.minuteOf(start));
    JsonObject request = ContestedShops.wish(place.shopId(), stylist, item.serviceId(), start);
    if (client.claim(books ? Kind.BOOK : Kind.HOLD, slot, request) != Outcome.OK) return;
    JsonObject answer = client.lastSuccess();
    owned.add(new Owned(RecordingClient.idIn(answer, 0), answer.getString("orderId"), slot, books));
  }

  /**
   * Holds a visit with one stylist and then the other, recorded as two holds. It usually releases
   * them at once.
   */
  private void visit(ContestedShops.Place place) {
    ContestedShops.Item step = shared.contestedShops.step;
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
          step.slot(
              place,
              stylist,
              ContestedShops.minuteOf(start) + (long) holds.size() * step.minutes());
      holds.add(client.operation(Kind.HOLD, 0, slot));
    }
    Outcome outcome =
        client.perform(
            holds,
            "POST",
            "/v1/visits",
            JsonObject.of("shopId", place.shopId(), "start", start, "steps", steps));
    if (outcome != Outcome.OK || random.nextInt(4) == 0) return;
    JsonObject order = client.lastSuccess();
    for (int i = 0; i < holds.size(); i++)
      release(
          new Owned(
              RecordingClient.idIn(order, i), order.getString("id"), holds.get(i).slot(), false));
  }

  private void release(Owned hold) {
    Operation release = client.operation(Kind.RELEASE, hold.id, hold.slot);
    client.perform(release, "DELETE", "/v1/holds/" + hold.id, null);
  }

  /**
   * Acts on one of its appointments. It forgets the appointment after an unknown outcome, and now
   * and then at random.
   */
  private void actOn(Owned own) {
    int choice = random.nextInt(10);
    if (choice == 0) return;
    if (!own.booked) {
      if (choice < 4) release(own);
      else if (client.submit(own.id, own.orderId, own.slot) == Outcome.OK)
        owned.add(new Owned(own.id, own.orderId, own.slot, true));
    } else if (choice < 5) {
      Operation cancel = client.operation(Kind.CANCEL, own.id, own.slot);
      client.perform(cancel, "POST", "/v1/appointments/" + own.id + "/cancel", null);
    } else {
      move(own);
    }
  }

  private void move(Owned booking) {
    String start = aStart();
    long from = ContestedShops.minuteOf(start);
    Slot to =
        new Slot(booking.slot.resourceIds(), from, from + booking.slot.to() - booking.slot.from());
    // Such a move decides nothing, so it succeeds whatever has been edited, and leaves no version.
    if (to.equals(booking.slot)) {
      owned.add(booking);
      return;
    }
    String path = "/v1/appointments/" + booking.id + "/reschedule";
    Operation move = client.operation(Kind.MOVE, booking.id, to);
    Outcome outcome = client.perform(move, "POST", path, JsonObject.of("start", start));
    if (outcome == Outcome.OK) owned.add(new Owned(booking.id, booking.orderId, to, true));
    else if (outcome == Outcome.FAILED) owned.add(booking);
  }

  private int date() {
    return ContestedShops.dateAt(shared.clock.getAsLong());
  }

  private String aStart() {
    return TestChain.start(
        shared.contestedShops.today,
        date() * TestChain.SLOTS_A_DAY + random.nextInt(ContestedShops.SLOTS));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
