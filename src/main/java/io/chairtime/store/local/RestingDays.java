package io.chairtime.store.local;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.map.ChronicleMap;

/**
 * The packed claims of days whose verticle is stopped, off the heap. Loading a shop fills it from
 * Postgres, and unloading the shop empties it. A day that does not fit is kept on the heap, so a
 * full store fails nothing while the engine unloads shops to make room. Thread-safe.
 */
public final class RestingDays implements AutoCloseable {
  /** A dozen claims. The limit counts days of this size, and a larger day counts as several. */
  private static final int AVERAGE_DAY_BYTES = 256;

  /** Only a resource with many seats has larger days. They stay on the heap. */
  private static final int MAX_DAY_BYTES = 60_000;

  private static final long MAX_BYTES_ON_HEAP = Runtime.getRuntime().maxMemory() / 8;

  /** What the heap's map and array take beside a day's own bytes. */
  private static final int HEAP_OVERHEAD_BYTES = 80;

  /** A ticket's low bits hold the day's weight, so that discarding it needs no read. */
  private static final int WEIGHT_BITS = 20;

  private final int limit;
  private final ChronicleMap<Long, byte[]> offHeap;
  private final Map<Long, byte[]> onHeap = new ConcurrentHashMap<>();
  private final AtomicLong lastSerial = new AtomicLong();
  private final AtomicLong weight = new AtomicLong();
  private final AtomicLong bytesOnHeap = new AtomicLong();

  /** Blocks. */
  public RestingDays(int limit) {
    this.limit = limit;
    offHeap =
        ChronicleMaps.map("resting-days", Long.class, Math.max(limit, 1000), AVERAGE_DAY_BYTES)
            .actualChunkSize(64)
            .maxChunksPerEntry(1024)
            .create();
  }

  /** Gives the ticket that gets the day back. */
  public long store(byte[] day) {
    int dayWeight = Math.max(1, day.length / AVERAGE_DAY_BYTES);
    long ticket = (lastSerial.incrementAndGet() << WEIGHT_BITS) | dayWeight;
    boolean fits = weight.addAndGet(dayWeight) <= limit && day.length <= MAX_DAY_BYTES;
    if (!fits || !ChronicleMaps.tryPut(offHeap, ticket, day)) {
      onHeap.put(ticket, day);
      bytesOnHeap.addAndGet(day.length + HEAP_OVERHEAD_BYTES);
    }
    return ticket;
  }

  public byte[] read(long ticket) {
    // Never an empty day in its place: that would offer booked time as free.
    byte[] day = offHeap.get(ticket);
    return requireNonNull(day == null ? onHeap.get(ticket) : day, "a resting day is missing");
  }

  public void discard(long ticket) {
    weight.addAndGet(-(ticket & ((1 << WEIGHT_BITS) - 1)));
    byte[] day = onHeap.remove(ticket);
    if (day == null) offHeap.remove(ticket);
    else bytesOnHeap.addAndGet(-(day.length + HEAP_OVERHEAD_BYTES));
  }

  /** In days of a dozen claims. */
  public long size() {
    return weight.get();
  }

  /** Whether shops should be unloaded to make room. */
  public boolean isOverLimit() {
    return weight.get() > limit || bytesOnHeap.get() > MAX_BYTES_ON_HEAP / 2;
  }

  /** Whether the heap's share is used up too, so that no more days should be made. */
  public boolean isExhausted() {
    return bytesOnHeap.get() > MAX_BYTES_ON_HEAP;
  }

  @Override
  public void close() {
    offHeap.close();
  }
}
