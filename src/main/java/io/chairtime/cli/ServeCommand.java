package io.chairtime.cli;

import io.chairtime.cluster.ClusterSettings;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.node.Node;
import io.chairtime.node.NodeSettings;
import java.time.InstantSource;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code serve} command, which runs a node until it is told to stop. */
@CommandLine.Command(name = "serve", description = "Run a node.", sortOptions = false)
class ServeCommand implements Callable<Integer> {
  private static final MemoryLimits DEFAULTS = MemoryLimits.defaults();

  @Option(names = "--port", description = "The HTTP port; 0 takes a free one (default: 8080).")
  int port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: 127.0.0.1).")
  String bind = "127.0.0.1";

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "Where customers reach this installation, for links (default: this node).")
  @Nullable String publicUrl;

  @Mixin TlsOptions tls = new TlsOptions();
  @Mixin StorageOptions storage = new StorageOptions();

  @Mixin ClusterOptions cluster = new ClusterOptions();
  @Mixin RequestLimitOptions requestLimits = new RequestLimitOptions();
  @Mixin ProviderOptions providers = new ProviderOptions();

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      description = "Serve /metrics for Prometheus on this port (default: nowhere).")
  @Nullable Integer metricsPort;

  @Option(
      names = "--metrics-bind",
      paramLabel = "ADDRESS",
      description = "The address for /metrics (default: 127.0.0.1).")
  String metricsBind = "127.0.0.1";

  @Option(
      names = "--warm-up-seconds",
      paramLabel = "N",
      description = "Warm up for at most this long before being ready (default: 15; demo, 0).")
  @Nullable Integer warmUpSeconds;

  @Option(
      names = "--drain-seconds",
      paramLabel = "N",
      description = "After SIGTERM, serve this long while not ready (default: 0; clustered, 2).")
  @Nullable Integer drainSeconds;

  @Option(
      names = "--event-loops",
      paramLabel = "N",
      description = "Threads that serve requests (default: half the processors).")
  int eventLoops = NodeSettings.defaultEventLoops();

  @Option(
      names = "--journal-entries",
      paramLabel = "N",
      description = "Hold changes kept while Postgres is down (default: ${DEFAULT-VALUE}).")
  int journalEntries = DEFAULTS.journalEntries();

  @Option(
      names = "--max-holds",
      paramLabel = "N",
      description = "Holds kept in memory (default: by heap size).")
  int maxHolds = DEFAULTS.holds();

  @Option(
      names = "--max-resident-days",
      paramLabel = "N",
      description = "Stylist-days running as verticles (default: by heap size).")
  int maxResidentDays = DEFAULTS.residentDays();

  @Option(
      names = "--max-resting-days",
      paramLabel = "N",
      description = "Stylist-days kept off the heap (default: ${DEFAULT-VALUE}).")
  int maxRestingDays = DEFAULTS.restingDays();

  @Option(
      names = "--idle-shop-seconds",
      paramLabel = "N",
      description = "Unload a shop after this long with no request (default: ${DEFAULT-VALUE}).")
  int idleShopSeconds = 1800;

  @Option(
      names = "--max-clock-skew-seconds",
      paramLabel = "N",
      description = "Stop serving if the clock is this far from Postgres's; 0 never (default: 30).")
  int maxClockSkewSeconds = 30;

  @Override
  public final Integer call() throws InterruptedException {
    NodeSettings settings = settings();
    CompletableFuture<Node> started = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> drain(started), "drain"));
    try {
      Node node = Node.start(settings, InstantSource.system(), this::prepare);
      started.complete(node);
      node.awaitReady();
      System.out.println("Chairtime is ready at " + node.url());
      welcome(node);
    } catch (RuntimeException | Error e) {
      started.completeExceptionally(e);
      throw e;
    }
    Thread.currentThread().join();
    return 0;
  }

  private NodeSettings settings() {
    ClusterSettings clustered = cluster.settings();
    return new NodeSettings(
        bind,
        port,
        publicUrl,
        storage.dataDir,
        storage.outsideDatabase(),
        eventLoops,
        new MemoryLimits(journalEntries, maxHolds, maxResidentDays, maxRestingDays),
        idleShopSeconds,
        maxClockSkewSeconds,
        clustered,
        metricsPort == null ? null : new NodeSettings.Listener(metricsBind, metricsPort),
        Objects.requireNonNullElse(warmUpSeconds, defaultWarmUpSeconds()),
        Objects.requireNonNullElse(drainSeconds, clustered == null ? 0 : 2),
        requestLimits.settings(),
        providers.settings(),
        tls.settings());
  }

  int defaultWarmUpSeconds() {
    return 15;
  }

  /** Runs before the node takes its first request. */
  void prepare(Node node) {}

  /** Runs once the node is ready. */
  void welcome(Node node) {}

  private static void drain(CompletableFuture<Node> started) {
    Node node = started.exceptionally(failure -> null).join();
    if (node == null) return;
    node.close();
    // After a signal the JVM would exit with a non-zero status, although the stop was clean.
    Runtime.getRuntime().halt(0);
  }
}
