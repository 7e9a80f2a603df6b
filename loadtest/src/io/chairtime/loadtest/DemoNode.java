package io.chairtime.loadtest;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A node process started with {@code demo}, so it has an embedded Postgres and the sample company.
 */
public final class DemoNode implements AutoCloseable {
  public static final double MEGABYTE = 1024 * 1024;
  public static final String JOURNAL_DEPTH = "chairtime_journal_depth";
  public static final String WRITE_BEHIND_LAG = "chairtime_write_behind_lag_seconds";

  private final int port = ChildProcess.freePort();
  private final int metricsPort = ChildProcess.freePort();
  private final Path jar;
  private final Path data;
  private final Path log;
  private final List<Object> arguments;
  private ChildProcess process;

  private DemoNode(Workspace workspace, Path jar, boolean withMetrics, Object... flags) {
    this.jar = jar;
    data = workspace.resolve("data" + port);
    log = workspace.resolve("node" + port + ".log");
    arguments = new ArrayList<>(List.of("demo", "--port", port, "--data-dir", data));
    if (withMetrics) Collections.addAll(arguments, "--metrics-port", metricsPort);
    Collections.addAll(arguments, flags);
    process = launch();
  }

  public static DemoNode start(Workspace workspace, Object... flags) {
    return startFrom(ChildProcess.BUILT_JAR, workspace, flags);
  }

  public static DemoNode startFrom(Path jar, Workspace workspace, Object... flags) {
    return workspace.keep(new DemoNode(workspace, jar, false, flags)).ready();
  }

  public static DemoNode startWithMetrics(Workspace workspace, Object... flags) {
    return workspace.keep(new DemoNode(workspace, ChildProcess.BUILT_JAR, true, flags)).ready();
  }

  /** Kills the node with SIGKILL, restarts it on the same port, and waits until it is ready. */
  public void crashAndRestart() {
    process.kill();
    process = launch();
    ready();
  }

  /**
   * Stops the node cleanly, starts this jar's {@code serve} in its place, and waits until ready.
   */
  public void restartAsServer(Path serverJar, Map<String, String> environment) {
    process.close();
    arguments.set(0, "serve");
    process =
        ChildProcess.start(log, ChildProcess.fromJar(serverJar, arguments.toArray()), environment);
    ready();
  }

  public void awaitEmptyJournal() {
    process.until(() -> metric(JOURNAL_DEPTH) == 0);
  }

  public ChildProcess process() {
    return process;
  }

  public int port() {
    return port;
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + port);
  }

  public DatabaseUrl database() {
    return EmbeddedPostgres.runningIn(data).orElseThrow();
  }

  public JsonObject credentials() {
    try {
      return new JsonObject(Files.readString(data.resolve("credentials.json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public ApiClient api() {
    return anonymous().signedIn(credentials());
  }

  public String token(String scope) {
    return anonymous().token(credentials(), scope);
  }

  public Map<String, Double> metrics() {
    return new ApiClient("http://127.0.0.1:" + metricsPort).samples();
  }

  public double metric(String name) {
    return requireNonNull(metrics().get(name));
  }

  /** Returns the live heap after a full garbage collection, which pauses the node briefly. */
  public double heapMegabytes() {
    process.jcmd("GC.run");
    return metric("jvm_memory_used_bytes{area=\"heap\"}") / MEGABYTE;
  }

  @Override
  public void close() {
    process.close();
  }

  private ChildProcess launch() {
    return ChildProcess.start(log, ChildProcess.fromJar(jar, arguments.toArray()));
  }

  @CanIgnoreReturnValue
  private DemoNode ready() {
    process.until(anonymous()::isReady);
    return this;
  }

  private ApiClient anonymous() {
    return new ApiClient(url().toString());
  }
}
