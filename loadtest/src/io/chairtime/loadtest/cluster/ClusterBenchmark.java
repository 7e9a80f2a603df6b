package io.chairtime.loadtest.cluster;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ClosedLoopLoad;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.WinningClaims;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Times what a cluster adds: forwarding a hold, a rolling restart, and the death of a node. */
@CommandLine.Command(
    name = "cluster",
    description = "Time a forwarded hold, a rolling restart and a failover.",
    sortOptions = false,
    showDefaultValues = true)
public final class ClusterBenchmark implements Callable<Integer> {
  private static final int SHOPS = 30;
  private static final int ROUNDS = 5;
  private static final int CLIENTS = 8;
  private static final Duration PROBE_INTERVAL = Duration.ofMillis(500);
  private static final Duration SLOW_HOLD = Duration.ofMillis(500);
  private static final Duration FAILOVER_LIMIT = Duration.ofSeconds(10);

  @Option(names = "--seconds", description = "The length of one latency run.")
  int seconds = 3;

  /** What can be timed. */
  enum Part {
    HOP,
    RESTART,
    KILL
  }

  @Option(names = "--only", split = ",", description = "The parts to run: hop, restart, kill.")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(names = "--keep-logs", description = "Keep the nodes' logs after a clean run too.")
  boolean keepLogs;

  private final LocalDate today = LocalDate.now(TestChain.ZONE);
  private final AtomicInteger claims = new AtomicInteger();
  private final Map<TestChain.Chair, Integer> slotsTaken = new ConcurrentHashMap<>();

  @Override
  public Integer call() throws IOException {
    if (seconds < 1 || seconds > 10) throw new SetupException("--seconds goes from 1 to 10.");
    try (Workspace workspace = new Workspace()) {
      workspace.keepFiles(true);
      ThreeNodeCluster cluster =
          new ThreeNodeCluster(workspace, null, ThreeNodeCluster.Setup.PLAIN);
      if (parts.contains(Part.HOP)) timeTheHop(cluster);
      TestChain chain = TestChain.create(cluster.clients().get(0), SHOPS, 1);
      boolean kept = !parts.contains(Part.RESTART) || restartInTurn(cluster, chain);
      if (parts.contains(Part.KILL)) {
        for (int node = 0; node < ThreeNodeCluster.NODES; node++)
          kept &= kill(cluster, chain, node);
      }
      workspace.keepFiles(keepLogs || !kept);
      return kept ? 0 : 1;
    }
  }

  /**
   * Sends holds to node 0, alternating between its own shops and those that it forwards to node 1.
   */
  private void timeTheHop(ThreeNodeCluster cluster) throws IOException {
    ApiClient api = cluster.clients().get(0);
    TestChain chain = TestChain.create(api, SHOPS, 20);
    for (TestChain.Chair chair : chain.chairs())
      api.get(
              "/v1/shops/%s/stylists/%s/days/%s"
                  .formatted(chair.shopId(), chair.stylistId(), today))
          .expect(200);
    String token = api.token(cluster.credentials(), "write");
    Duration time = Duration.ofSeconds(seconds);
    List<Set<String>> shops = List.of(cluster.shopsOf(0), cluster.shopsOf(1));
    List<Consumer<ByteBuffer>> requests =
        shops.stream().map(own -> new WinningClaims(chain.in(own), token).holds()).toList();
    List<Histogram> latencies = List.of(new Histogram(3), new Histogram(3));
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      for (int owner = 0; owner < 2; owner++) {
        ClosedLoopLoad.Result result =
            ClosedLoopLoad.run(cluster.port(0), 1, time, requests.get(owner));
        if (round >= 0) latencies.get(owner).add(result.latencies());
      }
    }
    if (!shops.equals(List.of(cluster.shopsOf(0), cluster.shopsOf(1))))
      throw new SetupException("Shops moved while the hop was timed.");
    for (int owner = 0; owner < 2; owner++) {
      System.out.printf(
          Locale.ROOT,
          "%s hold: median %.0f us, 99th percentile %.0f us, of %,d%n",
          owner == 0 ? "Local" : "Forwarded",
          latencies.get(owner).getValueAtPercentile(50) / 1e3,
          latencies.get(owner).getValueAtPercentile(99) / 1e3,
          latencies.get(owner).getTotalCount());
    }
  }

  /**
   * Restarts each node in turn. Meanwhile clients hold free slots, with no idempotency key and no
   * retry, on the nodes that last reported ready.
   */
  private boolean restartInTurn(ThreeNodeCluster cluster, TestChain chain) {
    List<ApiClient> nodes = cluster.clients();
    AtomicReference<List<ApiClient>> ready = new AtomicReference<>(nodes);
    Queue<String> held = new ConcurrentLinkedQueue<>();
    Queue<String> failures = new ConcurrentLinkedQueue<>();
    LongAccumulator slowest = new LongAccumulator(Math::max, 0);
    Runnable client =
        () -> {
          List<ApiClient> choice = requireNonNull(ready.get());
          long start = System.nanoTime();
          try {
            ApiClient node = choice.get(ThreadLocalRandom.current().nextInt(choice.size()));
            held.add(node.post("/v1/holds", freeSlot(chain)).id());
          } catch (RuntimeException e) {
            failures.add(e.toString());
          }
          long nanos = System.nanoTime() - start;
          slowest.accumulate(nanos);
          if (nanos > SLOW_HOLD.toNanos())
            System.err.printf("%s: a hold took %d ms%n", Instant.now(), nanos / 1_000_000);
        };
    Runnable balancer = () -> ready.set(nodes.stream().filter(ApiClient::isReady).toList());
    ScheduledExecutorService threads = Executors.newScheduledThreadPool(CLIENTS + 1);
    try {
      repeat(threads, balancer, PROBE_INTERVAL);
      for (int i = 0; i < CLIENTS; i++) repeat(threads, client, Duration.ofMillis(10));
      for (int node = 0; node < ThreeNodeCluster.NODES; node++) {
        cluster.process(node).close();
        cluster.start(node);
        cluster.awaitWhole();
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(2));
      }
    } finally {
      MoreExecutors.shutdownAndAwaitTermination(threads, Duration.ofMinutes(1));
    }
    long lost = held.stream().filter(id -> !stands(nodes.get(0), id)).count();
    System.out.printf(
        Locale.ROOT,
        "Rolling restart: %,d holds, %d lost, %d requests failed; the slowest took %.2f s%n",
        held.size(),
        lost,
        failures.size(),
        slowest.get() / 1e9);
    failures.stream().distinct().limit(5).forEach(failure -> System.out.println("  " + failure));
    return lost == 0 && failures.isEmpty();
  }

  private boolean kill(ThreeNodeCluster cluster, TestChain chain, int victim) {
    ApiClient survivor = cluster.clients().get((victim + 1) % ThreeNodeCluster.NODES);
    List<String> held =
        Stream.generate(() -> survivor.post("/v1/holds", freeSlot(chain)).id())
            .limit(10L * SHOPS)
            .toList();
    String written = "select id from holds where id in (" + String.join(",", held) + ")";
    cluster.process(victim).until(() -> cluster.query(written, row -> true).size() == held.size());
    TestChain orphaned = chain.in(cluster.shopsOf(victim));
    if (orphaned.chairs().isEmpty()) throw new SetupException("Node " + victim + " has no shop.");

    long start = System.nanoTime();
    cluster.process(victim).kill();
    for (int i = 0; i < orphaned.chairs().size(); i++) {
      JsonObject request = freeSlot(orphaned);
      ApiClient keyed = survivor.with("Idempotency-Key", UUID.randomUUID().toString());
      cluster
          .process((victim + 1) % ThreeNodeCluster.NODES)
          .until(() -> keyed.post("/v1/holds", request).status() == 201);
    }
    Duration outage = Duration.ofNanos(System.nanoTime() - start);

    long lost = held.stream().filter(id -> !stands(survivor, id)).count();
    System.out.printf(
        Locale.ROOT,
        "kill -9 of node %d: all its %d shops took a claim within %.1f s; %d of %d holds lost%n",
        victim,
        orphaned.chairs().size(),
        outage.toMillis() / 1e3,
        lost,
        held.size());
    cluster.start(victim);
    cluster.awaitWhole();
    Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(2));
    return lost == 0 && outage.compareTo(FAILOVER_LIMIT) <= 0;
  }

  /** Consecutive calls go round the chain's chairs, and never ask for one time twice. */
  private JsonObject freeSlot(TestChain chain) {
    int claim = claims.getAndIncrement();
    TestChain.Chair chair = chain.chairs().get(claim % chain.chairs().size());
    int slot = slotsTaken.merge(chair, 1, Integer::sum);
    return JsonObject.of(
        "shopId",
        chair.shopId(),
        "serviceId",
        chain.serviceId(),
        "start",
        TestChain.start(today, slot));
  }

  private static boolean stands(ApiClient node, String hold) {
    ApiClient.Answer answer = node.get("/v1/appointments/" + hold).expect(200, 404);
    return answer.status() == 200 && answer.json().getString("status").equals("held");
  }

  private static void repeat(ScheduledExecutorService threads, Runnable task, Duration pause) {
    var unused = threads.scheduleWithFixedDelay(task, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
  }
}
