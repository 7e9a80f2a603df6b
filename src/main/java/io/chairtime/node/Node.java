package io.chairtime.node;

import static io.vertx.core.Future.failedFuture;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.cluster.Cluster;
import io.chairtime.cluster.ClusterSettings;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.Engine;
import io.chairtime.http.Api;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.HttpServerVerticle;
import io.chairtime.http.RequestRateLimiter;
import io.chairtime.metrics.Metrics;
import io.chairtime.model.Problem;
import io.chairtime.node.warmup.WarmUp;
import io.chairtime.store.SetupException;
import io.chairtime.store.journal.HoldJournal;
import io.chairtime.store.local.DataDirectory;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.store.local.OffHeapDayStore;
import io.chairtime.store.node.CheckedClock;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.node.NodeLease;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.DatabaseUrl;
import io.chairtime.store.sql.Migrations;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One running Chairtime node. It starts its storage first and its HTTP servers last. It stops in
 * the reverse order: requests finish, the journal is written to Postgres, and then the embedded
 * Postgres stops.
 */
public final class Node implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Node.class);

  /** The file in the data directory that holds the node's URL while it listens. */
  public static final String URL_FILE = "url";

  /** The file in the data directory that holds the public key of the TLS certificate in use. */
  public static final String PUBLIC_KEY_FILE = "tls-public-key.pem";

  private final NodeSettings settings;
  private final @Nullable TlsCertificate firstCertificate;
  private final CloseStack closeStack;
  private final DataDirectory directory;
  private final Vertx vertx;
  private final Database database;
  private final NodeLease nodeLease;
  private final InstantSource clock;
  private final InvalidationLog invalidationLog;
  private final Engine engine;
  private final @Nullable Cluster cluster;
  private final @Nullable Metrics metrics;
  private final ApplicationWiring application;
  private final RequestRateLimiter requestLimiter;
  private final List<Api> apis;
  private volatile List<HttpServerVerticle> httpServers = List.of();
  private volatile int port;
  private volatile @Nullable WarmUp warmUp;
  private volatile boolean stopping;

  private Node(NodeSettings settings, InstantSource machineClock, CloseStack closeStack) {
    CheckedClock clock =
        new CheckedClock(machineClock, Duration.ofSeconds(settings.maxClockSkewSeconds()));
    this.clock = clock;
    this.settings = settings;
    this.closeStack = closeStack;
    this.port = settings.port();
    this.requestLimiter = new RequestRateLimiter(settings.requestLimits().maxRequestRate(), clock);
    directory = closeStack.add(DataDirectory.lock(settings.dataDir()));
    checkSettings();
    firstCertificate = settings.tls() == null ? null : TlsCertificate.read(settings.tls());
    DatabaseUrl url =
        Objects.requireNonNullElseGet(
            settings.database(), () -> closeStack.add(EmbeddedPostgres.start(directory)).url());
    Migrations.run(url);
    HoldJournal journal =
        closeStack.add(HoldJournal.open(directory, settings.limits().journalEntries()));
    OffHeapDayStore restingDays =
        closeStack.add(new OffHeapDayStore(settings.limits().restingDays()));
    vertx = closeStack.addAsync(newVertx(settings.eventLoops()), Vertx::close);
    database = closeStack.addAsync(new Database(vertx, url), Database::close);
    ClusterSettings clustered = settings.cluster();
    nodeLease =
        closeStack.addAsync(
            NodeLease.enrol(database, directory.nodeId(), clustered != null, clock),
            enrolled -> enrolled.end(false));
    invalidationLog = new InvalidationLog(database);
    engine =
        closeStack.addAsync(
            new Engine(
                vertx,
                clock,
                database,
                nodeLease,
                invalidationLog,
                journal,
                restingDays,
                settings.limits(),
                Duration.ofSeconds(settings.idleShopSeconds())),
            Engine::stop);
    cluster =
        clustered == null
            ? null
            : closeStack.add(
                new Cluster(clustered, vertx, database, nodeLease, invalidationLog, engine));
    metrics = settings.metrics() == null ? null : new Metrics(engine, cluster, this::isReady);
    CommandDispatcher shards = cluster == null ? engine : cluster.dispatcher();
    if (metrics != null) shards = metrics.timing(shards);
    application =
        new ApplicationWiring(
            new ApplicationWiring.Foundation(
                vertx, clock, database, nodeLease, invalidationLog, shards),
            settings,
            this::publicUrl);
    apis = application.apis(this::isReady);
    if (metrics != null)
      metrics.gauge("streams", "Open streams of events", application.streams()::size);
  }

  /** Blocks until the node listens. It may still be warming up, or joining its cluster. */
  public static Node start(NodeSettings settings, InstantSource clock) {
    return start(settings, clock, node -> {});
  }

  public static Node start(
      NodeSettings settings, InstantSource clock, Consumer<Node> beforeListening) {
    CloseStack closeStack = new CloseStack();
    try {
      Node node = new Node(settings, clock, closeStack);
      beforeListening.accept(node);
      node.listen();
      node.startWarmUp();
      return node;
    } catch (RuntimeException | Error e) {
      closeStack.close();
      throw e;
    }
  }

  /** Creates a Vert.x instance with the options that a node uses. */
  public static Vertx newVertx(int eventLoops) {
    VertxOptions options =
        new VertxOptions()
            .setEventLoopPoolSize(eventLoops)
            .setPreferNativeTransport(true)
            .setDisableTCCL(true);
    options.getFileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    return Vertx.vertx(options).exceptionHandler(Node::reportUnhandled);
  }

  private static void reportUnhandled(Throwable failure) {
    // The cluster's bus fails a write to a closed connection properly, and then throws this as
    // well.
    if (!"Promise already completed".equals(failure.getMessage()))
      log.error("Unhandled exception", failure);
  }

  public String url() {
    String host = Set.of("0.0.0.0", "::").contains(settings.bind()) ? "127.0.0.1" : settings.bind();
    String scheme = settings.tls() == null ? "http://" : "https://";
    return scheme + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  /** Whether the node is warm, can take a booking for any shop, and is not stopping. */
  public boolean isReady() {
    return !stopping
        && isWarm()
        && database.isUp()
        && nodeLease.isRenewed()
        && (cluster == null || cluster.serves());
  }

  /** Blocks until the node is ready, with no time limit. */
  public void awaitReady() throws InterruptedException {
    while (!isWarm()) Thread.sleep(25);
    for (int waited = 0; !isReady(); waited++) {
      if (waited == 200 && !stopping)
        log.warn("Not ready yet: it needs Postgres, and to reach most of the cluster's nodes");
      Thread.sleep(25);
    }
  }

  public Engine.Load load() {
    return engine.load();
  }

  public List<Api> apis() {
    return apis;
  }

  public ApplicationServices backend() {
    return application.backend();
  }

  @Override
  public void close() {
    boolean wasReady = isReady();
    stopping = true;
    httpServers.forEach(HttpServerVerticle::windDown);
    if (wasReady) {
      long startNanos = System.nanoTime();
      if (cluster != null) cluster.giveUpShops();
      // Keep serving, because a load balancer takes time to see that the node is not ready.
      Uninterruptibles.sleepUninterruptibly(
          Duration.ofSeconds(settings.drainSeconds()).minusNanos(System.nanoTime() - startNanos));
    }
    closeStack.close();
  }

  public DataDirectory directory() {
    return directory;
  }

  private boolean isWarm() {
    WarmUp started = warmUp;
    return started != null && started.isOver();
  }

  private void startWarmUp() {
    WarmUp.Parts parts =
        new WarmUp.Parts(
            vertx, clock, database, invalidationLog, engine, settings.limits(), cluster, backend());
    warmUp = closeStack.add(WarmUp.start(parts, Duration.ofSeconds(settings.warmUpSeconds())));
  }

  private String publicUrl() {
    return Objects.requireNonNullElseGet(settings.publicUrl(), this::url);
  }

  private void listen() {
    NodeSettings.Listener metricsListener = settings.metrics();
    if (metrics != null && metricsListener != null) {
      metrics
          .serve(vertx, metricsListener.bind(), metricsListener.port())
          .recover(
              failure ->
                  failedFuture(
                      cannotListen(metricsListener.bind(), metricsListener.port(), failure)))
          .await();
    }
    Consumer<Problem> refusals = metrics == null ? refusal -> {} : metrics::count;
    httpServers =
        Stream.generate(
                () ->
                    new HttpServerVerticle(
                        settings.bind(),
                        settings.port(),
                        firstCertificate == null ? null : firstCertificate.options(),
                        apis,
                        settings.requestLimits().proxies(),
                        requestLimiter,
                        HttpServerVerticle.ANSWER_TIME,
                        refusals))
            .limit(settings.eventLoops())
            .toList();
    Iterator<HttpServerVerticle> next = httpServers.iterator();
    String deployment =
        vertx
            .deployVerticle(next::next, new DeploymentOptions().setInstances(httpServers.size()))
            .recover(
                failure -> failedFuture(cannotListen(settings.bind(), settings.port(), failure)))
            .await();
    closeStack.addAsync(deployment, vertx::undeploy);
    closeStack.<AutoCloseable>add(application.streams()::close);
    port = httpServers.get(0).actualPort();
    if (settings.tls() != null && firstCertificate != null)
      followRenewals(settings.tls(), firstCertificate);
    directory.write(URL_FILE, url());
    closeStack.<AutoCloseable>add(() -> Files.deleteIfExists(directory.resolve(URL_FILE)));
    // These start only now, because the messages that they send may have links to this port.
    for (BackgroundTask task : application.backgroundTasks()) {
      task.start();
      closeStack.<AutoCloseable>add(task::stop);
    }
  }

  private void followRenewals(NodeSettings.Tls files, TlsCertificate first) {
    writePublicKey(first);
    closeStack.<AutoCloseable>add(() -> Files.deleteIfExists(directory.resolve(PUBLIC_KEY_FILE)));
    closeStack.add(new CertificateRenewal(files, first, this::useCertificate)).start();
  }

  private void useCertificate(TlsCertificate renewed) {
    httpServers.get(0).useCertificate(renewed.options()).await();
    writePublicKey(renewed);
  }

  private void writePublicKey(TlsCertificate certificate) {
    directory.write(PUBLIC_KEY_FILE, TlsCertificate.publicKeyPem(certificate.chain().get(0)));
  }

  /** Done first, so that a mistake is reported at once and not after Postgres has started. */
  private void checkSettings() {
    requireFree(settings.bind(), settings.port());
    NodeSettings.Listener metricsListener = settings.metrics();
    if (metricsListener != null) requireFree(metricsListener.bind(), metricsListener.port());
    ClusterSettings clustered = settings.cluster();
    if (clustered == null) return;
    clustered.check();
    if (settings.database() == null)
      log.warn("No --database-url: only nodes that use this one's embedded Postgres can join it");
  }

  private static void requireFree(String bind, int port) {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(InetAddress.getByName(bind), port));
    } catch (IOException e) {
      throw cannotListen(bind, port, e);
    }
  }

  private static SetupException cannotListen(String bind, int port, Throwable cause) {
    return new SetupException("Cannot listen on port " + port + " of " + bind, cause);
  }
}
