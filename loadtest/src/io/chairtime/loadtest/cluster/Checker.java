package io.chairtime.loadtest.cluster;

import static java.util.stream.Collectors.groupingBy;

import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.loadtest.cluster.History.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a {@link History} against the promises. */
final class Checker {
  /** The version of an appointment that has just been booked. */
  private static final int FIRST_VERSION = 2;

  enum Breach {
    DOUBLE_BOOKING,
    LOST_BOOKING,
    LOST_HOLD,
    SECOND_EFFECT,
    EFFECT_OF_A_FAILURE,
    PART_LEFT_BEHIND,
    SERVER_ERROR
  }

  record Violation(Breach breach, String evidence) {}

  /** A time in which a client was surely told that a slot is theirs. */
  private record Tenure(long id, Slot slot, long from, long to) {}

  private final History history;
  private final Map<Long, List<Operation>> bySubject;
  private final Map<Long, List<Stored>> byOperation;
  private final Set<Long> storedIds;
  private final List<Tenure> tenures = new ArrayList<>();
  private final Set<Long> lostHolds = new HashSet<>();
  private final List<Violation> violations = new ArrayList<>();

  Checker(History history) {
    this.history = history;
    bySubject = history.operations().stream().collect(groupingBy(Operation::subject));
    byOperation = history.appointments().stream().collect(groupingBy(Stored::operation));
    storedIds =
        Stream.concat(history.holds().stream(), history.appointments().stream())
            .map(Stored::id)
            .collect(Collectors.toSet());
    for (Operation operation : history.operations()) {
      if (operation.kind() == Kind.HOLD) checkHold(operation);
      if (operation.kind() == Kind.BOOK || operation.kind() == Kind.SUBMIT) checkBooking(operation);
    }
    history.operations().forEach(this::checkAnswers);
    checkUnclaimedHolds();
    checkOverlaps();
    checkLeftovers();
  }

  List<Violation> violations() {
    return violations;
  }

  /** Acknowledged holds that Postgres never got, whether the promise allows it or not. */
  int lostHolds() {
    return lostHolds.size();
  }

  /** Once a key has had its effect, every repeat names the same appointment. */
  private void checkAnswers(Operation operation) {
    Call first = null;
    for (Call call : operation.calls()) {
      if (call.status() >= 500 && call.status() != 503) report(Breach.SERVER_ERROR, operation);
      boolean differs =
          first != null
              && (call.outcome() == Outcome.OK ? call.id() != first.id() : call.isRefusal());
      if (differs) report(Breach.SECOND_EFFECT, operation);
      boolean mayBeForgotten =
          lostHolds.contains(call.id()) || (operation.kind() == Kind.RELEASE && atRisk(call));
      if (first == null && call.outcome() == Outcome.OK && !mayBeForgotten) first = call;
    }
  }

  private void checkHold(Operation hold) {
    Set<Long> seen = new HashSet<>();
    for (Call call : hold.successes()) {
      if (!seen.add(call.id())) continue;
      if (!storedIds.contains(call.id())) {
        lostHolds.add(call.id());
        if (!atRisk(call)) report(Breach.LOST_HOLD, hold);
        continue;
      }
      long expiry = hold.sent() + history.holdMillis();
      long end = expiry;
      for (Operation later : bySubject.getOrDefault(call.id(), List.of())) {
        if (later.kind() == Kind.SUBMIT
            && later.calls().stream().anyMatch(c -> c.isRefusal() && c.answered() < expiry))
          report(Breach.LOST_HOLD, hold, later);
        end = Math.min(end, later.sent());
      }
      tenures.add(new Tenure(call.id(), hold.slot(), call.answered(), end));
    }
  }

  private void checkBooking(Operation booking) {
    List<Stored> rows = byOperation.getOrDefault(booking.number(), List.of());
    if (rows.size() > 1) report(Breach.SECOND_EFFECT, booking, rows);
    if (booking.outcome() == Outcome.FAILED && !rows.isEmpty())
      report(Breach.EFFECT_OF_A_FAILURE, booking, rows);
    if (booking.outcome() != Outcome.OK) return;
    Call answer = booking.successes().get(0);
    rows.stream()
        .filter(row -> row.id() == answer.id())
        .findFirst()
        .ifPresentOrElse(row -> follow(booking, row), () -> report(Breach.LOST_BOOKING, booking));
  }

  /** Plays a booking's moves and its cancellation, and compares the end with its row. */
  private void follow(Operation booking, Stored row) {
    Stored expected = new Stored(row.id(), booking.slot(), false, FIRST_VERSION, booking.number());
    Stored possible = expected;
    long since = booking.successes().get(0).answered();
    List<Operation> steps = bySubject.getOrDefault(row.id(), List.of());
    for (Operation step : steps) {
      boolean cancels = step.kind() == Kind.CANCEL;
      if ((!cancels && step.kind() != Kind.MOVE) || step.outcome() == Outcome.FAILED) continue;
      tenures.add(new Tenure(row.id(), expected.slot(), since, step.sent()));
      possible =
          new Stored(row.id(), step.slot(), cancels, expected.version() + 1, booking.number());
      boolean done = step.outcome() == Outcome.OK;
      if (done) expected = possible;
      since = done && !cancels ? step.successes().get(0).answered() : Long.MAX_VALUE;
    }
    tenures.add(new Tenure(row.id(), expected.slot(), since, Long.MAX_VALUE));
    if (row.equals(expected) || row.equals(possible)) return;
    report(
        row.version() > possible.version() ? Breach.SECOND_EFFECT : Breach.LOST_BOOKING,
        booking,
        steps,
        row);
  }

  /** A hold that no one was told of needs an operation of its own that went unanswered. */
  private void checkUnclaimedHolds() {
    Set<Long> acknowledged = new HashSet<>();
    List<Slot> unanswered = new ArrayList<>();
    for (Operation operation : history.operations()) {
      if (operation.kind() != Kind.HOLD) continue;
      operation.successes().forEach(call -> acknowledged.add(call.id()));
      boolean effectKnown =
          operation.successes().stream().anyMatch(c -> storedIds.contains(c.id()));
      if (!effectKnown && operation.calls().stream().anyMatch(c -> c.outcome() == Outcome.UNKNOWN))
        unanswered.add(operation.slot());
    }
    for (Stored hold : history.holds()) {
      if (!acknowledged.contains(hold.id()) && !unanswered.remove(hold.slot()))
        report(Breach.SECOND_EFFECT, hold);
    }
  }

  /** In Postgres at the end, and at every moment in what clients were told. */
  private void checkOverlaps() {
    for (Stored row : history.appointments()) {
      if (!row.ended())
        tenures.add(new Tenure(row.id(), row.slot(), Long.MAX_VALUE - 1, Long.MAX_VALUE));
    }
    tenures.sort(Comparator.comparingLong(tenure -> tenure.slot.from()));
    for (int i = 0; i < tenures.size(); i++) {
      Tenure one = tenures.get(i);
      for (Tenure other : tenures.subList(i + 1, tenures.size())) {
        if (other.slot.from() >= one.slot.to()) break;
        if (one.id != other.id
            && one.slot.overlaps(other.slot)
            && Math.max(one.from, other.from) < Math.min(one.to, other.to))
          report(Breach.DOUBLE_BOOKING, one, other);
      }
    }
  }

  /** A claim that was refused or cut short must have kept nothing, in memory or in Postgres. */
  private void checkLeftovers() {
    history.fragments().forEach(id -> report(Breach.PART_LEFT_BEHIND, id));
    List<Slot> owned =
        Stream.concat(history.holds().stream(), history.appointments().stream())
            .filter(row -> !row.ended())
            .map(Stored::slot)
            .toList();
    for (Slot taken : history.shownTaken()) {
      if (owned.stream().noneMatch(taken::overlaps)) report(Breach.PART_LEFT_BEHIND, taken);
    }
  }

  private boolean atRisk(Call call) {
    return history.risks().stream()
        .anyMatch(risk -> call.answered() >= risk.from() && call.sent() <= risk.to());
  }

  private void report(Breach breach, Object... evidence) {
    violations.add(new Violation(breach, Arrays.toString(evidence)));
  }
}
