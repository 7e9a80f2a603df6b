package io.chairtime.booking;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OrdersTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final JsonObject first = salon.hold(cut, mike, "10:00").expect(201).json();
  private final String hold = first.getString("id");
  private final String order = first.getString("orderId");

  @Test
  void aHoldOpensAnOrderAndCanBeReadAtOnce() {
    assertThat(first)
        .containsAll(
            Client.json(
                "{'status':'held','end':'2027-03-01T11:00:00Z','expiresAt':'2027-03-01T05:30:00Z','price':'35.00','trackingUrl':null}"));
    assertThat(salon.client().get("/v1/appointments/" + hold).json()).isEqualTo(first);
    assertThat(items(salon.client().get("/v1/orders/" + order), "appointments"))
        .containsExactly(first);
    await().untilAsserted(() -> assertThat(salon.list("status=held")).containsExactly(first));
  }

  @Test
  void staffCanSubmitForAWalkInAndConfirmAtOnce() {
    String submit = "/v1/orders/" + order + "/submit";
    salon.client().post(submit, Client.json("{'status':'confirmed'}")).expect(400);
    salon.client().post(submit, Client.json("{'walkIn':true,'status':'completed'}")).expect(400);
    Answer done = salon.client().post(submit, Client.json("{'walkIn':true,'status':'confirmed'}"));
    assertThat(items(done, "appointments").get(0))
        .containsAll(Client.json("{'status':'confirmed','customer':null}"));
  }

  @Test
  void submitBooksEveryHoldAndClosesTheOrder() {
    String second = salon.holdIn(order, cut, mike, "2027-03-02T14:00").id();
    Answer submitted = salon.submit(order);
    assertThat(items(submitted, "appointments"))
        .extracting(booking -> booking.getString("id") + " " + booking.getString("status"))
        .containsExactly(hold + " requested", second + " requested");
    assertThat(salon.client().get("/v1/orders/" + order).json()).isEqualTo(submitted.json());
    assertThat(outcome(salon.submit(order))).isEqualTo("order_closed");
    assertThat(outcome(salon.holdIn(order, cut, mike, "15:00"))).isEqualTo("order_closed");
    assertThat(outcome(salon.release(hold))).isEqualTo("invalid_transition");
    node.clock.advance(Duration.ofHours(1));
    assertThat(outcome(salon.hold(cut, mike, "10:00"))).isEqualTo("slot_taken");
    assertThat(salon.list("")).isEqualTo(items(submitted, "appointments"));
  }

  @Test
  void allHoldsEndWithTheirOrder() {
    node.clock.advance(Duration.ofMinutes(29));
    String late = salon.holdIn(order, cut, mike, "12:00").id();
    node.clock.advance(Duration.ofMillis(59_999));
    assertThat(salon.starts(cut, MONDAY)).doesNotContain("10:00", "12:00");
    node.clock.advance(Duration.ofMillis(1));
    assertThat(salon.starts(cut, MONDAY)).contains("10:00", "12:00");
    Runnable readsAsExpired =
        () -> {
          assertThat(salon.statusOf(late)).isEqualTo("expired");
          assertThat(salon.submit(order).status()).isEqualTo(410);
          assertThat(outcome(salon.holdIn(order, cut, mike, "15:00"))).isEqualTo("order_expired");
          assertThat(outcome(salon.release(hold))).isEqualTo("invalid_transition");
        };
    readsAsExpired.run();
    int inMemory = node.node().load().holds();
    await().until(() -> node.node().load().holds() <= Math.max(0, inMemory - 2));
    readsAsExpired.run();
  }

  @Test
  void aReleasedHoldFreesItsTimeAndLeavesTheOrderOpen() {
    salon.release(hold).expect(204);
    assertThat(salon.statusOf(hold)).isEqualTo("released");
    assertThat(outcome(salon.submit(order))).isEqualTo("invalid_transition");
    salon.holdIn(order, cut, mike, "10:30").expect(201);
    assertThat(items(salon.submit(order), "appointments"))
        .extracting(Salon::timeOfDay)
        .containsExactly("10:30");
  }

  @Test
  void submitBooksNothingIfANamedHoldIsGone() {
    String second = salon.holdIn(order, cut, mike, "12:00").id();
    salon.release(second).expect(204);
    assertThat(salon.submit(order, hold, second).status()).isEqualTo(410);
    assertThat(salon.statusOf(hold)).isEqualTo("held");
  }

  @Test
  void holdsThatSubmitDoesNotNameAreReleased() {
    String stray = salon.holdIn(order, cut, mike, "12:00").id();
    assertThat(items(salon.submit(order, hold), "appointments")).hasSize(1);
    assertThat(salon.starts(cut, MONDAY)).contains("12:00");
    await().ignoreExceptions().until(() -> salon.statusOf(stray).equals("released"));
  }

  @Test
  void anOrderBelongsToOneShop() {
    Salon other = salon.client().aShop("{}");
    String theirs = other.aService(60, other.aStylist());
    assertThat(other.holdIn(order, theirs, null, "10:00").json())
        .containsAll(Client.json("{'code':'not_found','field':'orderId'}"));
  }

  @Test
  void anOrderCanBeOpenedEmptyAndHasALimit() {
    String empty = salon.client().post("/v1/orders", JsonObject.of("shopId", salon.id())).id();
    for (int i = 0; i < 100; i++)
      salon.release(salon.holdIn(empty, cut, mike, "14:00").id()).expect(204);
    assertThat(outcome(salon.holdIn(empty, cut, mike, "14:00"))).isEqualTo("limit_reached");
  }

  @Test
  void ofASubmitAndAReleaseAtOnceOnlyOneSucceeds() {
    for (int day = 2; day < 10; day++) {
      JsonObject held = salon.hold(cut, mike, "2027-03-0" + day + "T10:00").json();
      String id = held.getString("id");
      List<Answer> answers =
          Concurrently.atOnce(
              6, i -> i % 2 == 0 ? salon.submit(held.getString("orderId"), id) : salon.release(id));
      assertThat(answers).filteredOn(answer -> answer.status() < 300).hasSize(1);
      assertThat(salon.starts(cut, "2027-03-0" + day).contains("10:00"))
          .isEqualTo(salon.statusOf(id).equals("released"));
    }
  }

  @Test
  void aHoldCannotLapseWhileItsSubmitIsCommitting() throws Exception {
    CompletableFuture<Answer> submit;
    try (Connection stall = node.database.connect()) {
      stall.setAutoCommit(false);
      stall.createStatement().execute("lock table booked_time");
      submit = CompletableFuture.supplyAsync(() -> salon.submit(order));
      await().until(() -> node.database.count("pg_locks where not granted") > 0);
      node.clock.advance(Duration.ofMinutes(31));
      assertThat(outcome(salon.hold(cut, mike, "10:00"))).isEqualTo("slot_taken");
    }
    assertThat(outcome(submit.get())).isEqualTo("ok");
  }
}
