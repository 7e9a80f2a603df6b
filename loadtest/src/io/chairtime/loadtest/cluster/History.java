package io.chairtime.loadtest.cluster;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * What the clients of a chaos run were told, and what Postgres had at its end. Times are in
 * milliseconds on one clock. Only one client ever acts on an appointment, so its operations are in
 * order.
 *
 * @param risks the times at which a hold that was not yet written behind could be lost
 * @param shownTaken the time that the nodes had as taken, just after the rows were read
 * @param fragments orders and appointments of which Postgres has only a part
 */
record History(
    List<Operation> operations,
    List<Risk> risks,
    List<Stored> holds,
    List<Stored> appointments,
    List<Slot> shownTaken,
    List<Long> fragments,
    long holdMillis) {

  enum Kind {
    HOLD,
    RELEASE,
    SUBMIT,
    BOOK,
    MOVE,
    CANCEL
  }

  enum Outcome {
    OK,
    FAILED,
    UNKNOWN
  }

  /** The same minutes of some stylists and rooms, the end excluded. */
  record Slot(Set<Long> resourceIds, long from, long to) {
    boolean overlaps(Slot other) {
      return from < other.to
          && other.from < to
          && !Collections.disjoint(resourceIds, other.resourceIds);
    }
  }

  /**
   * One HTTP request.
   *
   * @param status 0 when no answer came
   * @param id the appointment that a success named
   */
  record Call(long sent, long answered, Outcome outcome, int status, long id) {
    boolean isRefusal() {
      return status >= 400 && status < 500;
    }
  }

  /**
   * One thing that a client wanted. If it has several calls, they share an idempotency key.
   *
   * @param subject the appointment that it acts on; 0 for a new one
   * @param slot the time that it asks for, or that its subject has
   */
  record Operation(long number, Kind kind, long subject, Slot slot, List<Call> calls) {
    List<Call> successes() {
      return calls.stream().filter(call -> call.outcome == Outcome.OK).toList();
    }

    Outcome outcome() {
      if (!successes().isEmpty()) return Outcome.OK;
      boolean open = calls.stream().anyMatch(call -> call.outcome == Outcome.UNKNOWN);
      return open ? Outcome.UNKNOWN : Outcome.FAILED;
    }

    long sent() {
      return calls.get(0).sent;
    }
  }

  /** A hold is at risk if its call was under way at some moment of this. */
  record Risk(long from, long to) {}

  /**
   * A row of Postgres.
   *
   * @param operation the number in its customer's address; 0 for a hold
   */
  record Stored(long id, Slot slot, boolean ended, int version, long operation) {}
}
