package io.chairtime.loadtest.cluster;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.cluster.ClusterCommandDispatcher;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.cluster.History.Call;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Recovery;
import io.chairtime.loadtest.cluster.History.Risk;
import io.chairtime.loadtest.cluster.History.View;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One seed of a chaos run: starts the clients, inflicts the faults, and gathers the history. */
final class SeedRun {
  private static final int CUSTOMERS = 16;
  private static final int EDITORS = 2;
  private static final Duration CLIENT_PATIENCE = Duration.ofSeconds(2);

  /** How long write-behind may take, on a machine that three nodes and their clients share. */
  private static final long WRITE_BEHIND_MILLIS = 500;

  private static final int WARM_UP_OPERATIONS = 1000;
  private static final Duration WARM_UP_LIMIT = Duration.ofSeconds(60);
  private static final Duration FAILOVER_LIMIT = Duration.ofSeconds(10);

  /** A shop that takes no booking for this long after the last fault is stuck. */
  private static final Duration STUCK_LIMIT = Duration.ofSeconds(60);

  /**
   * What to do to the cluster.
   *
   * @param upgradeTo the jar to move the nodes to, one at a time, between the faults
   */
  record Plan(List<Fault> kinds, int faults, @Nullable Path upgradeTo) {}

  private final ThreeNodeCluster cluster;
  private final Random random;
  private final ContestedShops contestedShops;
  private final List<ProbeStylist> quietShops;
  private final RecordingClient.Shared shared;
  private final long startMillis;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Risk> risks = new ArrayList<>();
  private final List<Recovery> failovers = new ArrayList<>();
  private long releasedUntil = -1;

  SeedRun(ThreeNodeCluster cluster, List<ProbeStylist> quietShops, AtomicLong numbers, long seed) {
    this.cluster = cluster;
    this.quietShops = quietShops;
    this.random = new Random(new SplittableRandom(seed).nextLong());
    List<ApiClient> nodes = cluster.clients();
    this.contestedShops = new ContestedShops(nodes.get(0).patient());
    this.startMillis = System.currentTimeMillis();
    long startNanos = System.nanoTime();
    this.shared =
        new RecordingClient.Shared(
            nodes.stream().map(node -> node.within(CLIENT_PATIENCE)).toList(),
            contestedShops,
            () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
            numbers);
  }

  History run(Plan plan) throws IOException {
    List<Runnable> clients = new ArrayList<>();
    for (int i = 0; i < CUSTOMERS; i++)
      clients.add(new CompetingCustomer(shared, random.nextLong()));
    for (int i = 0; i < EDITORS; i++)
      clients.add(new CatalogEditor(shared, threads, random.nextLong()));
    var running = clients.stream().map(one -> CompletableFuture.runAsync(one, threads)).toList();
    Recovery ending;
    try {
      warmUp();
      inflictFaults(plan);
      ending = probeEveryShop();
      if (ending.isComplete()) cluster.awaitWhole();
      shared.over = true;
      running.forEach(CompletableFuture::join);
    } finally {
      shared.over = true;
      threads.shutdown();
    }
    awaitUnanswered();
    return gather(ending);
  }

  /** A node that has just started takes seconds over its first requests, even with no fault. */
  private void warmUp() {
    while (shared.operations.size() < WARM_UP_OPERATIONS && now() < WARM_UP_LIMIT.toMillis())
      pause(100);
  }

  /** Injects the faults. The next one does not wait for the cluster to recover from the last. */
  private void inflictFaults(Plan plan) throws IOException {
    List<Fault> deck = new ArrayList<>(plan.kinds);
    Collections.shuffle(deck, random);
    Path newJar = plan.upgradeTo;
    // One node is upgraded before the faults, one halfway through them, and one after them.
    int first = newJar == null ? 0 : random.nextInt(ThreeNodeCluster.NODES);
    int halfway = (plan.faults + 1) / 2;
    if (newJar != null) upgrade(first, newJar);
    for (int i = 0; i < plan.faults; i++) {
      pause(random.nextInt(1000, 6000));
      inflict(deck.get(i % deck.size()), random.nextInt(ThreeNodeCluster.NODES));
      // A later fault could restart the nodes, and so hide that they are stuck.
      if (!failovers.stream().allMatch(Recovery::isComplete)) return;
      if (newJar != null && i + 1 == halfway) upgrade((first + 1) % ThreeNodeCluster.NODES, newJar);
    }
    if (newJar != null) {
      upgrade((first + 2) % ThreeNodeCluster.NODES, newJar);
      pause(3000);
    }
    pause(2000);
  }

  private void upgrade(int node, Path jar) {
    cluster.awaitWhole();
    announce("UPGRADE, node " + node);
    cluster.process(node).close();
    releasedUntil = now();
    cluster.useJar(node, jar);
    cluster.start(node);
    cluster.awaitWhole();
  }

  private void inflict(Fault fault, int node) throws IOException {
    // A fail-over's recovery is timed, so it must not include the recovery from an earlier fault.
    if (fault == Fault.POSTGRES_FAILOVER) cluster.awaitWhole();
    announce(fault.strikesEveryNode() ? fault.toString() : fault + ", node " + node);
    Strike strike = new Strike(fault, node);
    fault.inflict(cluster, node, random, strike);
    if (strike.probe == null) return;
    Recovery recovery = strike.probe.await();
    failovers.add(recovery);
    if (recovery.isComplete())
      announce("  every node and shop had booked " + recovery.millisTaken() + " ms after it");
  }

  /** Notes which holds a fault puts at risk, and watches the recovery from a fail-over. */
  private final class Strike implements Fault.Observer {
    private final Fault fault;
    private final long from = now();
    private final List<String> nodeIds;
    private @Nullable RecoveryProbe probe;

    Strike(Fault fault, int node) {
      this.fault = fault;
      IntStream nodes =
          fault.strikesEveryNode()
              ? IntStream.range(0, ThreeNodeCluster.NODES)
              : IntStream.of(node);
      this.nodeIds = nodes.mapToObj(cluster::nodeId).toList();
    }

    @Override
    public void struck() {
      if (fault == Fault.POSTGRES_FAILOVER)
        probe = new RecoveryProbe(shared, contestedShops.probeStylists, threads);
      Duration grantsFor = fault.grantsFor;
      if (grantsFor == null) return;
      for (String nodeId : nodeIds)
        risks.add(new Risk(nodeId, from - WRITE_BEHIND_MILLIS, now() + grantsFor.toMillis()));
    }

    @Override
    public void failingOver() {
      requireNonNull(probe).allow(FAILOVER_LIMIT);
    }
  }

  private Recovery probeEveryShop() {
    List<ProbeStylist> chairs =
        Stream.concat(contestedShops.probeStylists.stream(), quietShops.stream()).toList();
    RecoveryProbe probe = new RecoveryProbe(shared, chairs, threads);
    probe.allow(STUCK_LIMIT);
    Recovery ending = probe.await();
    if (ending.isComplete()) announce("Every node and shop has booked");
    return ending;
  }

  /**
   * Waits out the unanswered calls. A node keeps forwarding a call after its client has given up,
   * and may still carry it out.
   */
  private void awaitUnanswered() {
    long lastSent =
        shared.operations.stream()
            .flatMap(operation -> operation.calls().stream())
            .filter(call -> call.outcome() == Outcome.UNKNOWN)
            .mapToLong(Call::sent)
            .max()
            .orElse(0);
    pause(Math.max(0, lastSent + ClusterCommandDispatcher.LONGEST_DELIVERY.toMillis() - now()));
  }

  /** A stuck cluster cannot be asked for its days, so then only Postgres is read. */
  private History gather(Recovery ending) throws IOException {
    ClusterDatabase postgres = cluster.postgres();
    if (ending.isComplete()) awaitWrittenBehind();
    History.Rows rows =
        new History.Rows(
            contestedShops.holds(postgres),
            contestedShops.appointments(postgres),
            contestedShops.fragments(postgres),
            postgres.newConstraintRefusals());
    List<View> lastViews =
        ending.isComplete()
            ? contestedShops.days(cluster.clients().get(0).patient(), now())
            : List.of();
    return new History(
        List.copyOf(shared.operations),
        List.copyOf(shared.edits),
        List.copyOf(shared.views),
        new History.Faults(
            risks, LeaseLog.read(postgres, startMillis), failovers, ending, releasedUntil),
        rows,
        lastViews,
        TimeUnit.SECONDS.toMillis(ContestedShops.HOLD_SECONDS));
  }

  /**
   * Opens one more order in every shop. The journal is written in order, so once those are in
   * Postgres, all earlier changes are too.
   */
  private void awaitWrittenBehind() {
    cluster.awaitWhole();
    ApiClient api = cluster.clients().get(0).patient();
    for (ContestedShops.Place place : contestedShops.places) {
      String order = api.post("/v1/orders", JsonObject.of("shopId", place.shopId())).id();
      String written = "select id from opened_orders where id = " + order;
      cluster.process(0).until(() -> !cluster.query(written, row -> true).isEmpty());
    }
  }

  private long now() {
    return shared.clock.getAsLong();
  }

  private void announce(String event) {
    System.out.printf(Locale.ROOT, "  %5.1f s  %s%n", now() / 1e3, event);
  }

  private static void pause(long millis) {
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(millis));
  }
}
