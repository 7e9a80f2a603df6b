package io.chairtime.node.warmup;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.cluster.Cluster;
import io.chairtime.engine.Engine;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.engine.WarmUpShop;
import io.chairtime.engine.shop.Query;
import io.chairtime.http.ApplicationServices;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets a starting node up to speed before it reports that it is ready. It loads the node's shops,
 * and sends requests to a made-up shop until the JIT has compiled their code. Only then does a
 * clustered node take its share of the shops. If a step fails, the node just starts colder.
 */
public final class WarmUp implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(WarmUp.class);
  private static final int LOADS_AT_ONCE = 128;

  /** A clustered node gets requests for its shops at once, and their loads wait behind these. */
  private static final int LOADS_AT_ONCE_IN_A_CLUSTER = 4;

  private static final int SHOPS_READ_FOR_PRACTICE = 50;

  /** The JIT is done if it works for less than this share of the time that a round takes. */
  private static final double QUIET_COMPILER = 0.1;

  /** The parts of the node that are to be warmed, or that the warm-up needs. */
  public record Parts(
      Vertx vertx,
      InstantSource clock,
      Database database,
      InvalidationLog invalidationLog,
      Engine engine,
      MemoryLimits limits,
      @Nullable Cluster cluster,
      ApplicationServices services) {}

  /** A part of the warm-up. It should stop when {@code mayGoOn} turns false. */
  private interface Step {
    void run(BooleanSupplier mayGoOn) throws IOException, InterruptedException;
  }

  private final Parts node;
  private final Duration limit;
  private final long startNanos = System.nanoTime();
  private final Thread thread = new Thread(this::run, "warm-up");
  private volatile boolean stopped;
  private long practiceHolds;

  /** The id of each shop that has been used before, with its company's. */
  private List<Map.Entry<Long, Long>> shops = List.of();

  private WarmUp(Parts node, Duration limit) {
    this.node = node;
    this.limit = limit;
  }

  /** Returns at once, and warms the node on a thread of its own. */
  public static WarmUp start(Parts node, Duration limit) {
    WarmUp warmUp = new WarmUp(node, limit);
    if (limit.isZero()) warmUp.takeShops();
    else warmUp.thread.start();
    return warmUp;
  }

  /** True once the time is up, even if a step is still waiting for Postgres. */
  public boolean isOver() {
    return !thread.isAlive() || hasUsed(1);
  }

  /** Blocks until the step under way has stopped. */
  @Override
  public void close() {
    stopped = true;
    Uninterruptibles.joinUninterruptibly(thread);
  }

  private void run() {
    Cluster cluster = node.cluster;
    runUntil(1, mayGoOn -> node.database.openConnections().await());
    runUntil(1, mayGoOn -> shops = node.database.read(ShopRows::everLoaded).await());
    // A node that is alone already answers requests, so its shops come first.
    runUntil(0.5, this::loadShops);

    if (cluster != null) {
      runUntil(1, mayGoOn -> cluster.greetOthers().otherwiseEmpty().await());
      runUntil(0.4, this::readOthersShops);
    }
    runUntil(cluster == null ? 1 : 0.8, this::practise);
    if (stopped) return;
    takeShops();
    if (cluster != null) runUntil(1, mayGoOn -> awaitShare(cluster, mayGoOn));
    runUntil(1, this::loadShops);
    log.info(
        "Warmed up in {} ms, with {} practice holds; {} shops are loaded",
        Duration.ofNanos(System.nanoTime() - startNanos).toMillis(),
        practiceHolds,
        node.engine.load().shops());
  }

  /** Lets a step run until this share of the whole time limit has been used. */
  private void runUntil(double share, Step step) {
    BooleanSupplier mayGoOn = () -> !stopped && !hasUsed(share);
    try {
      if (mayGoOn.getAsBoolean()) step.run(mayGoOn);
    } catch (IOException | InterruptedException | RuntimeException e) {
      log.warn("A part of the warm-up failed: {}", e.toString());
    }
  }

  private boolean hasUsed(double share) {
    return System.nanoTime() - startNanos >= share * limit.toNanos();
  }

  private void takeShops() {
    if (node.cluster != null) node.cluster.takeShops();
  }

  private static void awaitShare(Cluster cluster, BooleanSupplier mayGoOn)
      throws InterruptedException {
    while (mayGoOn.getAsBoolean() && !cluster.hasItsShare()) Thread.sleep(20);
  }

  /** Leaves a quarter of the resting days free. The engine refuses other nodes' shops at once. */
  private void loadShops(BooleanSupplier mayGoOn) throws InterruptedException {
    int atOnce = node.cluster == null ? LOADS_AT_ONCE : LOADS_AT_ONCE_IN_A_CLUSTER;
    Semaphore room = new Semaphore(atOnce);
    long mostDays = node.limits.restingDays() * 3L / 4;
    for (Map.Entry<Long, Long> shop : shops) {
      room.acquire();
      if (!mayGoOn.getAsBoolean() || node.engine.restingDays() > mostDays) return;
      node.engine
          .send(shop.getKey(), RequestOrigin.system(shop.getValue()), new Query.Describe())
          .onComplete(loaded -> room.release());
    }
    room.acquire(atOnce);
  }

  /** One at a time, so that the code runs often enough to be compiled. */
  private void readOthersShops(BooleanSupplier mayGoOn) {

    for (int i = 0; i < SHOPS_READ_FOR_PRACTICE && mayGoOn.getAsBoolean(); i++) {
      long shopId = shops.isEmpty() ? MadeUpShop.ID : shops.get(i % shops.size()).getKey();
      node.engine.readWithoutLoading(shopId).otherwiseEmpty().await();
    }
  }

  private void practise(BooleanSupplier mayGoOn) throws IOException {
    Cluster cluster = node.cluster;
    MadeUpShop shop = new MadeUpShop(node.clock.instant());
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) return;
    try (WarmUpShop shard = node.engine.warmUpShop(shop.contents());
        WarmUpServer server =
            new WarmUpServer(node, cluster == null ? shard : Cluster.asIfForwarded(shard));
        WarmUpClient client = new WarmUpClient(server, shop)) {
      for (int quietRounds = 0; quietRounds < 3; shard.reset()) {
        long compiledMillis = compiler.getTotalCompilationTime();
        long roundNanos = System.nanoTime();
        for (int day = 0; day < MadeUpShop.DAYS; day++) {
          if (!mayGoOn.getAsBoolean()) return;
          practiceHolds += client.fill(day, mayGoOn);
          if (cluster != null) cluster.greetOthers();
        }
        double roundMillis = (System.nanoTime() - roundNanos) / 1e6;
        boolean quiet =
            compiler.getTotalCompilationTime() - compiledMillis < QUIET_COMPILER * roundMillis;
        quietRounds = quiet ? quietRounds + 1 : 0;
      }
    }
  }
}
