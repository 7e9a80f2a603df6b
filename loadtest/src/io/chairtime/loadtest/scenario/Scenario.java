package io.chairtime.loadtest.scenario;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.DemoNode;
import io.chairtime.loadtest.LoadTest;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.Workspace;
import io.chairtime.loadtest.report.Html;
import io.chairtime.loadtest.report.Report;
import io.chairtime.loadtest.traffic.Outcome;
import io.chairtime.loadtest.traffic.Request;
import io.chairtime.loadtest.traffic.RequestStats;
import io.chairtime.loadtest.traffic.Stage;
import io.chairtime.model.Require;
import io.chairtime.store.SetupException;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/**
 * The base of every load scenario: the shared flags, the server, and the final checks and reports.
 */
@CommandLine.Command(sortOptions = false, showDefaultValues = true)
abstract class Scenario implements Callable<Integer> {
  private static final int MAX_RATE = 200_000;

  /** A stage must end within the life of its token. */
  private static final int MAX_SECONDS = 3000;

  @Option(names = "--rate", description = "Requests a second.")
  int rate;

  @Option(names = "--seconds", description = "The length of the measured run.")
  int seconds;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Load that comes first, and is not counted.")
  int warmUp = 30;

  @Option(names = "--shops", description = "Shops in the chain.")
  int shops;

  @Option(names = "--stylists", description = "Stylists in each shop.")
  int stylists = 8;

  @Option(names = "--hold-seconds", description = "How long the shops keep a hold.")
  int holdSeconds = 600;

  @Option(names = "--connections", description = "Requests that can be under way at once.")
  int connections = 256;

  @Option(names = "--seed", description = "Fixes the random choices.")
  long seed = 1;

  @Option(
      names = "--url",
      showDefaultValue = Visibility.NEVER,
      description = "A deployment of your own (default: a node is started).")
  @Nullable URI url;

  @Option(
      names = "--credentials",
      paramLabel = "FILE",
      showDefaultValue = Visibility.NEVER,
      description = "With --url: JSON with an owner's clientId and clientSecret.")
  @Nullable Path credentials;

  @Option(
      names = "--max-median",
      paramLabel = "MS",
      showDefaultValue = Visibility.NEVER,
      description = "Fail if a stage's median is above this.")
  @Nullable Double maxMedian;

  @Option(
      names = "--max-p99",
      paramLabel = "MS",
      showDefaultValue = Visibility.NEVER,
      description = "Fail if a stage's 99th percentile is above this.")
  @Nullable Double maxP99;

  @Option(
      names = "--max-errors",
      paramLabel = "PERCENT",
      description = "Fail if more requests than this fail or are shed.")
  double maxErrors = 0;

  @Option(
      names = "--report",
      paramLabel = "PATH",
      showDefaultValue = Visibility.NEVER,
      description = "Write PATH.json and PATH.html (default: target/reports/SCENARIO).")
  @Nullable Path reportPath;

  final Report report;
  private final String name;
  private final List<ServerUnderLoad> servers = new ArrayList<>();

  /** Takes the defaults of the flags that differ between scenarios. */
  Scenario(String name, int rate, int seconds, int shops) {
    this.name = name;
    this.report = new Report(name);
    this.rate = rate;
    this.seconds = seconds;
    this.shops = shops;
  }

  abstract void play(Workspace workspace) throws IOException;

  /** The most stylists in the whole chain. */
  int maxStylists() {
    return TestChain.STYLISTS_A_SERVICE;
  }

  /** Whether the scenario expects requests to be shed, so that they do not count as errors. */
  boolean expectsShedding() {
    return false;
  }

  @Override
  public final Integer call() throws IOException {
    checkFlags();
    report.fact("Began", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    report.fact("Server", url == null ? "a node on the generator's machine" : url.toString());
    report.fact(
        "Generator",
        Runtime.getRuntime().availableProcessors()
            + " processors, Java "
            + Runtime.version().feature()
            + ", "
            + connections
            + " connections, seed "
            + seed);
    report.fact(
        "Chain", shops + " shops of " + stylists + " stylists, holds of " + holdSeconds + " s");
    try (Workspace workspace = new Workspace()) {
      play(workspace);
      checkThresholds();
      checkPromises(servers.stream().map(ServerUnderLoad::audit).toList());
    }
    Path path =
        LoadTest.resolve(
            Objects.requireNonNullElse(
                reportPath, Path.of("target/reports", name).toAbsolutePath()));
    Files.createDirectories(requireNonNull(path.getParent()));
    Files.writeString(Path.of(path + ".json"), report.json().encodePrettily() + "\n");
    Files.writeString(Path.of(path + ".html"), Html.of(report));
    System.out.println(report.text() + "\nThe reports are " + path + ".html and .json");
    return report.passed() ? 0 : 1;
  }

  /**
   * Creates a test chain, on the deployment at {@code --url} or on a new node started with these
   * flags.
   */
  final ServerUnderLoad open(Workspace workspace, int shopCount, Object... flags)
      throws IOException {
    ServerUnderLoad.Plan plan =
        new ServerUnderLoad.Plan(shopCount, stylists, holdSeconds, connections);
    ServerUnderLoad server;
    if (url != null)
      server =
          new ServerUnderLoad(
              URI.create(url.toString().replaceFirst("/+$", "")), readCredentials(), null, plan);
    else {
      DemoNode node = DemoNode.startWithMetrics(workspace, flags);
      server = new ServerUnderLoad(node.url(), node.credentials(), node, plan);
    }
    servers.add(workspace.keep(server));
    return server;
  }

  final void warmUp(ServerUnderLoad server, double atRate, Supplier<Request> requests) {
    if (warmUp > 0) server.run(Stage.at("warm-up", atRate, warmUp), requests);
  }

  @CanIgnoreReturnValue
  final Stage measure(ServerUnderLoad server, Stage stage, Supplier<Request> requests) {
    report.add(server.run(stage, requests));
    return stage;
  }

  /** Warms up, then climbs to the rate in four steps. */
  final void climb(ServerUnderLoad server, Supplier<Request> requests) {
    warmUp(server, rate, requests);
    for (int quarter = 1; quarter <= 4; quarter++)
      measure(server, Stage.at(25 * quarter + "%", rate * quarter / 4.0, seconds / 4.0), requests);
  }

  private void checkFlags() {
    Require.range("--rate", rate, 10, MAX_RATE);
    Require.range("--seconds", seconds, 1, MAX_SECONDS);
    Require.range("--warm-up", warmUp, 0, MAX_SECONDS);
    Require.range("--shops", shops, 1, 20_000);
    Require.range("--stylists", stylists, 1, Math.min(200, maxStylists() / shops));
    Require.range("--hold-seconds", holdSeconds, 1, 86_400);
    Require.range("--connections", connections, 1, 20_000);
    if ((url == null) != (credentials == null))
      throw new SetupException("--url and --credentials go together.");
    if (url != null && !url.toString().matches("https?://[^/?#@]+(/[^?#]*)?"))
      throw new SetupException("--url must look like https://book.example.com.");
  }

  private JsonObject readCredentials() {
    try {
      JsonObject read =
          new JsonObject(Files.readString(LoadTest.resolve(requireNonNull(credentials))));
      if (read.containsKey("clientId") && read.containsKey("clientSecret")) return read;
    } catch (IOException | DecodeException unusable) {
      // The exception's message could quote the secret, so it is dropped.
    }
    throw new SetupException(
        credentials + " must be a JSON file with a clientId and a clientSecret.");
  }

  private void checkThresholds() {
    List<RequestStats> stageStats = report.stages().stream().map(Stage::all).toList();
    long all = stageStats.stream().mapToLong(RequestStats::total).sum();
    long errors =
        stageStats.stream()
            .mapToLong(
                stats ->
                    stats.count(Outcome.Verdict.FAILED)
                        + (expectsShedding() ? 0 : stats.count(Outcome.Verdict.SHED)))
            .sum();
    report.check("Errors", 100.0 * errors <= maxErrors * all, "%,d of %,d requests", errors, all);
    checkLatency("Median", 50, maxMedian);
    checkLatency("99th percentile", 99, maxP99);
  }

  private void checkLatency(String what, double percentile, @Nullable Double limit) {
    if (limit == null) return;
    double worst =
        report.stages().stream()
            .filter(Stage::isPaced)
            .mapToDouble(stage -> stage.all().millisAt(percentile))
            .max()
            .orElseThrow();
    report.check(what, worst <= limit, "%.3f ms in the worst stage, against %s", worst, limit);
  }

  private void checkPromises(List<BookingAudit.Audit> audits) {
    ToLongFunction<ToLongFunction<BookingAudit.Audit>> sum =
        figure -> audits.stream().mapToLong(figure).sum();
    long twice = sum.applyAsLong(BookingAudit.Audit::grantedTwice);
    long overlaps = sum.applyAsLong(BookingAudit.Audit::overlaps);
    long lost = sum.applyAsLong(BookingAudit.Audit::lost);
    report.check(
        "No double booking",
        twice + overlaps == 0,
        "%,d times granted twice; %,d overlaps among %,d bookings",
        twice,
        overlaps,
        sum.applyAsLong(BookingAudit.Audit::listed));
    report.check(
        "No lost booking",
        lost == 0,
        "%,d of %,d are not as they were acknowledged",
        lost,
        sum.applyAsLong(BookingAudit.Audit::acknowledged));
  }
}
