package io.chairtime.store;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.map.ChronicleMap;

/**
 * The packed claims of days whose verticle is stopped, off the heap. It lasts as long as the
 * process: loading a shop fills it from Postgres. Nothing is ever evicted. Thread-safe.
 */
public final class RestingDays implements AutoCloseable {
  /** A dozen claims. */
  private static final int AVERAGE_DAY_BYTES = 256;

  private static final int MAX_DAY_BYTES = 60_000;

  private final ChronicleMap<Long, byte[]> days;

  /**
   * Days of thousands of claims, which only a resource with many seats has. They stay on the heap.
   */
  private final Map<Long, byte[]> oversized = new ConcurrentHashMap<>();

  private final AtomicLong lastTicket = new AtomicLong();

  /** Blocks. */
  public RestingDays(int capacity) {
    days =
        Chronicle.map("resting-days", Long.class, capacity, AVERAGE_DAY_BYTES)
            .actualChunkSize(64)
            .maxChunksPerEntry(1024)
            .create();
  }

  /** Gives the ticket that gets the day back, or none if there is no room. */
  public OptionalLong store(byte[] day) {
    long ticket = lastTicket.incrementAndGet();
    if (day.length > MAX_DAY_BYTES) oversized.put(ticket, day);
    else if (!Chronicle.tryPut(days, ticket, day)) return OptionalLong.empty();
    return OptionalLong.of(ticket);
  }

  public byte[] read(long ticket) {
    // Never an empty day in its place: that would offer booked time as free.
    byte[] day = days.get(ticket);
    return requireNonNull(day == null ? oversized.get(ticket) : day, "a resting day is missing");
  }

  public void discard(long ticket) {
    if (oversized.remove(ticket) == null) days.remove(ticket);
  }

  @Override
  public void close() {
    days.close();
  }
}
