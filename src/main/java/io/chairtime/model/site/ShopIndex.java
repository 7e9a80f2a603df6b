package io.chairtime.model.site;

import io.chairtime.model.Page;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A company's shops, indexed by their words and by their places. Immutable. */
public final class ShopIndex {
  /** Turns a squared chord, which is at most 4, into a whole number that fits a cursor. */
  private static final double RANK_SCALE = 1e15;

  /** Shops with no place come after all others. */
  private static final long UNPLACED_RANK = (long) (5 * RANK_SCALE);

  /**
   * What the index knows of a shop.
   *
   * @param text its name and address
   */
  public record Listing(long shopId, String text, @Nullable GlobePoint place) {}

  private record PlacedShop(long shopId, GlobePoint place) {}

  private record RankedShop(long rank, long shopId) implements Comparable<RankedShop> {
    @Override
    public int compareTo(RankedShop other) {
      return rank != other.rank
          ? Long.compare(rank, other.rank)
          : Long.compare(shopId, other.shopId);
    }
  }

  private final List<Listing> listings;
  private final ShopWordIndex words;
  private final List<Listing> unplaced;

  /**
   * A k-d tree. The middle shop of each range splits it: those before it are no further along that
   * level's axis, and those after it no less far.
   */
  private final PlacedShop[] tree;

  /** Takes a while for a large chain, so do not call it on an event loop. */
  public ShopIndex(List<Listing> shops) {
    listings = shops.stream().sorted(Comparator.comparingLong(Listing::shopId)).toList();
    words = new ShopWordIndex(listings.stream().map(Listing::text).toList());
    unplaced = listings.stream().filter(shop -> shop.place == null).toList();
    tree =
        listings.stream()
            .flatMap(
                shop ->
                    Stream.ofNullable(shop.place).map(place -> new PlacedShop(shop.shopId, place)))
            .toArray(PlacedShop[]::new);
    arrange(0, tree.length, 0);
  }

  public int size() {
    return listings.size();
  }

  /**
   * Finds one page of shop ids: the nearest first, or with no place given, the oldest first.
   *
   * @param only the shops to choose from, or null for all
   */
  public Page<Long> find(
      @Nullable String query,
      @Nullable GlobePoint near,
      @Nullable Set<Long> only,
      Page.Request page) {
    Search search = new Search(near, only, page);
    if (query == null && near != null) {
      search.descend(near, 0, tree.length, 0);
      if (!search.isFull()) unplaced.forEach(search::consider);
    } else {
      BitSet matches = words.matching(Objects.requireNonNullElse(query, ""));
      for (int i = matches.nextSetBit(0); i >= 0; i = matches.nextSetBit(i + 1)) {
        if (near == null && search.isFull()) break;
        search.consider(listings.get(i));
      }
    }
    return page.of(search.best.stream().sorted().toList(), last -> last.shopId + "." + last.rank)
        .map(RankedShop::shopId);
  }

  private void arrange(int from, int to, int axis) {
    if (to - from < 2) return;
    Arrays.sort(tree, from, to, Comparator.comparingDouble(shop -> shop.place.along(axis)));
    int middle = (from + to) >>> 1;
    arrange(from, middle, (axis + 1) % 3);
    arrange(middle + 1, to, (axis + 1) % 3);
  }

  private static long rankOf(double squaredChord) {
    return (long) (squaredChord * RANK_SCALE);
  }

  /** Keeps the best shops that come after a page's cursor. */
  private final class Search {
    final PriorityQueue<RankedShop> best = new PriorityQueue<>(Comparator.reverseOrder());
    private final @Nullable GlobePoint near;
    private final @Nullable Set<Long> only;
    private final RankedShop cursor;
    private final long wanted;

    /** The rank of the last of the best, once there are enough of them. */
    private long worstRank = Long.MAX_VALUE;

    Search(@Nullable GlobePoint near, @Nullable Set<Long> only, Page.Request page) {
      this.near = near;
      this.only = only;
      this.cursor = new RankedShop(page.after(1), page.after(0));
      this.wanted = page.rows();
    }

    boolean isFull() {
      return best.size() >= wanted;
    }

    void consider(Listing shop) {
      if (near == null) consider(shop.shopId, 0);
      else if (shop.place == null) consider(shop.shopId, UNPLACED_RANK);
      else consider(shop.shopId, rankOf(near.squaredChordTo(shop.place)));
    }

    private void consider(long shopId, long rank) {
      if (rank > worstRank) return;
      RankedShop shop = new RankedShop(rank, shopId);
      if (shop.compareTo(cursor) <= 0 || (only != null && !only.contains(shopId))) return;
      best.add(shop);
      if (best.size() > wanted) best.remove();
      if (isFull()) worstRank = best.element().rank;
    }

    void descend(GlobePoint target, int from, int to, int axis) {
      if (from >= to) return;
      int middle = (from + to) >>> 1;
      PlacedShop split = tree[middle];
      consider(split.shopId, rankOf(target.squaredChordTo(split.place)));
      double beyond = target.along(axis) - split.place.along(axis);
      int next = (axis + 1) % 3;
      if (beyond < 0) descend(target, from, middle, next);
      else descend(target, middle + 1, to, next);
      if (rankOf(beyond * beyond) > worstRank) return;
      if (beyond < 0) descend(target, middle + 1, to, next);
      else descend(target, from, middle, next);
    }
  }
}
