package io.chairtime.loadtest.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.Workspace;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.EventSource.Sent;
import io.vertx.core.json.JsonObject;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Three node processes, writers on all of them, and a reader who keeps changing nodes. */
class ResumingReaderIT {
  private final AtomicBoolean writing = new AtomicBoolean(true);
  private final List<Sent> received = new CopyOnWriteArrayList<>();
  private volatile boolean reading = true;

  @Test
  void getsEveryEventOnceAndInOrderThroughANodesDeath() throws Exception {
    try (Workspace workspace = new Workspace()) {
      ThreeNodeCluster rig =
          new ThreeNodeCluster(
              workspace,
              null,
              new ThreeNodeCluster.Setup(
                  ChildProcess.BUILT_JAR, Map.of("CHAIRTIME_WARM_UP_SECONDS", "0"), false));
      List<ApiClient> nodes = rig.clients();
      TestChain chain = TestChain.create(nodes.get(0), 12, 1);
      CompletableFuture<?> writers =
          CompletableFuture.runAsync(
              () -> Concurrently.atOnce(6, writer -> write(nodes.get(writer % 3), chain, writer)));
      CompletableFuture<Integer> reader =
          CompletableFuture.supplyAsync(() -> read(nodes), task -> new Thread(task).start());

      awaitMore(300);
      assertThat(IntStream.range(0, ThreeNodeCluster.NODES))
          .allSatisfy(node -> assertThat(rig.shopsOf(node)).isNotEmpty());
      String orphan = rig.shopsOf(1).iterator().next();
      rig.process(1).kill();
      await().atMost(Duration.ofMinutes(1)).until(() -> !rig.shopsOf(1).contains(orphan));
      awaitMore(300);
      writing.set(false);
      writers.get();

      List<String> stored =
          rig.query(
              "select id || ' ' || type || ' ' || appointment_id from events where appointment_id"
                  + " is not null order by id",
              row -> row.getString(1));
      await().until(() -> appointmentEvents().size() >= stored.size());
      reading = false;
      assertThat(reader.get()).as("connections").isGreaterThan(10);
      assertThat(appointmentEvents())
          .isEqualTo(stored)
          .hasSize(
              rig.query("select count(*)::int from appointments", row -> row.getInt(1)).get(0));
    }
  }

  private List<String> appointmentEvents() {
    return received.stream()
        .filter(one -> one.event().startsWith("appointment"))
        .map(one -> one.id() + " " + one.event() + " " + one.appointmentId())
        .toList();
  }

  private void awaitMore(int events) {
    int before = received.size();
    await().atMost(Duration.ofMinutes(1)).until(() -> received.size() > before + events);
  }

  private boolean write(ApiClient node, TestChain chain, int writer) {
    LocalDate today = LocalDate.now(TestChain.ZONE);
    for (int i = 0; writing.get() && i < 20_000; i++) {
      TestChain.Chair chair = chain.chairs().get(i % 12);
      try {
        node.post(
                "/v1/appointments",
                JsonObject.of(
                    "shopId",
                    chair.shopId(),
                    "serviceId",
                    chain.serviceId(),
                    "start",
                    TestChain.start(today, i / 12 * 6 + writer)))
            .expect(201, 503);
      } catch (UncheckedIOException dead) {
        return false;
      }
    }
    return true;
  }

  private int read(List<ApiClient> nodes) {
    Random random = new Random(1);
    long last = 0;
    int connections = 0;
    while (reading) {
      try {
        EventSource source =
            new EventSource(
                nodes.get(random.nextInt(3)).with("Last-Event-ID", Long.toString(last)),
                "/v1/events");
        int wanted = 1 + random.nextInt(60);
        await()
            .pollInterval(Duration.ofMillis(5))
            .atMost(Duration.ofSeconds(30))
            .until(
                () ->
                    source.all().size() >= wanted
                        || source.hasEnded()
                        || !reading
                        || !writing.get());
        if (!writing.get())
          await().until(() -> !reading || source.hasEnded() || !source.all().isEmpty());
        source.close();
        received.addAll(source.all());
        last = Objects.requireNonNullElse(source.lastEventId(), last);
        connections++;
      } catch (UncheckedIOException dead) {
        // Another node, then.
      }
    }
    return connections;
  }
}
