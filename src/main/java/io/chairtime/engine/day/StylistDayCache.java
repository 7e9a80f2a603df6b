package io.chairtime.engine.day;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.chairtime.model.availability.StylistDay;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.WallClock;
import io.vertx.core.Future;
import io.vertx.core.internal.ContextInternal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.agrona.collections.Long2LongHashMap;

/**
 * Tracks where each of a shop's stylist-days is kept. A day is either resident as a verticle,
 * resting off the heap, or not stored at all because it has no claims. A verticle starts on a claim
 * and stops when it is idle. Only the shard's event loop may use this class.
 */
public final class StylistDayCache {
  /** How long past claims are kept. This exceeds the longest appointment with its buffers. */
  static final int KEEP_PAST_MINUTES = 3 * EpochMinutes.PER_DAY;

  private static final long IDLE_MILLIS = 60_000;
  private static final int MAX_STOPS_A_SWEEP = 100;
  private static final long NO_TICKET = -1;

  private static final class Resident {
    final StylistDayVerticle verticle;

    long lastUsedMillis;

    boolean packing;

    Resident(StylistDayVerticle verticle) {
      this.verticle = verticle;
    }
  }

  private final ContextInternal context;
  private final SharedDayStorage storage;
  private final WallClock clock;

  /** Least recently used first. */
  private final Map<Long, Resident> residents = new LinkedHashMap<>(16, 0.75f, true);

  private final Long2LongHashMap tickets = new Long2LongHashMap(NO_TICKET);
  private LocalDate forgottenBefore = LocalDate.EPOCH;

  private boolean closed;

  public StylistDayCache(ContextInternal context, SharedDayStorage storage, WallClock clock) {
    this.context = context;
    this.storage = storage;
    this.clock = clock;
  }

  /**
   * Stores claims that were decided earlier as resting days, without starting verticles. Any thread
   * may call it, but only on a new instance that is not in use yet.
   */
  public void restore(List<Claim> claims, Instant now) {
    if (storage.restingDays().isExhausted()) throw noRoom();
    Map<Long, List<Claim>> byDay = new HashMap<>();
    // A day adds claims fastest in the order of their owners.
    for (Claim claim : claims.stream().sorted(Comparator.comparingLong(Claim::owner)).toList()) {
      for (long key : DayKey.touchedBy(claim.intervals(), clock)) {
        byDay.computeIfAbsent(key, day -> new ArrayList<>()).add(claim);
      }
    }
    byDay.forEach(
        (key, ofDay) -> {
          StylistDay day = DayKey.emptyDay(key, clock);
          ofDay.forEach(day::add);
          storeResting(key, day.pack(now.toEpochMilli()));
        });
  }

  public boolean hasRestingDays() {
    return !tickets.isEmpty();
  }

  boolean hasClaims(long key) {
    return tickets.containsKey(key) || residents.containsKey(key);
  }

  /** Returns the day's verticle, and starts it if necessary. */
  StylistDayVerticle verticleOf(long key) {
    Resident resident = residents.get(key);
    if (resident == null) resident = wake(key);
    resident.lastUsedMillis = storage.clock().millis();

    return resident.verticle;
  }

  /**
   * Reads a day without starting a verticle, so that browsing starts none. On a resident day the
   * read waits only for requests that were already sent.
   */
  <R> Future<R> peek(long key, Function<StylistDay, R> reader) {
    Resident resident = residents.get(key);
    if (resident == null) return succeededFuture(reader.apply(read(key)));
    resident.lastUsedMillis = storage.clock().millis();
    return resident.verticle.read(reader);
  }

  /**
   * Refuses a claim on a new day if storage is exhausted. That happens only when no shop could be
   * unloaded and the overflow on the heap is full too.
   */
  void requireRoomFor(long[] keys) {
    if (!storage.restingDays().isExhausted()) return;
    if (!Arrays.stream(keys).allMatch(this::hasClaims)) throw noRoom();
  }

  public void sweep(Instant now) {
    long idleSince = now.toEpochMilli() - IDLE_MILLIS;
    residents.entrySet().stream()
        .takeWhile(
            day -> day.getValue().lastUsedMillis <= idleSince || storage.residentDays().isOver())
        .limit(MAX_STOPS_A_SWEEP)
        .toList()
        .forEach(day -> rest(day.getKey(), day.getValue()));
    forgetBefore(clock.dateOf(EpochMinutes.floor(now) - KEEP_PAST_MINUTES));
  }

  public void close() {
    closed = true;
    residents.values().forEach(this::undeploy);
    residents.clear();
    tickets.forEachLong((key, ticket) -> storage.restingDays().discard(ticket));
    tickets.clear();
  }

  private Resident wake(long key) {
    if (storage.residentDays().isFull()) {
      residents.entrySet().stream()
          .filter(day -> !day.getValue().packing)
          .findFirst()
          .ifPresent(day -> rest(day.getKey(), day.getValue()));
    }
    Resident resident = new Resident(StylistDayVerticle.deployBeside(context, read(key)));
    residents.put(key, resident);
    storage.residentDays().add(1);
    long ticket = tickets.remove(key);
    if (ticket != NO_TICKET) storage.restingDays().discard(ticket);
    return resident;
  }

  private void rest(long key, Resident resident) {
    if (resident.packing) return;
    resident.packing = true;
    long nowMillis = storage.clock().millis();
    long lastRequest = resident.verticle.requestsSent() + 1;
    resident
        .verticle
        .ask(day -> day.pack(nowMillis))
        .onComplete(
            packed -> {
              resident.packing = false;
              // A request sent since then may have changed the day, and shows that it is not idle.
              if (closed || packed.failed() || resident.verticle.requestsSent() != lastRequest)
                return;
              storeResting(key, packed.result());
              residents.remove(key);
              undeploy(resident);
            });
  }

  private void storeResting(long key, byte[] packed) {
    if (packed.length > 0) tickets.put(key, storage.restingDays().store(packed));
  }

  private StylistDay read(long key) {
    StylistDay day = DayKey.emptyDay(key, clock);
    long ticket = tickets.get(key);
    if (ticket != NO_TICKET) day.unpack(storage.restingDays().read(ticket));
    return day;
  }

  private void undeploy(Resident resident) {
    storage.residentDays().add(-1);
    resident.verticle.undeploy();
  }

  private void forgetBefore(LocalDate date) {
    if (!date.isAfter(forgottenBefore)) return;
    forgottenBefore = date;
    List<Long> past =
        tickets.keySet().stream().filter(key -> DayKey.date(key).isBefore(date)).toList();
    for (long key : past) storage.restingDays().discard(tickets.remove(key));
  }

  private static Problem noRoom() {
    return Problem.unavailable("This node has no room for more days.");
  }
}
