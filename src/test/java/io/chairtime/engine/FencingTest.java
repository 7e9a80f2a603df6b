package io.chairtime.engine;

import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Postgres has the last word, whatever a node believes. */
class FencingTest {
  private final TestNode node = TestNode.shared();
  private final TestDatabase database = node.database;
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @Test
  void aNodeWithAStaleEpochCommitsNothing() {
    salon.starts(cut, MONDAY);
    database.query("update shard_leases set epoch = epoch + 1 where shop_id = %s", salon.id());
    assertThat(salon.book(cut, mike, "10:00").status()).isEqualTo(503);
    assertThat(database.count("appointments where shop_id = " + salon.id())).isZero();
    assertThat(
            database.count(
                "customers where company_id = "
                    + salon.client().credentials().getString("companyId")))
        .isZero();
    assertThat(outcome(salon.book(cut, mike, "10:00")))
        .as("once it has taken the lease anew")
        .isEqualTo("ok");
  }

  @Test
  void holdsDecidedAfterAnotherNodeTookTheShopAreVoid() {
    salon.starts(cut, MONDAY);
    database.query(
        "update shard_leases set node_id = null, epoch = epoch + 1, tenure_epoch = epoch + 1 where"
            + " shop_id = %s",
        salon.id());

    JsonObject hold = salon.hold(cut, mike, "10:00").expect(201).json();
    await().until(() -> salon.starts(cut, MONDAY).contains("10:00"));

    assertThat(salon.submit(hold.getString("orderId"), hold.getString("id")).status())
        .isEqualTo(410);
    assertThat(salon.hold(cut, mike, "10:00").id())
        .as("an id is never used again")
        .isNotEqualTo(hold.getString("id"));
  }

  @Test
  void theConstraintStopsOneBookingAndNoneOfItsBatchMates() {
    salon.starts(cut, MONDAY);
    long minute = Instant.parse("2027-03-21T10:30:00Z").getEpochSecond() / 60;
    database.query("insert into booked_time values (%s, 0, %d, %d, 1)", mike, minute, minute + 1);
    List<String> outcomes =
        Concurrently.atOnce(
            40,
            day ->
                outcome(salon.book(cut, mike, LocalDate.parse(MONDAY).plusDays(day) + "T10:00")));
    assertThat(outcomes.get(20)).isEqualTo("slot_taken");
    assertThat(outcomes).filteredOn("ok"::equals).hasSize(39);
    assertThat(salon.starts(cut, "2027-03-21"))
        .as("the day was reloaded")
        .startsWith("09:00", "09:30", "11:00");
  }

  @Test
  void aBookingWithAnyoneGoesToAColleagueIfTheConstraintStopsIt() {
    String priya = salon.aStylist();
    String trim = salon.aService("{'durationMinutes':60,'assignment':'balanced'}", mike, priya);
    salon.book(trim, priya, "15:00").expect(201);
    long minute = Instant.parse("2027-03-01T10:30:00Z").getEpochSecond() / 60;
    database.query("insert into booked_time values (%s, 0, %d, %d, 1)", mike, minute, minute + 1);

    JsonObject booking = salon.book(trim, ANYONE, "10:00").expect(201).json();

    assertThat(booking.getJsonArray("stylistIds")).containsExactly(priya);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 130, 160, true",
    "0, 0, 70, 100, true",
    "0, 1, 100, 130, true",
    "1, 0, 100, 130, true",
    "0, 0, 129, 130, false",
    "0, 0, 70, 101, false",
    "0, 0, 0, 999, false"
  })
  void theConstraintRefusesEveryOverlapAndNoNeighbour(
      int resource, int seat, int from, int to, boolean allowed) {
    long base = 1_000_000_000_000L + 2 * Long.parseLong(mike);
    database.query("insert into booked_time values (%d, 0, 30000100, 30000130, 1)", base);
    Throwable refusal =
        Assertions.catchThrowable(
            () ->
                database.query(
                    "insert into booked_time values (%d, %d, %d, %d, 2)",
                    base + resource, seat, 30_000_000 + from, 30_000_000 + to));
    if (allowed) assertThat(refusal).isNull();
    else assertThat(refusal).hasMessageContaining("no_double_booking");
  }

  @Test
  void aHoldThatPostgresRejectsDoesNotBlockThoseBehindIt() {
    String odd = salon.aService(1013, salon.aStylist(Salon.everyDay("00:00", "24:00")));
    database.query("alter table holds add check (service_id <> %s) not valid", odd);
    salon.hold(odd, null, "10:00").expect(201);
    String next = salon.hold(cut, mike, "10:00").id();
    await().until(() -> database.count("holds where id = " + next) == 1);
  }
}
