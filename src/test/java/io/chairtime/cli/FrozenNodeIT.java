package io.chairtime.cli;

import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A lone node is frozen, another takes its database, and the first thaws. */
class FrozenNodeIT {
  private final TestDatabase database = TestDatabase.create();
  private final String tomorrow = LocalDate.now(ZoneOffset.UTC).plusDays(1).toString();

  @Test
  void theThawedNodeGrantsNothingUntilTheOtherHasGone() {
    JsonObject credentials;
    try (TestNode founder = new TestNode(database, Instant::now)) {
      credentials = founder.aCompany().credentials();
    }
    Path home = TestCleanup.directory();
    int port = ChildProcess.freePort();
    ApiClient first = new ApiClient("http://127.0.0.1:" + port);
    try (ChildProcess process =
        ChildProcess.start(
                home.resolve("node.log"),
                ChildProcess.chairtime(
                    "serve",
                    "--data-dir",
                    home.resolve("data"),
                    "--port",
                    port,
                    "--warm-up-seconds",
                    0),
                Map.of("CHAIRTIME_DATABASE_URL", database.url().withPassword()))
            .until(first::isReady)) {
      Salon salon = Client.of("http://127.0.0.1:" + port, credentials).aShop("{}");
      String cut = salon.aService(60, salon.aStylist());
      salon.hold(cut, ANYONE, tomorrow + "T09:00").expect(201);

      try (TestNode second = replace(process)) {
        salon.via(second).book(cut, ANYONE, tomorrow + "T12:00").expect(201);
        process.signal("CONT");

        for (int i = 0; i < 50; i++) {
          assertThat(salon.hold(cut, ANYONE, tomorrow + "T12:00").status()).isEqualTo(503);
          assertThat(first.isReady()).isFalse();
        }
        salon.via(second).book(cut, ANYONE, tomorrow + "T14:00").expect(201);
        assertThat(second.node().isReady()).isTrue();
      } finally {
        process.signal("CONT");
      }

      await().until(first::isReady);
      assertThat(outcome(salon.hold(cut, ANYONE, tomorrow + "T12:00"))).isEqualTo("slot_taken");
      salon.book(cut, ANYONE, tomorrow + "T16:00").expect(201);
    }
  }

  private TestNode replace(ChildProcess process) {
    process.signal("STOP");
    return new TestNode(database, Instant::now);
  }
}
