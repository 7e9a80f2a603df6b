package io.chairtime.loadtest.restart;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.Quantiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.ClonedChain;
import io.chairtime.loadtest.ClosedLoopLoad;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.LoadTest;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.traffic.Driver;
import io.chairtime.loadtest.traffic.Outcome;
import io.chairtime.loadtest.traffic.Request;
import io.chairtime.loadtest.traffic.RequestStats;
import io.chairtime.loadtest.traffic.Stage;
import io.chairtime.model.Require;
import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The {@code restart} command. It starts {@code serve} on a chain's data again and again, and times
 * the loading of the shops and the first holds. Given a released jar, it takes turns with that.
 */
@CommandLine.Command(
    name = "restart",
    description = "Time the loading of shops, and the first holds after a start.",
    sortOptions = false,
    showDefaultValues = true)
public final class RestartBenchmark implements Callable<Integer> {
  private static final Duration FIRST_TIME = Duration.ofSeconds(2);
  private static final int CONNECTIONS = 64;

  /** Few enough to leave the compiler some of the processors' time. */
  private static final int WARMING_CONNECTIONS = 4;

  /** More than the holds of two seconds can fill in the smallest chain. */
  private static final int DAYS_APART = 5;

  @Option(names = "--shops", description = "Shops of eight stylists each.")
  int shops = 2000;

  @Option(names = "--days", description = "Days on which every stylist has time booked.")
  int days = 63;

  @Option(names = "--rounds", description = "Starts of each kind; the median is reported.")
  int rounds = 3;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "The load after which a node counts as warm.")
  int warmUp = 30;

  @Option(names = "--released-jar", paramLabel = "FILE", description = "A jar to compare with.")
  @Nullable Path releasedJar;

  private final LocalDate today = LocalDate.now(TestChain.ZONE);
  private final ListMultimap<String, Double> figures = LinkedListMultimap.create();

  @Override
  public Integer call() throws IOException, SQLException {
    Require.range("--shops", shops, 100, 20_000);
    Require.range("--days", days, 1, 365);
    Require.range("--rounds", rounds, 1, 20);
    Require.range("--warm-up", warmUp, 1, 120);
    try (Workspace workspace = new Workspace()) {
      int restingDays = Math.max(2_000_000, 2 * shops * ClonedChain.STYLISTS * days);
      DemoNode node = DemoNode.startWithMetrics(workspace, "--max-resting-days", restingDays);
      System.err.printf(Locale.ROOT, "Making %,d shops%n", shops);
      TestChain chain;
      try (Connection database = node.database().dataSource().getConnection()) {
        chain = ClonedChain.create(node.api(), database, shops, JsonObject.of(), days, today);
      }
      String token = node.token("write");
      for (int round = 0; round < rounds; round++) {
        if (releasedJar != null)
          timeLoading("released", LoadTest.resolve(releasedJar), node, chain, token);
        timeLoading("today's", ChildProcess.BUILT_JAR, node, chain, token);
        timeFirstHolds(node, chain, token);
      }
      report();
    }
    return 0;
  }

  /** With no warm-up, so that each shop is loaded by its first hold, on a cold node. */
  private void timeLoading(String name, Path jar, DemoNode node, TestChain chain, String token)
      throws IOException {
    restart(node, jar, Map.of("CHAIRTIME_WARM_UP_SECONDS", "0"));
    long start = System.nanoTime();
    Supplier<String> bodies = holds(chain, 0);
    long loaded =
        run(
            node,
            token,
            Stage.flatOut("loading", shops),
            () -> Request.post("hold", "/v1/holds", bodies.get(), outcome -> {}));
    // A released jar may shed holds while it loads. Today's may not.
    if (loaded < shops && jar.equals(ChildProcess.BUILT_JAR))
      throw new SetupException((shops - loaded) + " holds were shed while their shops loaded.");
    record("Shops loaded a second, " + name + " jar", loaded * 1e9 / (System.nanoTime() - start));
    record("Shops whose hold got 503, " + name + " jar", (double) (shops - loaded));
    record("Live heap in MiB with every shop loaded, " + name + " jar", node.heapMegabytes());
  }

  /** Both medians are at one connection, and begin on a day that no hold has touched. */
  private void timeFirstHolds(DemoNode node, TestChain chain, String token) throws IOException {
    restart(node, ChildProcess.BUILT_JAR, Map.of());
    double first = medianMicros(node, token, 1, FIRST_TIME, holds(chain, 0));
    medianMicros(
        node, token, WARMING_CONNECTIONS, Duration.ofSeconds(warmUp), holds(chain, 2 * DAYS_APART));
    node.awaitEmptyJournal();
    double warm = medianMicros(node, token, 1, FIRST_TIME, holds(chain, DAYS_APART));
    record("A hold's median in microseconds, in the first 2 s after ready", first);
    record("A hold's median in microseconds, once warm", warm);
    record("The first against the warm", first / warm);
  }

  @CanIgnoreReturnValue
  private static double medianMicros(
      DemoNode node, String token, int connections, Duration time, Supplier<String> bodies)
      throws IOException {
    String head =
        "POST /v1/holds HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
            + token
            + "\r\nContent-Type: application/json\r\nContent-Length: ";
    Consumer<ByteBuffer> requests =
        out -> {
          String body = bodies.get();
          out.put((head + body.length() + "\r\n\r\n" + body).getBytes(UTF_8));
        };
    return ClosedLoopLoad.run(node.port(), connections, time, requests)
            .latencies()
            .getValueAtPercentile(50)
        / 1e3;
  }

  /** Each start finds the same data, with no holds. */
  private static void restart(DemoNode node, Path jar, Map<String, String> environment) {
    node.awaitEmptyJournal();
    try (Connection database = node.database().dataSource().getConnection()) {
      Workspace.query(database, "truncate holds");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    node.restartAsServer(jar, environment);
  }

  /** Returns the holds that were granted. A node that cannot keep up may shed some. */
  private static long run(DemoNode node, String token, Stage stage, Supplier<Request> requests)
      throws IOException {
    try (Driver driver = new Driver(node.url(), CONNECTIONS)) {
      RequestStats stats = driver.run(stage, token, requests, second -> {}).all();
      long granted = stats.count(Outcome.Verdict.OK);
      if (granted + stats.count(Outcome.Verdict.SHED) != stats.total())
        throw new SetupException(
            "Of %d holds, %d were refused, %d shed and %d failed. The node's log:%n%s"
                .formatted(
                    stats.total(),
                    stats.count(Outcome.Verdict.REFUSED),
                    stats.count(Outcome.Verdict.SHED),
                    stats.count(Outcome.Verdict.FAILED),
                    node.process().output()));
      return granted;
    }
  }

  /** Free half hours from a day on. They go round the shops, and then round their stylists. */
  private Supplier<String> holds(TestChain chain, int firstDay) {
    PrimitiveIterator.OfInt numbers = IntStream.iterate(0, n -> n + 1).iterator();
    int chairs = chain.chairs().size();
    int free = TestChain.SLOTS_A_DAY - 1;
    return () -> {
      int n = numbers.nextInt();
      TestChain.Chair chair =
          chain.chairs().get(n % shops * ClonedChain.STYLISTS + n % chairs / shops);
      int slot = (firstDay + n / chairs / free) * TestChain.SLOTS_A_DAY + 1 + n / chairs % free;
      return "{\"shopId\":\""
          + chair.shopId()
          + "\",\"serviceId\":\""
          + chain.serviceOf(chair)
          + "\",\"stylistId\":\""
          + chair.stylistId()
          + "\",\"start\":\""
          + TestChain.start(today, slot)
          + "\"}";
    };
  }

  private void record(String name, double value) {
    System.err.printf(Locale.ROOT, "%s: %,.1f%n", name, value);
    figures.put(name, value);
  }

  private void report() {
    System.out.printf(Locale.ROOT, "%nMedians of %d rounds, with %,d shops.%n", rounds, shops);
    figures
        .asMap()
        .forEach(
            (name, values) ->
                System.out.printf(
                    Locale.ROOT, "%-65s %,10.1f%n", name, Quantiles.median().compute(values)));
  }
}
