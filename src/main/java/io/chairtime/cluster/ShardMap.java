package io.chairtime.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Says which node owns each shop: the Hazelcast owner of the shop's partition. If a member has no
 * lease, for example because it is cut off from Postgres, its partitions are shared among the
 * others.
 *
 * @param nodes the nodes that can serve
 * @param owners the owner of each partition; empty when no node can serve
 */
record ShardMap(List<UUID> nodes, List<UUID> owners) {
  static final ShardMap NONE = new ShardMap(List.of(), List.of());

  /**
   * The hash multiplier that spreads consecutive shop ids. It must be the same in every release in
   * a cluster.
   */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  static ShardMap of(Membership.View view, Set<UUID> withLeases) {
    List<UUID> nodes = view.members().stream().filter(withLeases::contains).toList();
    if (nodes.isEmpty()) return NONE;
    List<UUID> owners = new ArrayList<>();
    for (Optional<UUID> owner : view.partitionOwners())
      owners.add(owner.filter(nodes::contains).orElse(nodes.get(owners.size() % nodes.size())));
    return new ShardMap(nodes, owners);
  }

  /** Whether the node has about as many partitions as it will get. */
  boolean hasFairShare(UUID node) {
    return !owners.isEmpty() && Collections.frequency(owners, node) >= owners.size() / nodes.size();
  }

  @Nullable UUID ownerOf(long shopId) {
    return owners.isEmpty()
        ? null
        : owners.get((int) (((shopId * GOLDEN_RATIO) >>> 32) % owners.size()));
  }
}
