package io.chairtime.model.availability;

import io.chairtime.model.time.Claim;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who has which minutes of one stylist, or other resource, on one local date. Owned by its
 * verticle's event loop; not thread-safe.
 *
 * <p>The bitmaps answer every common question. The entries behind them say whose each minute is and
 * until when, and are walked only to free time or when a claim meets a set bit. A claim may reach
 * into other days and resources: a day minds its own part alone.
 */
public final class StylistDay {
  /** The owner to name in a scan that ignores no one. */
  public static final long NO_ONE = 0;

  private static final int ENTRY_BYTES = 8 + 8 + 2 + 2 + 2;

  private record Entry(long owner, long untilMillis, int seat, long from, long to) {}

  /** The taken minutes of each seat up to the last one in use, and how many owners have them. */
  public record Taken(MinuteRange day, List<MinuteBitmap> seats, int owners) {}

  private final long resourceId;
  private final MinuteRange day;

  /** Those of one owner stand together. */
  private final List<Entry> entries = new ArrayList<>();

  private final List<MinuteBitmap> seats = new ArrayList<>(1);
  private long highestOwner;

  /**
   * The last look that ignored no one, until the next change. Days are read far more than written.
   */
  private @Nullable Taken lastLook;

  private long nextExpiryMillis = Long.MAX_VALUE;

  public StylistDay(long resourceId, MinuteRange day) {
    this.resourceId = resourceId;
    this.day = day;
  }

  /** Grants all of the claim's time on this day, or none if someone else has any of it. */
  public boolean claim(Claim claim, long nowMillis) {
    expire(nowMillis);
    // The set bits may be the owner's own: a move onto itself, or a hold being submitted.
    if (clashes(claim, seats)
        && (claim.owner() > highestOwner || clashes(claim, copyWithout(claim.owner()).seats)))
      return false;
    add(claim);
    return true;
  }

  /** Leaves the owner with exactly this claim, which was decided earlier. An empty one releases. */
  public void settle(Claim claim) {
    remove(entry -> entry.owner == claim.owner());
    add(claim);
  }

  /** The time that others than one owner have. It stays as it is, and must not be written to. */
  public Taken look(long ignoredOwner, long nowMillis) {
    expire(nowMillis);
    if (ignoredOwner != NO_ONE) return copyWithout(ignoredOwner);
    if (lastLook == null) lastLook = copyWithout(NO_ONE);
    return lastLook;
  }

  /** Each stretch that is taken on any seat, in order: by holds, or else by bookings. */
  public List<MinuteRange> taken(boolean byHolds, long nowMillis) {
    expire(nowMillis);
    Set<Long> booked = bookedOwners();
    return entries.stream()
        .filter(entry -> booked.contains(entry.owner) != byHolds)
        .map(entry -> new MinuteRange(entry.from, entry.to))
        .distinct()
        .sorted(Comparator.comparingLong(MinuteRange::from))
        .toList();
  }

  /** The claims that still stand, packed for a rest off the heap. Empty when there are none. */
  public byte[] pack(long nowMillis) {
    expire(nowMillis);
    ByteBuffer packed = ByteBuffer.allocate(entries.size() * ENTRY_BYTES);
    for (Entry entry : entries) {
      packed.putLong(entry.owner).putLong(entry.untilMillis).putShort((short) entry.seat);
      packed.putShort((short) (entry.from - day.from())).putShort((short) (entry.to - day.from()));
    }
    return packed.array();
  }

  /** Fills an empty day. */
  public void unpack(byte[] bytes) {
    ByteBuffer packed = ByteBuffer.wrap(bytes);
    while (packed.hasRemaining()) {
      long owner = packed.getLong();
      long untilMillis = packed.getLong();
      int seat = packed.getShort();
      long from = day.from() + packed.getShort();
      insert(
          entries.size(),
          new Entry(owner, untilMillis, seat, from, day.from() + packed.getShort()));
    }
  }

  private Taken copyWithout(long ignoredOwner) {
    List<MinuteBitmap> copies = new ArrayList<>(seats.size());
    for (MinuteBitmap seat : seats)
      copies.add(ignoredOwner == NO_ONE ? seat.copy() : new MinuteBitmap(day.from(), day.to()));
    int owners = 0;
    long previous = NO_ONE;
    for (Entry entry : entries) {
      if (entry.owner == ignoredOwner) continue;
      if (ignoredOwner != NO_ONE) copies.get(entry.seat).set(entry.from, entry.to);
      if (entry.owner != previous) owners++;
      previous = entry.owner;
    }
    return new Taken(day, copies, owners);
  }

  /**
   * A hold that was submitted keeps its first entries, beside the lasting ones, until they lapse.
   */
  private Set<Long> bookedOwners() {
    return entries.stream()
        .filter(entry -> entry.untilMillis == Claim.NEVER)
        .map(Entry::owner)
        .collect(Collectors.toSet());
  }

  private boolean isMine(SeatInterval interval) {
    return interval.resourceId() == resourceId && day.overlaps(interval.from(), interval.to());
  }

  private boolean clashes(Claim claim, List<MinuteBitmap> taken) {
    for (SeatInterval wanted : claim.intervals()) {
      if (isMine(wanted)
          && wanted.seat() < taken.size()
          && taken.get(wanted.seat()).intersects(wanted.from(), wanted.to())) return true;
    }
    return false;
  }

  /** Adds time that was decided earlier to whatever its owner has. */
  public void add(Claim claim) {
    int at = placeFor(claim.owner());
    for (SeatInterval interval : claim.intervals()) {
      if (!isMine(interval)) continue;
      long from = Math.max(interval.from(), day.from());
      long to = Math.min(interval.to(), day.to());
      insert(at++, new Entry(claim.owner(), claim.untilMillis(), interval.seat(), from, to));
    }
  }

  /** Behind the owner's other entries. Ids rise, so a new claim needs no search for those. */
  private int placeFor(long owner) {
    if (owner > highestOwner) return entries.size();
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (entries.get(i).owner == owner) return i + 1;
    }
    return entries.size();
  }

  private void insert(int at, Entry entry) {
    highestOwner = Math.max(highestOwner, entry.owner);
    entries.add(at, entry);
    mark(entry);
  }

  private void mark(Entry entry) {
    lastLook = null;
    taken(entry.seat).set(entry.from, entry.to);
    nextExpiryMillis = Math.min(nextExpiryMillis, entry.untilMillis);
  }

  private void expire(long nowMillis) {
    if (nowMillis >= nextExpiryMillis) remove(entry -> entry.untilMillis <= nowMillis);
  }

  private void remove(Predicate<Entry> gone) {
    if (!entries.removeIf(gone)) return;
    lastLook = null;
    // Entries can overlap, so clearing only the removed ranges could free a minute still taken.
    for (MinuteBitmap seat : seats) seat.clear(day.from(), day.to());
    nextExpiryMillis = Long.MAX_VALUE;
    entries.forEach(this::mark);
  }

  private MinuteBitmap taken(int seat) {
    while (seats.size() <= seat) seats.add(new MinuteBitmap(day.from(), day.to()));
    return seats.get(seat);
  }
}
