package io.chairtime.loadtest.scenario;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import java.time.InstantSource;
import java.util.Iterator;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Records the holds and bookings that the server has granted, to check its later responses and its
 * final list of bookings against them. Not thread-safe.
 */
final class BookingAudit {
  private static final long FOR_GOOD = Long.MAX_VALUE;

  private record Tenant(long id, long untilMillis) {}

  /**
   * An acknowledged booking. The slot is null while a change to it is unanswered, since all that is
   * known then is that it exists.
   */
  private record Promised(@Nullable Slot slot, boolean cancelled) {}

  /** The audit's counts. All but the first two should be zero. */
  record Audit(long acknowledged, long listed, long grantedTwice, long overlaps, long lost) {}

  private final InstantSource clock;
  private final Long2ObjectHashMap<Tenant> halfHours = new Long2ObjectHashMap<>();
  private final Long2ObjectHashMap<Promised> bookings = new Long2ObjectHashMap<>();
  private long grantedTwice;

  BookingAudit(InstantSource clock) {
    this.clock = clock;
  }

  /**
   * Records a granted hold.
   *
   * @param untilMillis the earliest time at which it can expire, by this machine's clock
   */
  void held(Slot slot, long untilMillis) {
    long now = clock.millis();
    Tenant tenant = new Tenant(slot.id(), untilMillis);
    boolean clash = false;
    for (long halfHour : slot.halfHours().toArray()) {
      Tenant other = halfHours.put(halfHour, tenant);
      clash |= other != null && other.id != slot.id() && now < other.untilMillis;
    }
    if (clash) grantedTwice++;
  }

  void booked(Slot slot) {
    held(slot, FOR_GOOD);
    bookings.put(slot.id(), new Promised(slot, false));
  }

  /**
   * Call this before sending a release, a move or a cancellation, since someone else may be granted
   * the time before the response arrives.
   */
  void givingUp(Slot slot) {
    slot.halfHours()
        .forEach(
            halfHour -> {
              Tenant tenant = halfHours.get(halfHour);
              if (tenant != null && tenant.id == slot.id()) halfHours.remove(halfHour);
            });
    if (bookings.containsKey(slot.id())) bookings.put(slot.id(), new Promised(null, false));
  }

  void cancelled(Slot slot) {
    bookings.put(slot.id(), new Promised(slot, true));
  }

  /**
   * Compares the server's bookings with those that it acknowledged.
   *
   * @param stored every booking of the chain, including cancelled ones
   */
  Audit audit(Iterator<JsonObject> stored) {
    LongHashSet taken = new LongHashSet();
    long listed = 0;
    long overlaps = 0;
    long kept = 0;
    for (; stored.hasNext(); listed++) {
      JsonObject row = stored.next();
      Promised found = new Promised(Slot.of(row), row.getString("status").equals("cancelled"));
      Slot slot = requireNonNull(found.slot);
      if (!found.cancelled && !slot.halfHours().allMatch(taken::add)) overlaps++;
      Promised promised = bookings.get(slot.id());
      if (promised != null && (promised.slot == null || promised.equals(found))) kept++;
    }
    return new Audit(bookings.size(), listed, grantedTwice, overlaps, bookings.size() - kept);
  }
}
