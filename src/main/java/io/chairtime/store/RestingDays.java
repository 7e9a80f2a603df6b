package io.chairtime.store;

import static java.util.Objects.requireNonNull;

import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.map.ChronicleMap;

/**
 * The packed claims of days whose verticle is stopped, off the heap. It lasts as long as the
 * process: loading a shop fills it from Postgres. Nothing is ever evicted. Thread-safe.
 */
public final class RestingDays implements AutoCloseable {
  /** A dozen claims. */
  private static final int AVERAGE_DAY_BYTES = 256;

  private final ChronicleMap<Long, byte[]> days;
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
    return Chronicle.tryPut(days, ticket, day) ? OptionalLong.of(ticket) : OptionalLong.empty();
  }

  public byte[] read(long ticket) {
    // Never an empty day in its place: that would offer booked time as free.
    return requireNonNull(days.get(ticket), "a resting day is missing");
  }

  public void discard(long ticket) {
    days.remove(ticket);
  }

  @Override
  public void close() {
    days.close();
  }
}
