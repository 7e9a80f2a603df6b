package io.chairtime.loadtest.cluster;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.SetupException;
import io.chairtime.store.local.DataDirectory;
import io.chairtime.store.local.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The database of a {@link ThreeNodeCluster}: a primary, and a synchronous standby if it is to fail
 * over.
 */
final class ClusterDatabase {
  private static final String CONSTRAINT_ERROR = "exclusion constraint \"no_double_booking\"";

  /** Reads one row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private record Server(EmbeddedPostgres process, Path directory) {}

  private final Workspace workspace;
  private final @Nullable Network network;
  private final List<String> settings = new ArrayList<>();
  private final List<Path> logs = new ArrayList<>();
  private final Set<String> knownRefusals = new HashSet<>();
  private final Server first;
  private Server primary;
  private @Nullable Server standby;

  ClusterDatabase(Workspace workspace, @Nullable Network network, boolean withStandby)
      throws IOException {
    this.workspace = workspace;
    this.network = network;
    DataDirectory directory = newDirectory();
    if (network != null) {
      String rules = "host all all all scram-sha-256\nhost replication all all scram-sha-256\n";
      settings.add("listen_addresses=127.0.0.1," + Network.DATABASE_HOST);
      settings.add("hba_file=" + Files.writeString(directory.resolve("hba"), rules));
    }
    if (withStandby) {
      // "walreceiver" is the name of a standby that has not been given another.
      settings.add("synchronous_standby_names=walreceiver");
      settings.add("wal_keep_size=256MB");
      settings.add("wal_retrieve_retry_interval=200ms");
    }
    first = start(directory);
    primary = first;
    if (withStandby) {
      standby = startStandbyOf(primary);
      awaitSynchronousStandby();
    }
  }

  /** The port in the nodes' database URL. It stays the same, whichever server is behind it. */
  int port() {
    return first.process.url().port();
  }

  /** The URL for a process in the database's own network namespace, before any fail-over. */
  String localUrl() {
    return first.process.url().withPassword();
  }

  String urlForNodes() {
    return network == null ? localUrl() : localUrl().replace("127.0.0.1", Network.DATABASE_HOST);
  }

  void stop(boolean crash) throws IOException {
    stop(primary, crash);
  }

  void resume() throws IOException {
    primary.process.resume();
  }

  /**
   * The first step of a fail-over, once the primary has stopped. The standby gets a standby of its
   * own, and the nodes' address leads to that one. It is never promoted, so a connection made now
   * stays open and read-only.
   */
  void leadToReadOnlyServer() throws IOException {
    MoreFiles.deleteRecursively(
        primary.directory.resolve("postgres"), RecursiveDeleteOption.ALLOW_INSECURE);
    primary = requireNonNull(standby);
    standby = startStandbyOf(primary);
    requireNonNull(network).redirectDatabase(port(), standby.process.url().port());
  }

  /** The second step: the old primary's synchronous standby takes its place. */
  void promote() {
    if (!query("select pg_promote()", row -> row.getBoolean(1)).get(0))
      throw new SetupException("The standby was not promoted within a minute.");
    awaitSynchronousStandby();
  }

  /** The last step. Only new connections are affected, as when a name in DNS is changed. */
  void leadToPrimary() {
    requireNonNull(network).redirectDatabase(port(), primary.process.url().port());
  }

  /**
   * Reads from the logs the bookings that the exclusion constraint has refused since the last call.
   */
  List<String> newConstraintRefusals() throws IOException {
    List<String> refusals = readNewRefusals();
    // A log that no longer shows refusals would pass every run, so cause one and look for it.
    execute(
        """
        do $$ begin
          insert into booked_time (resource_id, seat, starts, ends, appointment_id)
          select 0, 0, %1$d, %1$d + 1, n from generate_series(1, 2) n;
        end $$
        """
            .formatted(knownRefusals.size()),
        "23P01");
    if (readNewRefusals().isEmpty())
      throw new SetupException("Postgres's log does not show what the constraint refuses.");
    return refusals;
  }

  <T> List<T> query(String sql, RowReader<T> reader) {
    try (Connection connection = primary.process.url().dataSource().getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<T> values = new ArrayList<>();
      while (rows.next()) values.add(reader.read(rows));
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  void execute(String sql, String... expectedErrors) {
    try (Connection connection = primary.process.url().dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      if (!List.of(expectedErrors).contains(e.getSQLState())) throw new IllegalStateException(e);
    }
  }

  /** A refused batch is halved and tried again, so one conflict is logged several times. */
  private List<String> readNewRefusals() throws IOException {
    List<String> refusals = new ArrayList<>();
    for (Path log : logs) {
      List<String> lines = Splitter.on('\n').splitToList(Files.readString(log));
      for (int i = 0; i + 1 < lines.size(); i++) {
        if (!lines.get(i).contains(CONSTRAINT_ERROR)) continue;
        String detail = lines.get(i + 1);
        if (knownRefusals.add(detail.replaceFirst(".*DETAIL:", ""))) refusals.add(detail);
      }
    }
    return refusals;
  }

  /** The embedded Postgres has no pg_basebackup, so the source stops while its files are copied. */
  private Server startStandbyOf(Server source) throws IOException {
    DataDirectory copy = newDirectory();
    stop(source, false);
    for (String name : List.of("postgres", "postgres-programs", "postgres-password")) {
      String from = source.directory.resolve(name).toString();
      ChildProcess.run(List.of("cp", "-a", from, copy.resolve(name).toString()), "");
    }
    source.process.resume();
    Files.writeString(copy.resolve("postgres/standby.signal"), "");
    Files.writeString(
        copy.resolve("postgres/postgresql.auto.conf"),
        "primary_conninfo = '" + source.process.url().withPassword() + "'\n");
    return start(copy);
  }

  private void awaitSynchronousStandby() {
    String streaming =
        "select pid from pg_stat_replication where sync_state = 'sync' and state = 'streaming'";
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (query(streaming, row -> true).isEmpty()) {
      if (System.nanoTime() - deadline > 0)
        throw new SetupException("The standby did not catch up within a minute.");
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
    }
  }

  private DataDirectory newDirectory() {
    return workspace.keep(DataDirectory.lock(workspace.resolve("database" + logs.size())));
  }

  private Server start(DataDirectory directory) {
    EmbeddedPostgres process = workspace.keep(EmbeddedPostgres.start(directory, settings));
    // It runs in a session of its own, so Ctrl-C would leave it behind.
    Runtime.getRuntime().addShutdownHook(new Thread(process::close));
    logs.add(directory.resolve("postgres.log"));
    return new Server(process, directory.resolve(""));
  }

  private static void stop(Server server, boolean crash) throws IOException {
    server.process.abandon();
    long pid = server.process.process().orElseThrow().pid();
    // An immediate shutdown ends every process at once and writes nothing, like a crash.
    ChildProcess.run(List.of("kill", crash ? "-QUIT" : "-INT", Long.toString(pid)), "");
    while (server.process.process().isPresent())
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
  }
}
