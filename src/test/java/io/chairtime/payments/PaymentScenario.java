package io.chairtime.payments;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.FakeStripe.Fault;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A seeded run in which customers pay, staff refund and cancel, and banks send refunds back, while
 * Stripe's API fails now and then and each of its events is delayed, doubled, reordered or dropped.
 * The seed fixes the choices, but not how they interleave with the node's background work.
 */
final class PaymentScenario {
  private static final int BOOKINGS = 8;
  private static final int STEPS = 100;
  private static final List<Fault> FAULTS =
      List.of(Fault.RATE_LIMITED, Fault.ERROR, Fault.ERROR_AFTER_WORK);

  private final TestNode node;
  private final FakeStripe stripe;
  private final long seed;
  private final Random random;
  private final Salon salon;
  private final Client owner;

  /** The PaymentIntents that were handed out for each booking. */
  private final Map<String, List<String>> intents = new LinkedHashMap<>();

  /** For each booking, the most that anyone has asked to have refunded, in cents. */
  private final Map<String, Long> wanted = new HashMap<>();

  private final List<JsonObject> inTransit = new ArrayList<>();

  PaymentScenario(TestNode node, FakeStripe stripe, long seed) {
    this.node = node;
    this.stripe = stripe;
    this.seed = seed;
    this.random = new Random(seed);
    this.salon = node.aShop("{'autoConfirm':true,'unpaidExpirySeconds':900}");
    this.owner = salon.client();
  }

  void run() {
    String service = salon.aService(60, salon.aStylist());
    owner.patch("/v1/services/" + service, json("{'depositPercent':'20'}"));
    for (int i = 0; i < BOOKINGS; i++)
      intents.put(
          salon.book(service, Salon.ANYONE, "%02d:00".formatted(9 + i)).id(), new ArrayList<>());
    stripe.takeEvents();
    Random faults = new Random(seed);
    stripe.failWith(request -> faults.nextInt(5) == 0 ? FAULTS.get(faults.nextInt(3)) : Fault.NONE);

    List<String> bookings = List.copyOf(intents.keySet());
    for (int step = 0; step < STEPS; step++) {
      act(pick(bookings));
      deliverSomeEvents();
      node.clock.advance(Duration.ofSeconds(random.nextInt(25)));
    }

    // The events still in transit never arrive.
    stripe.work();
    awaitAgreement(true);
    bookings.forEach(id -> salon.step(id, "retry-refund").expect(200));
    awaitAgreement(false);
    assertThat(intents.values().stream().flatMap(List::stream))
        .as("seed %d takes and refunds some money", seed)
        .anyMatch(intent -> stripe.refunded(intent) > 0);
  }

  private void act(String id) {
    int choice = random.nextInt(20);
    if (intents.get(id).isEmpty() || choice < 2) startPayment(id);
    else if (choice < 15) actAtStripe(id, pick(intents.get(id)));
    else if (choice < 17) {
      long cents = 100L * (1 + random.nextInt(5));
      JsonObject body = JsonObject.of("amount", BigDecimal.valueOf(cents, 2).toString());
      if (owner.post(path(id) + "/refund", body).expect(200, 400, 409).status() == 200)
        wanted.merge(id, cents, Long::sum);
    } else salon.step(id, pick(List.of("cancel", "mark-paid", "retry-refund"))).expect(200, 409);
  }

  private void startPayment(String id) {
    Answer answer =
        owner.post(
            path(id) + "/payment-intent", JsonObject.of("pay", pick(List.of("price", "deposit"))));
    if (answer.expect(200, 409, 503).status() == 200)
      intents.get(id).add(answer.json().getString("paymentIntentId"));
  }

  private void actAtStripe(String id, String intent) {
    int choice = random.nextInt(6);
    // The lock keeps the node from cancelling or refunding between the look and the act.
    synchronized (stripe) {
      if (!stripe.isFinished(intent)) {
        if (choice < 3) stripe.success(intent);
        else if (choice < 5) stripe.processing(intent);
        else stripe.failure(intent, "card_declined");
      } else if (choice < 2 && stripe.refunded(intent) > 0) stripe.bounce(intent);
      else if (choice < 4 && stripe.refundable(intent) > 0) {
        long cents = Math.min(stripe.refundable(intent), 100L * choice + 50);
        stripe.refund(intent, cents);
        wanted.merge(id, cents, Long::sum);
      }
    }
  }

  private void deliverSomeEvents() {
    for (JsonObject event : stripe.takeEvents())
      for (int copies = random.nextInt(3); copies > 0; copies--) inTransit.add(event);
    while (!inTransit.isEmpty() && random.nextInt(5) < 2)
      stripe.report(node, inTransit.remove(random.nextInt(inTransit.size()))).expect(200);
  }

  private void awaitAgreement(boolean failuresMayRemain) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(200))
        .untilAsserted(
            () -> {
              node.clock.advance(Duration.ofMinutes(1));
              intents.keySet().forEach(id -> assertAgrees(id, failuresMayRemain));
            });
  }

  private void assertAgrees(String id, boolean failuresMayRemain) {
    JsonObject booking = salon.read(id);
    List<JsonObject> payments = items(owner.get(path(id) + "/payments"), "items");
    String story = "seed %d: %s %s".formatted(seed, booking, payments);
    assertThat(payments)
        .as(story)
        .extracting(one -> one.getString("paymentIntentId"))
        .containsAll(intents.get(id));
    long heldByStripe = 0;
    long owedOnFailures = 0;
    for (JsonObject payment : payments) {
      String intent = payment.getString("paymentIntentId");
      String status = payment.getString("status");
      assertThat(cents(payment, "refunded")).as(story).isEqualTo(stripe.refunded(intent));
      heldByStripe += stripe.refundable(intent);
      if (status.equals("refund_failed") && failuresMayRemain)
        owedOnFailures += stripe.refundable(intent);
      else assertThat(status).as(story).isIn(expectedStatuses(intent));
      if (stripe.statusOf(intent).startsWith("requires_"))
        assertThat(booking.getString("paymentStatus") + " " + booking.getString("status"))
            .as(story)
            .isIn("unpaid confirmed", "processing confirmed");
    }
    if (booking.getString("paymentStatus").equals("processing"))
      assertThat(intents.get(id)).as(story).extracting(stripe::statusOf).contains("processing");
    if (owedOnFailures > 0) return;

    // Whatever Stripe still has is on the booking, and no more went back than someone wanted.
    assertThat(booking.getString("paymentStatus")).as(story).isNotIn("refund_due", "refund_failed");
    long paidOnline = cents(booking, "paidOnline");
    assertThat(heldByStripe).as(story).isBetween(0L, paidOnline);
    if (booking.getString("status").equals("confirmed"))
      assertThat(paidOnline - heldByStripe)
          .as(story)
          .isLessThanOrEqualTo(wanted.getOrDefault(id, 0L));
    else assertThat(heldByStripe).as(story).isZero();
    if (booking.getString("paidAt") == null)
      assertThat(cents(booking, "refundable")).as(story).isEqualTo(heldByStripe);
    assertThat(cents(booking, "refunded"))
        .as(story)
        .isGreaterThanOrEqualTo(paidOnline - heldByStripe);
  }

  private List<String> expectedStatuses(String intent) {
    return switch (stripe.statusOf(intent)) {
      case "succeeded" -> List.of(stripe.hasRefunded(intent) ? "refunded" : "succeeded");
      case "canceled" -> List.of("cancelled");
      case "processing" -> List.of("open");
      default ->
          List.of(stripe.intent(intent).getValue("last_payment_error") == null ? "open" : "failed");
    };
  }

  private static long cents(JsonObject object, String field) {
    String amount = object.getString(field);
    return amount == null ? 0 : new BigDecimal(amount).movePointRight(2).longValueExact();
  }

  private static String path(String id) {
    return "/v1/appointments/" + id;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
