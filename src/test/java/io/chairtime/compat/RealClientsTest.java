package io.chairtime.compat;

import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.RequiredTools;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The vendors' own client libraries, run by Node.js. They sign with the real time. */
class RealClientsTest {
  private TestNode node;
  private Salon salon;
  private String site;

  @BeforeEach
  void openAShop() {
    RequiredTools.needNodeModules();
    node = TestNode.shared();
    node.clock.set(Instant.now());
    salon = node.aShop("{}");
    site = node.node().url() + "/sites/" + salon.shop().getString("slug");
  }

  @Test
  void wooCommercesClientListsCreatesUpdatesBatchesAndDeletes() throws Exception {
    String mike = salon.aStylist();
    run(
        "woocommerce",
        salon
            .client()
            .aCredential("{'kind':'woo'}")
            .put("url", site)
            .put("product", salon.aService(60, mike))
            .put("staff", mike)
            .put("day", inDays(2)));
  }

  @Test
  void anEventSourceResumesAfterEachFiftyEvents() throws Exception {
    String cut = salon.aService(30, salon.aStylist());
    List<String> ids =
        IntStream.range(0, 60)
            .mapToObj(n -> salon.book(cut, ANYONE, inDays(1 + n) + "T10:00").id())
            .toList();
    TestAccounts people = new TestAccounts(node);
    String email = people.emailOf(people.hire(salon.client(), "{'role':'owner'}"));
    Answer session = people.loginToPage(email);
    run(
        "eventsource",
        JsonObject.of(
            "url",
            site + "/wp-json/wc-appointments/v2/sse?nonce=" + session.json().getString("csrfToken"),
            "cookie",
            TestAccounts.cookieIn(session),
            "ids",
            ids));
  }

  @Test
  void anOpenIdClientGetsAndUsesAnOnSchedToken() throws Exception {
    run("openid", salon.client().credentials().copy().put("url", node.node().url()));
  }

  private static String inDays(int days) {
    return LocalDate.now(ZoneOffset.UTC).plusDays(days).toString();
  }

  private static void run(String script, JsonObject given)
      throws IOException, InterruptedException {
    Path log = TestCleanup.directory().resolve("log");
    Process process =
        new ProcessBuilder("node", "src/test/js/" + script + ".js", given.encode())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (!process.waitFor(1, TimeUnit.MINUTES)) process.destroyForcibly();
    assertThat(process.waitFor()).as(Files.readString(log)).isZero();
  }
}
