package io.chairtime.loadtest.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.LoadTest;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The scenarios as a tester runs them on a deployment of their own. Nothing here is about speed.
 */
class ScenarioTest {
  private final TestNode node = TestNode.shared();
  private final Path report = TestCleanup.directory().resolve("report");

  @Test
  void aRunIsCheckedAndReported() throws IOException {
    assertThat(run("saturday")).isZero();
    JsonObject json = new JsonObject(Files.readString(Path.of(report + ".json")));
    assertThat(json.getJsonArray("stages"))
        .extracting(line -> ((JsonObject) line).getString("request"))
        .contains("browse", "hold", "submit", "release", "move", "cancel");
    assertThat(json.getJsonArray("checks").encode())
        .contains("0 of 500 requests")
        .containsPattern("0 of [1-9]\\d+ are not as they were acknowledged");
    assertThat(Files.readString(Path.of(report + ".html")))
        .contains("saturday passed", "Latency by percentile", "Latency against load")
        .doesNotContain("src=", "href=", "NaN");
  }

  @Test
  void aThresholdSetsTheExitCode() throws IOException {
    assertThat(run("rush", "--crowd", "100", "--max-p99", "0")).isOne();
    assertThat(new JsonObject(Files.readString(Path.of(report + ".json"))).getJsonArray("checks"))
        .filteredOn(check -> !((JsonObject) check).getBoolean("passed"))
        .singleElement()
        .asString()
        .contains("99th percentile");
  }

  @Test
  void aRunThatCannotBeMadeIsToldApart() {
    assertThat(LoadTest.run("soak", "--rate", "0")).isEqualTo(2);
    assertThat(LoadTest.run("soak", "--url", node.node().url())).isEqualTo(2);
  }

  private int run(String... arguments) throws IOException {
    node.clock.set(Instant.now());
    Path credentials =
        Files.writeString(
            report.resolveSibling("credentials.json"), node.aCompany().credentials().encode());
    return LoadTest.run(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--url",
                    node.node().url(),
                    "--credentials",
                    credentials.toString(),
                    "--report",
                    report.toString(),
                    "--shops",
                    "2",
                    "--rate",
                    "800",
                    "--seconds",
                    "1",
                    "--warm-up",
                    "0",
                    "--connections",
                    "8"))
            .toArray(String[]::new));
  }
}
