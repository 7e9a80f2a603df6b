package io.chairtime.cluster;

import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.model.catalog.SubscriptionPlan;
import io.chairtime.store.SetupException;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestCluster;
import io.chairtime.testing.TestNode;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.NetClientOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three nodes look like one. */
class ClusterTest {
  private static TestCluster cluster;

  private final Salon salon = cluster.nodes.get(0).aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final List<String> allDay = salon.starts(cut, MONDAY);
  private final TestNode owner = cluster.ownerOf(salon);
  private final TestNode second = cluster.others(owner).get(0);
  private final TestNode third = cluster.others(owner).get(1);

  @BeforeAll
  static void start() {
    cluster = new TestCluster(3);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void anOrderCanPassThroughEveryNode() {
    double forwarded = second.metric("forwarded_total");
    String order =
        salon.via(second).client().post("/v1/orders", JsonObject.of("shopId", salon.id())).id();
    String kept = salon.via(third).holdIn(order, cut, mike, "10:00").id();
    String dropped = salon.via(owner).holdIn(order, cut, ANYONE, "12:00").id();
    salon.via(second).release(dropped).expect(204);
    salon.via(third).submit(order, kept).expect(200);
    salon.via(second).move(kept, "14:00").expect(200);
    salon.via(third).step(kept, "confirm").expect(200);

    assertThat(salon.via(second).statusOf(kept)).isEqualTo("confirmed");
    assertThat(salon.via(third).starts(cut, MONDAY))
        .contains("10:00", "12:00")
        .doesNotContain("14:00");
    assertThat(second.metric("forwarded_total")).isGreaterThanOrEqualTo(forwarded + 4);
  }

  @Test
  void aForwardedAnswerIsTheOwnersAnswer() {
    JsonObject booking = salon.book(cut, mike, "10:00").expect(201).json();
    String monday = "serviceId=" + cut + "&from=" + MONDAY + "&to=" + MONDAY;
    JsonObject visit =
        JsonObject.of("steps", List.of(Map.of("serviceId", cut)), "from", MONDAY, "to", MONDAY);
    JsonObject wait = salon.waitInVain(cut);
    List<Function<Salon, Answer>> requests =
        List.of(
            at -> at.client().get("/v1/appointments/" + booking.getString("id")),
            at -> at.client().get("/v1/orders/" + booking.getString("orderId")),
            at -> at.client().get(at.path(mike) + "/days/" + MONDAY),
            at -> at.client().get(at.path() + "/services"),
            at -> at.client().get(at.path() + "/availability?sort=fit&" + monday),
            at -> at.client().get(at.path() + "/free-ranges?" + monday),
            at -> at.client().post(at.path() + "/visits/search", visit),
            at -> at.claim("series", cut, "10:00", "{'count':2}"),
            at ->
                at.withKey("series").claim("series", cut, "14:00", "{'count':2,'notes':'Стрижка'}"),
            at -> at.withKey("wait").client().post("/v1/waitlist", wait),
            at -> at.hold(cut, mike, "10:30"),
            at -> at.hold(cut, mike, MONDAY + "T12:00:00.000001Z"),
            at -> at.hold(cut, "7", "12:00"),
            at -> at.submit(booking.getString("orderId")));

    for (Function<Salon, Answer> request : requests) {
      Answer local = request.apply(salon.via(owner));
      Answer forwarded = request.apply(salon.via(second));
      assertThat(forwarded.status()).isEqualTo(local.status());
      assertThat(forwarded.body().replace(second.node().url(), owner.node().url()))
          .isEqualTo(local.body());
    }
  }

  @Test
  void ofClaimsOnAllNodesAtOnceOneWins() {
    List<String> outcomes =
        Concurrently.atOnce(
            150,
            i -> {
              Salon at = salon.via(cluster.nodes.get(i % 3));
              return outcome(
                  i % 2 == 0 ? at.hold(cut, mike, "10:00") : at.book(cut, mike, "10:30"));
            });

    assertThat(outcomes).containsOnlyOnce("ok").containsOnly("ok", "slot_taken");
  }

  @Test
  void aKeyHasOneEffectOnAllNodes() {
    List<String> ids =
        Concurrently.atOnce(
            30,
            i -> salon.via(cluster.nodes.get(i % 3)).withKey("k").book(cut, mike, "10:00").id());

    assertThat(ids).containsOnly(ids.get(0));
    assertThat(salon.via(second).withKey("k").book(cut, mike, "12:00").status()).isEqualTo(422);
  }

  @Test
  void theKeyThatANodeMakesUpIsKeptForMinutesOnly() {
    salon.via(second).book(cut, mike, "10:00").expect(201);
    salon.via(owner).book(cut, mike, "12:00").expect(201);

    assertThat(
            cluster.database.query(
                "select expires_at - timestamptz '%s' from receipts where shop_id = %s",
                cluster.clock.instant(), salon.id()))
        .containsExactly("00:02:00");
  }

  @Test
  void aChangeOfHoursHoldsOnEveryNodeOnceItIsAnswered() {
    for (int hour = 16; hour > 10; hour--) {
      salon.via(second).schedule(mike, Salon.everyDay("09:00", hour + ":00")).expect(200);

      assertThat(outcome(salon.via(owner).hold(cut, mike, hour + ":00")))
          .isEqualTo("outside_hours");
    }
  }

  @Test
  void aRevocationHoldsOnEveryNodeOnceItIsAnswered() {
    JsonObject issued = salon.client().aCredential("{'kind':'oauth_client'}");
    Client server = salon.client().as(issued);
    Client person = new TestAccounts(owner).hire(salon.client(), "{'role':'owner'}");
    Client visitor = salon.client().visitor();
    Function<TestNode, List<Integer>> statusesOn =
        node ->
            Stream.of(
                    server.at(node.node().url()).get("/v1/shops"),
                    person.at(node.node().url()).get("/v1/shops"),
                    visitor.at(node.node().url()).get("/v1/public/shops"))
                .map(Answer::status)
                .toList();
    for (TestNode node : cluster.nodes) assertThat(statusesOn.apply(node)).containsOnly(200);

    Client elsewhere = salon.via(second).client();
    elsewhere.delete("/v1/credentials/" + issued.getString("id")).expect(204);
    elsewhere
        .delete("/v1/credentials/" + elsewhere.credentials().getString("publicClientId"))
        .expect(204);
    person.post("/v1/auth/logout", null).expect(204);

    for (TestNode node : cluster.nodes) assertThat(statusesOn.apply(node)).containsOnly(401);
  }

  @Test
  void aHoldOnOneNodeShowsOnAnothersStream() {
    try (EventSource day =
        new EventSource(
            salon.via(third).client().raw(), salon.path() + "/days/" + MONDAY + "/stream")) {
      assertThat(day.next().data().encode()).contains("\"held\":[]");
      salon.via(second).hold(cut, mike, "10:00").expect(201);
      await().atMost(Duration.ofSeconds(2)).until(() -> day.all().size() == 2);
      assertThat(day.next().data().encode()).contains("\"held\":[{\"start\":\"2027-03-01T10:00");
    }
  }

  @Test
  void oneNodeWritesEachReminder() {
    String id = salon.book(cut, mike, "2027-03-02T10:00").id();
    await().until(() -> cluster.database.count("reminder_clock") == 1);
    cluster.clock.set("2027-03-01T10:00:00Z");
    try {
      await()
          .during(Duration.ofSeconds(1))
          .until(
              () ->
                  cluster.database.count(
                          "events where topic = 'REMINDER' and appointment_id = " + id)
                      == 1);
    } finally {
      cluster.clock.set(TestClock.START);
    }
  }

  @Test
  void aRateLimitIsSharedByAllNodes() {
    Client limited =
        salon
            .client()
            .as(salon.client().aCredential("{'kind':'oauth_client','requestsPerMinute':30}"));
    long counted = cluster.database.count("rate_counts, generate_series(1, count)");
    // Getting the token was the first.
    for (int i = 0; i < 29; i++) limited.at(second.node().url()).get("/v1/shops").expect(200);
    await()
        .until(
            () -> cluster.database.count("rate_counts, generate_series(1, count)") >= counted + 29);

    // A node hears of the others' count in the answer to its own report.
    List<Integer> statuses =
        Stream.generate(() -> limited.at(third.node().url()).get("/v1/shops").status())
            .limit(25)
            .toList();
    assertThat(statuses).endsWith(429, 429, 429);
  }

  @Test
  void aPlanIsKeptExactlyOnAllNodes() {
    long company = Long.parseLong(salon.client().credentials().getString("companyId"));
    second
        .node()
        .backend()
        .catalog()
        .companies()
        .setPlan(company, new SubscriptionPlan(null, 5, null))
        .await();
    List<Salon> shops = Stream.generate(() -> salon.client().aShop("{}")).limit(6).toList();
    List<String> cuts = shops.stream().map(shop -> shop.aService(60, shop.aStylist())).toList();

    List<String> outcomes =
        Concurrently.atOnce(
            36,
            i ->
                outcome(
                    shops
                        .get(i % 6)
                        .via(cluster.nodes.get(i % 3))
                        .book(cuts.get(i % 6), ANYONE, (10 + i / 6) + ":00")));

    assertThat(outcomes).containsOnly("ok", "plan_limit").filteredOn("ok"::equals).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"AccessWithdrawn", "FromALaterRelease", "purged"})
  void aRevocationArrivesThoughNoMessageDoes(String kind) {
    String company = salon.client().credentials().getString("companyId");
    salon.via(third).client().get("/v1/shops").expect(200);

    cluster.database.query(
        """
        with revoked as (delete from credentials where company_id = %1$s),
          counter as (update notice_counter set last_id = last_id + 1 returning last_id)
        insert into notices select last_id, '%2$s', '{"companyId":%1$s}' from counter where '%2$s' <> 'purged'
        """,
        company, kind);

    await()
        .atMost(Duration.ofSeconds(5))
        .until(() -> salon.via(third).client().get("/v1/shops").status() == 401);
  }

  @Test
  void timeBookedInOneShopIsTakenInAShopOnAnotherNode() {
    String withBuffer = salon.aService("{'durationMinutes':60,'bufferAfterMinutes':30}", mike);
    Salon evening =
        Stream.generate(() -> salon.client().aShop("{}"))
            .filter(shop -> shop.starts(cut, MONDAY).isEmpty() && cluster.ownerOf(shop) != owner)
            .findFirst()
            .orElseThrow();
    evening.schedule(mike, Salon.everyDay("17:00", "19:00")).expect(200);
    assertThat(evening.starts(cut, MONDAY)).startsWith("17:00");

    String late = salon.book(withBuffer, mike, "16:00").id();
    assertThat(evening.starts(cut, MONDAY)).startsWith("17:30");

    salon.step(late, "cancel").expect(200);
    assertThat(evening.starts(cut, MONDAY)).startsWith("17:00");
    assertThat(salon.starts(cut, MONDAY)).isEqualTo(allDay);
  }

  @Test
  void theBusHangsUpOnAClientWithoutTheKey() {
    Vertx vertx = Vertx.vertx();
    Promise<Void> hungUp = Promise.promise();
    NetClientOptions withoutCertificate =
        new NetClientOptions().setSsl(true).setTrustAll(true).setHostnameVerificationAlgorithm("");

    vertx
        .createNetClient(withoutCertificate)
        .connect(cluster.busPorts.get(0), "127.0.0.1")
        .onSuccess(socket -> socket.exceptionHandler(hungUp::tryFail));

    await().until(hungUp.future()::isComplete);
    vertx.close().await();
    assertThat(hungUp.future().cause()).hasStackTraceContaining("certificate");
  }

  @Test
  void aNodeWithoutClusterSettingsIsRefused() {
    assertThatThrownBy(() -> new TestNode(cluster.database, TestNode.LIMITS))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("Another node is running on this database");
  }
}
