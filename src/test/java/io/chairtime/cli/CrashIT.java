package io.chairtime.cli;

import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestDatabase;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar with its embedded Postgres, under load, while one or the other is killed. */
class CrashIT {
  private static final Path HOME = TestCleanup.directory();
  private static final Path DATA = HOME.resolve("data");
  private static final int PORT = ChildProcess.freePort();
  private static final ApiClient NODE = new ApiClient("http://127.0.0.1:" + PORT);
  private static final int CLIENTS = 8;
  private static ChildProcess node;

  private record Request(String path, JsonObject body, String key) {}

  private final Map<Request, JsonObject> acknowledged = new ConcurrentHashMap<>();
  private final Set<Request> unanswered = ConcurrentHashMap.newKeySet();
  private Salon salon;

  @BeforeAll
  static void start() {
    node =
        ChildProcess.start(
                HOME.resolve("node.log"),
                ChildProcess.chairtime("demo", "--data-dir", DATA, "--port", PORT))
            .until(NODE::isReady);
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"kill -9 the node", "kill -9 Postgres", "kill -9 both", "stop the node"})
  void everyAcknowledgedHoldAndBookingSurvives(String fault) throws Exception {
    Client company =
        Client.of(
            "http://127.0.0.1:" + PORT,
            new JsonObject(Files.readString(DATA.resolve("credentials.json"))));
    salon = company.aShop("{'slotMinutes':5,'maxAdvanceDays':730}");
    String always = Salon.everyDay("00:00", "24:00");
    String stylist = salon.aStylist(always);
    String a = salon.aResource(1, always);
    String b = salon.aResource(1, always);
    String terms = "{'durationMinutes':5,'resourcePools':[['%s'],['%s']]}";
    List<String> crossing =
        List.of(
            salon.aService(terms.formatted(a, b), stylist),
            salon.aService(terms.formatted(b, a), stylist));
    Salon brief = company.aShop("{'holdSeconds':12}");
    String briefCut = brief.aService(60, brief.aStylist());
    String tomorrow = LocalDate.now(ZoneOffset.UTC).plusDays(1) + "T10:00";

    AtomicBoolean running = new AtomicBoolean(true);
    CompletableFuture<?> load =
        CompletableFuture.runAsync(
            () ->
                Concurrently.atOnce(
                    CLIENTS,
                    client -> claimUntilStopped(client, crossing.get(client % 2), running)));
    await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.size() > 800);
    JsonObject briefHold = brief.hold(briefCut, null, tomorrow).expect(201).json();
    inflict(fault);
    int before = acknowledged.size();
    await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.size() > before + 200);
    running.set(false);
    load.get();

    expiresOnTime(brief, briefHold, briefCut);
    unanswered.forEach(request -> await().until(() -> send(request)));
    acknowledged.entrySet().parallelStream()
        .forEach(
            entry -> {
              JsonObject answer = entry.getValue();
              assertThat(company.raw().get("/v1/appointments/" + answer.getString("id")).json())
                  .isEqualTo(answer);
              assertThat(outcome(company.raw().post("/v1/holds", entry.getKey().body)))
                  .isEqualTo("slot_taken");
            });
    for (int ahead = 2; ahead < 9; ahead++) {
      String day = "/days/" + LocalDate.now(ZoneOffset.UTC).plusDays(ahead);
      assertThat(
              Stream.of("/stylists/" + stylist, "/resources/" + a, "/resources/" + b)
                  .map(one -> company.raw().get(salon.path() + one + day).body())
                  .distinct())
          .as("each claim has all three, or none")
          .hasSize(1);
    }
    TestDatabase database = new TestDatabase(EmbeddedPostgres.runningIn(DATA).orElseThrow());
    await()
        .untilAsserted(
            () ->
                assertThat(
                        database.count(
                            "(select id from holds union all select id from appointments) claims"
                                + " where id >> 33 = "
                                + salon.id()))
                    .as("one row for each request, the retried ones included")
                    .isEqualTo(acknowledged.size()));
  }

  private void inflict(String fault) throws IOException {
    ProcessHandle postgres =
        ProcessHandle.of(
                Long.parseLong(Files.readAllLines(DATA.resolve("postgres/postmaster.pid")).get(0)))
            .orElseThrow();
    if (fault.equals("kill -9 Postgres") || fault.equals("kill -9 both")) {
      List<ProcessHandle> backends = postgres.descendants().toList();
      postgres.destroyForcibly();
      backends.forEach(ProcessHandle::destroyForcibly);
    }
    switch (fault) {
      case "kill -9 Postgres" ->
          await()
              .atMost(Duration.ofMinutes(1))
              .until(() -> node.output().contains("Postgres is back"));
      case "stop the node" -> {
        node.close();
        assertThat(node.exitCode()).isZero();
        assertThat(DATA.resolve("journal")).as("drained").doesNotExist();
        assertThat(DATA.resolve("postgres/postmaster.pid")).doesNotExist();
        start();
      }
      default -> {
        node.kill();
        start();
      }
    }
  }

  /** Runs on the real clock, since that is all that two processes share. */
  private static void expiresOnTime(Salon brief, JsonObject hold, String service) {
    Instant expiresAt = OffsetDateTime.parse(hold.getString("expiresAt")).toInstant();
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> {
              Instant asked = Instant.now();
              boolean free =
                  outcome(brief.hold(service, null, hold.getString("start"))).equals("ok");
              if (free) assertThat(Instant.now()).isAfterOrEqualTo(expiresAt);
              else assertThat(asked).isBefore(expiresAt);
              return free;
            });
    assertThat(brief.statusOf(hold.getString("id"))).isEqualTo("expired");
  }

  private int claimUntilStopped(int client, String service, AtomicBoolean running) {
    Instant first = Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(2));
    int sent = 0;
    while (running.get() && sent < 20_000) {
      JsonObject wish =
          salon.wish(service, null, first.plusSeconds(300L * (sent * CLIENTS + client)).toString());
      Request request =
          new Request(
              sent++ % 3 == 0 ? "/v1/appointments" : "/v1/holds",
              wish,
              UUID.randomUUID().toString());
      if (send(request)) continue;
      unanswered.add(request);
      await().atMost(Duration.ofMinutes(2)).until(NODE::isReady);
    }
    return sent;
  }

  private boolean send(Request request) {
    try {
      Answer answer =
          salon
              .client()
              .raw()
              .with("Idempotency-Key", request.key)
              .post(request.path, request.body)
              .expect(201, 503);
      if (answer.status() == 201) acknowledged.put(request, answer.json());
      return answer.status() == 201;
    } catch (UncheckedIOException noAnswer) {
      return false;
    }
  }
}
