package io.chairtime.model.time;

import java.util.ArrayList;
import java.util.List;

/**
 * A set of minutes inside a fixed window, one bit each. Minutes outside the window read as clear,
 * and writes to them are dropped. Every operation works on whole words. Not thread-safe.
 */
public final class MinuteBitmap {
  private final long from;
  private final long to;
  private final long[] words;

  public MinuteBitmap(long from, long to) {
    this.from = from;
    this.to = Math.max(from, to);
    this.words = new long[(int) ((this.to - from + 63) >>> 6)];
  }

  public long to() {
    return to;
  }

  public boolean get(long minute) {
    return (wordAt(minute) & 1) != 0;
  }

  public void set(long start, long end) {
    long first = Math.max(start, from) - from;
    long limit = Math.min(end, to) - from;
    for (long bit = first; bit < limit; bit = (bit | 63) + 1) {
      words[(int) (bit >>> 6)] |= mask(bit, limit);
    }
  }

  /** Sets {@code start} and each {@code step}-th minute after it, up to {@code end}. */
  public void setEvery(int step, long start, long end) {
    long limit = Math.min(end, to) - from;
    long bit = start >= from ? start - from : Math.floorMod(start - from, step);
    for (; bit < limit; bit += step) words[(int) (bit >>> 6)] |= 1L << bit;
  }

  public void clear(long start, long end) {
    long first = Math.max(start, from) - from;
    long limit = Math.min(end, to) - from;
    for (long bit = first; bit < limit; bit = (bit | 63) + 1) {
      words[(int) (bit >>> 6)] &= ~mask(bit, limit);
    }
  }

  public boolean intersects(long start, long end) {
    long first = Math.max(start, from) - from;
    long limit = Math.min(end, to) - from;
    for (long bit = first; bit < limit; bit = (bit | 63) + 1) {
      if ((words[(int) (bit >>> 6)] & mask(bit, limit)) != 0) return true;
    }
    return false;
  }

  /** The first set minute at or after {@code minute}, or {@link #to()} if there is none. */
  public long next(long minute) {
    for (long at = Math.max(minute, from); at < to; at += 64) {
      long word = wordAt(at);
      if (word != 0) return at + Long.numberOfTrailingZeros(word);
    }
    return to;
  }

  /** The last set minute before {@code minute}, or the one before the window if there is none. */
  public long previous(long minute) {
    for (long end = Math.min(minute, to); end > from; end -= 64) {
      long word = wordAt(end - 64);
      if (word != 0) return end - 1 - Long.numberOfLeadingZeros(word);
    }
    return from - 1;
  }

  /** The runs of set minutes, in order. */
  public List<MinuteRange> spans() {
    MinuteBitmap gaps = new MinuteBitmap(from, to);
    gaps.set(from, to);
    gaps.removeAll(this);
    List<MinuteRange> spans = new ArrayList<>();
    for (long start = next(from); start < to; start = next(gaps.next(start)))
      spans.add(new MinuteRange(start, gaps.next(start)));
    return spans;
  }

  public MinuteBitmap copy() {
    MinuteBitmap copy = new MinuteBitmap(from, to);
    System.arraycopy(words, 0, copy.words, 0, words.length);
    return copy;
  }

  public void retainAll(MinuteBitmap other) {
    for (int i = 0; i < words.length; i++) words[i] &= other.wordAt(minuteOf(i));
  }

  public int count() {
    int count = 0;
    for (long word : words) count += Long.bitCount(word);
    return count;
  }

  public void addAll(MinuteBitmap other) {
    for (int i = firstWordShared(other); i < words.length && minuteOf(i) < other.to; i++) {
      words[i] |= other.wordAt(minuteOf(i));
    }
    trim();
  }

  public void removeAll(MinuteBitmap other) {
    for (int i = firstWordShared(other); i < words.length && minuteOf(i) < other.to; i++) {
      words[i] &= ~other.wordAt(minuteOf(i));
    }
  }

  /** Returns the starts at which any busy range of the pattern would overlap this set. */
  public MinuteBitmap clashes(BusyPattern busyPattern) {
    List<MinuteRange> pieces = busyPattern.busy();
    if (pieces.size() == 1) return clashes(pieces.get(0));
    MinuteBitmap starts =
        new MinuteBitmap(from - busyPattern.extent().to() + 1, to - busyPattern.extent().from());
    for (MinuteRange piece : pieces) starts.addAll(clashes(piece));
    return starts;
  }

  /**
   * Returns the starts at which a range, given in minutes from the start, would overlap this set.
   * Each pass doubles the number of minutes that a bit covers, so an hour takes six passes instead
   * of sixty.
   */
  public MinuteBitmap clashes(MinuteRange piece) {
    MinuteBitmap starts = new MinuteBitmap(from - piece.to() + 1, to - piece.from());
    // Copy the words, shifted by the extra minutes that the result's window has in front.
    int padding = (int) piece.minutes() - 1;
    for (int i = 0; i < words.length; i++) {
      int at = i + (padding >>> 6);
      starts.words[at] |= words[i] << padding;
      if (at + 1 < starts.words.length)
        starts.words[at + 1] = words[i] >>> 1 >>> (63 - (padding & 63));
    }
    for (long covered = 1; covered < piece.minutes(); covered *= 2) {
      starts.addShifted((int) Math.min(covered, piece.minutes() - covered));
    }
    return starts;
  }

  /** Sets each minute that has a set minute {@code distance} after it. */
  private void addShifted(int distance) {
    int skip = distance >>> 6;
    int shift = distance & 63;
    int last = words.length - skip - 1;
    for (int i = 0; i < last; i++) words[i] |= join(words[i + skip], words[i + skip + 1], shift);
    if (last >= 0) words[last] |= words[last + skip] >>> shift;
  }

  /** The 64 minutes that begin at {@code minute}, earliest in the lowest bit. */
  private long wordAt(long minute) {
    long index = (minute - from) >> 6;
    return join(word(index), word(index + 1), (int) ((minute - from) & 63));
  }

  private long word(long index) {
    return index >= 0 && index < words.length ? words[(int) index] : 0;
  }

  private long minuteOf(int index) {
    return from + 64L * index;
  }

  private int firstWordShared(MinuteBitmap other) {
    return (int) Math.min(words.length, Math.max(0, other.from - from) >>> 6);
  }

  private void trim() {
    if (words.length > 0) words[words.length - 1] &= -1L >>> (int) (-(to - from) & 63);
  }

  private static long join(long low, long high, int shift) {
    // Two steps, because Java reads a shift by 64 as a shift by 0.
    return (low >>> shift) | (high << 1 << (63 - shift));
  }

  /** The bits of the word that holds {@code bit}, from there up to {@code limit}. */
  private static long mask(long bit, long limit) {
    long upward = -1L << (int) (bit & 63);
    return limit > (bit | 63) ? upward : upward & ~(-1L << (int) (limit & 63));
  }
}
