package io.chairtime.loadtest.cluster;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.Child;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.DataDirectory;
import io.chairtime.store.EmbeddedPostgres;
import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Three node processes and their Postgres, with one company, and the means to break them. */
final class Rig implements AutoCloseable {
  static final int NODES = 3;

  private final Workspace workspace;
  private final @Nullable Network network;
  private final EmbeddedPostgres postgres;
  private final List<Member> members = new ArrayList<>();
  private final JsonObject credentials;
  private int starts;

  private static final class Member {
    final String host;
    final int port;
    final int clusterPort;
    final int busPort;
    Path dataDir;
    @Nullable Child process;

    Member(String host, IntSupplier ports, Path dataDir) {
      this.host = host;
      this.port = ports.getAsInt();
      this.clusterPort = ports.getAsInt();
      this.busPort = ports.getAsInt();
      this.dataDir = dataDir;
    }
  }

  /** Without a network, everything is on loopback. */
  Rig(Workspace workspace, @Nullable Network network) throws IOException {
    this.workspace = workspace;
    this.network = network;
    DataDirectory directory = workspace.keep(DataDirectory.lock(workspace.resolve("database")));
    List<String> settings = new ArrayList<>();
    if (network != null) {
      Path access = Files.writeString(directory.resolve("hba"), "host all all all scram-sha-256\n");
      settings.add("listen_addresses=127.0.0.1," + Network.DATABASE_HOST);
      settings.add("hba_file=" + access);
    }
    postgres = workspace.keep(EmbeddedPostgres.start(directory, settings));
    // It runs in a session of its own, so Ctrl-C would leave it behind.
    Runtime.getRuntime().addShutdownHook(new Thread(postgres::close));
    workspace.keep(this);
    if (network != null) network.watchForStrays(postgres.url().port());
    for (int node = 0; node < NODES; node++) {
      Path dataDir = workspace.resolve("node" + node);
      members.add(
          network == null
              ? new Member("127.0.0.1", Child::freePort, dataDir)
              : new Member(
                  Network.host(node),
                  IntStream.of(8080, Network.CLUSTER_PORT, Network.BUS_PORT).iterator()::nextInt,
                  dataDir));
    }
    Child founder =
        Child.start(
            workspace.resolve("company.json"),
            Child.chairtime(
                "company", "create", "--name", "Chain", "--owner-email", "a@example.com"),
            Map.of("CHAIRTIME_DATABASE_URL", postgres.url().withPassword()));
    if (founder.exitCode() != 0) throw new SetupException(founder.output());
    credentials = new JsonObject(founder.output().substring(founder.output().indexOf('{')));
    for (int node = 0; node < NODES; node++) launch(node);
    awaitWhole();
  }

  JsonObject credentials() {
    return credentials;
  }

  int port(int node) {
    return members.get(node).port;
  }

  ApiClient anonymous(int node) {
    return new ApiClient("http://" + members.get(node).host + ":" + port(node));
  }

  /** A client of each node, all with one token. */
  List<ApiClient> clients() {
    String token = "Bearer " + anonymous(0).token(credentials, "read+write");
    return IntStream.range(0, NODES)
        .mapToObj(n -> anonymous(n).with("Authorization", token))
        .toList();
  }

  Network network() {
    return requireNonNull(network);
  }

  /** Starts a node that is not running, and waits until it listens. */
  void start(int node) {
    launch(node);
    process(node).until(anonymous(node)::isLive);
  }

  /** Waits until all three are ready and in one cluster. */
  void awaitWhole() {
    String together =
        "select max(n) from (select count(side) n from nodes where expires_at > now() group by"
            + " side) t";
    for (int node = 0; node < NODES; node++) {
      ApiClient client = anonymous(node);
      process(node)
          .until(() -> client.isReady() && query(together, row -> row.getInt(1)).contains(NODES));
    }
  }

  Child process(int node) {
    return requireNonNull(members.get(node).process);
  }

  /** The node's next start finds an empty directory. */
  void wipe(int node) {
    members.get(node).dataDir = workspace.resolve("node" + node + "-" + starts);
  }

  void stopPostgres(boolean crash) throws IOException {
    postgres.abandon();
    ProcessHandle server = postgres.process().orElseThrow();
    // An immediate shutdown skips the checkpoint, so the next start recovers as from a crash.
    Child.run(List.of("kill", crash ? "-QUIT" : "-INT", Long.toString(server.pid())), "");
    while (postgres.process().isPresent())
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
  }

  void startPostgres() throws IOException {
    postgres.resume();
  }

  /** The shops whose leases name a node. */
  Set<String> shopsOf(int node) throws IOException {
    String id = Files.readString(members.get(node).dataDir.resolve("node-id")).strip();
    return Set.copyOf(
        query(
            "select shop_id from shard_leases where node_id = '" + id + "'",
            row -> row.getString(1)));
  }

  /** Reads one row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  <T> List<T> query(String sql, RowReader<T> reader) {
    try (Connection connection = postgres.url().dataSource().getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<T> values = new ArrayList<>();
      while (rows.next()) values.add(reader.read(rows));
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    for (Member member : members) {
      if (member.process != null) member.process.kill();
    }
  }

  private void launch(int node) {
    Member member = members.get(node);
    String everyone =
        members.stream().map(m -> m.host + ":" + m.clusterPort).collect(Collectors.joining(","));
    List<String> command = new ArrayList<>(network == null ? List.of() : network.enter(node));
    command.addAll(Child.chairtime("serve"));
    String database = postgres.url().withPassword();
    Map<String, String> environment =
        Map.of(
            "CHAIRTIME_BIND", member.host,
            "CHAIRTIME_PORT", Integer.toString(member.port),
            "CHAIRTIME_DATA_DIR", member.dataDir.toString(),
            "CHAIRTIME_CLUSTER_PORT", Integer.toString(member.clusterPort),
            "CHAIRTIME_CLUSTER_BUS_PORT", Integer.toString(member.busPort),
            "CHAIRTIME_CLUSTER_MEMBERS", everyone,
            "CHAIRTIME_DATABASE_URL",
                network == null ? database : database.replace("127.0.0.1", Network.DATABASE_HOST));
    Path log = workspace.resolve("node%d-%03d.log".formatted(node, starts++));
    member.process = Child.start(log, command, environment);
  }
}
