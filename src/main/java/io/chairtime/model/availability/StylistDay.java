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
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The taken minutes of one stylist, or other resource, on one local date. It decides who gets a
 * time. It belongs to its verticle's event loop and is not thread-safe.
 *
 * <p>One bitmap per seat answers the common questions. A list of entries records who owns each
 * interval and until when. A new claim on free minutes does not search that list. Freeing time
 * does, and so may a claim that meets a set bit. A claim may span other days and resources, and
 * this day handles only its own part.
 */
public final class StylistDay {
  /** Pass this as the ignored owner to ignore no one. */
  public static final long NO_ONE = 0;

  private static final int ENTRY_BYTES = 8 + 8 + 2 + 2 + 2;

  private record Entry(long owner, long untilMillis, int seat, long from, long to) {}

  /**
   * A copy of the day's taken minutes.
   *
   * @param seats a bitmap for each seat, up to the highest seat that has been used
   * @param owners the number of holds and bookings that have those minutes
   */
  public record Taken(MinuteRange day, List<MinuteBitmap> seats, int owners) {}

  private final long resourceId;
  private final MinuteRange day;

  /** The entries of one owner are adjacent. */
  private final List<Entry> entries = new ArrayList<>();

  private final List<MinuteBitmap> seats = new ArrayList<>(1);
  private long highestOwner;

  /** Caches the copy that ignores no owner until the next change, as reads far outnumber writes. */
  private @Nullable Taken cachedCopy;

  private long nextExpiryMillis = Long.MAX_VALUE;

  public StylistDay(long resourceId, MinuteRange day) {
    this.resourceId = resourceId;
    this.day = day;
  }

  /** Grants all of the claim's time on this day, or none if someone else has any of it. */
  public boolean claim(Claim claim, long nowMillis) {
    expire(nowMillis);
    // The set bits may be the owner's own, if a move overlaps its old time or a hold is submitted.
    if (clashes(claim, seats)
        && (claim.owner() > highestOwner || clashes(claim, copyWithout(claim.owner()).seats)))
      return false;
    add(claim);
    return true;
  }

  /** As {@link #claim}, for one of several owners who move together and so never clash. */
  public boolean claimAmong(Set<Long> owners, Claim claim, long nowMillis) {
    if (clashes(claim, snapshotWithout(owners, nowMillis).seats)) return false;
    add(claim);
    return true;
  }

  /**
   * Replaces all of the owner's time with this claim, without checking for clashes, because it was
   * decided earlier. An empty claim frees the owner's time.
   */
  public void settle(Claim claim) {
    remove(entry -> entry.owner == claim.owner());
    add(claim);
  }

  /**
   * Returns the time taken by everyone except {@code ignoredOwner}. Later changes do not affect the
   * result. It may be shared, so callers must not modify it.
   */
  public Taken snapshot(long ignoredOwner, long nowMillis) {
    expire(nowMillis);
    if (ignoredOwner != NO_ONE) return copyWithout(ignoredOwner);
    if (cachedCopy == null) cachedCopy = copyWithout(NO_ONE);
    return cachedCopy;
  }

  /** Returns the time taken by everyone except these owners. */
  public Taken snapshotWithout(Set<Long> owners, long nowMillis) {
    expire(nowMillis);
    return copyWithout(owners::contains, true);
  }

  /** Lists the ranges that holds take on any seat, or that bookings take, in order of time. */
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

  /**
   * Serializes the unexpired claims for storage off the heap. The array is empty if there are none.
   */
  public byte[] pack(long nowMillis) {
    expire(nowMillis);
    ByteBuffer packed = ByteBuffer.allocate(entries.size() * ENTRY_BYTES);
    for (Entry entry : entries) {
      packed.putLong(entry.owner).putLong(entry.untilMillis).putShort((short) entry.seat);
      packed.putShort((short) (entry.from - day.from())).putShort((short) (entry.to - day.from()));
    }
    return packed.array();
  }

  /** Restores the result of {@link #pack} into an empty day. */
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
    return copyWithout(owner -> owner == ignoredOwner, ignoredOwner != NO_ONE);
  }

  private Taken copyWithout(LongPredicate ignored, boolean ignoresAnyone) {
    List<MinuteBitmap> copies = new ArrayList<>(seats.size());
    for (MinuteBitmap seat : seats)
      copies.add(ignoresAnyone ? new MinuteBitmap(day.from(), day.to()) : seat.copy());
    int owners = 0;
    long previous = NO_ONE;
    for (Entry entry : entries) {
      if (ignored.test(entry.owner)) continue;
      if (ignoresAnyone) copies.get(entry.seat).set(entry.from, entry.to);
      if (entry.owner != previous) owners++;
      previous = entry.owner;
    }
    return new Taken(day, copies, owners);
  }

  /**
   * Returns the owners that have an entry with no expiry. A submitted hold has both kinds, because
   * its original entries stay until they expire.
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

  /** Adds a claim to its owner's time without checking for clashes, as it was decided earlier. */
  public void add(Claim claim) {
    int at = insertionIndex(claim.owner());
    for (SeatInterval interval : claim.intervals()) {
      if (!isMine(interval)) continue;
      long from = Math.max(interval.from(), day.from());
      long to = Math.min(interval.to(), day.to());
      insert(at++, new Entry(claim.owner(), claim.untilMillis(), interval.seat(), from, to));
    }
  }

  /**
   * Returns the index just after the owner's other entries. Ids rise, so a new owner usually needs
   * no search.
   */
  private int insertionIndex(long owner) {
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
    cachedCopy = null;
    taken(entry.seat).set(entry.from, entry.to);
    nextExpiryMillis = Math.min(nextExpiryMillis, entry.untilMillis);
  }

  private void expire(long nowMillis) {
    if (nowMillis >= nextExpiryMillis) remove(entry -> entry.untilMillis <= nowMillis);
  }

  private void remove(Predicate<Entry> gone) {
    if (!entries.removeIf(gone)) return;
    cachedCopy = null;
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
