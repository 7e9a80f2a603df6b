package io.chairtime.loadtest.cluster;

import static java.util.Objects.requireNonNull;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.SetupException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs three node processes and their Postgres, with one company. Nodes can be stopped, wiped and
 * restarted.
 */
final class ThreeNodeCluster implements AutoCloseable {
  static final int NODES = 3;

  /**
   * How to start the cluster.
   *
   * @param settings further variables for every node
   * @param standby whether Postgres has a synchronous standby
   */
  record Setup(Path jar, Map<String, String> settings, boolean standby) {
    static final Setup PLAIN = new Setup(ChildProcess.BUILT_JAR, Map.of(), false);
  }

  private final Workspace workspace;
  private final Setup setup;
  private final @Nullable Network network;
  private final ClusterDatabase postgres;
  private final List<Member> members = new ArrayList<>();
  private final JsonObject credentials;
  private int starts;

  private static final class Member {
    final String host;
    final int port;
    final int clusterPort;
    final int busPort;
    Path dataDir;
    Path jar;
    @Nullable ChildProcess process;

    Member(String host, IntSupplier ports, Path dataDir, Path jar) {
      this.host = host;
      this.port = ports.getAsInt();
      this.clusterPort = ports.getAsInt();
      this.busPort = ports.getAsInt();
      this.dataDir = dataDir;
      this.jar = jar;
    }
  }

  /** If {@code network} is null, everything runs on loopback. */
  ThreeNodeCluster(Workspace workspace, @Nullable Network network, Setup setup) throws IOException {
    this.workspace = workspace;
    this.network = network;
    this.setup = setup;
    postgres = new ClusterDatabase(workspace, network, setup.standby);
    workspace.keep(this);
    if (network != null) network.watchForStrays(postgres.port());
    for (int node = 0; node < NODES; node++) {
      Path dataDir = workspace.resolve("node" + node);
      members.add(
          network == null
              ? new Member("127.0.0.1", ChildProcess::freePort, dataDir, setup.jar)
              : new Member(
                  Network.host(node),
                  IntStream.of(8080, Network.CLUSTER_PORT, Network.BUS_PORT).iterator()::nextInt,
                  dataDir,
                  setup.jar));
    }
    ChildProcess founder =
        ChildProcess.start(
            workspace.resolve("company.json"),
            ChildProcess.fromJar(
                setup.jar,
                "company",
                "create",
                "--name",
                "Chain",
                "--owner-email",
                "a@example.com"),
            Map.of("CHAIRTIME_DATABASE_URL", postgres.localUrl()));
    if (founder.exitCode() != 0) throw new SetupException(founder.output());
    credentials = new JsonObject(founder.output().substring(founder.output().indexOf('{')));
    startAll();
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

  ClusterDatabase postgres() {
    return postgres;
  }

  Network network() {
    return requireNonNull(network);
  }

  /** Starts a node that is not running, and waits until it listens. */
  void start(int node) {
    launch(node);
    process(node).until(anonymous(node)::isLive);
  }

  /** Starts all three at once, and waits until they listen. */
  void startAll() {
    for (int node = 0; node < NODES; node++) launch(node);
    for (int node = 0; node < NODES; node++) process(node).until(anonymous(node)::isLive);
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

  ChildProcess process(int node) {
    return requireNonNull(members.get(node).process);
  }

  /** The node's next start finds an empty directory. */
  void wipe(int node) {
    members.get(node).dataDir = workspace.resolve("node" + node + "-" + starts);
  }

  /** The node's next start runs this jar. */
  void useJar(int node, Path jar) {
    members.get(node).jar = jar;
  }

  /** The id of the node's data directory, which its leases name. */
  String nodeId(int node) {
    try {
      return Files.readString(members.get(node).dataDir.resolve("node-id")).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The shops whose leases name a node. */
  Set<String> shopsOf(int node) {
    return Set.copyOf(
        query(
            "select shop_id from shard_leases where node_id = '" + nodeId(node) + "'",
            row -> row.getString(1)));
  }

  <T> List<T> query(String sql, ClusterDatabase.RowReader<T> reader) {
    return postgres.query(sql, reader);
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
    command.addAll(ChildProcess.fromJar(member.jar, "serve"));
    Map<String, String> environment = new HashMap<>(setup.settings);
    environment.putAll(
        Map.of(
            "CHAIRTIME_BIND", member.host,
            "CHAIRTIME_PORT", Integer.toString(member.port),
            "CHAIRTIME_DATA_DIR", member.dataDir.toString(),
            "CHAIRTIME_CLUSTER_PORT", Integer.toString(member.clusterPort),
            "CHAIRTIME_CLUSTER_BUS_PORT", Integer.toString(member.busPort),
            "CHAIRTIME_CLUSTER_MEMBERS", everyone,
            "CHAIRTIME_DATABASE_URL", postgres.urlForNodes()));
    Path log = workspace.resolve("node%d-%03d.log".formatted(node, starts++));
    member.process = ChildProcess.start(log, command, environment);
  }
}
