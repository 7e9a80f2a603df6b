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
import io.chairtime.store.SetupException;
import io.chairtime.store.journal.HoldJournal;
import io.chairtime.store.local.DataDirectory;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.store.local.RestingDays;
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
 * One running Chairtime. It starts from the storage up, and stops from the HTTP front down:
 * requests finish, the journal drains, and the embedded Postgres goes last.
 */
public final class Node implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Node.class);

  /** In the data directory while the node listens. */
  public static final String URL_FILE = "url";

  private final NodeSettings settings;
  private final CloseStack opened;
  private final DataDirectory directory;
  private final Vertx vertx;
  private final Database database;
  private final NodeLease nodeLease;
  private final Engine engine;
  private final @Nullable Cluster cluster;
  private final @Nullable Metrics metrics;
  private final ApplicationWiring application;
  private final RequestRateLimiter admission;
  private final List<Api> apis;
  private volatile List<HttpServerVerticle> fronts = List.of();
  private volatile int port;
  private volatile boolean stopping;

  private Node(NodeSettings settings, InstantSource machineClock, CloseStack opened) {
    CheckedClock clock =
        new CheckedClock(machineClock, Duration.ofSeconds(settings.maxClockSkewSeconds()));
    this.settings = settings;
    this.opened = opened;
    this.port = settings.port();
    this.admission = new RequestRateLimiter(settings.requestLimits().maxRequestRate(), clock);
    directory = opened.add(DataDirectory.lock(settings.dataDir()));
    checkSettings();
    DatabaseUrl url =
        Objects.requireNonNullElseGet(
            settings.database(), () -> opened.add(EmbeddedPostgres.start(directory)).url());
    Migrations.run(url);
    HoldJournal journal =
        opened.add(HoldJournal.open(directory, settings.limits().journalEntries()));
    RestingDays restingDays = opened.add(new RestingDays(settings.limits().restingDays()));
    vertx = opened.addAsync(newVertx(settings.eventLoops()), Vertx::close);
    database = opened.addAsync(new Database(vertx, url), Database::close);
    ClusterSettings clustered = settings.cluster();
    nodeLease =
        opened.addAsync(
            NodeLease.enrol(database, directory.nodeId(), clustered != null, clock),
            enrolled -> enrolled.end(false));
    InvalidationLog invalidationLog = new InvalidationLog(database);
    engine =
        opened.addAsync(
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
            : opened.add(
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

  /** Blocks until the node listens. In a cluster it may not be ready yet. */
  public static Node start(NodeSettings settings, InstantSource clock) {
    return start(settings, clock, node -> {});
  }

  public static Node start(
      NodeSettings settings, InstantSource clock, Consumer<Node> beforeListening) {
    CloseStack opened = new CloseStack();
    try {
      Node node = new Node(settings, clock, opened);
      beforeListening.accept(node);
      node.listen();
      return node;
    } catch (RuntimeException | Error e) {
      opened.close();
      throw e;
    }
  }

  /** A Vert.x set up as a node's is. */
  public static Vertx newVertx(int eventLoops) {
    VertxOptions options =
        new VertxOptions()
            .setEventLoopPoolSize(eventLoops)
            .setPreferNativeTransport(true)
            .setDisableTCCL(true);
    options.getFileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    return Vertx.vertx(options);
  }

  public String url() {
    String host = Set.of("0.0.0.0", "::").contains(settings.bind()) ? "127.0.0.1" : settings.bind();
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  /** Whether it can take a booking for any shop, and means to go on. */
  public boolean isReady() {
    return !stopping
        && database.isUp()
        && nodeLease.isRenewed()
        && (cluster == null || cluster.serves());
  }

  /** Blocks, for as long as it takes. */
  public void awaitReady() throws InterruptedException {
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
    fronts.forEach(HttpServerVerticle::windDown);
    // A load balancer goes on sending requests until it has noticed.
    if (wasReady)
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(settings.drainSeconds()));
    opened.close();
  }

  public DataDirectory directory() {
    return directory;
  }

  private String publicUrl() {
    return Objects.requireNonNullElseGet(settings.publicUrl(), this::url);
  }

  private void listen() {
    NodeSettings.Listener scraped = settings.metrics();
    if (metrics != null && scraped != null) {
      metrics
          .serve(vertx, scraped.bind(), scraped.port())
          .recover(failure -> failedFuture(cannotListen(scraped.bind(), scraped.port(), failure)))
          .await();
    }
    Consumer<Problem> refusals = metrics == null ? refusal -> {} : metrics::count;
    fronts =
        Stream.generate(
                () ->
                    new HttpServerVerticle(
                        settings.bind(),
                        settings.port(),
                        apis,
                        settings.requestLimits().proxies(),
                        admission,
                        HttpServerVerticle.ANSWER_TIME,
                        refusals))
            .limit(settings.eventLoops())
            .toList();
    Iterator<HttpServerVerticle> next = fronts.iterator();
    String deployment =
        vertx
            .deployVerticle(next::next, new DeploymentOptions().setInstances(fronts.size()))
            .recover(
                failure -> failedFuture(cannotListen(settings.bind(), settings.port(), failure)))
            .await();
    opened.addAsync(deployment, vertx::undeploy);
    opened.<AutoCloseable>add(application.streams()::close);
    port = fronts.get(0).actualPort();
    directory.write(URL_FILE, url());
    opened.<AutoCloseable>add(() -> Files.deleteIfExists(directory.resolve(URL_FILE)));
    // Not sooner, since what they send has links to this port.
    for (BackgroundTask routine : application.routines()) {
      routine.start();
      opened.<AutoCloseable>add(routine::stop);
    }
  }

  /** Done first, so that a mistake is reported at once and not after Postgres has started. */
  private void checkSettings() {
    requireFree(settings.bind(), settings.port());
    NodeSettings.Listener scraped = settings.metrics();
    if (scraped != null) requireFree(scraped.bind(), scraped.port());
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
