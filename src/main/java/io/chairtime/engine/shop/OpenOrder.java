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
 * An order that has not been submitted, with every hold that it has had. Owned by the shard.
 *
 * <p>The holds are kept packed. Most are never read again, and as a dozen objects each they would
 * be most of what the collector has to copy.
 */
final class OpenOrder {
  private static final byte[] NO_HOLDS = PackedHolds.pack(List.of());

  /** What a plain hold takes in memory, with its indexes. */
  private static final int PLAIN_HOLD_BYTES = 300;

  /** The holds, packed, and how many they are. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Contents(byte[] packed, int size) {
    /** An empty order counts as one hold. */
    int count() {
      return Math.max(1, size);
    }

    /** As many plain holds as would take the same memory. */
    int weight() {
      return Math.max(count(), packed.length / PLAIN_HOLD_BYTES);
    }
  }

  private final long id;
  private final long expiresMillis;
  private byte[] packed = NO_HOLDS;
  private int size;

  /** Its place in the shop's sequence of journaled changes. */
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

  /** Those that have not been released. */
  Stream<Appointment> standing() {
    return holds().stream().filter(hold -> hold.status() == AppointmentStatus.HELD);
  }

  Optional<Appointment> hold(long holdId) {
    return holds().stream().filter(hold -> hold.id() == holdId).findFirst();
  }

  /** Lets go of the holds, since the basket itself waits in the expiry queue. */
  void empty() {
    packed = NO_HOLDS;
    size = 0;
  }

  void set(Contents contents) {
    packed = contents.packed;
    size = contents.size;
  }

  /** Its holds with these added, or in place of their earlier versions. Both go by their ids. */
  Contents with(List<Appointment> changed, byte[] changedPacked) {
    if (size == 0) return new Contents(changedPacked, changed.size());
    SortedMap<Long, Appointment> byId = new TreeMap<>();
    for (Appointment hold : Iterables.concat(holds(), changed)) byId.put(hold.id(), hold);
    return new Contents(PackedHolds.pack(byId.values()), byId.size());
  }
}
