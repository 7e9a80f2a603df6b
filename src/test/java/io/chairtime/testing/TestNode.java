package io.chairtime.testing;

import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import io.chairtime.cli.ProviderOptions;
import io.chairtime.cluster.ClusterSettings;
import io.chairtime.engine.MemoryLimits;
import io.chairtime.http.Api;
import io.chairtime.http.RequestRateLimiter;
import io.chairtime.http.TrustedProxies;
import io.chairtime.identity.Secrets;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.node.Node;
import io.chairtime.node.NodeSettings;
import io.chairtime.node.OutsideServices;
import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** A whole node in this JVM, on real Postgres and a real port, with a clock that tests move. */
public final class TestNode implements AutoCloseable {
  public static final MemoryLimits LIMITS = new MemoryLimits(10_000, 100_000, 10_000, 50_000);

  private static final AtomicInteger ADDRESSES = new AtomicInteger();
  private static final String OWNER_PASSWORD = Secrets.generateName("pw");
  private static String ownerPasswordHash;
  private static TestNode shared;

  public final TestClock clock;
  public final TestDatabase database;
  private final DatabaseUrl url;
  private final MemoryLimits limits;
  private final Path dataDir = TestCleanup.directory();
  private final InstantSource nodeClock;
  private final ClusterSettings cluster;
  private final OutsideServices providers;
  private final int metricsPort = ChildProcess.freePort();
  private Node node;
  private int port;
  private NodeSettings.Tls tls;
  private int warmUpSeconds;

  public TestNode(MemoryLimits limits) {
    this(TestDatabase.migrated(), limits);
  }

  /** One that has been given outside services. */
  public TestNode(OutsideServices providers) {
    this(TestDatabase.migrated(), providers);
  }

  private TestNode(TestDatabase database, OutsideServices providers) {
    this(database, database.url(), LIMITS, new TestClock(), null, providers);
  }

  public TestNode(TestDatabase database, MemoryLimits limits) {
    this(database, database.url(), limits);
  }

  /** Reaches its database through another address, such as a {@link FlakyLink}. */
  public TestNode(TestDatabase database, DatabaseUrl url, MemoryLimits limits) {
    this(database, url, limits, new TestClock(), null, ProviderOptions.parse());
  }

  TestNode(
      TestDatabase database,
      DatabaseUrl url,
      MemoryLimits limits,
      TestClock clock,
      ClusterSettings cluster,
      OutsideServices providers) {
    this(database, url, limits, clock, clock, cluster, providers);
  }

  /** One whose clock runs, and is checked against Postgres's. */
  public TestNode(TestDatabase database, InstantSource running) {
    this(database, database.url(), LIMITS, new TestClock(), running, null, ProviderOptions.parse());
  }

  private TestNode(
      TestDatabase database,
      DatabaseUrl url,
      MemoryLimits limits,
      TestClock clock,
      InstantSource nodeClock,
      ClusterSettings cluster,
      OutsideServices providers) {
    this.nodeClock = nodeClock;
    this.providers = providers;
    this.clock = clock;
    this.cluster = cluster;
    this.database = database;
    this.url = url;
    this.limits = limits;
    start();
  }

  /** The node that most tests share, each with a company of its own. Its clock is set back. */
  public static synchronized TestNode shared() {
    if (shared == null) shared = TestCleanup.closeAtExit(new TestNode(LIMITS));
    shared.clock.set(TestClock.START);
    return shared;
  }

  public Node node() {
    return node;
  }

  public Path dataDir() {
    return dataDir;
  }

  /** Each comes from an address of its own, as told by a proxy, since the clock stands still. */
  public Client anonymous() {
    return new Client(new ApiClient(node.url()), null).with("X-Forwarded-For", anAddress());
  }

  public static String anAddress() {
    return InetAddresses.fromInteger((10 << 24) + ADDRESSES.incrementAndGet()).getHostAddress();
  }

  public Client aCompany() {
    String email = UUID.randomUUID() + "@example.com";
    return Client.of(
        node.url(),
        JsonObject.mapFrom(
            node.backend()
                .accounts()
                .companyCreation()
                .create("Test Cuts", email, OWNER_PASSWORD, hashOwnerPassword(node))
                .await()));
  }

  /** Only once, because hashing takes longer than most tests do. */
  private static synchronized String hashOwnerPassword(Node node) {
    if (ownerPasswordHash == null)
      ownerPasswordHash = node.backend().identity().passwords().hash(OWNER_PASSWORD).await();
    return ownerPasswordHash;
  }

  /** A shop of a new company, in UTC unless the settings say otherwise. */
  public Salon aShop(String settings) {
    return aCompany().aShop(settings);
  }

  public void start() {
    // More than one loop, so that requests cross threads as they do on a large machine.
    NodeSettings.Listener metrics = new NodeSettings.Listener("127.0.0.1", metricsPort);
    node =
        Node.start(
            new NodeSettings(
                "127.0.0.1",
                port,
                null,
                dataDir,
                url,
                3,
                limits,
                1800,
                nodeClock instanceof TestClock ? 0 : 30,
                cluster,
                metrics,
                warmUpSeconds,
                0,
                new NodeSettings.RequestLimits(
                    TrustedProxies.of(List.of("127.0.0.1")),
                    Map.of(),
                    RequestRateLimiter.UNLIMITED,
                    true),
                providers,
                tls),
            nodeClock);
    port = URI.create(node.url()).getPort();
  }

  public String metrics() {
    return new ApiClient("http://127.0.0.1:" + metricsPort).get("/metrics").expect(200).body();
  }

  /** One sample, by its name without the product's prefix. */
  public double metric(String name) {
    return new ApiClient("http://127.0.0.1:" + metricsPort).samples().get("chairtime_" + name);
  }

  /** The shops whose leases name this node. */
  public List<String> leases() {
    try {
      return database.query(
          "select shop_id from shard_leases where node_id = '%s'",
          Files.readString(dataDir.resolve("node-id")).strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Api api(Class<? extends Api> type) {
    return node.apis().stream().filter(type::isInstance).findFirst().orElseThrow();
  }

  public void awaitRelayed() {
    await()
        .until(
            () ->
                database.count(
                        "event_counters c join relays r using (company_id) where r.last_id <"
                            + " c.last_id")
                    == 0);
  }

  /** Waits until every message that is due has been attempted. */
  public void awaitSent() {
    awaitRelayed();
    await().until(() -> database.count("messages where due_at <= '" + clock.instant() + "'") == 0);
  }

  /** A {@link Client} does not trust the certificate, so set up what the test needs before. */
  public void restartWithTls(NodeSettings.Tls files) {
    tls = files;
    restart();
  }

  /** Returns while the node is still warming up. */
  public void restartWithWarmUp(int seconds) {
    warmUpSeconds = seconds;
    restart();
  }

  public void restart() {
    close();
    start();
  }

  @Override
  public void close() {
    node.close();
  }
}
