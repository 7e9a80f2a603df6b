package io.chairtime.store.local;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.sun.security.auth.module.UnixSystem;
import io.chairtime.store.SetupException;
import io.chairtime.store.sql.DatabaseUrl;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a durable, password-protected Postgres inside a data directory, on a loopback port, and
 * restarts it if it dies. Postgres runs in its own process session, so Ctrl-C reaches only the
 * node, which can still write its journal to it. Every method blocks.
 */
public final class EmbeddedPostgres implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(EmbeddedPostgres.class);
  private static final String URL_FILE = "database-url";
  private static final String USER = "chairtime";
  private static final List<String> SETTINGS =
      List.of(
          "listen_addresses=127.0.0.1",
          "unix_socket_directories=''",
          "fsync=on",
          "synchronous_commit=on",
          "shared_buffers=256MB",
          "log_checkpoints=off");

  private final DataDirectory directory;
  private final Path programs;
  private final Path cluster;
  private final List<String> unprivileged;
  private final List<String> settings;
  private final DatabaseUrl url;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setNameFormat("postgres-watchdog").setDaemon(true).build());
  private boolean wanted;

  private EmbeddedPostgres(DataDirectory directory, List<String> overrides) throws IOException {
    this.settings = Stream.concat(SETTINGS.stream(), overrides.stream()).toList();
    this.directory = directory;
    this.cluster = directory.resolve("postgres");
    stopOrphan();
    this.programs = PostgresBinaries.unpackInto(directory);
    this.unprivileged = unprivilegedLauncher();
    String password = directory.readOrCreate("postgres-password", EmbeddedPostgres::newPassword);
    this.url =
        DatabaseUrl.parse(
            "postgresql://%s:%s@127.0.0.1:%d/postgres?sslmode=disable"
                .formatted(USER, password, freePort()));
  }

  public static EmbeddedPostgres start(DataDirectory directory) {
    return start(directory, List.of());
  }

  /** Starts it with additional server settings, each written as {@code name=value}. */
  public static EmbeddedPostgres start(DataDirectory directory, List<String> overrides) {
    try {
      EmbeddedPostgres postgres = new EmbeddedPostgres(directory, overrides);
      if (!Files.exists(postgres.cluster)) postgres.initialise();
      postgres.resume();
      directory.write(URL_FILE, postgres.url.withPassword());
      var unused =
          postgres.watchdog.scheduleWithFixedDelay(postgres::revive, 1, 1, TimeUnit.SECONDS);
      return postgres;
    } catch (IOException e) {
      throw new SetupException("Cannot start the embedded Postgres", e);
    }
  }

  /** The URL of the embedded Postgres that another process runs in this data directory, if any. */
  public static Optional<DatabaseUrl> runningIn(Path dataDirectory) {
    Path file = dataDirectory.resolve(URL_FILE);
    try {
      return Files.exists(file)
          ? Optional.of(DatabaseUrl.parse(Files.readString(file).strip()))
          : Optional.empty();
    } catch (IOException e) {
      throw new SetupException("Cannot read " + file, e);
    }
  }

  public DatabaseUrl url() {
    return url;
  }

  /** The server's main process, if it is running. */
  public Optional<ProcessHandle> process() throws IOException {
    try (Stream<String> lines = Files.lines(cluster.resolve("postmaster.pid"))) {
      // After a crash or a reboot, the pid may belong to a zombie or to an unrelated process.
      return lines
          .findFirst()
          .filter(line -> line.matches("[0-9]{1,18}"))
          .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
          .filter(
              process ->
                  process
                      .info()
                      .command()
                      .orElse("")
                      .startsWith(directory.resolve("postgres-programs").toString()));
    } catch (NoSuchFileException stopped) {
      return Optional.empty();
    }
  }

  /** Starts the server on the same port as before, and keeps it running. */
  public synchronized void resume() throws IOException {
    wanted = true;
    if (process().isPresent()) return;
    Files.deleteIfExists(cluster.resolve("postmaster.pid"));
    String options = "-p " + url.port() + " -c " + String.join(" -c ", settings);
    run(
        "pg_ctl",
        "start",
        "-D",
        cluster.toString(),
        "-l",
        logFile().toString(),
        "-t",
        "600",
        "-o",
        options);
  }

  /** Stops restarting the server when it dies, but does not stop the server. */
  public synchronized void abandon() {
    wanted = false;
  }

  @Override
  public synchronized void close() {
    abandon();
    watchdog.shutdown();
    try {
      Files.deleteIfExists(directory.resolve(URL_FILE));
      if (process().isPresent()) run("pg_ctl", "stop", "-D", cluster.toString(), "-m", "fast");
    } catch (IOException e) {
      log.warn("The embedded Postgres did not stop: {}", e.getMessage());
    }
  }

  private synchronized void revive() {
    try {
      if (!wanted || process().isPresent()) return;
      log.warn("The embedded Postgres has died; starting it again");
      resume();
    } catch (IOException | RuntimeException e) {
      log.warn("The embedded Postgres did not start: {}", e.getMessage());
    }
  }

  /** Stops the Postgres that a killed node left running, if there is one. */
  private void stopOrphan() throws IOException {
    if (process().isEmpty()) return;
    List<String> stop =
        List.of(
            directory.resolve("postgres-programs/bin/pg_ctl").toString(),
            "stop",
            "-D",
            cluster.toString(),
            "-m",
            "fast");
    run(unprivilegedLauncher(), stop);
  }

  private void initialise() throws IOException {
    // Made under another name, so that an interrupted first start leaves no half-made database.
    Path draft = directory.resolve("postgres.new");
    PostgresBinaries.delete(draft);
    run(
        "initdb",
        "-D",
        draft.toString(),
        "-U",
        USER,
        "--auth=scram-sha-256",
        "--pwfile=" + directory.resolve("postgres-password"),
        "--encoding=UTF8",
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8");
    Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * The command prefix that lets root start Postgres, which refuses to run as root. In a user
   * namespace, Postgres appears to be the user nobody and can still use root's files. Where
   * namespaces are not allowed, as in most containers, it really runs as nobody.
   */
  private List<String> unprivilegedLauncher() throws IOException {
    if (new UnixSystem().getUid() != 0) return List.of();
    List<String> namespace = List.of("unshare", "--user");
    boolean ownedByNobody =
        Files.exists(cluster) && !Files.getAttribute(cluster, "unix:uid").equals(0);
    if (!ownedByNobody && succeeds(namespace)) return namespace;
    return List.of(
        "setpriv",
        "--reuid=65534",
        "--regid=65534",
        "--clear-groups",
        "--securebits=+no_setuid_fixup",
        "--inh-caps=+dac_override",
        "--ambient-caps=+dac_override");
  }

  private boolean succeeds(List<String> launcher) {
    try {
      run(launcher, List.of("true"));
      return true;
    } catch (IOException refused) {
      return false;
    }
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(programs.resolve(program).toString()));
    command.addAll(List.of(arguments));
    run(unprivileged, command);
  }

  private void run(List<String> launcher, List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(launcher.stream(), command.stream()).toList());
    builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
    builder.environment().put("LC_ALL", "C");
    // Without this, glibc frees memory after each statement, and the next one faults it in again.
    builder.environment().put("MALLOC_TOP_PAD_", "8388608");
    builder.directory(new File("/")).redirectErrorStream(true);
    builder.redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile()));
    if (builder.start().onExit().join().exitValue() != 0) {
      throw new IOException(Path.of(command.get(0)).getFileName() + " failed; see " + logFile());
    }
  }

  private Path logFile() {
    return directory.resolve("postgres.log");
  }

  private static String newPassword() {
    byte[] random = new byte[24];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
