package io.chairtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.standardwebhooks.Webhook;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.loadtest.Workspace;
import io.chairtime.store.local.EmbeddedPostgres;
import io.chairtime.testing.Client;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestDatabase;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The built jar, killed between a commit and what is to follow from it. */
class OutboxIT {
  private final Path home = TestCleanup.directory();
  private final Path data = home.resolve("data");
  private final String url = "http://127.0.0.1:" + ChildProcess.freePort();

  @Test
  void theWebhookAndTheMailStillGoOut() throws Exception {
    try (StubServer endpoint = new StubServer();
        Mailbox mailbox = new Mailbox()) {
      mailbox.close();
      endpoint.answer("/", (request, response) -> {});
      ChildProcess node = start(mailbox);
      Client company =
          Client.of(url, new JsonObject(Files.readString(data.resolve("credentials.json"))));
      Salon salon = company.aShop("{}");
      String cut = salon.aService(60, salon.aStylist());
      String secret =
          company
              .post(
                  "/v1/webhooks",
                  JsonObject.of("url", endpoint.url("/"), "types", List.of("appointment.created")))
              .json()
              .getString("secret");
      String day = LocalDate.now(ZoneOffset.UTC).plusDays(3) + "T";

      // The first is being sent when the node dies. The second has been committed and no more.
      String underWay = salon.book(cut, null, day + "10:00").id();
      endpoint.atLeast(1, "/");
      String committed;
      TestDatabase database = new TestDatabase(EmbeddedPostgres.runningIn(data).orElseThrow());
      try (Connection blocker = database.connect()) {
        Workspace.query(blocker, "begin; select from relays for update");
        committed = salon.book(cut, null, day + "11:00").id();
        node.kill();
      }
      assertThat(database.count("deliveries")).isOne();
      endpoint.answer("/", 200, "");
      mailbox.open();

      try (ChildProcess again = start(mailbox)) {
        List<StubServer.Request> delivered = endpoint.atLeast(3, "/").subList(1, 3);
        assertThat(delivered)
            .extracting(request -> request.json().getJsonObject("appointment").getString("id"))
            .containsExactlyInAnyOrder(underWay, committed);
        for (StubServer.Request request : delivered)
          new Webhook(secret)
              .verify(
                  request.body(),
                  request.headers().names().stream()
                      .collect(Collectors.toMap(name -> name, request.headers()::getAll)));
        await()
            .atMost(Duration.ofSeconds(30))
            .until(() -> mailbox.to("ann@example.com").size() == 2);
        assertThat(again.output()).doesNotContain(secret, " ERROR ");
      }
    }
  }

  private ChildProcess start(Mailbox mailbox) {
    return ChildProcess.start(
            home.resolve("node.log"),
            ChildProcess.chairtime(
                "demo",
                "--data-dir",
                data,
                "--port",
                URI.create(url).getPort(),
                "--webhook-networks",
                "127.0.0.1",
                "--mail-from",
                Mailbox.SENDER,
                "--smtp-url",
                mailbox.url()))
        .until(new ApiClient(url)::isReady);
  }
}
