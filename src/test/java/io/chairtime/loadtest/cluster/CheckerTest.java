package io.chairtime.loadtest.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.cluster.Checker.Breach;
import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Risk;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.loadtest.cluster.History.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The checker of chaos runs passes a sound history, and finds each way of spoiling it. */
class CheckerTest {
  private static final Slot TEN = new Slot(Set.of(1L), 600, 660);
  private static final Slot HALF_PAST_TEN = new Slot(Set.of(1L), 630, 690);
  private static final Slot NOON = new Slot(Set.of(1L), 720, 780);
  private static final Slot TWO = new Slot(Set.of(1L), 840, 900);

  private final List<Operation> operations = new ArrayList<>();
  private final List<Risk> risks = new ArrayList<>();
  private final List<Stored> holds = new ArrayList<>();
  private final List<Stored> appointments = new ArrayList<>();
  private final List<Slot> shownTaken = new ArrayList<>();
  private final List<Long> fragments = new ArrayList<>();

  /** Appointment 7 is held at ten, booked by operation 2, and moved to noon at time 300. */
  CheckerTest() {
    did(Kind.HOLD, 0, TEN, ok(100, 7));
    did(Kind.SUBMIT, 7, TEN, unknown(200), ok(220, 7));
    did(Kind.MOVE, 7, NOON, ok(300, 7));
    did(Kind.BOOK, 0, NOON, refused(400, 409));
    holds.add(new Stored(7, TEN, false, 1, 0));
    appointments.add(new Stored(7, NOON, false, 3, 2));
  }

  @Test
  void aSoundHistoryPasses() {
    appointments.add(new Stored(8, TEN, false, 2, did(Kind.BOOK, 0, TEN, ok(320, 8))));
    did(Kind.BOOK, 0, TWO, unknown(500));
    did(Kind.CANCEL, 7, NOON, unknown(600));
    assertThat(breaches()).isEmpty();

    appointments.set(0, new Stored(7, NOON, true, 4, 2));
    assertThat(breaches()).as("an unanswered step may also have happened").isEmpty();
  }

  @Test
  void findsTwoRowsThatOverlap() {
    appointments.add(new Stored(8, NOON, false, 2, did(Kind.BOOK, 0, NOON, unknown(500))));
    assertThat(breaches()).containsOnly(Breach.DOUBLE_BOOKING);
  }

  @Test
  void findsAnOverlapThatHadPassedByTheEnd() {
    appointments.add(
        new Stored(8, HALF_PAST_TEN, false, 2, did(Kind.BOOK, 0, HALF_PAST_TEN, ok(250, 8))));
    assertThat(breaches()).containsOnly(Breach.DOUBLE_BOOKING);
  }

  @Test
  void findsTwoHoldsOnOneTime() {
    did(Kind.HOLD, 0, HALF_PAST_TEN, ok(150, 8));
    holds.add(new Stored(8, HALF_PAST_TEN, false, 1, 0));
    assertThat(breaches()).containsOnly(Breach.DOUBLE_BOOKING);
  }

  @Test
  void findsALostBooking() {
    appointments.clear();
    assertThat(breaches()).containsOnly(Breach.LOST_BOOKING);
  }

  @Test
  void findsALostMove() {
    appointments.set(0, new Stored(7, TEN, false, 2, 2));
    assertThat(breaches()).containsOnly(Breach.LOST_BOOKING);
  }

  @Test
  void findsALostCancellation() {
    did(Kind.CANCEL, 7, NOON, ok(500, 7));
    assertThat(breaches()).containsOnly(Breach.LOST_BOOKING);
  }

  @Test
  void findsALostHoldUnlessItsNodeDiedJustThen() {
    did(Kind.HOLD, 0, TWO, ok(500, 8));
    risks.add(new Risk(600, 700));
    assertThat(breaches()).containsOnly(Breach.LOST_HOLD);

    risks.add(new Risk(450, 550));
    assertThat(breaches()).isEmpty();
  }

  @Test
  void findsAStoredHoldThatCannotBeSubmitted() {
    did(Kind.HOLD, 0, TWO, ok(500, 8));
    holds.add(new Stored(8, TWO, false, 1, 0));
    did(Kind.SUBMIT, 8, TWO, refused(600, 410));
    assertThat(breaches()).containsOnly(Breach.LOST_HOLD);
  }

  @Test
  void findsAKeyThatBookedTwice() {
    appointments.add(new Stored(8, TWO, false, 2, 2));
    assertThat(breaches()).containsOnly(Breach.SECOND_EFFECT);
  }

  @Test
  void findsAKeyThatMovedTwice() {
    appointments.set(0, new Stored(7, NOON, false, 4, 2));
    assertThat(breaches()).containsOnly(Breach.SECOND_EFFECT);
  }

  @Test
  void findsAKeyThatHeldTwice() {
    did(Kind.HOLD, 0, TWO, unknown(500), ok(600, 9));
    holds.addAll(List.of(new Stored(8, TWO, false, 1, 0), new Stored(9, TWO, false, 1, 0)));
    assertThat(breaches()).containsOnly(Breach.SECOND_EFFECT);
  }

  @Test
  void findsAKeyThatWasForgotten() {
    appointments.add(
        new Stored(8, TWO, false, 2, did(Kind.BOOK, 0, TWO, ok(500, 8), refused(600, 409))));
    assertThat(breaches()).containsOnly(Breach.SECOND_EFFECT);
  }

  @Test
  void findsABookingThatWasRefusedAndMade() {
    appointments.add(new Stored(8, TWO, false, 2, did(Kind.BOOK, 0, TWO, refused(500, 409))));
    assertThat(breaches()).containsOnly(Breach.EFFECT_OF_A_FAILURE);
  }

  @Test
  void findsTwoStylistsInOneRoom() {
    Slot first = new Slot(Set.of(1L, 9L), 900, 930);
    Slot second = new Slot(Set.of(2L, 9L), 900, 930);
    appointments.add(new Stored(8, first, false, 2, did(Kind.BOOK, 0, first, ok(500, 8))));
    appointments.add(new Stored(9, second, false, 2, did(Kind.BOOK, 0, second, ok(600, 9))));
    assertThat(breaches()).containsOnly(Breach.DOUBLE_BOOKING);
  }

  @Test
  void findsTimeThatIsTakenByNoOneAndHalfAVisit() {
    shownTaken.addAll(List.of(NOON, TWO));
    fragments.add(8L);
    assertThat(breaches()).containsExactly(Breach.PART_LEFT_BEHIND, Breach.PART_LEFT_BEHIND);
  }

  @Test
  void findsAServerError() {
    did(Kind.BOOK, 0, TWO, new Call(500, 510, Outcome.UNKNOWN, 500, 0));
    assertThat(breaches()).containsOnly(Breach.SERVER_ERROR);
  }

  private List<Breach> breaches() {
    History history =
        new History(operations, risks, holds, appointments, shownTaken, fragments, 30_000);
    return new Checker(history).violations().stream().map(Checker.Violation::breach).toList();
  }

  private long did(Kind kind, long subject, Slot slot, Call... calls) {
    operations.add(new Operation(operations.size() + 1L, kind, subject, slot, List.of(calls)));
    return operations.size();
  }

  private static Call ok(long time, long id) {
    return new Call(time, time + 10, Outcome.OK, 200, id);
  }

  private static Call refused(long time, int status) {
    return new Call(time, time + 10, Outcome.FAILED, status, 0);
  }

  private static Call unknown(long time) {
    return new Call(time, time + 10, Outcome.UNKNOWN, 0, 0);
  }
}
