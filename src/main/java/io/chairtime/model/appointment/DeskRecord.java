package io.chairtime.model.appointment;

import io.chairtime.model.Require;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the steps at the front desk have left on a booking.
 *
 * @param undoable the steps that can be taken back, oldest first
 * @param freedAt the time from which a no-show or an early finish gave its seats back
 * @param cancelNote why it was cancelled, in the words of whoever cancelled it
 * @param restorations how often a cancellation or a rejection has been taken back
 */
public record DeskRecord(
    List<Undo.Entry> undoable,
    @Nullable Instant freedAt,
    @Nullable String cancelNote,
    @Nullable DeskPayment payment,
    int restorations) {
  static final DeskRecord NONE = new DeskRecord(List.of(), null, null, null, 0);

  private static final int MAX_UNDOABLE = 10;
  private static final int MAX_NOTE_LENGTH = 500;

  /** Checks the reason that a request gives for a cancellation. A blank one is none. */
  public static @Nullable String cancelNoteOf(@Nullable String reason) {
    if (reason == null || reason.isBlank()) return null;
    Require.text("reason", reason, MAX_NOTE_LENGTH);
    return reason.strip();
  }

  Undo.@Nullable Entry lastStep() {
    return undoable.isEmpty() ? null : undoable.get(undoable.size() - 1);
  }

  DeskRecord after(Undo.Entry step) {
    long tooOld = Math.max(0, undoable.size() + 1 - MAX_UNDOABLE);
    return withUndoable(Stream.concat(undoable.stream().skip(tooOld), Stream.of(step)).toList());
  }

  DeskRecord withoutLastStep() {
    return withUndoable(List.copyOf(undoable.subList(0, undoable.size() - 1)));
  }

  DeskRecord withoutArrival() {
    return withUndoable(undoable.stream().filter(one -> one.step() != BookingStep.ARRIVE).toList());
  }

  /** Once money has gone back, its payment cannot be undone, and so neither can an earlier step. */
  DeskRecord afterRefund() {
    int kept = undoable.size();
    while (kept > 0 && undoable.get(kept - 1).step() != BookingStep.MARK_PAID) kept--;
    return withUndoable(List.copyOf(undoable.subList(kept, undoable.size())));
  }

  DeskRecord withFreedAt(@Nullable Instant time) {
    return new DeskRecord(undoable, time, cancelNote, payment, restorations);
  }

  DeskRecord withCancelNote(@Nullable String note) {
    return new DeskRecord(undoable, freedAt, note, payment, restorations);
  }

  DeskRecord withPayment(@Nullable DeskPayment other) {
    return new DeskRecord(undoable, freedAt, cancelNote, other, restorations);
  }

  DeskRecord restored() {
    return new DeskRecord(undoable, freedAt, null, payment, restorations + 1);
  }

  private DeskRecord withUndoable(List<Undo.Entry> steps) {
    return new DeskRecord(steps, freedAt, cancelNote, payment, restorations);
  }
}
