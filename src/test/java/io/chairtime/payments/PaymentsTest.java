package io.chairtime.payments;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Lists;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentsTest {
  private static final Mailbox MAILBOX = new Mailbox();
  private static final FakeStripe STRIPE = new FakeStripe();
  private static final TestNode NODE = new TestNode(MAILBOX.providers(STRIPE.flags()));

  private final String deskEmail = TestAccounts.anEmail();
  private Salon salon;
  private Client owner;
  private String cut;

  @BeforeEach
  void open() {
    NODE.clock.set(TestClock.START);
    salon =
        NODE.aShop(
            "{'stripeAccountId':'acct_1','cancelCutoffMinutes':120,'email':'" + deskEmail + "'}");
    owner = salon.client();
    cut = salon.aService(60, salon.aStylist());
  }

  @AfterAll
  static void stop() {
    NODE.close();
    MAILBOX.close();
    STRIPE.close();
  }

  @Test
  void theSameEventFiveTimesIsOnePaymentOneCommissionAndOneMailToEachParty() {
    Client partner = owner.aPartner("7.5");
    String email = TestAccounts.anEmail();
    partner.put("/v1/partner/users/u", JsonObject.of("name", "Ann", "email", email));
    String id =
        partner
            .post(
                "/v1/partner/appointments",
                salon.wish(cut, ANYONE, "10:00").put("userExternalId", "u"))
            .id();
    JsonObject checkout =
        partner.post("/v1/appointments/" + id + "/payment-intent", null).expect(200).json();
    JsonObject event = STRIPE.success(checkout.getString("paymentIntentId"));

    assertThat(Concurrently.atOnce(4, i -> STRIPE.report(NODE, event).status())).containsOnly(200);
    STRIPE.report(NODE, event).expect(200);
    NODE.awaitSent();

    assertThat(checkout.getMap())
        .containsEntry("amount", "35.00")
        .containsEntry("stripeAccountId", "acct_1")
        .containsEntry("publishableKey", "pk_test_sample");
    assertThat(STRIPE.intent(checkout.getString("paymentIntentId")).getMap())
        .containsEntry("amount", 3500L)
        .containsEntry("owner", "acct_1");
    assertThat(states(id)).isEqualTo("paid [succeeded]");
    assertThat(items(partner.get("/v1/partner/statements/2027-03"), "items"))
        .extracting(line -> line.getString("amount"))
        .containsExactly("2.63");
    for (String party : List.of(email, deskEmail))
      assertThat(MAILBOX.to(party))
          .filteredOn(mail -> Mailbox.header(mail, "Subject").startsWith("Payment received"))
          .hasSize(1);
    assertThat(outcome(checkout(id, "{}"))).isEqualTo("invalid_transition");

    salon.step(id, "reject");
    awaitStates(id, "refunded [refunded]");
    Answer statement =
        owner.get("/v1/partners/" + partner.get("/v1/partner").id() + "/statements/2027-03");
    assertThat(items(statement, "items"))
        .extracting(line -> line.getString("amount"))
        .containsExactly("2.63", "-2.63");
    assertThat(items(statement, "totals"))
        .containsExactly(json("{'currency':'USD','amount':'0.00'}"));
    assertThat(items(partner.get("/v1/partner/statements/2027-04"), "items")).isEmpty();
  }

  @Test
  void aFailureCanBeRetriedAndALateFailureUndoesNothing() {
    String id = book("10:00");
    String intent = intentOf(id, "{}");
    JsonObject failure =
        STRIPE.event(
            "payment_intent.payment_failed",
            intent,
            JsonObject.of("id", intent, "last_payment_error", json("{'code':'card_declined'}")));

    STRIPE.report(NODE, failure);
    assertThat(states(id)).isEqualTo("unpaid [failed]");
    assertThat(intentOf(id, "{}")).isEqualTo(intent);
    STRIPE.report(NODE, STRIPE.success(intent));
    STRIPE.report(NODE, failure);

    assertThat(states(id)).isEqualTo("paid [succeeded]");
  }

  @Test
  void oneThatWasCancelledAtStripeIsReplaced() {
    String id = book("10:00");
    List<String> atOnce = Concurrently.atOnce(4, i -> intentOf(id, "{}"));
    assertThat(atOnce).containsOnly(atOnce.get(0));
    STRIPE.intent(atOnce.get(0)).put("status", "canceled");
    assertThat(intentOf(id, "{}")).isNotEqualTo(atOnce.get(0));
  }

  @Test
  void aRefundAtStripeCountsWhetherItIsReportedAfterTheSuccessOrBefore() {
    for (boolean inOrder : List.of(true, false)) {
      String id = book(inOrder ? "10:00" : "11:00");
      String intent = intentOf(id, "{}");
      List<JsonObject> events =
          List.of(
              STRIPE.success(intent),
              STRIPE.event(
                  "charge.refunded",
                  intent,
                  JsonObject.of("payment_intent", intent, "refunded", true)));
      (inOrder ? events : Lists.reverse(events))
          .forEach(event -> STRIPE.report(NODE, event).expect(200));
      assertThat(states(id)).isEqualTo(inOrder ? "refunded [refunded]" : "unpaid [refunded]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'amount_received':3499}", "{'currency':'eur'}"})
  void aWrongAmountPaysNothingAndGoesBack(String difference) {
    String id = book("10:00");
    JsonObject event = STRIPE.success(intentOf(id, "{}"));
    event.getJsonObject("data").getJsonObject("object").mergeIn(json(difference));
    STRIPE.report(NODE, event).expect(200);
    awaitStates(id, "unpaid [refunded]");
  }

  @Test
  void moneyForABookingThatHasLapsedOrBeenPaidAtTheDeskGoesBack() {
    owner.patch(salon.path(), json("{'unpaidExpirySeconds':600}"));
    List<String> ids = List.of(book("10:00"), book("11:00"), book("12:00"));
    List<String> intents = ids.stream().map(id -> intentOf(id, "{}")).toList();
    salon.step(ids.get(1), "mark-paid").expect(200);
    STRIPE.report(NODE, STRIPE.success(intents.get(2)));
    NODE.clock.advance(Duration.ofMinutes(10));

    intents.forEach(intent -> STRIPE.report(NODE, STRIPE.success(intent)).expect(200));

    awaitStates(ids.get(0), "unpaid [refunded]");
    awaitStates(ids.get(1), "paid [refunded]");
    await().until(() -> salon.statusOf(ids.get(0)).equals("cancelled"));
    assertThat(intents).extracting(STRIPE::hasRefunded).containsExactly(true, true, false);
    assertThat(salon.statusOf(ids.get(2))).isEqualTo("requested");
  }

  @Test
  void aTimelyCancellationIsRefundedAndALateOneOnlyOnTheStaffsWord() {
    String late = paid("09:00");
    String timely = paid("16:00");
    NODE.clock.set("2027-03-01T08:00:00Z");

    assertThat(salon.step(timely, "cancel").json().getString("paymentStatus"))
        .isEqualTo("refund_due");
    assertThat(salon.step(late, "cancel").json().getString("paymentStatus")).isEqualTo("paid");
    awaitStates(timely, "refunded [refunded]");
    salon.step(late, "refund").expect(200);
    awaitStates(late, "refunded [refunded]");
    assertThat(outcome(salon.step(late, "refund"))).isEqualTo("invalid_transition");
  }

  @Test
  void aRefundWaitsForStripeToComeBack() {
    String id = paid("10:00");
    STRIPE.server.answer("/v1/refunds", 500, "{\"error\":{\"type\":\"api_error\"}}");
    salon.step(id, "reject");
    await()
        .until(
            () ->
                owner
                    .get("/v1/appointments/" + id + "/payments")
                    .body()
                    .contains("cannot be reached"));
    STRIPE.acceptRefunds();
    NODE.clock.advance(Duration.ofSeconds(10));
    awaitStates(id, "refunded [refunded]");
  }

  @Test
  void aDepositLeavesTheRestForTheDeskAndASecondPaymentGoesBack() {
    owner.patch("/v1/services/" + cut, json("{'depositPercent':'20'}"));
    String id = book("10:00");
    String tracking = "/v1/public" + URI.create(salon.read(id).getString("trackingUrl")).getPath();
    String deposit =
        NODE.anonymous()
            .post(tracking + "/payment-intent", null)
            .json()
            .getString("paymentIntentId");
    String whole = intentOf(id, "{'pay':'price'}");

    STRIPE.report(NODE, STRIPE.success(deposit));
    STRIPE.report(NODE, STRIPE.success(whole));

    await().until(() -> STRIPE.hasRefunded(whole));
    assertThat(salon.read(id).getMap())
        .containsEntry("paymentStatus", "partly_paid")
        .containsEntry("paidOnline", "7.00");
    assertThat(salon.step(id, "mark-paid").json().getString("paymentStatus")).isEqualTo("paid");
  }

  @ParameterizedTest
  @CsvSource({
    "JPY, 3500, 3500",
    "ISK, 3500, 350000",
    "UGX, 3500, 350000",
    "MGA, 3500, 3500",
    "HUF, 3500, 350000",
    "KWD, 5.12, 5120",
    "KWD, 5.124,",
    "USD, 0.20,"
  })
  void anAmountIsInStripesUnitsOrIsRefused(String currency, String price, Long units) {
    owner.patch(salon.path(), JsonObject.of("currency", currency));
    owner.patch("/v1/services/" + cut, JsonObject.of("price", price));
    if (units == null) {
      assertThat(outcome(checkout(book("10:00"), "{}"))).isEqualTo("payment_refused");
      return;
    }
    String id = paid("10:00");
    assertThat(
            STRIPE
                .intent(
                    items(owner.get("/v1/appointments/" + id + "/payments"), "items")
                        .get(0)
                        .getString("paymentIntentId"))
                .getLong("amount"))
        .isEqualTo(units);
  }

  @Test
  void onlyAFreshSignatureAndTheRightAccountCount() {
    String id = book("10:00");
    JsonObject event = STRIPE.success(intentOf(id, "{}"));
    Instant now = NODE.clock.instant();

    for (String signature :
        List.of(
            "",
            "t",
            "t=x,v1",
            FakeStripe.signature(event, now.minusSeconds(301)),
            FakeStripe.signature(event.copy().put("id", "other"), now)))
      assertThat(
              NODE.anonymous()
                  .with("Stripe-Signature", signature)
                  .post("/webhooks/stripe/", event)
                  .status())
          .as(signature)
          .isEqualTo(400);
    STRIPE.report(NODE, event.put("account", "acct_2")).expect(200);

    assertThat(states(id)).isEqualTo("unpaid [open]");
  }

  @Test
  void withoutStripeTheAnswerSaysSoAndOnlyAnOwnerNamesTheAccount() {
    TestNode bare = TestNode.shared();
    Salon shop = bare.aShop("{}");
    assertThat(
            outcome(
                shop.step(
                    shop.book(shop.aService(60, shop.aStylist()), ANYONE, "10:00").id(),
                    "payment-intent")))
        .isEqualTo("not_set_up");
    Client manager =
        new TestAccounts(bare)
            .hire(shop.client(), "{'role':'manager','shopIds':['%s']}", shop.id());
    assertThat(outcome(manager.patch(shop.path(), json("{'stripeAccountId':'acct_mine'}"))))
        .isEqualTo("forbidden");
  }

  private String book(String time) {
    return salon.book(cut, ANYONE, time).id();
  }

  private String paid(String time) {
    String id = book(time);
    STRIPE.report(NODE, STRIPE.success(intentOf(id, "{}"))).expect(200);
    assertThat(states(id)).isEqualTo("paid [succeeded]");
    return id;
  }

  private Answer checkout(String id, String body) {
    return owner.post("/v1/appointments/" + id + "/payment-intent", json(body));
  }

  private String intentOf(String id, String body) {
    return checkout(id, body).expect(200).json().getString("paymentIntentId");
  }

  /** The appointment's, and then its payments'. */
  private String states(String id) {
    return salon.read(id).getString("paymentStatus")
        + " "
        + items(owner.get("/v1/appointments/" + id + "/payments"), "items").stream()
            .map(one -> one.getString("status"))
            .toList();
  }

  private void awaitStates(String id, String expected) {
    await().untilAsserted(() -> assertThat(states(id)).isEqualTo(expected));
  }
}
