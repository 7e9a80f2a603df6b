package io.chairtime.loadtest.compare;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.ClosedLoopLoad;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.LoadTest;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.WinningClaims;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Driver;
import io.chairtime.loadtest.traffic.Outcome;
import io.chairtime.loadtest.traffic.RequestStats;
import io.chairtime.loadtest.traffic.Stage;
import io.chairtime.store.SetupException;
import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The {@code compare} command. It measures Chairtime and three baselines in turns, so that all run
 * under the same conditions.
 */
@CommandLine.Command(
    name = "compare",
    description = "Compare Chairtime with the floor, Redis and Postgres.",
    sortOptions = false,
    showDefaultValues = true)
public final class Compare implements Callable<Integer> {
  private static final int CONNECTIONS = 64;
  private static final int OPEN_LOOP_RATE = 5000;

  @Option(names = "--rounds", description = "Measured rounds; the median is reported.")
  int rounds = 5;

  @Option(
      names = "--seconds",
      description = "The length of one throughput run. The latency runs are shorter.")
  double seconds = 3;

  @Option(names = "--warm-up", paramLabel = "ROUNDS", description = "Rounds that are not counted.")
  int warmUp = 4;

  @Option(names = "--shops", description = "Shops of eight stylists each.")
  int shops = 50;

  @Option(names = "--postgres-connections", description = "Connections of the Postgres baseline.")
  int postgresConnections = 8;

  @Option(names = "--released-jar", paramLabel = "FILE", description = "A jar to measure as well.")
  @Nullable Path releasedJar;

  @Option(names = "--json", paramLabel = "FILE", description = "Also write the figures here.")
  @Nullable Path jsonFile;

  /**
   * One thing to measure.
   *
   * @param claims for the open loop; null to leave that out
   * @param catchUp waits for work that the target has put off, which counts against its throughput
   */
  private record Target(
      String kind,
      String name,
      int port,
      Consumer<ByteBuffer> requests,
      @Nullable WinningClaims claims,
      Runnable catchUp,
      List<Sample> samples) {
    static Target holds(String name, int port, WinningClaims claims, Runnable catchUp) {
      return new Target("hold", name, port, claims.holds(), claims, catchUp, new ArrayList<>());
    }

    static Target closedLoop(
        String kind, String name, int port, Consumer<ByteBuffer> requests, Runnable catchUp) {
      return new Target(kind, name, port, requests, null, catchUp, new ArrayList<>());
    }

    double median(ToDoubleFunction<Sample> figure) {
      return Quantiles.median().compute(samples.stream().mapToDouble(figure).toArray());
    }
  }

  private record Sample(
      double perSecond,
      double p50Micros,
      double p99Micros,
      double openP99Micros,
      double catchUpMillis) {}

  @Override
  public Integer call() throws IOException, SQLException {
    if (rounds < 1
        || rounds > 100
        || warmUp < 0
        || warmUp > 100
        || !(seconds >= 0.1 && seconds <= 60)
        || shops < 1) {
      throw new SetupException(
          "--rounds and --warm-up go up to 100, --seconds from 0.1 to 60, and --shops starts at"
              + " 1.");
    }
    try (Workspace workspace = new Workspace()) {
      int redisPort = startRedis(workspace);
      DemoNode node = DemoNode.start(workspace, "--trusted-proxies", "127.0.0.1");
      int port = node.port();
      TestChain chain = TestChain.create(node.api(), shops, 8);
      Supplier<WinningClaims> claims = () -> new WinningClaims(chain, node.token("write"));

      DatabaseUrl url = node.database();
      Connection database = workspace.keep(url.dataSource().getConnection());
      int postgres =
          startBaseline(
              workspace, "postgres", postgresConnections, createBaselineDatabase(database, url));
      WinningClaims ours = claims.get();
      WinningClaims theirs = claims.get();
      Runnable nothing = () -> {};
      Runnable written = writeBehind(node.api(), database);
      Runnable relayed = relay(database);
      JsonObject key =
          node.api()
              .post(
                  "/v1/credentials",
                  JsonObject.of(
                      "kind", "public_key", "origins", List.of(WinningClaims.VISITORS_SITE)))
              .expect(201)
              .json();
      List<Target> targets =
          Lists.newArrayList(
              Target.holds("chairtime", port, ours, written),
              Target.holds(
                  "floor", startBaseline(workspace, "floor", 0, Map.of()), claims.get(), nothing),
              Target.holds(
                  "redis",
                  startBaseline(workspace, "redis", redisPort, Map.of()),
                  claims.get(),
                  nothing),
              Target.holds("postgres", postgres, theirs, nothing),
              Target.closedLoop(
                  "hold",
                  "visitor",
                  port,
                  ours.visitorsHolds(key.getString("id"), key.getString("secret")),
                  written),
              Target.closedLoop("booking", "chairtime", port, ours.bookings(), relayed),
              Target.closedLoop("booking", "postgres", postgres, theirs.bookings(), nothing));
      if (releasedJar != null) {
        targets.addAll(releasedTargets(workspace, LoadTest.resolve(releasedJar)));
        targets.sort(Comparator.comparing(Target::kind).reversed());
      }
      measure(targets);
      long bytesPerHold = bytesAllocated(node, targets.get(0));
      requireAllStored(database, chain, ours.sent());
      report(targets, bytesPerHold);
    }
    return 0;
  }

  /** A released node, with a Postgres and a chain of its own. */
  private List<Target> releasedTargets(Workspace workspace, Path jar) throws SQLException {
    DemoNode node = DemoNode.startFrom(jar, workspace);
    WinningClaims claims =
        new WinningClaims(TestChain.create(node.api(), shops, 8), node.token("write"));
    Connection database = workspace.keep(node.database().dataSource().getConnection());
    return List.of(
        Target.holds("released", node.port(), claims, writeBehind(node.api(), database)),
        Target.closedLoop("booking", "released", node.port(), claims.bookings(), relay(database)));
  }

  private void measure(List<Target> targets) throws IOException {
    for (int round = -warmUp; round < rounds; round++) {
      StringBuilder progress =
          new StringBuilder(round < 0 ? "warm-up " : "round " + (round + 1) + " ");
      for (int turn = 0; turn < targets.size(); turn++) {
        // Each round begins with another target, so that none always follows the same one.
        Target target = targets.get(Math.floorMod(round + turn, targets.size()));
        Sample sample = sample(target);
        if (round >= 0) target.samples.add(sample);
        progress.append(
            String.format(
                Locale.ROOT, " %s/%s %.0f/s", target.kind, target.name, sample.perSecond));
      }
      System.err.println(progress);
    }
  }

  private Sample sample(Target target) throws IOException {
    Duration time = Duration.ofMillis((long) (seconds * 1000));
    ClosedLoopLoad.Result alone =
        ClosedLoopLoad.run(target.port, 1, time.dividedBy(2), target.requests());
    WinningClaims claims = target.claims;
    double openP99Micros = claims == null ? Double.NaN : openLoop(target, claims);
    ClosedLoopLoad.Result crowd =
        ClosedLoopLoad.run(target.port, CONNECTIONS, time, target.requests());
    long ended = System.nanoTime();
    target.catchUp.run();
    long catchUpNanos = System.nanoTime() - ended;
    return new Sample(
        crowd.answers() * 1e9 / (crowd.nanos() + catchUpNanos),
        alone.latencies().getValueAtPercentile(50) / 1e3,
        alone.latencies().getValueAtPercentile(99) / 1e3,
        openP99Micros,
        catchUpNanos / 1e6);
  }

  private double openLoop(Target target, WinningClaims claims) throws IOException {
    try (Driver driver = new Driver(URI.create("http://127.0.0.1:" + target.port), CONNECTIONS)) {
      RequestStats stats =
          driver
              .run(
                  Stage.at("open loop", OPEN_LOOP_RATE, seconds * 2 / 3),
                  claims.token(),
                  claims::hold,
                  second -> {})
              .all();
      if (stats.count(Outcome.Verdict.OK) != stats.total())
        throw new SetupException(target.name + " did not grant every hold of the open loop.");
      return 1000 * stats.millisAt(99);
    }
  }

  /** The journal is written in order, so when one more order is in Postgres, all before it are. */
  private static Runnable writeBehind(ApiClient node, Connection database) {
    JsonObject inSampleShop =
        JsonObject.of(
            "shopId",
            node.get("/v1/shops?limit=1")
                .json()
                .getJsonArray("items")
                .getJsonObject(0)
                .getString("id"));
    return () ->
        await(
            database, "opened_orders where id = " + node.post("/v1/orders", inSampleShop).id(), 1);
  }

  private static Runnable relay(Connection database) {
    return () ->
        await(
            database,
            "event_counters c join relays r using (company_id) where r.last_id < c.last_id",
            0);
  }

  private static void await(Connection database, String rows, int count) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (Workspace.query(database, "select count(*) from " + rows) != count) {
      if (System.nanoTime() - deadline > 0)
        throw new SetupException("The node did not catch up within a minute.");
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
    }
  }

  private static void requireAllStored(Connection database, TestChain chain, long acknowledged) {
    long stored =
        Workspace.query(
            database,
            "select count(*) from (select service_id from holds union all select service_id from"
                + " appointments) t where service_id = "
                + chain.serviceId());
    if (stored != acknowledged)
      throw new SetupException(
          "Chairtime acknowledged " + acknowledged + " claims, and Postgres has " + stored + ".");
    System.out.printf(
        Locale.ROOT, "%nAll %,d of Chairtime's claims won, and are in Postgres.%n", stored);
  }

  /** What all the node's threads allocate for one hold, write-behind included. */
  private long bytesAllocated(DemoNode node, Target holds) throws IOException {
    long before = Allocation.bytesOf(node.process());
    long answers =
        ClosedLoopLoad.run(
                holds.port, CONNECTIONS, Duration.ofMillis((long) (seconds * 1000)), holds.requests)
            .answers();
    holds.catchUp.run();
    return (Allocation.bytesOf(node.process()) - before) / answers;
  }

  private void report(List<Target> targets, long bytesPerHold) throws IOException {
    JsonObject figures = JsonObject.of("hold", new JsonObject(), "booking", new JsonObject());
    System.out.printf(
        Locale.ROOT,
        "Medians of %d rounds. Latency at 1 connection, throughput at %d, and an open loop at %,d a"
            + " second.%n%n",
        rounds,
        CONNECTIONS,
        OPEN_LOOP_RATE);
    System.out.printf(
        "%-8s %-10s %11s %9s %9s %12s %21s%n",
        "", "", "per second", "p50 us", "p99 us", "open p99 us", "Chairtime's rate / it");
    double ours = 0;
    for (Target target : targets) {
      double perSecond = target.median(Sample::perSecond);
      double p50 = target.median(Sample::p50Micros);
      double p99 = target.median(Sample::p99Micros);
      Long open =
          target.claims != null
              ? Long.valueOf(Math.round(target.median(Sample::openP99Micros)))
              : null;
      if (target.name.equals("chairtime")) ours = perSecond;
      figures
          .getJsonObject(target.kind)
          .put(
              target.name,
              JsonObject.of(
                  "perSecond",
                  Math.round(perSecond),
                  "p50Micros",
                  Math.round(p50 * 10) / 10.0,
                  "p99Micros",
                  Math.round(p99 * 10) / 10.0,
                  "openLoopP99Micros",
                  open));
      System.out.printf(
          Locale.ROOT,
          "%-8s %-10s %,11.0f %9.1f %9.1f %12s %21.2f%n",
          target.kind,
          target.name,
          perSecond,
          p50,
          p99,
          Objects.toString(open, ""),
          ours / perSecond);
    }
    System.out.printf(
        Locale.ROOT,
        "%nWrite-behind ended %.0f ms after each run; that time counts against the hold rate.%n",
        targets.get(0).median(Sample::catchUpMillis));
    System.out.printf(Locale.ROOT, "The node allocated %,d bytes for each hold.%n", bytesPerHold);
    figures.getJsonObject("hold").getJsonObject("chairtime").put("allocatedBytes", bytesPerHold);
    if (jsonFile != null)
      Files.writeString(LoadTest.resolve(jsonFile), figures.encodePrettily() + "\n");
  }

  private static int startRedis(Workspace workspace) {
    int port = ChildProcess.freePort();
    List<String> command =
        List.of(
            "redis-server",
            "--bind",
            "127.0.0.1",
            "--port",
            Integer.toString(port),
            "--dir",
            workspace.resolve(".").toString(),
            "--appendonly",
            "yes",
            "--appendfsync",
            "everysec",
            "--save",
            "",
            "--auto-aof-rewrite-percentage",
            "0");
    try {
      ChildProcess redis =
          workspace.keep(ChildProcess.start(workspace.resolve("redis.log"), command));
      redis.until(() -> redis.output().contains("Ready to accept"));
      return port;
    } catch (UncheckedIOException missing) {
      throw new SetupException(
          "redis-server was not found; on Debian, apt-get install redis-server.");
    }
  }

  /** On the node's own server, so that both have the same Postgres, settings and disk. */
  private static Map<String, String> createBaselineDatabase(Connection server, DatabaseUrl url)
      throws SQLException {
    Workspace.query(server, "create database baseline");
    try (Connection baseline = url.withDatabase("baseline").dataSource().getConnection()) {
      Workspace.query(baseline, Baseline.TABLE);
    }
    return Map.of("BASELINE_DATABASE_URL", url.withDatabase("baseline").withPassword());
  }

  private static int startBaseline(
      Workspace workspace, String name, int setting, Map<String, String> environment) {
    int port = ChildProcess.freePort();
    List<String> command = new ArrayList<>(List.of(ChildProcess.java()));
    command.addAll(ChildProcess.javaOptions());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Baseline.class.getName(),
            Integer.toString(port),
            name,
            Integer.toString(setting)));
    workspace
        .keep(ChildProcess.start(workspace.resolve(name + "-front.log"), command, environment))
        .until(new ApiClient("http://127.0.0.1:" + port)::isReady);
    return port;
  }
}
