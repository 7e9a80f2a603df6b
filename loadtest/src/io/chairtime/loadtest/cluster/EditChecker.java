package io.chairtime.loadtest.cluster;

import static java.util.stream.Collectors.groupingBy;

import io.chairtime.loadtest.cluster.History.Edit;
import io.chairtime.loadtest.cluster.History.EditKind;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Operation;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Stored;
import io.chairtime.loadtest.cluster.Violation.Breach;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a catalogue edit and a concurrent booking took effect in some order. If the booking
 * came first, the edit must have seen it: a delete is refused, and a block or new hours list it. If
 * the edit came first, the time must not be booked.
 */
final class EditChecker {
  private final Map<Long, List<Operation>> bySubject;
  private final List<Violation> violations = new ArrayList<>();
  private int excused;

  EditChecker(History history) {
    bySubject = history.operations().stream().collect(groupingBy(Operation::subject));
    Map<Long, List<Stored>> byOperation =
        history.rows().appointments().stream().collect(groupingBy(Stored::operation));
    List<Edit> closures =
        history.edits().stream()
            .filter(edit -> edit.kind() != EditKind.ADD && edit.outcome() == Outcome.OK)
            .toList();
    for (Operation booking : history.operations()) {
      // A row shows that a booking was made, whether or not its answer arrived.
      List<Long> ids =
          booking.kind() == Kind.MOVE && booking.outcome() == Outcome.OK
              ? List.of(booking.subject())
              : byOperation.getOrDefault(booking.number(), List.of()).stream()
                  .map(Stored::id)
                  .toList();
      for (long id : ids) {
        for (Edit edit : closures) {
          Breach breach = edit.closes().overlaps(booking.slot()) ? judge(edit, booking, id) : null;
          if (breach == null) continue;
          if (Math.max(edit.sent(), booking.sent()) <= history.faults().releasedUntil()) excused++;
          else violations.add(Violation.of(breach, edit, booking));
        }
      }
    }
  }

  List<Violation> violations() {
    return violations;
  }

  /**
   * The violations that are not counted because a node of the released jar was running, and that
   * version does not keep this promise.
   */
  int excused() {
    return excused;
  }

  private @Nullable Breach judge(Edit edit, Operation booking, long id) {
    long acknowledged = edit.successes().get(0).answered();
    boolean editCameFirst = acknowledged < booking.sent();
    // A service may be deleted while it has appointments.
    if (edit.kind() == EditKind.DELETE_SERVICE)
      return editCameFirst ? Breach.BOOKED_AND_DELETED : null;
    boolean deletes = edit.kind() != EditKind.BLOCK && edit.kind() != EditKind.SHORTEN_HOURS;
    if (editCameFirst) return deletes ? Breach.BOOKED_AND_DELETED : Breach.BOOKED_IN_CLOSED_TIME;
    if (edit.listed().contains(id) || mayHaveLeft(booking, id, acknowledged)) return null;
    return deletes ? Breach.BOOKED_AND_DELETED : Breach.UNLISTED_BOOKING;
  }

  /** Whether the booking may have been moved or cancelled by that time. */
  private boolean mayHaveLeft(Operation booking, long id, long time) {
    return bySubject.getOrDefault(id, List.of()).stream()
        .filter(later -> later.number() > booking.number())
        .anyMatch(later -> later.outcome() != Outcome.FAILED && later.sent() <= time);
  }
}
