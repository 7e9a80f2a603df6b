package io.chairtime.engine;

import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.loadtest.Workspace;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shops come into memory and leave it, and no one who books can tell. */
class ShopLoadingTest {
  private static final int RESTING_DAYS = 1000;

  private final TestNode node = new TestNode(new MemoryLimits(10_000, 100, 10, RESTING_DAYS));
  private final Salon salon = node.aShop("{'holdSeconds':7200}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void aFailedLoadCostsNoIdsAndBacksOff() {
    node.database.query("alter table waitlist rename to mislaid");

    List<Integer> statuses =
        Stream.generate(() -> salon.hold(cut, mike, "10:00").status()).limit(60).toList();

    assertThat(lease("next_sequence")).isEqualTo(1);
    assertThat(statuses).containsOnly(503);
    assertThat(lease("epoch")).as("loads tried").isLessThan(30);
    node.database.query("alter table mislaid rename to waitlist");
    await().until(() -> salon.hold(cut, mike, "10:00").status() == 201);
  }

  @Test
  void aDamagedShopAndALockedLeaseHoldUpNoShopThatLoadsWithThem() throws SQLException {
    Map<Salon, String> services = new LinkedHashMap<>();
    for (int i = 0; i < 12; i++) {
      Salon shop = salon.client().aShop("{}");
      services.put(shop, shop.aService(60, shop.aStylist()));
    }
    Salon locked = salon.client().aShop("{}");
    String trim = locked.aService(60, locked.aStylist());
    node.database.query("update postings set schedule = '7' where shop_id = %s", salon.id());
    ExecutorService threads = Executors.newCachedThreadPool();

    try (Connection other = node.database.url().dataSource().getConnection()) {
      other.setAutoCommit(false);
      Workspace.query(
          other, "select 1 from shard_leases where shop_id = " + locked.id() + " for share");
      CompletableFuture<Answer> waiting =
          supplyAsync(() -> locked.hold(trim, ANYONE, "10:00"), threads);
      CompletableFuture<Answer> damaged =
          supplyAsync(() -> salon.hold(cut, mike, "10:00"), threads);
      List<CompletableFuture<Answer>> others = new ArrayList<>();
      services.forEach(
          (shop, service) ->
              others.add(supplyAsync(() -> shop.hold(service, ANYONE, "10:00"), threads)));

      assertThat(others).allMatch(answer -> answer.join().status() == 201);
      assertThat(damaged.join().status()).isEqualTo(503);
      assertThat(waiting).isNotDone();
      other.rollback();
      waiting.join().expect(201);
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aCleanStopHandsBackTheIdsThatWereNotUsed() {
    long first = Long.parseLong(salon.book(cut, mike, "10:00").id());

    node.restart();

    assertThat(Long.parseLong(salon.book(cut, mike, "12:00").id())).isEqualTo(first + 1);
  }

  @Test
  void anIdleShopUnloadsAndComesBackAsItWas() {
    JsonObject hold = salon.withKey("k").hold(cut, mike, "10:00").json();
    long booked = Long.parseLong(salon.book(cut, mike, "12:00").id());

    node.clock.advance(Duration.ofMinutes(31));
    await().until(() -> node.metric("shops") == 0);

    assertThat(node.metric("holds") + node.metric("resident_days")).isZero();
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00", "11:00", "13:00");
    assertThat(salon.withKey("k").hold(cut, mike, "10:00").json()).isEqualTo(hold);
    salon.submit(hold.getString("orderId")).expect(200);
    assertThat(Long.parseLong(salon.book(cut, mike, "14:00").id())).isEqualTo(booked + 1);
  }

  @Test
  void shopsMakeRoomForEachOtherAfterARestart() {
    Map<Salon, String> services = new LinkedHashMap<>();
    for (int i = 0; i < 12; i++) {
      Salon shop = salon.client().aShop("{}");
      String stylist = shop.aStylist();
      services.put(shop, shop.aService(60, stylist));
      storeTenOClockBookings(stylist, 500);
    }
    node.restart();

    for (int round = 0; round < 2; round++) {
      services.forEach(
          (shop, service) ->
              assertThat(shop.starts(service, "2027-03-02")).startsWith("09:00", "11:00"));
    }
    services.forEach((shop, service) -> shop.book(service, ANYONE, "12:00").expect(201));
    await().until(() -> node.metric("resting_days") <= RESTING_DAYS);
  }

  @ParameterizedTest
  @ValueSource(ints = {RESTING_DAYS * 9 / 10, RESTING_DAYS * 3})
  void aShopThatFillsTheCacheByItselfLoadsAndReloads(int days) {
    storeTenOClockBookings(mike, days);
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00", "11:00");

    // A new member of the team makes the shop load again.
    String priya = salon.aStylist();
    String colour = salon.aService(60, priya);

    salon.book(colour, priya, "10:00").expect(201);
    assertThat(outcome(salon.book(cut, mike, "10:00"))).isEqualTo("slot_taken");
  }

  @Test
  void holdsOfManySeatsWeighMoreAndLeaveRoomForOtherCompanies() {
    String hall = salon.aResource(200);
    String ticket =
        salon.aService(
            "{'durationMinutes':60,'assignment':'none','resourcePools':[['%s']]}".formatted(hall));
    Salon other = node.aShop("{}");
    String trim = other.aService(60, other.aStylist());

    int granted =
        holdAndReleaseUntilFull(() -> salon.claim("holds", ticket, "10:00", "{'quantity':200}"));
    holdAndReleaseUntilFull(() -> salon.hold(cut, mike, "10:00"));

    assertThat(granted).as("of about 6 kB each, in room for 100 of 300 bytes").isBetween(4, 6);
    other.hold(trim, ANYONE, "10:00").expect(201);
    salon.book(cut, mike, "10:00").expect(201);
  }

  private int holdAndReleaseUntilFull(Supplier<Answer> hold) {
    for (int granted = 0; ; granted++) {
      Answer answer = hold.get().expect(201, 503);
      if (answer.status() == 503) return granted;
      salon.release(answer.id()).expect(204);
    }
  }

  private void storeTenOClockBookings(String stylist, int days) {
    long first = Instant.parse(MONDAY + "T10:00:00Z").getEpochSecond() / 60;
    node.database.query(
        "insert into booked_time select %s, 0, m, m + 60, m from generate_series(%d, %d, 1440) m",
        stylist, first, first + (days - 1) * 1440L);
  }

  private long lease(String column) {
    return Long.parseLong(node.database.query("select %s from shard_leases", column).get(0));
  }
}
