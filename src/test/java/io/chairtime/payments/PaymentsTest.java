package io.chairtime.payments;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Lists;
import io.chairtime.cli.ProviderOptions;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.FakeStripe.Fault;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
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
    STRIPE.work();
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
    JsonObject failure = STRIPE.failure(intent, "card_declined");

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
    STRIPE.cancel(atOnce.get(0));
    assertThat(intentOf(id, "{}")).isNotEqualTo(atOnce.get(0));
  }

  @Test
  void aRefundAtStripeCountsWhetherItIsReportedAfterTheSuccessOrBefore() {
    for (boolean inOrder : List.of(true, false)) {
      String id = book(inOrder ? "10:00" : "11:00");
      String intent = intentOf(id, "{}");
      List<JsonObject> events = List.of(STRIPE.success(intent), STRIPE.refund(intent, 3500));
      (inOrder ? events : Lists.reverse(events))
          .forEach(event -> STRIPE.report(NODE, event).expect(200));
      assertThat(states(id)).isEqualTo("refunded [refunded]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'amount_received':3499}", "{'currency':'eur'}"})
  void aWrongAmountPaysNothingAndGoesBack(String difference) {
    String id = book("10:00");
    JsonObject event = STRIPE.success(intentOf(id, "{}"), json(difference));
    STRIPE.report(NODE, event).expect(200);
    awaitStates(id, "unpaid [refunded]");
  }

  @Test
  void anIntentIsCancelledWhenItsBookingEndsOrIsPaidAndMoneyThatStillComesGoesBack() {
    List<String> ids = List.of(book("10:00"), book("11:00"), book("12:00"), book("13:00"));
    List<String> intents = ids.stream().map(id -> intentOf(id, "{}")).toList();
    intents.subList(2, 4).forEach(STRIPE::processing);

    for (int i = 0; i < 4; i++)
      salon.step(ids.get(i), i % 2 == 0 ? "cancel" : "mark-paid").expect(200);
    intents
        .subList(2, 4)
        .forEach(intent -> STRIPE.report(NODE, STRIPE.success(intent)).expect(200));

    awaitStates(ids.get(0), "unpaid [cancelled]");
    awaitStates(ids.get(1), "paid [cancelled]");
    awaitStates(ids.get(2), "unpaid [refunded]");
    awaitStates(ids.get(3), "paid [refunded]");
    assertThat(intents)
        .extracting(STRIPE::statusOf)
        .containsExactly("canceled", "canceled", "succeeded", "succeeded");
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
    STRIPE.failOnce("/v1/refunds", Fault.ERROR);
    salon.step(id, "reject");
    await()
        .until(
            () ->
                owner
                    .get("/v1/appointments/" + id + "/payments")
                    .body()
                    .contains("cannot be reached"));
    passTimeUntil(id, "refunded [refunded]");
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

    STRIPE.processing(whole);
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
    String intent = intentOf(id, "{}");
    JsonObject paid = STRIPE.intent(intent).put("status", "succeeded").put("amount_received", 3500);
    JsonObject event =
        json("{'type':'payment_intent.succeeded','account':'acct_1'}")
            .put("data", JsonObject.of("object", paid));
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

  @ParameterizedTest
  @EnumSource(names = {"ERROR", "ERROR_AFTER_WORK"})
  void anErrorThatStripeReplaysDoesNotBlockThePayment(Fault fault) {
    String id = book("10:00");
    STRIPE.failOnce("/v1/payment_intents", fault);

    String intent = intentOf(id, "{}");

    assertThat(intentOf(id, "{}")).isEqualTo(intent);
    STRIPE.report(NODE, STRIPE.success(intent)).expect(200);
    assertThat(states(id)).isEqualTo("paid [succeeded]");
  }

  @Test
  void aRateLimitIsA503AndTheNextAskWorks() {
    String id = book("10:00");
    STRIPE.failOnce("/v1/payment_intents", Fault.RATE_LIMITED);
    assertThat(List.of(checkout(id, "{}").status(), checkout(id, "{}").status()))
        .containsExactly(503, 200);
  }

  @Test
  void withNoEventAPaymentIsFoundAndACancellationRefundsIt() {
    List<String> ids = List.of(book("14:00"), book("15:00"), book("16:00"));
    ids.forEach(id -> STRIPE.success(intentOf(id, "{}")));

    assertThat(outcome(checkout(ids.get(1), "{}"))).isEqualTo("invalid_transition");
    assertThat(states(ids.get(1))).isEqualTo("paid [succeeded]");
    salon.step(ids.get(2), "cancel").expect(200);
    passTimeUntil(ids.get(0), "paid [succeeded]");
    salon.step(ids.get(0), "cancel").expect(200);

    awaitStates(ids.get(0), "refunded [refunded]");
    await().until(() -> STRIPE.hasRefunded(onlyIntentOf(ids.get(2))));
  }

  @Test
  void stripeIsAskedBeforeABookingLapsesAndADebitOnItsWayKeepsIt() {
    owner.patch(salon.path(), json("{'unpaidExpirySeconds':600}"));
    List<String> ids = List.of(book("13:00"), book("14:00"), book("15:00"), book("16:00"));
    List<String> intents = ids.stream().map(id -> intentOf(id, "{}")).toList();
    STRIPE.success(intents.get(1));
    STRIPE.processing(intents.get(2));
    STRIPE.processing(intents.get(3));

    NODE.clock.advance(Duration.ofHours(3));

    passTimeUntil(() -> salon.statusOf(ids.get(0)).equals("cancelled"));
    assertThat(STRIPE.statusOf(intents.get(0))).isEqualTo("canceled");
    awaitStates(ids.get(1), "paid [succeeded]");
    awaitStates(ids.get(2), "processing [open]");
    awaitStates(ids.get(3), "processing [open]");
    assertThat(outcome(checkout(ids.get(2), "{}"))).isEqualTo("invalid_transition");

    STRIPE.success(intents.get(2));
    STRIPE.failure(intents.get(3), "insufficient_funds");
    passTimeUntil(ids.get(2), "paid [succeeded]");
    passTimeUntil(() -> salon.statusOf(ids.get(3)).equals("cancelled"));
    assertThat(ids)
        .extracting(salon::statusOf)
        .containsExactly("cancelled", "requested", "requested", "cancelled");
  }

  @Test
  void aVoucherThatCannotBeCancelledIsStillWatchedAndItsMoneyGoesBack() {
    String id = book("10:00");
    String intent = intentOf(id, "{}");
    String check = "payment_checks where intent_id = '" + intent + "'";
    STRIPE.voucher(intent);
    salon.step(id, "cancel").expect(200);
    passTimeUntil(
        () ->
            !NODE.database
                .query(
                    "update payment_checks set failures = 500 where intent_id = '%s' and failures >"
                        + " 0 and claimed_by is null returning 1",
                    intent)
                .isEmpty());
    passTimeUntil(() -> NODE.database.count(check + " and failures > 500") == 1);

    STRIPE.success(intent);
    NODE.database.query(
        "update payment_checks set check_at = check_at - interval '1 day' where intent_id = '%s'",
        intent);

    passTimeUntil(() -> STRIPE.hasRefunded(intent));
  }

  @Test
  void aPaidRequestLapsesThoughAnotherPaymentIsOnItsWay() {
    owner.patch(salon.path(), json("{'unansweredExpirySeconds':300}")).expect(200);
    String id = book("10:00");
    String debit = intentOf(id, "{}");
    STRIPE.failWith(request -> Fault.RATE_LIMITED);
    STRIPE.processing(debit);
    salon.step(id, "mark-paid").expect(200);
    STRIPE.work();
    passTimeUntil(() -> salon.statusOf(id).equals("cancelled"));
  }

  @Test
  void aRefundThatAnOlderNodeGaveUpOnShowsAsFailed() {
    String id = paid("10:00");
    String intent = onlyIntentOf(id);

    NODE.database.query(
        """
        update appointments set extras = jsonb_set(extras::jsonb, '{particulars,refund}', '"DUE"') where id = %s;
        update payments set state = 'REFUND_FAILED' where intent_id = '%s'
        """,
        id, intent);

    passTimeUntil(id, "refund_failed [refund_failed]");
  }

  @Test
  void aBookingLapsesInTheEndIfStripeCannotBeAsked() {
    owner.patch(salon.path(), json("{'unpaidExpirySeconds':600}"));
    String id = book("16:00");
    String intent = intentOf(id, "{}");
    STRIPE.failWith(request -> request.path().endsWith(intent) ? Fault.RATE_LIMITED : Fault.NONE);
    STRIPE.success(intent);

    passTimeUntil(() -> salon.statusOf(id).equals("cancelled"));

    assertThat(NODE.clock.instant()).isAfterOrEqualTo(TestClock.START.plus(Duration.ofMinutes(25)));
    STRIPE.work();
    passTimeUntil(id, "unpaid [refunded]");
  }

  @Test
  void aFailedRefundShowsInAnyOrderAndCanBeMadeAgainHereOrAtStripe() {
    String id = paid("10:00");
    String intent = onlyIntentOf(id);
    JsonObject refunded = STRIPE.refund(intent, 3500);

    STRIPE.report(NODE, STRIPE.bounce(intent)).expect(200);
    STRIPE.report(NODE, refunded).expect(200);

    assertThat(states(id)).isEqualTo("refund_failed [refund_failed]");
    assertThat(amounts(id)).isEqualTo("refunded 0.00, due 35.00, refundable 0.00");
    assertThat(paymentsOf(id).get(0).getString("detail")).isEqualTo("expired_or_canceled_card");
    assertThat(outcome(salon.step(id, "mark-paid"))).isEqualTo("invalid_transition");
    salon.step(id, "retry-refund").expect(200);
    awaitStates(id, "refunded [refunded]");

    STRIPE.bounce(intent);
    passTimeUntil(id, "refund_failed [refund_failed]");
    STRIPE.report(NODE, STRIPE.refund(intent, 3500)).expect(200);
    assertThat(states(id)).isEqualTo("refunded [refunded]");
  }

  @Test
  void aRefundThatStripeRefusesFailsAtOnceEvenIfTheBookingNeverHadTheMoney() {
    String id = book("10:00");
    String intent = intentOf(id, "{}");
    STRIPE.failOnce("/v1/refunds", Fault.REFUSED);
    STRIPE.report(NODE, STRIPE.success(intent, json("{'amount_received':100}")));
    awaitStates(id, "unpaid [refund_failed]");

    salon.step(id, "retry-refund").expect(200);

    awaitStates(id, "unpaid [refunded]");
  }

  @ParameterizedTest
  @EnumSource(names = {"ERROR_AFTER_WORK", "ANSWER_LOST"})
  void aPartialRefundIsMadeOnceThoughItsAnswerFails(Fault fault) {
    String id = paid("10:00");
    STRIPE.failOnce("/v1/refunds", fault);

    refund(id, "10").expect(200);

    passTimeUntil(id, "partly_refunded [succeeded]");
    assertThat(STRIPE.refunded(onlyIntentOf(id))).isEqualTo(1000);
  }

  @Test
  void partialRefundsAddUpWithThoseMadeAtStripeAndLowerTheRevenue() {
    String id = paid("10:00");
    String intent = onlyIntentOf(id);
    for (int i = 0; i < 4; i++) STRIPE.refund(intent, 125);
    passTimeUntil(() -> amounts(id).equals("refunded 5.00, due 0.00, refundable 30.00"));

    for (String amount : List.of("30.01", "0", "-1", "1.001", "ten"))
      assertThat(refund(id, amount).expect(400).body()).as(amount).contains("amount");
    Client once = owner.with("Idempotency-Key", "refund-" + id);
    for (int i = 0; i < 2; i++)
      once.post("/v1/appointments/" + id + "/refund", json("{'amount':'12.50'}")).expect(200);

    awaitStates(id, "partly_refunded [succeeded]");
    assertThat(STRIPE.refunded(intent)).isEqualTo(1750);
    assertThat(paymentsOf(id).get(0).getString("refunded")).isEqualTo("17.50");
    assertThat(revenue()).isEqualTo("17.50");
    salon.step(id, "refund").expect(200);
    awaitStates(id, "refunded [refunded]");
    assertThat(revenue()).isEqualTo("0");
  }

  @Test
  void aShopCanKeepTheDepositOfALateCancellationOrANoShow() {
    owner.patch(salon.path(), json("{'keepOnlyDeposit':true,'autoConfirm':true}")).expect(200);
    owner.patch("/v1/services/" + cut, json("{'depositPercent':'20'}"));
    List<String> ids = List.of(book("09:00"), book("10:00"));
    ids.forEach(id -> STRIPE.report(NODE, STRIPE.success(intentOf(id, "{'pay':'price'}"))));
    NODE.clock.set("2027-03-01T09:15:00Z");

    salon.step(ids.get(0), "no-show").expect(200);
    salon.step(ids.get(1), "cancel").expect(200);

    for (String id : ids) {
      awaitStates(id, "partly_refunded [succeeded]");
      assertThat(amounts(id)).isEqualTo("refunded 28.00, due 0.00, refundable 7.00");
      assertThat(STRIPE.refunded(onlyIntentOf(id))).isEqualTo(2800);
    }
  }

  @Test
  void undoingACancellationLeavesItsRefundAndNeverRepeatsIt() {
    String id = paid("10:00");
    salon.step(id, "cancel").expect(200);

    assertThat(salon.step(id, "undo").expect(200).json().getString("paymentStatus"))
        .isIn("refund_due", "refunded");
    awaitStates(id, "refunded [refunded]");
    assertThat(salon.read(id).getJsonArray("steps")).contains("mark-paid").doesNotContain("undo");
    salon.step(id, "cancel").expect(200);

    assertThat(amounts(id)).isEqualTo("refunded 35.00, due 0.00, refundable 0.00");
    assertThat(STRIPE.refunded(onlyIntentOf(id))).isEqualTo(3500);
  }

  @Test
  void aRefundedBookingCanBePaidAgainAndItsPartnerEarnsOnce() {
    Client partner = owner.aPartner("10");
    partner.put(
        "/v1/partner/users/u", JsonObject.of("name", "Ann", "email", TestAccounts.anEmail()));
    String id =
        partner
            .post(
                "/v1/partner/appointments",
                salon.wish(cut, ANYONE, "10:00").put("userExternalId", "u"))
            .id();

    assertThat(List.of("mark-paid", "refund", "mark-paid", "refund"))
        .extracting(step -> salon.step(id, step).expect(200).json().getString("paymentStatus"))
        .containsExactly("paid", "refunded", "paid", "refunded");
    owner.patch("/v1/appointments/" + id, json("{'price':'20'}")).expect(200);
    salon.step(id, "mark-paid").expect(200);

    assertThat(amounts(id)).isEqualTo("refunded 70.00, due 0.00, refundable 20.00");
    assertThat(revenue()).isEqualTo("20.00");
    assertThat(items(partner.get("/v1/partner/statements/2027-03"), "items"))
        .extracting(line -> line.getString("amount"))
        .containsExactly("3.50", "-3.50", "3.50", "-3.50", "2.00");
  }

  @Test
  void aCustomersMoveDoesNotEscapeACutOffThatHasPassed() {
    owner.patch(salon.path(), json("{'cancelCutoffMinutes':1440}"));
    String moved = paid("09:00");
    String movedByShop = paid("10:00");
    String tracking =
        "/v1/public" + URI.create(salon.read(moved).getString("trackingUrl")).getPath();

    Answer answer =
        NODE.anonymous().post(tracking + "/reschedule", json("{'start':'2027-03-08T09:00:00Z'}"));
    owner
        .post(
            "/v1/appointments/" + movedByShop + "/reschedule",
            json("{'start':'2027-03-08T10:00:00Z'}"))
        .expect(200);

    assertThat(answer.expect(200).json().getBoolean("canCancel")).isFalse();
    assertThat(outcome(NODE.anonymous().post(tracking + "/cancel", null))).isEqualTo("too_late");
    assertThat(List.of(moved, movedByShop))
        .extracting(id -> salon.step(id, "cancel").json().getString("paymentStatus"))
        .containsExactly("paid", "refund_due");
    awaitStates(movedByShop, "refunded [refunded]");
  }

  @Test
  void aReadingOfProcessingThatIsRecordedTooLateIsTakenBack() {
    String id = book("10:00");
    String intent = intentOf(id, "{}");
    STRIPE.report(NODE, STRIPE.processing(intent)).expect(200);
    assertThat(states(id)).isEqualTo("processing [open]");

    // This is what is stored if the cancellation is recorded first.
    NODE.database.query(
        "update payments set state = 'CANCELLED' where intent_id = '%s' returning 1", intent);

    passTimeUntil(id, "unpaid [cancelled]");
  }

  @Test
  void aPageOffersToPayOnlyWithAPublishableKey() {
    String[] flags = STRIPE.flags();
    try (TestNode keyless =
        new TestNode(ProviderOptions.parse(Arrays.copyOf(flags, flags.length - 2)))) {
      for (TestNode node : List.of(NODE, keyless)) {
        Salon shop = node.aShop("{}");
        String link =
            shop.book(shop.aService(60, shop.aStylist()), ANYONE, "10:00")
                .json()
                .getString("trackingUrl");
        assertThat(
                node.anonymous()
                    .get("/v1/public" + URI.create(link).getPath())
                    .json()
                    .getBoolean("canPay"))
            .isEqualTo(node.equals(NODE));
      }
    }
  }

  @Test
  void theWebhookNeedsNoLastSlash() {
    String id = book("10:00");
    JsonObject event = STRIPE.success(intentOf(id, "{}"));
    NODE.anonymous()
        .with("Stripe-Signature", FakeStripe.signature(event, NODE.clock.instant()))
        .post("/webhooks/stripe", event)
        .expect(200);
    assertThat(states(id)).isEqualTo("paid [succeeded]");
  }

  @Test
  void aRefundThatAnOlderNodeQueuedIsMadeAndAPartialOneIsHiddenFromSuchANode() {
    String id = paid("10:00");
    String intent = onlyIntentOf(id);
    STRIPE.failWith(request -> request.method().equals("POST") ? Fault.RATE_LIMITED : Fault.NONE);
    refund(id, "10").expect(200);
    assertThat(NODE.database.count("payments where due_at is not null")).isZero();
    STRIPE.work();
    passTimeUntil(id, "partly_refunded [succeeded]");

    NODE.database.query(
        "update payments set state = 'REFUND_DUE', due_at = 'epoch' where intent_id = '%s'"
            + " returning 1",
        intent);

    passTimeUntil(id, "refunded [refunded]");
    assertThat(NODE.database.count("payments where due_at is not null")).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void whateverBecomesOfTheEventsOurRecordsEndEqualToStripes(long seed) {
    new PaymentScenario(NODE, STRIPE, seed).run();
  }

  private Answer refund(String id, String amount) {
    return owner.post("/v1/appointments/" + id + "/refund", JsonObject.of("amount", amount));
  }

  private String amounts(String id) {
    JsonObject booking = salon.read(id);
    return "refunded %s, due %s, refundable %s"
        .formatted(
            booking.getString("refunded"),
            booking.getString("refundDue"),
            booking.getString("refundable"));
  }

  private String revenue() {
    return items(owner.get(salon.path() + "/figures?from=2027-03-01&to=2027-03-01"), "days")
        .get(0)
        .getString("revenue");
  }

  private List<JsonObject> paymentsOf(String id) {
    return items(owner.get("/v1/appointments/" + id + "/payments"), "items");
  }

  private String onlyIntentOf(String id) {
    return paymentsOf(id).get(0).getString("paymentIntentId");
  }

  private void passTimeUntil(String id, String expected) {
    passTimeUntil(() -> states(id).equals(expected));
  }

  private static void passTimeUntil(BooleanSupplier reached) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(100))
        .until(
            () -> {
              if (reached.getAsBoolean()) return true;
              NODE.clock.advance(Duration.ofMinutes(1));
              return false;
            });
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
