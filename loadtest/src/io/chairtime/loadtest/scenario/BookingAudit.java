package io.chairtime.loadtest.scenario;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import java.time.InstantSource;
import java.util.Iterator;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * What the server has promised, to hold its later answers and its diary against. Not thread-safe.
 */
final class BookingAudit {
  private static final long FOR_GOOD = Long.MAX_VALUE;

  private record Tenant(long id, long untilMillis) {}

  /** With no slot, a change to it went unanswered, so all that is known is that it exists. */
  private record Promised(@Nullable Slot slot, boolean cancelled) {}

  /** Each but the first two should be zero. */
  record Audit(long acknowledged, long listed, long grantedTwice, long overlaps, long lost) {}

  private final InstantSource clock;
  private final Long2ObjectHashMap<Tenant> halfHours = new Long2ObjectHashMap<>();
  private final Long2ObjectHashMap<Promised> bookings = new Long2ObjectHashMap<>();
  private long grantedTwice;

  BookingAudit(InstantSource clock) {
    this.clock = clock;
  }

  /**
   * @param untilMillis by this machine's clock, the earliest that it can lapse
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
   * Before a release, a move or a cancellation is sent, since another may be granted the time
   * before its answer comes.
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
   * @param diary every booking of the chain, cancelled ones too
   */
  Audit audit(Iterator<JsonObject> diary) {
    LongHashSet taken = new LongHashSet();
    long listed = 0;
    long overlaps = 0;
    long kept = 0;
    for (; diary.hasNext(); listed++) {
      JsonObject row = diary.next();
      Promised found = new Promised(Slot.of(row), row.getString("status").equals("cancelled"));
      Slot slot = requireNonNull(found.slot);
      if (!found.cancelled && !slot.halfHours().allMatch(taken::add)) overlaps++;
      Promised promised = bookings.get(slot.id());
      if (promised != null && (promised.slot == null || promised.equals(found))) kept++;
    }
    return new Audit(bookings.size(), listed, grantedTwice, overlaps, bookings.size() - kept);
  }
}
