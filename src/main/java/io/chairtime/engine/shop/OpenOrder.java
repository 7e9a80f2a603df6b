package io.chairtime.engine.shop;

import com.google.common.collect.Iterables;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.store.journal.PackedHolds;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An order that has not been submitted, with all its holds, including released ones. Only the
 * shard's event loop may use it.
 *
 * <p>The holds are kept packed in a byte array. Most are never read again, and at a dozen objects
 * each they would be most of what the garbage collector has to copy.
 */
final class OpenOrder {
  private static final byte[] NO_HOLDS = PackedHolds.pack(List.of());

  /** The memory that a plain hold uses, including its index entries. */
  private static final int PLAIN_HOLD_BYTES = 300;

  /** The packed holds and their number. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Contents(byte[] packed, int size) {
    /** An empty order counts as one hold. */
    int count() {
      return Math.max(1, size);
    }

    /** Returns the number of plain holds that would use the same memory. */
    int weight() {
      return Math.max(count(), packed.length / PLAIN_HOLD_BYTES);
    }
  }

  private final long id;
  private final long expiresMillis;
  private byte[] packed = NO_HOLDS;
  private int size;

  /** The sequence number, within the shop, of this order's last journaled change. */
  long lastChange;

  OpenOrder(long id, Instant expiresAt) {
    this.id = id;
    this.expiresMillis = expiresAt.toEpochMilli();
  }

  long id() {
    return id;
  }

  long expiresMillis() {
    return expiresMillis;
  }

  Instant expiresAt() {
    return Instant.ofEpochMilli(expiresMillis);
  }

  int size() {
    return size;
  }

  Contents contents() {
    return new Contents(packed, size);
  }

  List<Appointment> holds() {
    return PackedHolds.unpack(ByteBuffer.wrap(packed), id, expiresAt());
  }

  /** Returns the holds that have not been released. */
  Stream<Appointment> activeHolds() {
    return holds().stream().filter(hold -> hold.status() == AppointmentStatus.HELD);
  }

  Optional<Appointment> hold(long holdId) {
    return holds().stream().filter(hold -> hold.id() == holdId).findFirst();
  }

  /** Drops the holds to free their memory, since the order itself stays in the expiry queue. */
  void clearHolds() {
    packed = NO_HOLDS;
    size = 0;
  }

  void set(Contents contents) {
    packed = contents.packed;
    size = contents.size;
  }

  /**
   * Returns the contents with these holds added, or replacing their earlier versions. The holds are
   * sorted by id, and {@code changed} must be too.
   */
  Contents with(List<Appointment> changed, byte[] changedPacked) {
    if (size == 0) return new Contents(changedPacked, changed.size());
    SortedMap<Long, Appointment> byId = new TreeMap<>();
    for (Appointment hold : Iterables.concat(holds(), changed)) byId.put(hold.id(), hold);
    return new Contents(PackedHolds.pack(byId.values()), byId.size());
  }
}
