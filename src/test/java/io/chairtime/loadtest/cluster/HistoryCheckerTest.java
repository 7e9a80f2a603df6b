package io.chairtime.loadtest.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Edit;
import io.chairtime.loadtest.cluster.History.EditKind;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Lease;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Probe;
import io.chairtime.loadtest.cluster.History.Recovery;
import io.chairtime.loadtest.cluster.History.Risk;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.loadtest.cluster.History.Stored;
import io.chairtime.loadtest.cluster.History.View;
import io.chairtime.loadtest.cluster.Violation.Breach;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The checker of chaos runs passes a sound history, and finds each way of spoiling it. */
class HistoryCheckerTest {
  private static final Slot TEN = new Slot(Set.of(1L), 600, 660);
  private static final Slot HALF_PAST_TEN = new Slot(Set.of(1L), 630, 690);
  private static final Slot NOON = new Slot(Set.of(1L), 720, 780);
  private static final Slot TWO = new Slot(Set.of(1L), 840, 900);
  private static final Slot ALWAYS = new Slot(Set.of(1L), 0, Long.MAX_VALUE);

  private final List<Operation> operations = new ArrayList<>();
  private final List<Risk> risks = new ArrayList<>();
  private final List<Stored> holds = new ArrayList<>();
  private final List<Stored> appointments = new ArrayList<>();
  private final List<Edit> edits = new ArrayList<>();
  private final List<View> views = new ArrayList<>();
  private final List<View> lastViews = new ArrayList<>();
  private final List<Lease> leases = new ArrayList<>();
  private final List<Recovery> failovers = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private Recovery ending = recovery(booked(0, 21_000), booked(1, 21_000));
  private long releasedUntil = -1;
  private final List<Long> fragments = new ArrayList<>();

  /** Appointment 7 is held at ten, booked by operation 2, and moved to noon at time 300. */
  HistoryCheckerTest() {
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
    leases.add(new Lease(0, "a", 0, 5000, true));
    risks.add(new Risk("a", 600, 700));
    assertThat(breaches()).containsOnly(Breach.LOST_HOLD);

    risks.add(new Risk("a", 450, 550));
    assertThat(breaches()).isEmpty();
  }

  @Test
  void findsALostHoldOfANodeThatWasNotStruck() {
    did(Kind.HOLD, 0, TWO, ok(500, 8));
    leases.add(new Lease(0, "a", 0, 5000, true));
    leases.add(new Lease(0, "b", 5000, 9000, true));
    leases.add(new Lease(1, "b", 0, 5000, true));
    risks.add(new Risk("b", 450, 550));
    assertThat(breaches()).containsOnly(Breach.LOST_HOLD);
  }

  @Test
  void findsAHoldLostByANodeThatCameBackWithItsJournal() {
    did(Kind.HOLD, 0, TWO, ok(500, 8));
    risks.add(new Risk("a", 450, 550));
    leases.add(new Lease(0, "a", 0, Long.MAX_VALUE, false));
    assertThat(breaches()).containsOnly(Breach.LOST_HOLD);

    leases.set(0, new Lease(0, "a", 0, 20_000, true));
    did(Kind.HOLD, 0, TEN, ok(3000, 9));
    holds.add(new Stored(9, TEN, false, 1, 0));
    assertThat(breaches()).as("a much later takeover is no excuse").containsOnly(Breach.LOST_HOLD);
  }

  @Test
  void findsADoubleGrantThatOnlyTheConstraintStopped() {
    refusals.add("DETAIL: Key conflicts with existing key");
    assertThat(breaches()).containsOnly(Breach.DOUBLE_GRANT);
  }

  @Test
  void findsBookedTimeShownAsFreeDuringTheRun() {
    views.add(new View(295, 320, List.of(TEN, NOON), List.of()));
    assertThat(breaches()).as("the move was under way").isEmpty();

    views.add(new View(320, 330, List.of(TEN, NOON), List.of()));
    assertThat(breaches()).containsExactly(Breach.TAKEN_SHOWN_FREE);
  }

  @Test
  void findsAnUnansweredBookingShownAsFreeAtTheEnd() {
    lastViews.add(new View(900, 900, List.of(TEN, TWO), List.of(NOON)));
    long booking = did(Kind.BOOK, 0, TWO, unknown(500));
    assertThat(breaches()).isEmpty();

    appointments.add(new Stored(8, TWO, false, 2, booking));
    assertThat(breaches()).containsExactly(Breach.TAKEN_SHOWN_FREE);
  }

  @ParameterizedTest
  @EnumSource(names = {"DELETE_SHOP", "DELETE_STYLIST", "REMOVE_FROM_SHOP"})
  void findsADeleteAndABookingThatBothSucceeded(EditKind kind) {
    edits.add(new Edit(kind, ALWAYS, List.of(refused(305, 409)), Set.of()));
    assertThat(breaches()).isEmpty();

    edits.add(new Edit(kind, ALWAYS, List.of(ok(305, 0)), Set.of()));
    assertThat(breaches()).containsOnly(Breach.BOOKED_AND_DELETED);
  }

  @Test
  void findsABookingOfAServiceThatHadBeenDeleted() {
    edits.add(new Edit(EditKind.DELETE_SERVICE, ALWAYS, List.of(ok(450, 0)), Set.of()));
    assertThat(breaches()).as("earlier bookings stand").isEmpty();

    appointments.add(new Stored(8, TWO, false, 2, did(Kind.BOOK, 0, TWO, unknown(500))));
    assertThat(breaches()).containsOnly(Breach.BOOKED_AND_DELETED);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLOCK", "SHORTEN_HOURS"})
  void findsASubmitIntoTimeThatHadBeenClosed(EditKind kind) {
    edits.add(new Edit(kind, TEN, List.of(ok(150, 0)), Set.of()));
    assertThat(breaches()).containsOnly(Breach.BOOKED_IN_CLOSED_TIME);
  }

  @Test
  void findsABookingThatABlockDidNotList() {
    edits.add(new Edit(EditKind.BLOCK, NOON, List.of(ok(295, 0)), Set.of(7L)));
    edits.add(new Edit(EditKind.BLOCK, TEN, List.of(ok(295, 0)), Set.of()));
    assertThat(breaches()).as("listed in one, and on its way out of the other").isEmpty();

    edits.add(new Edit(EditKind.BLOCK, NOON, List.of(ok(295, 0)), Set.of()));
    assertThat(breaches()).containsOnly(Breach.UNLISTED_BOOKING);
  }

  @Test
  void excusesACatalogueRaceOnlyWhileAReleasedNodeRuns() {
    edits.add(new Edit(EditKind.BLOCK, TEN, List.of(ok(150, 0)), Set.of()));
    releasedUntil = 250;
    assertThat(breaches()).isEmpty();

    releasedUntil = 190;
    assertThat(breaches()).containsOnly(Breach.BOOKED_IN_CLOSED_TIME);
  }

  @Test
  void excusesARetryInADeletedShopOnlyWhileAReleasedNodeRuns() {
    long booking = did(Kind.BOOK, 0, TWO, ok(500, 8), refused(520, 404));
    appointments.add(new Stored(8, TWO, false, 2, booking));
    releasedUntil = 600;
    assertThat(breaches()).containsOnly(Breach.SECOND_EFFECT);

    edits.add(new Edit(EditKind.DELETE_SHOP, TWO, List.of(ok(500, 0)), Set.of()));
    assertThat(breaches()).isEmpty();

    releasedUntil = 400;
    assertThat(breaches()).contains(Breach.SECOND_EFFECT);
  }

  @Test
  void allowsASubmitToBeRefusedOnlyAfterItsTimeWasClosed() {
    did(Kind.HOLD, 0, TWO, ok(500, 8));
    holds.add(new Stored(8, TWO, false, 1, 0));
    did(Kind.SUBMIT, 8, TWO, refused(600, 409));
    edits.add(new Edit(EditKind.BLOCK, TWO, List.of(ok(700, 0)), Set.of()));
    assertThat(breaches()).containsOnly(Breach.LOST_HOLD);

    edits.add(new Edit(EditKind.BLOCK, TWO, List.of(unknown(550)), Set.of()));
    assertThat(breaches()).isEmpty();
  }

  @Test
  void findsAStuckShopAndAStuckNode() {
    ending = new Recovery(0, 0, 30_000, 2, List.of(0L, 1L), ending.probes());
    assertThat(breaches()).containsOnly(Breach.STUCK);

    ending = recovery(booked(0, 21_000), failed(1, 21_000, false));
    assertThat(breaches()).containsOnly(Breach.STUCK);
  }

  @Test
  void findsAFailoverThatTakesTooLong() {
    failovers.add(recovery(booked(0, 21_000), booked(1, 29_000)));
    assertThat(breaches()).isEmpty();

    failovers.add(recovery(booked(0, 21_000), booked(1, 31_000)));
    assertThat(breaches()).containsOnly(Breach.SLOW_FAILOVER);
  }

  @Test
  void findsANodeThatIsReadyWithNoPrimary() {
    failovers.add(recovery(failed(0, 12_000, true), booked(0, 21_000), booked(1, 21_000)));
    assertThat(breaches()).as("it needs time to notice").isEmpty();

    failovers.add(recovery(failed(0, 15_000, true), booked(0, 21_000), booked(1, 21_000)));
    assertThat(breaches()).containsOnly(Breach.FALSELY_READY);
  }

  @Test
  void findsANodeThatStaysReadyAndCannotBook() {
    failovers.add(
        recovery(
            failed(0, 21_000, true),
            failed(0, 26_000, true),
            booked(0, 27_000),
            booked(1, 21_000)));
    assertThat(breaches()).containsOnly(Breach.FALSELY_READY);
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
    lastViews.add(new View(900, 900, List.of(), List.of(NOON, TWO)));
    fragments.add(8L);
    assertThat(breaches()).containsExactly(Breach.PART_LEFT_BEHIND, Breach.PART_LEFT_BEHIND);
  }

  @Test
  void findsAServerError() {
    did(Kind.BOOK, 0, TWO, new Call(500, 510, Outcome.UNKNOWN, 500, 0));
    edits.add(
        new Edit(
            EditKind.BLOCK, TWO, List.of(new Call(500, 510, Outcome.UNKNOWN, 500, 0)), Set.of()));
    assertThat(breaches()).containsExactly(Breach.SERVER_ERROR, Breach.SERVER_ERROR);
  }

  private List<Breach> breaches() {
    History history =
        new History(
            operations,
            edits,
            views,
            new History.Faults(risks, leases, failovers, ending, releasedUntil),
            new History.Rows(holds, appointments, fragments, refusals),
            lastViews,
            30_000);
    return new HistoryChecker(history).violations().stream().map(Violation::breach).toList();
  }

  private long did(Kind kind, long subject, Slot slot, Call... calls) {
    operations.add(new Operation(operations.size() + 1L, kind, subject, slot, List.of(calls)));
    return operations.size();
  }

  /** Two nodes and one shop are without Postgres from 10 to 20 s, and have until 30 s. */
  private static Recovery recovery(Probe... probes) {
    return new Recovery(10_000, 20_000, 30_000, 2, List.of(0L), List.of(probes));
  }

  private static Probe booked(int node, long time) {
    return new Probe(node, 0, time, true, time + 5, true, time + 10);
  }

  private static Probe failed(int node, long time, boolean ready) {
    return new Probe(node, 0, time, ready, time + 5, false, time + 10);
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
