package io.chairtime.store.node;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes whose leases have not expired, as one node last read them from Postgres. */
public record LiveNodes(List<Entry> entries) {
  /**
   * One running node.
   *
   * @param side the process that leads this node's part of the cluster; null until it has joined
   *     one
   * @param punctual whether it has renewed recently. If not, it may be dead although its lease has
   *     time left
   */
  public record Entry(UUID process, @Nullable UUID side, Instant startedAt, boolean punctual) {}

  public Set<UUID> processes() {
    return entries.stream().map(Entry::process).collect(Collectors.toSet());
  }

  /**
   * These nodes, plus those that were only in the earlier list, which are marked as not punctual.
   */
  LiveNodes withMissingFrom(LiveNodes earlier) {
    Set<UUID> present = processes();
    Stream<Entry> absent =
        earlier.entries.stream()
            .filter(entry -> !present.contains(entry.process))
            .map(entry -> new Entry(entry.process, entry.side, entry.startedAt, false));
    return new LiveNodes(Stream.concat(entries.stream(), absent).toList());
  }

  /**
   * The leader of the part of a split cluster that should serve: the part with the most punctual
   * nodes, or in a tie the one with the oldest node.
   */
  public Optional<UUID> prevailingSide() {
    Map<UUID, Integer> oldestFirst = new LinkedHashMap<>();
    for (Entry entry : entries.stream().sorted(Comparator.comparing(Entry::startedAt)).toList()) {
      if (entry.punctual && entry.side != null) oldestFirst.merge(entry.side, 1, Integer::sum);
    }
    return oldestFirst.entrySet().stream()
        .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
        .map(Map.Entry::getKey);
  }
}
