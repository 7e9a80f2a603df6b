package io.chairtime.engine.shop;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.booking.HoldRows;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.journal.PackedHolds;
import io.chairtime.store.node.ShopLease;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a shop's unsubmitted orders in memory, and journals each change to them. Only the shard's
 * event loop may use it.
 */
public final class OpenOrders {
  private static final int MAX_FORGOTTEN_A_SWEEP = 50_000;

  private final SharedShardServices node;
  private final ShopLease lease;
  private final IdempotencyGuard idempotency;

  /** Finds an order by its own id or by any of its holds' ids, which all come from one sequence. */
  private final SequentialIdMap<OpenOrder> byId = new SequentialIdMap<>();

  private final Queue<OpenOrder> byExpiry =
      new PriorityQueue<>(Comparator.comparingLong(OpenOrder::expiresMillis));

  /** For each visitor's address, the expiry time of each unreleased hold, by the hold's id. */
  private final Map<Long, Map<Long, Instant>> byVisitor = new HashMap<>();

  private final HoldQuota.Share quota;
  private int countCharged;
  private long weightCharged;
  private long changesJournaled;
  private long changesWritten;

  OpenOrders(
      SharedShardServices node, ShopLease lease, long companyId, IdempotencyGuard idempotency) {
    this.quota = node.holds().shareOf(companyId);
    this.node = node;
    this.lease = lease;
    this.idempotency = idempotency;
  }

  void restore(HoldRows.StoredOrder order) {
    OpenOrder openOrder = new OpenOrder(order.id(), order.expiresAt());
    keep(openOrder, openOrder.with(order.holds(), PackedHolds.pack(order.holds())), order.holds());
  }

  @Nullable OpenOrder order(long orderId) {
    OpenOrder openOrder = byId.get(orderId);
    return openOrder != null && openOrder.id() == orderId ? openOrder : null;
  }

  Optional<Appointment> hold(long holdId) {
    OpenOrder openOrder = byId.get(holdId);
    return openOrder == null ? Optional.empty() : openOrder.hold(holdId);
  }

  long heldFrom(long address, Instant now) {
    return byVisitor.getOrDefault(address, Map.of()).values().stream()
        .filter(now::isBefore)
        .count();
  }

  /** Whether any hold that is still in memory expired after {@code from} and by {@code to}. */
  boolean expiredBetween(Instant from, Instant to) {
    return byExpiry.stream()
        .anyMatch(
            openOrder ->
                openOrder.size() > 0
                    && openOrder.expiresAt().isAfter(from)
                    && !openOrder.expiresAt().isAfter(to));
  }

  void requireRoom() {
    quota.requireRoom(1);
  }

  /**
   * Journals a change together with its receipt, then applies it. Throws if the journal or the node
   * has no room for it.
   *
   * @param holds the new versions of the changed holds; empty for an order that was just opened
   *     empty
   */
  void record(
      OpenOrder openOrder,
      List<Appointment> holds,
      RequestOrigin origin,
      Object answer,
      Instant now) {
    byte[] packed = PackedHolds.pack(holds);
    OpenOrder.Contents next = openOrder.with(holds, packed);
    if (next.size() > openOrder.size()) quota.requireRoom(next.weight() - weightOf(openOrder));
    IdempotencyKey key = origin.key();
    IdempotencyReceipt receipt =
        key == null ? null : IdempotencyReceipt.of(lease.shopId(), key, answer, now);
    if (!node.writeBehind()
        .append(
            new HoldChange(lease.epoch(), openOrder.id(), openOrder.expiresAt(), holds, receipt),
            packed)) {
      throw Problem.unavailable("The journal is full until the database catches up.");
    }
    if (receipt != null) idempotency.journaled(receipt);
    openOrder.lastChange = ++changesJournaled;
    keep(openOrder, next, holds);
  }

  public void written(List<HoldChange> changes) {
    changesWritten += changes.size();
    for (HoldChange change : changes) {
      if (change.receipt() != null) idempotency.written(change.receipt());
    }
  }

  void forget(OpenOrder openOrder) {
    if (!byId.remove(openOrder.id())) return;
    for (Appointment hold : openOrder.holds()) {
      byId.remove(hold.id());
      countForVisitor(hold, null);
    }
    charge(-openOrder.contents().count(), -openOrder.contents().weight());
    openOrder.clearHolds();
  }

  /** Drops expired orders from memory, once all their changes have been written to Postgres. */
  void sweep(Instant now, Runnable onExpiry) {
    for (int i = 0; i < MAX_FORGOTTEN_A_SWEEP; i++) {
      OpenOrder oldest = byExpiry.peek();
      if (oldest == null || now.isBefore(oldest.expiresAt()) || oldest.lastChange > changesWritten)
        return;
      if (oldest.size() > 0) onExpiry.run();
      forget(byExpiry.remove());
    }
  }

  void close() {
    charge(-countCharged, -weightCharged);
  }

  private int weightOf(OpenOrder openOrder) {
    return byId.get(openOrder.id()) == null ? 0 : openOrder.contents().weight();
  }

  private void keep(OpenOrder openOrder, OpenOrder.Contents next, List<Appointment> holds) {
    if (byId.put(openOrder.id(), openOrder)) byExpiry.add(openOrder);
    else charge(-openOrder.contents().count(), -openOrder.contents().weight());
    openOrder.set(next);
    charge(next.count(), next.weight());
    for (Appointment hold : holds) {
      byId.put(hold.id(), openOrder);
      countForVisitor(hold, hold.status() == AppointmentStatus.HELD ? openOrder.expiresAt() : null);
    }
  }

  /**
   * Counts a hold against its visitor's address until {@code end}, or stops counting it if null.
   */
  private void countForVisitor(Appointment hold, @Nullable Instant end) {
    Long address = hold.particulars().visitor();
    if (address == null) return;
    Map<Long, Instant> held = byVisitor.computeIfAbsent(address, first -> new HashMap<>());
    if (end == null) held.remove(hold.id());
    else held.put(hold.id(), end);
    if (held.isEmpty()) byVisitor.remove(address);
  }

  private void charge(int holds, long weight) {
    countCharged += holds;
    weightCharged += weight;
    quota.add(holds, weight);
  }
}
