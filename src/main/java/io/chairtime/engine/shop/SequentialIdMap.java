package io.chairtime.engine.shop;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A map for sequential ids, which stores neighbouring ids together in small arrays. New ids land
 * side by side in a new array. In a hash table, each would miss the CPU cache and write to an old
 * array that the garbage collector must then scan. Not thread-safe.
 */
final class SequentialIdMap<V> {
  private static final int PAGE_BITS = 5;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final Long2ObjectHashMap<@Nullable Object[]> pages = new Long2ObjectHashMap<>();

  @SuppressWarnings("unchecked") // Only put writes to a page.
  @Nullable V get(long id) {
    @Nullable Object[] page = pages.get(id >>> PAGE_BITS);
    return page == null ? null : (V) page[slot(id)];
  }

  /** True if the id is new. */
  @CanIgnoreReturnValue
  boolean put(long id, V value) {
    @Nullable Object[] page =
        pages.computeIfAbsent(id >>> PAGE_BITS, (long number) -> new Object[PAGE_SIZE]);
    boolean added = page[slot(id)] == null;
    page[slot(id)] = value;
    return added;
  }

  /** True if the id was there. */
  @CanIgnoreReturnValue
  boolean remove(long id) {
    @Nullable Object[] page = pages.get(id >>> PAGE_BITS);
    if (page == null || page[slot(id)] == null) return false;
    page[slot(id)] = null;
    for (Object neighbour : page) {
      if (neighbour != null) return true;
    }
    pages.remove(id >>> PAGE_BITS);
    return true;
  }

  private static int slot(long id) {
    return (int) (id & (PAGE_SIZE - 1));
  }
}
