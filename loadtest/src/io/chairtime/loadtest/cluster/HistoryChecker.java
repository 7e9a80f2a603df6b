package io.chairtime.loadtest.cluster;

import static java.util.stream.Collectors.groupingBy;

import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Lease;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Request;
import io.chairtime.loadtest.cluster.History.Slot;
import io.chairtime.loadtest.cluster.History.Stored;
import io.chairtime.loadtest.cluster.History.View;
import io.chairtime.loadtest.cluster.Violation.Breach;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks a chaos run's {@link History} against the product's promises, such as no double booking
 * and no lost booking.
 */
final class HistoryChecker {
  /** The version of an appointment that has just been booked. */
  private static final int FIRST_VERSION = 2;

  /** An id has its shop above this many bits of sequence. */
  static final int SEQUENCE_BITS = 33;

  /** A period in which a slot certainly belonged to one client, going by the responses. */
  private record Tenure(long id, Slot slot, long from, long to) {}

  private final History history;
  private final Map<Long, List<Operation>> bySubject;
  private final Map<Long, List<Stored>> byOperation;
  private final Set<Long> storedIds;
  private final Set<Long> writtenHolds;
  private final int excusedRaces;
  private final List<Tenure> tenures = new ArrayList<>();
  private final Set<Long> lostHolds = new HashSet<>();
  private final List<Violation> violations = new ArrayList<>();

  HistoryChecker(History history) {
    this.history = history;
    bySubject = history.operations().stream().collect(groupingBy(Operation::subject));
    byOperation = history.rows().appointments().stream().collect(groupingBy(Stored::operation));
    storedIds =
        Stream.concat(history.rows().holds().stream(), history.rows().appointments().stream())
            .map(Stored::id)
            .collect(Collectors.toSet());
    writtenHolds = history.rows().holds().stream().map(Stored::id).collect(Collectors.toSet());
    for (Operation operation : history.operations()) {
      if (operation.kind() == Kind.HOLD) checkHold(operation);
      if (operation.kind() == Kind.BOOK || operation.kind() == Kind.SUBMIT) checkBooking(operation);
    }
    history.operations().forEach(this::checkAnswers);
    checkUnclaimedHolds();
    checkOverlaps();
    checkViews();
    checkLeftovers();
    // No stylist here works in two shops, so one shard decides each and should refuse first.
    history.rows().refusals().forEach(line -> report(Breach.DOUBLE_GRANT, line));
    Stream.<Request>concat(history.operations().stream(), history.edits().stream())
        .filter(one -> one.calls().stream().anyMatch(c -> c.status() >= 500 && c.status() != 503))
        .forEach(request -> report(Breach.SERVER_ERROR, request));
    EditChecker edits = new EditChecker(history);
    excusedRaces = edits.excused();
    violations.addAll(edits.violations());
    violations.addAll(new RecoveryChecker(history.faults()).violations());
  }

  List<Violation> violations() {
    return violations;
  }

  /** Acknowledged holds that Postgres never got, whether the promise allows it or not. */
  int lostHolds() {
    return lostHolds.size();
  }

  /** Bookings that raced a catalogue edit wrongly while a node of the released jar was running. */
  int excusedRaces() {
    return excusedRaces;
  }

  /** Once an idempotency key has had its effect, every retry must return the same appointment. */
  private void checkAnswers(Operation operation) {
    Call first = null;
    for (Call call : operation.calls()) {
      boolean differs =
          first != null
              && (call.outcome() == Outcome.OK ? call.id() != first.id() : call.isRefusal());
      if (differs && !lostItsShopToARelease(operation, call))
        report(Breach.SECOND_EFFECT, operation);
      boolean mayBeForgotten =
          lostHolds.contains(call.id())
              || (operation.kind() == Kind.RELEASE
                  && mayBeLost(operation.subject(), operation, call));
      if (first == null && call.outcome() == Outcome.OK && !mayBeForgotten) first = call;
    }
  }

  /**
   * A released node can delete a shop while a booking for it commits, and the retry then gets 404.
   * {@link EditChecker} judges that race.
   */
  private boolean lostItsShopToARelease(Operation operation, Call retry) {
    return retry.status() == 404
        && operation.sent() <= history.faults().releasedUntil()
        && history.edits().stream()
            .filter(edit -> edit.kind() == History.EditKind.DELETE_SHOP)
            .filter(edit -> edit.closes().overlaps(operation.slot()))
            .anyMatch(edit -> edit.outcome() != Outcome.FAILED && edit.sent() <= retry.answered());
  }

  private void checkHold(Operation hold) {
    Set<Long> seen = new HashSet<>();
    for (Call call : hold.successes()) {
      if (!seen.add(call.id())) continue;
      if (!storedIds.contains(call.id())) {
        lostHolds.add(call.id());
        // A stuck cluster may still have it in a journal, and fails the run anyway.
        boolean settled = history.faults().ending().isComplete();
        if (settled && !mayBeLost(call.id(), hold, call)) report(Breach.LOST_HOLD, hold);
        continue;
      }
      long expiry = hold.sent() + history.holdMillis();
      long end = expiry;
      for (Operation later : bySubject.getOrDefault(call.id(), List.of())) {
        if (later.kind() == Kind.SUBMIT
            && later.calls().stream()
                .anyMatch(
                    c -> c.isRefusal() && c.answered() < expiry && !mayBeClosed(hold.slot(), c)))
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

  /** Replays a booking's moves and its cancellation, and compares the result with its row. */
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

  /** A stored hold that no client was told of must match a request that went unanswered. */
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
    for (Stored hold : history.rows().holds()) {
      if (!acknowledged.contains(hold.id()) && !unanswered.remove(hold.slot()))
        report(Breach.SECOND_EFFECT, hold);
    }
  }

  /**
   * No two claims may overlap, either in Postgres at the end or at any moment according to the
   * responses.
   */
  private void checkOverlaps() {
    for (Stored row : history.rows().appointments()) {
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

  /** Time that was certainly taken throughout a read must not be shown as free. */
  private void checkViews() {
    Map<Long, List<Tenure>> byResource = new HashMap<>();
    for (Tenure tenure : tenures) {
      for (long id : tenure.slot.resourceIds())
        byResource.computeIfAbsent(id, first -> new ArrayList<>()).add(tenure);
    }
    for (View view : history.views()) checkView(view, view.sent(), view.answered(), byResource);
    for (View view : history.lastViews())
      checkView(view, Long.MAX_VALUE, Long.MAX_VALUE - 1, byResource);
  }

  private void checkView(View view, long from, long to, Map<Long, List<Tenure>> byResource) {
    for (Slot free : view.free()) {
      free.resourceIds().stream()
          .flatMap(id -> byResource.getOrDefault(id, List.of()).stream())
          .filter(tenure -> tenure.from < from && to < tenure.to && tenure.slot.overlaps(free))
          .findFirst()
          .ifPresent(tenure -> report(Breach.TAKEN_SHOWN_FREE, tenure, free, view.sent()));
    }
  }

  /**
   * A claim that was refused or cut short must have left nothing behind, in memory or in Postgres.
   */
  private void checkLeftovers() {
    history.rows().fragments().forEach(id -> report(Breach.PART_LEFT_BEHIND, id));
    List<Slot> owned =
        Stream.concat(history.rows().holds().stream(), history.rows().appointments().stream())
            .filter(row -> !row.ended())
            .map(Stored::slot)
            .toList();
    for (View view : history.lastViews()) {
      for (Slot taken : view.taken()) {
        if (owned.stream().noneMatch(taken::overlaps)) report(Breach.PART_LEFT_BEHIND, taken);
      }
    }
  }

  /** Whether an edit that closes this time may have been made before the call was answered. */
  private boolean mayBeClosed(Slot slot, Call call) {
    return history.edits().stream()
        .filter(edit -> edit.closes().overlaps(slot) && edit.sent() <= call.answered())
        .anyMatch(edit -> edit.outcome() != Outcome.FAILED);
  }

  /**
   * A change to a hold may be lost only if a fault hit the node that had its shop just then, and
   * another node took the shop over before the first could write its journal to Postgres.
   */
  private boolean mayBeLost(long holdId, Operation change, Call call) {
    return history.faults().leases().stream()
        .filter(lease -> lease.shopId() == holdId >> SEQUENCE_BITS && lease.takenOver())
        .filter(lease -> lease.from() <= call.answered() && change.sent() <= lease.to())
        .anyMatch(lease -> wasStruck(lease, change, call) && !wroteLaterHold(lease, call));
  }

  private boolean wasStruck(Lease lease, Operation change, Call call) {
    return history.faults().risks().stream()
        .filter(risk -> risk.nodeId().equals(lease.nodeId()))
        .anyMatch(risk -> call.answered() >= risk.from() && change.sent() <= risk.to());
  }

  /** A journal is written in order, so a later hold in Postgres shows that it got this far. */
  private boolean wroteLaterHold(Lease lease, Call call) {
    return history.operations().stream()
        .filter(later -> later.kind() == Kind.HOLD && later.sent() > call.answered())
        .flatMap(later -> later.successes().stream())
        .filter(later -> later.id() >> SEQUENCE_BITS == lease.shopId())
        .anyMatch(later -> later.answered() < lease.to() && writtenHolds.contains(later.id()));
  }

  private void report(Breach breach, Object... evidence) {
    violations.add(Violation.of(breach, evidence));
  }
}
