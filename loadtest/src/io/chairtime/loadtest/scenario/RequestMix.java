package io.chairtime.loadtest.scenario;

import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.traffic.Request;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Generates the requests of a busy day. A few shops and the nearest days get most of them. Each
 * write has an idempotency key.
 */
final class RequestMix implements Supplier<Request> {
  private static final int DAYS = 28;
  private static final int MAX_OPEN_HOLDS = 1000;

  /**
   * Beyond this many bookings for each stylist, a cancellation is sent instead of a submit, so that
   * a long run levels off.
   */
  private static final int MAX_BOOKINGS_PER_STYLIST = 100;

  private final ServerUnderLoad server;
  private final SplittableRandom random;
  private final List<String> services;
  private final int stylists;
  private final int shops;
  private final Deque<Slot> holds = new ArrayDeque<>();
  private final List<Slot> bookings = new ArrayList<>();

  RequestMix(ServerUnderLoad server, long seed) {
    TestChain chain = server.chain;
    this.server = server;
    this.random = new SplittableRandom(seed);
    this.shops = chain.shopIds().size();
    this.stylists = chain.chairs().size() / shops;
    IntFunction<String> lasting =
        minutes ->
            TestChain.addService(
                server.api(), chain.chairs(), JsonObject.of("durationMinutes", minutes));
    this.services =
        List.of(chain.serviceId(), chain.serviceId(), lasting.apply(60), lasting.apply(90));
  }

  /** Returns the next request. If there is nothing to submit, move or cancel, it is a hold. */
  @Override
  public Request get() {
    int percent = random.nextInt(100);
    if (percent < 60) return browse();
    // Not from the seed, or a second run on one deployment would repeat the first one's keys.
    return write(percent)
        .under(
            new UUID(
                ThreadLocalRandom.current().nextLong(), ThreadLocalRandom.current().nextLong()));
  }

  private Request write(int percent) {
    if (percent < 85) return hold();
    if (percent < 92 && bookings.size() < MAX_BOOKINGS_PER_STYLIST * server.chain.chairs().size())
      return holds.isEmpty() ? hold() : submit(holds.removeLast());
    if (percent >= 92 && percent < 95)
      return holds.isEmpty() ? hold() : release(holds.removeLast());
    if (bookings.isEmpty()) return hold();
    Collections.swap(bookings, random.nextInt(bookings.size()), bookings.size() - 1);
    Slot booking = bookings.remove(bookings.size() - 1);
    return percent >= 98 ? move(booking) : cancel(booking);
  }

  /** Asks for one day's availability, or now and then a week's. */
  private Request browse() {
    LocalDate from = TestChain.date(server.today, skewed(DAYS));
    return Request.get(
        "browse",
        "/v1/shops/"
            + chair().shopId()
            + "/availability?serviceId="
            + service()
            + "&from="
            + from
            + "&to="
            + from.plusDays(random.nextInt(10) == 0 ? 6 : 0));
  }

  private Request hold() {
    TestChain.Chair chair = chair();
    return server.hold(
        server.wish(
            chair.shopId(), service(), random.nextInt(10) < 3 ? null : chair.stylistId(), slot()),
        hold -> {
          if (holds.size() == MAX_OPEN_HOLDS) holds.removeFirst();
          holds.addLast(hold);
        });
  }

  private Request submit(Slot hold) {
    return server.submit(hold, random.nextInt(), () -> bookings.add(hold));
  }

  private Request release(Slot hold) {
    server.bookingAudit.givingUp(hold);
    return new Request("release", "DELETE", "/v1/holds/" + hold.id(), "", null, outcome -> {});
  }

  private Request move(Slot booking) {
    server.bookingAudit.givingUp(booking);
    return Request.post(
        "move",
        "/v1/appointments/" + booking.id() + "/reschedule",
        "{\"start\":\"" + TestChain.start(server.today, slot()) + "\"}",
        outcome -> {
          if (!outcome.verdict().isUseful()) return;
          Slot now = outcome.isOk() ? Slot.of(outcome.json()) : booking;
          server.bookingAudit.booked(now);
          bookings.add(now);
        });
  }

  private Request cancel(Slot booking) {
    server.bookingAudit.givingUp(booking);
    return Request.post(
        "cancel",
        "/v1/appointments/" + booking.id() + "/cancel",
        "{}",
        outcome -> {
          if (outcome.isOk()) server.bookingAudit.cancelled(booking);
        });
  }

  private TestChain.Chair chair() {
    return server.chain.chairs().get(skewed(shops) * stylists + random.nextInt(stylists));
  }

  private String service() {
    return services.get(random.nextInt(services.size()));
  }

  /** Picks a slot early enough in the day for the longest service. */
  private int slot() {
    return skewed(DAYS) * TestChain.SLOTS_A_DAY + random.nextInt(TestChain.SLOTS_A_DAY - 2);
  }

  /** Picks a number below {@code count}. The first tenth get nearly a third of the picks. */
  private int skewed(int count) {
    return (int) (count * Math.pow(random.nextDouble(), 2));
  }
}
