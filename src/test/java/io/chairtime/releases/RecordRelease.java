package io.chairtime.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.node.InvalidationRows;
import io.chairtime.store.sql.DatabaseUrl;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.FlakyLink;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestDatabase;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.awaitility.Awaitility;

/**
 * Writes a release's fixtures by running its jar. Two nodes in a cluster fill the database and show
 * the frames. Then one node alone answers the calls, loses Postgres, takes holds and is killed.
 *
 * <p>Run it through src/test/record-release. Its arguments are the fixtures' name, the jar, and the
 * commit or file that the jar came from.
 */
public final class RecordRelease {
  private final Release release;
  private final ReleasedJar jar;
  private final Path home = TestCleanup.directory();
  private final TestDatabase database = TestDatabase.create();
  private final Mailbox mailbox = TestCleanup.closeAtExit(new Mailbox());
  private final FakeStripe stripe = TestCleanup.closeAtExit(new FakeStripe());
  private final StubServer endpoint = TestCleanup.closeAtExit(new StubServer());
  private final List<JsonObject> calls = new ArrayList<>();
  private final JsonObject facts = new JsonObject();
  private final SoftAssertions complete = new SoftAssertions();
  private volatile String url;
  private final RecordingClient nobody = new RecordingClient(() -> url, new JsonObject(), calls);

  private record Running(
      ChildProcess process, String url, ApiClient metrics, Path dataDir, Path frames) {}

  private RecordRelease(Release release, ReleasedJar jar) {
    this.release = release;
    this.jar = jar;
  }

  public static void main(String[] arguments) {
    Awaitility.setDefaultTimeout(Duration.ofMinutes(2));
    try {
      Release release = new Release(Files.createDirectories(Release.ALL.resolve(arguments[0])));
      new RecordRelease(release, new ReleasedJar(Path.of(arguments[1]).toAbsolutePath()))
          .record(arguments[2]);
      System.out.println("Recorded " + release.directory());
      System.exit(0);
    } catch (Exception | AssertionError failure) {
      failure.printStackTrace();
      // The stand-ins' threads would keep the JVM running.
      System.exit(1);
    }
  }

  private void record(String source) throws IOException, SQLException {
    facts.put("source", source);
    JsonObject mainCompany = newCompany("Sample Cuts", "owner@example.com");
    JsonObject secondCompany = newCompany("Second Cuts", "second@example.com");
    List<Running> cluster = startCluster();
    url = cluster.get(0).url;
    SampleShop shop = new SampleShop(nobody, mainCompany);
    // The shop's token is then signed with the older of two keys.
    onDatabase("keys", "rotate");
    onDatabase(
        "company",
        "plan",
        "--company-id",
        mainCompany.getString("companyId"),
        "--customers",
        "100",
        "--trial-days",
        "30");
    SampleCompany company = new SampleCompany(nobody, shop, mailbox);
    url = nodeWithout(shop, cluster).url;
    company.fill(stripe, endpoint);
    awaitOutboxes();
    release.write(
        Release.METRICS, metricNames(cluster.get(0).metrics.get("/metrics").expect(200).body()));
    release.write(
        Release.FRAMES,
        RecordedFrames.between(cluster.get(0).frames, cluster.get(1).frames, complete));
    cluster.forEach(node -> node.process.close());

    FlakyLink link = TestCleanup.closeAtExit(new FlakyLink(database.url()));
    Running alone = start("alone", link.url(), List.of());
    url = alone.url;
    alone.process.until(new ApiClient(url)::isReady);
    release.write(
        Release.OPENAPI, nobody.http().get("/openapi.json").expect(200).body().getBytes(UTF_8));
    SampleShop second = new SampleShop(nobody, secondCompany);
    reserveUntilTheEndOfTime(second);
    awaitOutboxes();
    company.recordAnswers();
    recordEvents(shop);

    link.set(FlakyLink.State.DOWN);
    holdWithoutPostgres(second);
    facts.put("recordedAt", Instant.now().toString());
    alone.process.kill();
    complete
        .assertThat(database.count("holds where id >> 33 = " + second.id))
        .as("holds in Postgres")
        .isZero();
    facts.put("nodeId", Files.readString(alone.dataDir.resolve("node-id")).strip());
    release.write(Release.JOURNAL, Files.readAllBytes(alone.dataDir.resolve("journal")));

    recordDatabase();
    // Calls that were not made change things, so the test makes them last.
    calls.sort(Comparator.comparing(call -> !call.containsKey("answer")));
    release.write(Release.CALLS, calls);
    release.write(Release.COMMANDS, jar.commandLine());
    complete.assertAll();
    release.write(Release.FACTS, List.of(facts.encodePrettily()));
  }

  /** Release 1 stores this and then answers 500. */
  private void reserveUntilTheEndOfTime(SampleShop shop) {
    shop.owner
        .http()
        .post("/v1/reservations", shop.wish(0, "16:00", "{'expiresAt':'9999-12-31T23:59:59Z'}"));
    complete.assertThat(database.count("appointments where lapses_at > '9999-12-31'")).isOne();
  }

  private void holdWithoutPostgres(SampleShop shop) {
    RecordingClient owner = shop.owner;
    JsonObject keyed =
        owner
            .with("Idempotency-Key", "hold")
            .record("POST", "/v1/holds", shop.wish(0, "09:00", "{}"))
            .json();
    JsonObject visit = owner.post("/v1/visits", shop.visit(0, "10:00").encode());
    JsonObject released = owner.post("/v1/holds", shop.wish(0, "12:00", "{}").encode());
    owner.send("DELETE", "/v1/holds/" + released.getString("id"), null);
    owner.record(
        "/v1/orders/" + visit.getString("id"),
        "/v1/appointments/" + keyed.getString("id"),
        shop.path
            + "/availability?serviceId=%s&from=%s&to=%s".formatted(shop.cut, shop.day, shop.day));
    facts.put(
        "journal",
        JsonObject.of(
            "headers",
            owner.headers(),
            "heldOrders",
            List.of(keyed.getString("orderId"), visit.getString("id")),
            "heldTime",
            shop.wish(0, "09:00", "{}"),
            "releasedTime",
            shop.wish(0, "12:00", "{}")));
  }

  private void recordEvents(SampleShop shop) throws IOException {
    int count =
        (int)
            database.count("events where company_id = " + shop.credentials.getString("companyId"));
    try (EventSource stream = new EventSource(shop.owner.http(), "/v1/events?sinceId=0")) {
      await().until(() -> stream.all().size() == count);
      release.write(Release.EVENTS, stream.all().stream().map(JsonObject::mapFrom).toList());
    }
    facts.put("ownerHeaders", shop.owner.headers());
  }

  private void recordDatabase() throws IOException, SQLException {
    complete
        .assertThat(DatabaseDump.tables(database))
        .filteredOn(table -> database.count(table) == 0)
        .as("tables that SampleCompany must fill")
        .isEmpty();
    complete
        .assertThat(database.query("select kind from events"))
        .as("kinds of events")
        .containsAll(EventRows.KINDS.keySet())
        .containsNull();
    complete
        .assertThat(database.query("select kind from notices"))
        .as("kinds of notices")
        .containsAll(Sets.difference(InvalidationRows.KINDS.keySet(), Set.of("Missed")));
    facts.put(
        "schemaVersion",
        database
            .query("select version from flyway_schema_history order by installed_rank desc")
            .get(0));
    release.write(Release.DATABASE, DatabaseDump.of(database).getBytes(UTF_8));
    release.write(Release.SCHEMA, DatabaseDump.schemaOf(database));
  }

  /** Each of the product's own series, with its labels and type. */
  static List<String> metricNames(String scraped) {
    return scraped
        .lines()
        .filter(line -> line.startsWith("chairtime_") || line.startsWith("# TYPE chairtime_"))
        .map(line -> line.startsWith("#") ? line : line.substring(0, line.lastIndexOf(' ')))
        .toList();
  }

  private void awaitOutboxes() {
    await()
        .until(
            () ->
                database.count(
                            "event_counters c join relays r using (company_id) where r.last_id <"
                                + " c.last_id")
                        == 0
                    && database.count("messages where due_at is not null") == 0
                    && database.count("deliveries where due_at is not null") == 0);
  }

  private JsonObject newCompany(String name, String email) {
    return new JsonObject(onDatabase("company", "create", "--name", name, "--owner-email", email));
  }

  @CanIgnoreReturnValue
  private String onDatabase(String... command) {
    List<String> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("--database-url", database.url().withPassword()));
    return jar.run(words.toArray(String[]::new));
  }

  private List<Running> startCluster() {
    List<Integer> ports = List.of(ChildProcess.freePort(), ChildProcess.freePort());
    String members = "127.0.0.1:" + ports.get(0) + ",127.0.0.1:" + ports.get(1);
    List<Running> nodes =
        ports.stream()
            .map(
                port ->
                    start(
                        "node-" + port,
                        database.url(),
                        List.of("--cluster-members", members, "--cluster-port", port.toString())))
            .toList();
    for (Running node : nodes)
      node.process.until(
          () ->
              new ApiClient(node.url).isReady()
                  && node.metrics.samples().get("chairtime_cluster_nodes") == 2);
    return nodes;
  }

  /** The node that has to forward the shop's commands. */
  private Running nodeWithout(SampleShop shop, List<Running> cluster) throws IOException {
    shop.owner.http().get(shop.path + "/days/" + shop.day).expect(200);
    String holder =
        database.query("select node_id from shard_leases where shop_id = %s", shop.id).get(0);
    return cluster.get(
        Files.readString(cluster.get(0).dataDir.resolve("node-id")).contains(holder) ? 1 : 0);
  }

  private Running start(String name, DatabaseUrl databaseUrl, List<String> more) {
    int port = ChildProcess.freePort();
    int metricsPort = ChildProcess.freePort();
    Path dataDir = home.resolve(name);
    Path frames = home.resolve(name + ".frames");
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--port=" + port,
                "--metrics-port=" + metricsPort,
                "--data-dir=" + dataDir,
                "--database-url=" + databaseUrl.withPassword(),
                "--public-url=" + Release.PUBLIC_URL,
                "--journal-entries=64",
                "--max-resting-days=1000",
                "--drain-seconds=0",
                "--mail-from=" + Mailbox.SENDER,
                "--smtp-url=" + mailbox.url(),
                "--webhook-networks=127.0.0.1"));
    flags.addAll(List.of(stripe.flags()));
    flags.addAll(more);
    return new Running(
        jar.serve(frames, flags),
        "http://127.0.0.1:" + port,
        new ApiClient("http://127.0.0.1:" + metricsPort),
        dataDir,
        frames);
  }
}
