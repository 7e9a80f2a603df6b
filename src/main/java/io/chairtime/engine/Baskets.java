package io.chairtime.engine;

import io.chairtime.model.Appointment;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.chairtime.store.HoldChange;
import io.chairtime.store.HoldRows;
import io.chairtime.store.Lease;
import io.chairtime.store.PackedHolds;
import io.chairtime.store.Receipt;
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
 * A shop's unsubmitted orders, and the journaling of each change to them. Owned by the shard's
 * event loop.
 */
final class Baskets {
  private static final int MAX_FORGOTTEN_A_SWEEP = 50_000;

  private final Facilities node;
  private final Lease lease;
  private final Receipts receipts;

  /** Under the order's id and under each of its holds' ids, which come from one sequence. */
  private final IdIndex<Basket> byId = new IdIndex<>();

  private final Queue<Basket> byExpiry =
      new PriorityQueue<>(Comparator.comparingLong(Basket::expiresMillis));

  /** Visitors' holds that have not been released, under their address: ids, and when they end. */
  private final Map<Long, Map<Long, Instant>> byVisitor = new HashMap<>();

  private final HoldQuota.Share quota;
  private int countCharged;
  private long weightCharged;
  private long changesJournaled;
  private long changesWritten;

  Baskets(Facilities node, Lease lease, long companyId, Receipts receipts) {
    this.quota = node.holds().shareOf(companyId);
    this.node = node;
    this.lease = lease;
    this.receipts = receipts;
  }

  void restore(HoldRows.StoredOrder order) {
    Basket basket = new Basket(order.id(), order.expiresAt());
    keep(basket, basket.with(order.holds(), PackedHolds.pack(order.holds())), order.holds());
  }

  @Nullable Basket order(long orderId) {
    Basket basket = byId.get(orderId);
    return basket != null && basket.id() == orderId ? basket : null;
  }

  Optional<Appointment> hold(long holdId) {
    Basket basket = byId.get(holdId);
    return basket == null ? Optional.empty() : basket.hold(holdId);
  }

  long heldFrom(long address, Instant now) {
    return byVisitor.getOrDefault(address, Map.of()).values().stream()
        .filter(now::isBefore)
        .count();
  }

  /** Whether any holds that are still here have expired after one instant and by another. */
  boolean expiredBetween(Instant from, Instant to) {
    return byExpiry.stream()
        .anyMatch(
            basket ->
                basket.size() > 0
                    && basket.expiresAt().isAfter(from)
                    && !basket.expiresAt().isAfter(to));
  }

  void requireRoom() {
    quota.requireRoom(1);
  }

  /**
   * Journals a change together with its receipt, then applies it. Throws if the journal or the node
   * has no room for it.
   *
   * @param holds as they now are; none when the order has just been opened empty
   */
  void record(Basket basket, List<Appointment> holds, Origin origin, Object answer, Instant now) {
    byte[] packed = PackedHolds.pack(holds);
    Basket.Contents next = basket.with(holds, packed);
    if (next.size() > basket.size()) quota.requireRoom(next.weight() - weightOf(basket));
    IdempotencyKey key = origin.key();
    Receipt receipt = key == null ? null : Receipt.of(lease.shopId(), key, answer, now);
    if (!node.writeBehind()
        .append(
            new HoldChange(lease.epoch(), basket.id(), basket.expiresAt(), holds, receipt),
            packed)) {
      throw Problem.unavailable("The journal is full until the database catches up.");
    }
    if (receipt != null) receipts.journaled(receipt);
    basket.lastChange = ++changesJournaled;
    keep(basket, next, holds);
  }

  void written(List<HoldChange> changes) {
    changesWritten += changes.size();
    for (HoldChange change : changes) {
      if (change.receipt() != null) receipts.written(change.receipt());
    }
  }

  void forget(Basket basket) {
    if (!byId.remove(basket.id())) return;
    for (Appointment hold : basket.holds()) {
      byId.remove(hold.id());
      countForVisitor(hold, null);
    }
    charge(-basket.contents().count(), -basket.contents().weight());
    basket.empty();
  }

  /** Forgets orders that have expired, once Postgres can answer for them. */
  void sweep(Instant now, Runnable onExpiry) {
    for (int i = 0; i < MAX_FORGOTTEN_A_SWEEP; i++) {
      Basket oldest = byExpiry.peek();
      if (oldest == null || now.isBefore(oldest.expiresAt()) || oldest.lastChange > changesWritten)
        return;
      if (oldest.size() > 0) onExpiry.run();
      forget(byExpiry.remove());
    }
  }

  void close() {
    charge(-countCharged, -weightCharged);
  }

  private int weightOf(Basket basket) {
    return byId.get(basket.id()) == null ? 0 : basket.contents().weight();
  }

  private void keep(Basket basket, Basket.Contents next, List<Appointment> holds) {
    if (byId.put(basket.id(), basket)) byExpiry.add(basket);
    else charge(-basket.contents().count(), -basket.contents().weight());
    basket.set(next);
    charge(next.count(), next.weight());
    for (Appointment hold : holds) {
      byId.put(hold.id(), basket);
      countForVisitor(hold, hold.status() == Status.HELD ? basket.expiresAt() : null);
    }
  }

  /** With no end, it no longer counts. */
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
