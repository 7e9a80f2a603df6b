package io.chairtime.loadtest.cluster;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The responses that the clients of a chaos run got, and what Postgres had at its end. Times are in
 * milliseconds on one clock. Only one client ever acts on an appointment, so its operations are in
 * order.
 *
 * @param views the days that clients read during the run
 * @param lastViews every contested day, read just after the rows
 */
record History(
    List<Operation> operations,
    List<Edit> edits,
    List<View> views,
    Faults faults,
    Rows rows,
    List<View> lastViews,
    long holdMillis) {

  /**
   * What happened to the cluster.
   *
   * @param ending the recovery from the last fault
   * @param releasedUntil when the last node of the released jar stopped; negative if there was none
   */
  record Faults(
      List<Risk> risks,
      List<Lease> leases,
      List<Recovery> failovers,
      Recovery ending,
      long releasedUntil) {}

  /**
   * What Postgres had at the end.
   *
   * @param fragments orders and appointments of which it has only a part
   * @param refusals the lines of its log about bookings that the exclusion constraint refused
   */
  record Rows(
      List<Stored> holds, List<Stored> appointments, List<Long> fragments, List<String> refusals) {}

  enum Kind {
    HOLD,
    RELEASE,
    SUBMIT,
    BOOK,
    MOVE,
    CANCEL
  }

  enum EditKind {
    ADD,
    BLOCK,
    SHORTEN_HOURS,
    REMOVE_FROM_SHOP,
    DELETE_STYLIST,
    DELETE_SERVICE,
    DELETE_SHOP
  }

  enum Outcome {
    OK,
    FAILED,
    UNKNOWN
  }

  /** A range of minutes, with the end excluded, on some stylists and rooms. */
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
   * One logical request, with all its attempts. If there are several, they share an idempotency
   * key.
   */
  interface Request {
    List<Call> calls();

    default List<Call> successes() {
      return calls().stream().filter(call -> call.outcome == Outcome.OK).toList();
    }

    default Outcome outcome() {
      if (!successes().isEmpty()) return Outcome.OK;
      boolean open = calls().stream().anyMatch(call -> call.outcome == Outcome.UNKNOWN);
      return open ? Outcome.UNKNOWN : Outcome.FAILED;
    }

    default long sent() {
      return calls().get(0).sent;
    }
  }

  /**
   * A customer's request.
   *
   * @param subject the appointment that it acts on; 0 for a new one
   * @param slot the time that it asks for, or that its subject has
   */
  record Operation(long number, Kind kind, long subject, Slot slot, List<Call> calls)
      implements Request {}

  /**
   * A change to the catalogue.
   *
   * @param closes the time that can no longer be booked after it
   * @param listed the appointments that its answer gave as outside the hours
   */
  record Edit(EditKind kind, Slot closes, List<Call> calls, Set<Long> listed) implements Request {}

  /** One day of a stylist or a room, as a node showed it. */
  record View(long sent, long answered, List<Slot> free, List<Slot> taken) {}

  /**
   * A period in which a node hit by a fault may have granted holds that it could not write behind.
   */
  record Risk(String nodeId, long from, long to) {}

  /**
   * A period in which a node had a shop's lease without a break. A restart with the same data
   * directory is not a break.
   *
   * @param takenOver whether it ended because another node took the shop, with no hand-over
   */
  record Lease(long shopId, String nodeId, long from, long to, boolean takenOver) {}

  /**
   * A call to a node's {@code /health/ready}, followed by a request to book free time.
   *
   * @param asked when the first was sent
   * @param sent when the first had been answered, and the second was sent
   */
  record Probe(
      int node, long shopId, long asked, boolean ready, long sent, boolean booked, long answered) {}

  /**
   * How the cluster came back from an outage.
   *
   * @param upAt when the fault was mended
   * @param deadline by when every node and every shop has to take a booking
   */
  record Recovery(
      long downAt, long upAt, long deadline, int nodes, List<Long> shopIds, List<Probe> probes) {
    List<Long> shopsWithNoBooking() {
      return shopIds.stream().filter(id -> inTime().noneMatch(p -> p.shopId == id)).toList();
    }

    List<Integer> nodesWithNoBooking() {
      return IntStream.range(0, nodes)
          .filter(node -> inTime().noneMatch(probe -> probe.node == node))
          .boxed()
          .toList();
    }

    boolean isComplete() {
      return shopsWithNoBooking().isEmpty() && nodesWithNoBooking().isEmpty();
    }

    long millisTaken() {
      return inTime().mapToLong(Probe::answered).max().orElse(upAt) - upAt;
    }

    private Stream<Probe> inTime() {
      return probes.stream().filter(probe -> probe.booked && probe.answered <= deadline);
    }
  }

  /**
   * A hold or an appointment as Postgres has it.
   *
   * @param operation the number in its customer's email address; 0 for a hold
   */
  record Stored(long id, Slot slot, boolean ended, int version, long operation) {}
}
