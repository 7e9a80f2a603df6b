package io.chairtime.store.local;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.map.ChronicleMap;

/**
 * Off-heap storage for the packed claims of stylist-days whose verticle is stopped. Loading a shop
 * adds its days, and unloading the shop removes them. A day that does not fit is kept on the heap,
 * so no request fails while the engine unloads shops to make room. Thread-safe.
 */
public final class OffHeapDayStore implements AutoCloseable {
  /**
   * Room for about a dozen claims. The limit counts days of this size, and a larger day counts as
   * several.
   */
  private static final int AVERAGE_DAY_BYTES = 256;

  /** Only a resource with many seats has larger days. They stay on the heap. */
  private static final int MAX_DAY_BYTES = 60_000;

  private static final long MAX_BYTES_ON_HEAP = Runtime.getRuntime().maxMemory() / 8;

  /** The memory that the map entry and the array header add to a day that is kept on the heap. */
  private static final int HEAP_OVERHEAD_BYTES = 80;

  /** A handle's low bits hold the day's weight, so that discarding the day needs no read. */
  private static final int WEIGHT_BITS = 20;

  private final int limit;
  private final ChronicleMap<Long, byte[]> offHeap;
  private final Map<Long, byte[]> onHeap = new ConcurrentHashMap<>();
  private final AtomicLong lastSerial = new AtomicLong();
  private final AtomicLong weight = new AtomicLong();
  private final AtomicLong bytesOnHeap = new AtomicLong();

  /** Blocks while it allocates the off-heap map. */
  public OffHeapDayStore(int limit) {
    this.limit = limit;
    offHeap =
        ChronicleMaps.map("resting-days", Long.class, Math.max(limit, 1000), AVERAGE_DAY_BYTES)
            .actualChunkSize(64)
            .maxChunksPerEntry(1024)
            .create();
  }

  /** Stores a day, and returns the handle with which to read or discard it. */
  public long store(byte[] day) {
    int dayWeight = Math.max(1, day.length / AVERAGE_DAY_BYTES);
    long handle = (lastSerial.incrementAndGet() << WEIGHT_BITS) | dayWeight;
    boolean fits = weight.addAndGet(dayWeight) <= limit && day.length <= MAX_DAY_BYTES;
    if (!fits || !ChronicleMaps.tryPut(offHeap, handle, day)) {
      onHeap.put(handle, day);
      bytesOnHeap.addAndGet(day.length + HEAP_OVERHEAD_BYTES);
    }
    return handle;
  }

  public byte[] read(long handle) {
    // A missing day must fail. An empty day in its place would offer booked time as free.
    byte[] day = offHeap.get(handle);
    return requireNonNull(day == null ? onHeap.get(handle) : day, "a resting day is missing");
  }

  public void discard(long handle) {
    weight.addAndGet(-(handle & ((1 << WEIGHT_BITS) - 1)));
    byte[] day = onHeap.remove(handle);
    if (day == null) offHeap.remove(handle);
    else bytesOnHeap.addAndGet(-(day.length + HEAP_OVERHEAD_BYTES));
  }

  /** The space in use, counted in days of about a dozen claims. */
  public long size() {
    return weight.get();
  }

  /** Whether shops should be unloaded to make room. */
  public boolean isOverLimit() {
    return weight.get() > limit || bytesOnHeap.get() > MAX_BYTES_ON_HEAP / 2;
  }

  /** Whether the overflow on the heap is full too, so that no more days should be created. */
  public boolean isExhausted() {
    return bytesOnHeap.get() > MAX_BYTES_ON_HEAP;
  }

  @Override
  public void close() {
    offHeap.close();
  }
}
