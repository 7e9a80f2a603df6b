package io.chairtime.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where each shop belongs: with the Hazelcast owner of its partition. A member without leases, such
 * as one cut off from Postgres, has its partitions dealt out among the others.
 *
 * @param nodes those that can serve
 * @param owners for each partition; empty when no node can serve
 */
record ShardMap(List<UUID> nodes, List<UUID> owners) {
  static final ShardMap NONE = new ShardMap(List.of(), List.of());

  /** Spreads consecutive ids. Every release in a cluster must use the same. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  static ShardMap of(Membership.View view, Set<UUID> withLeases) {
    List<UUID> nodes = view.members().stream().filter(withLeases::contains).toList();
    if (nodes.isEmpty()) return NONE;
    List<UUID> owners = new ArrayList<>();
    for (Optional<UUID> owner : view.partitionOwners())
      owners.add(owner.filter(nodes::contains).orElse(nodes.get(owners.size() % nodes.size())));
    return new ShardMap(nodes, owners);
  }

  @Nullable UUID ownerOf(long shopId) {
    return owners.isEmpty()
        ? null
        : owners.get((int) (((shopId * GOLDEN_RATIO) >>> 32) % owners.size()));
  }
}
