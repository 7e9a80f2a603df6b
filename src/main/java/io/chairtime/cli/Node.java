package io.chairtime.cli;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.engine.Engine;
import io.chairtime.http.Api;
import io.chairtime.http.HttpFront;
import io.chairtime.identity.Founding;
import io.chairtime.store.DataDirectory;
import io.chairtime.store.Database;
import io.chairtime.store.DatabaseUrl;
import io.chairtime.store.EmbeddedPostgres;
import io.chairtime.store.Journal;
import io.chairtime.store.Leases;
import io.chairtime.store.Migrations;
import io.chairtime.store.RestingDays;
import io.chairtime.store.SetupException;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One running Chairtime. It starts from the storage up, and stops from the HTTP front down:
 * requests finish, the journal drains, and the embedded Postgres goes last.
 */
public final class Node implements AutoCloseable {
  private final NodeSettings settings;
  private final Resources resources;
  private final DataDirectory directory;
  private final Vertx vertx;
  private final Engine engine;
  private final Application application;
  private final List<Api> apis;
  private volatile int port;
  private volatile boolean stopping;

  private Node(NodeSettings settings, InstantSource clock, Resources resources) {
    this.settings = settings;
    this.resources = resources;
    this.port = settings.port();
    directory = resources.add(DataDirectory.lock(settings.dataDir()));
    requireFreePort();
    DatabaseUrl url =
        Objects.requireNonNullElseGet(
            settings.database(), () -> resources.add(EmbeddedPostgres.start(directory)).url());
    Migrations.run(url);
    Journal journal = resources.add(Journal.open(directory, settings.limits().journalEntries()));
    RestingDays restingDays = resources.add(new RestingDays(settings.limits().restingDays()));
    vertx = resources.addAsync(newVertx(settings.eventLoops()), Vertx::close);
    Database database = resources.addAsync(new Database(vertx, url), Database::close);
    Leases leases = new Leases(database, directory.nodeId());
    leases.renew().await();
    engine =
        resources.addAsync(
            new Engine(vertx, clock, database, leases, journal, restingDays, settings.limits()),
            Engine::stop);
    application = Application.over(vertx, clock, database, engine, this::publicUrl);
    apis = application.apis(() -> !stopping && database.isUp());
  }

  /** Blocks until the node takes requests. */
  public static Node start(NodeSettings settings, InstantSource clock) {
    return start(settings, clock, node -> {});
  }

  static Node start(NodeSettings settings, InstantSource clock, Consumer<Node> beforeListening) {
    Resources resources = new Resources();
    try {
      Node node = new Node(settings, clock, resources);
      beforeListening.accept(node);
      node.listen();
      return node;
    } catch (RuntimeException | Error e) {
      resources.close();
      throw e;
    }
  }

  /** A Vert.x set up as a node's is. */
  public static Vertx newVertx(int eventLoops) {
    VertxOptions options =
        new VertxOptions().setEventLoopPoolSize(eventLoops).setPreferNativeTransport(true);
    options.getFileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    return Vertx.vertx(options);
  }

  public String url() {
    String host = Set.of("0.0.0.0", "::").contains(settings.bind()) ? "127.0.0.1" : settings.bind();
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  public Engine.Load load() {
    return engine.load();
  }

  public List<Api> apis() {
    return apis;
  }

  public Founding founding() {
    return application.founding();
  }

  @Override
  public void close() {
    stopping = true;
    resources.close();
  }

  DataDirectory directory() {
    return directory;
  }

  Application application() {
    return application;
  }

  private String publicUrl() {
    return Objects.requireNonNullElseGet(settings.publicUrl(), this::url);
  }

  private void listen() {
    List<HttpFront> fronts =
        Stream.generate(() -> new HttpFront(settings.bind(), settings.port(), apis))
            .limit(settings.eventLoops())
            .toList();
    Iterator<HttpFront> next = fronts.iterator();
    String deployment =
        vertx
            .deployVerticle(next::next, new DeploymentOptions().setInstances(fronts.size()))
            .recover(failure -> failedFuture(cannotListen(failure)))
            .await();
    resources.addAsync(deployment, vertx::undeploy);
    port = fronts.get(0).actualPort();
  }

  /** Asked first, so that a taken port is reported at once and not after Postgres has started. */
  private void requireFreePort() {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(InetAddress.getByName(settings.bind()), settings.port()));
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  private SetupException cannotListen(Throwable cause) {
    return new SetupException(
        "Cannot listen on port " + settings.port() + " of " + settings.bind(), cause);
  }
}
