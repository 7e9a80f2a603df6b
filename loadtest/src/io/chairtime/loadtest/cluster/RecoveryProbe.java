package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.cluster.History.Probe;
import io.chairtime.loadtest.cluster.History.Recovery;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/**
 * Watches a recovery. It keeps asking each node whether it is ready, and for a booking of free
 * time, until every node and every shop has taken one.
 */
final class RecoveryProbe {
  /**
   * Longer than a competing customer waits, because a booking that must first load its shop still
   * counts.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(4);

  private final RecordingClient.Shared shared;
  private final List<ProbeStylist> chairs;
  private final long downAt;
  private final Queue<Probe> probes = new ConcurrentLinkedQueue<>();
  private final Set<ProbeStylist> booked = ConcurrentHashMap.newKeySet();
  private final List<CompletableFuture<Void>> tasks;
  private long upAt;
  private volatile long deadline = Long.MAX_VALUE;

  /** Starts probing at once. */
  RecoveryProbe(RecordingClient.Shared shared, List<ProbeStylist> chairs, Executor threads) {
    this.shared = shared;
    this.chairs = chairs;
    this.downAt = shared.clock.getAsLong();
    this.tasks =
        IntStream.range(0, shared.nodes.size())
            .mapToObj(node -> CompletableFuture.runAsync(() -> probe(node), threads))
            .toList();
  }

  /** Marks the fault as repaired, and gives the cluster this long to recover. */
  void allow(Duration limit) {
    upAt = shared.clock.getAsLong();
    deadline = upAt + limit.toMillis();
  }

  Recovery await() {
    tasks.forEach(CompletableFuture::join);
    List<Long> shopIds = chairs.stream().map(ProbeStylist::shopId).toList();
    return new Recovery(downAt, upAt, deadline, tasks.size(), shopIds, List.copyOf(probes));
  }

  private void probe(int node) {
    ApiClient api = shared.nodes.get(node).within(PATIENCE);
    boolean hasBooked = false;
    int turn = node * chairs.size() / shared.nodes.size();
    while (!shared.over && shared.clock.getAsLong() < deadline) {
      if (hasBooked && booked.size() == chairs.size()) return;
      ProbeStylist chair = chairs.get(turn++ % chairs.size());
      if (hasBooked && booked.contains(chair)) continue;
      long asked = shared.clock.getAsLong();
      boolean ready = api.isReady();
      long sent = shared.clock.getAsLong();
      boolean done = books(api, chair);
      probes.add(
          new Probe(node, chair.shopId(), asked, ready, sent, done, shared.clock.getAsLong()));
      hasBooked |= done;
      if (done) booked.add(chair);
      else Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
  }

  private static boolean books(ApiClient api, ProbeStylist chair) {
    try {
      return api.post("/v1/appointments", chair.nextBooking()).status() == 201;
    } catch (UncheckedIOException silence) {
      return false;
    }
  }
}
