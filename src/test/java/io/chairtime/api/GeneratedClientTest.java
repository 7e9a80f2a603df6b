package io.chairtime.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ChildProcess;
import io.chairtime.testing.Client;
import io.chairtime.testing.RequiredTools;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The usual OpenAPI tools, with their default settings, on the document that a node serves. */
class GeneratedClientTest {
  private static final Map<String, String> OFFLINE =
      Map.of("REDOCLY_TELEMETRY", "off", "REDOCLY_SUPPRESS_UPDATE_NOTICE", "true");

  private final Path project = TestCleanup.directory();
  private TestNode node;

  @BeforeEach
  void saveTheDocument() throws IOException {
    RequiredTools.needNodeModules();
    node = TestNode.shared();
    Files.writeString(
        project.resolve("openapi.json"), node.anonymous().raw().get("/openapi.json").body());
  }

  @Test
  void redoclyFindsNoError() {
    assertThat(run("node_modules/.bin/redocly", "lint", "--format=stylish", file("openapi.json")))
        .contains("Your API description is valid");
  }

  @Test
  void aTypeScriptClientTypeChecksAndBooks() throws IOException {
    Files.createSymbolicLink(
        project.resolve("node_modules"), Path.of("node_modules").toAbsolutePath());
    Files.copy(Path.of("src/test/js/generated-client.ts"), project.resolve("client.ts"));
    Files.writeString(project.resolve("package.json"), "{\"type\": \"module\"}");
    Files.writeString(
        project.resolve("tsconfig.json"),
        """
        {"compilerOptions":
          {"strict": true, "module": "nodenext", "types": [], "skipDefaultLibCheck": true}}
        """);
    run("node_modules/.bin/openapi-typescript", file("openapi.json"), "-o", file("chairtime.d.ts"));
    run("node_modules/.bin/tsc", "--project", file("tsconfig.json"));

    Client company = node.aCompany();
    JsonObject given =
        company.credentials().copy().put("baseUrl", node.node().url()).put("date", Salon.MONDAY);
    JsonObject result = new JsonObject(run("node", file("client.js"), given.encode()));

    assertThat(result.getJsonArray("booked"))
        .map(id -> company.get("/v1/appointments/" + id).expect(200).json())
        .map(booking -> Salon.timeOfDay(booking) + " " + booking.getString("status"))
        .containsExactly("09:00 confirmed", "09:30 confirmed");
    assertThat(result.getString("field")).isEqualTo("start");
  }

  private String file(String name) {
    return project.resolve(name).toString();
  }

  private String run(String... command) {
    try (ChildProcess tool =
        ChildProcess.start(project.resolve("log"), List.of(command), OFFLINE)) {
      int exitCode = tool.exitCode();
      assertThat(exitCode).as("%s: %s", command[0], tool.output()).isZero();
      return tool.output();
    }
  }
}
