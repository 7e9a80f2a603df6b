package io.chairtime.engine;

import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.FlakyLink;
import io.chairtime.testing.FlakyLink.State;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The node loses Postgres in each way that it can, and gets it back. */
class OutageTest {
  private static final int JOURNAL_ENTRIES = 40;
  private static FlakyLink link;
  private static TestNode node;

  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @BeforeAll
  static void start() {
    TestDatabase database = TestDatabase.migrated();
    link = new FlakyLink(database.url());
    node = new TestNode(database, link.url(), new MemoryLimits(JOURNAL_ENTRIES, 1000, 1000, 1000));
  }

  @AfterEach
  void mend() {
    link.set(State.UP);
    await().until(() -> salon.client().raw().isReady() && node.node().load().journalDepth() == 0);
  }

  @AfterAll
  static void stop() {
    node.close();
    link.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"DOWN", "SILENT"})
  void holdsAndScansGoOnUntilTheJournalIsFullAndAllCatchesUp(State outage) {
    String booked = salon.book(cut, mike, "09:00").id();
    link.set(outage);
    Answer refused = salon.book(cut, mike, "12:00");
    assertThat(refused.status()).isEqualTo(503);
    assertThat(refused.headers().firstValue("retry-after")).isPresent();
    await().until(() -> !salon.client().raw().isReady());
    assertThat(salon.step(booked, "cancel").status()).isEqualTo(503);
    assertThat(salon.starts(cut, MONDAY)).startsWith("10:00").contains("12:00");

    List<JsonObject> holds = new ArrayList<>();
    for (int day = 1; day <= JOURNAL_ENTRIES; day++) holds.add(keyedHold(day).expect(201).json());
    assertThat(keyedHold(1).json()).isEqualTo(holds.get(0));
    assertThat(salon.hold(cut, mike, "12:00").expect(503).body()).contains("journal");
    assertThat(salon.submit(holds.get(0).getString("orderId")).status()).isEqualTo(503);

    mend();
    assertThat(salon.list("status=held")).isEqualTo(holds);
    assertThat(keyedHold(2).json()).isEqualTo(holds.get(1));
    assertThat(outcome(salon.submit(holds.get(0).getString("orderId")))).isEqualTo("ok");
    assertThat(outcome(salon.book(cut, mike, "12:00"))).isEqualTo("ok");
  }

  @ParameterizedTest
  @CsvSource({"LOSE_ANSWER_TO_COMMIT, 1", "LOSE_COMMIT, 0"})
  void aBookingInDoubtKeepsItsTimeUntilPostgresSaysWhatHappened(State fault, int stored) {
    salon.hold(cut, mike, "15:00").expect(201);
    link.set(fault);
    assertThat(salon.withKey("k").book(cut, mike, "10:00").expect(503).body())
        .contains("did not confirm");
    assertThat(outcome(salon.hold(cut, mike, "10:00"))).isEqualTo("slot_taken");
    assertThat(salon.withKey("k").book(cut, mike, "10:00").status()).isEqualTo(503);
    salon.hold(cut, mike, "13:00").expect(201);
    assertThat(bookings()).isEqualTo(stored);

    mend();
    await()
        .untilAsserted(
            () -> assertThat(salon.starts(cut, MONDAY).contains("10:00")).isEqualTo(stored == 0));
    await().until(() -> salon.withKey("k").book(cut, mike, "10:00").status() == 201);
    assertThat(bookings()).isEqualTo(1);
    assertThat(salon.starts(cut, MONDAY)).doesNotContain("10:00", "13:00", "15:00");
  }

  @ParameterizedTest
  @CsvSource({"LOSE_ANSWER_TO_COMMIT, 10:00, 14:00", "LOSE_COMMIT, 14:00, 10:00"})
  void aMoveInDoubtKeepsBothTimes(State fault, String freeInTheEnd, String takenInTheEnd) {
    String id = salon.book(cut, mike, "10:00").id();
    link.set(fault);
    salon.move(id, "14:00").expect(503);
    assertThat(salon.starts(cut, MONDAY)).doesNotContain("10:00", "14:00");
    mend();
    await()
        .untilAsserted(
            () ->
                assertThat(salon.starts(cut, MONDAY))
                    .contains(freeInTheEnd)
                    .doesNotContain(takenInTheEnd));
  }

  @ParameterizedTest
  @CsvSource({"LOSE_ANSWER_TO_COMMIT, requested", "LOSE_COMMIT, held"})
  void aSubmitInDoubtCannotBeUndoneByARelease(State fault, String status) {
    JsonObject hold = salon.hold(cut, mike, "10:00").json();
    link.set(fault);
    salon.submit(hold.getString("orderId")).expect(503);
    salon.release(hold.getString("id")).expect(503);
    mend();
    await()
        .until(
            () ->
                salon.submit(hold.getString("orderId")).status()
                    == (status.equals("held") ? 200 : 409));
    assertThat(bookings()).isEqualTo(1);
  }

  @Test
  void aNodeStoppedDuringAnOutageKeepsItsHoldsInTheJournal() {
    salon.starts(cut, MONDAY);
    link.set(State.DOWN);
    JsonObject kept = keyedHold(1).json();
    salon.release(keyedHold(2).id()).expect(204);
    node.close();
    link.set(State.UP);
    node.start();
    assertThat(keyedHold(1).json()).isEqualTo(kept);
    assertThat(outcome(salon.hold(cut, ANYONE, "2027-03-02T10:00"))).isEqualTo("slot_taken");
    assertThat(outcome(salon.hold(cut, ANYONE, "2027-03-03T10:00"))).isEqualTo("ok");
  }

  private Answer keyedHold(int daysAhead) {
    return salon
        .withKey("hold " + daysAhead)
        .hold(cut, mike, LocalDate.parse(MONDAY).plusDays(daysAhead) + "T10:00");
  }

  private long bookings() {
    return node.database.count("appointments where shop_id = " + salon.id());
  }
}
