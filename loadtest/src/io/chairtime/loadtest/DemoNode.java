package io.chairtime.loadtest;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** One node as {@code demo} starts it, with its embedded Postgres and the sample company. */
record DemoNode(Child process, int port, int metricsPort, Path data, JsonObject credentials) {
  static DemoNode start(Workspace workspace) throws IOException {
    return start(workspace, false);
  }

  static DemoNode start(Workspace workspace, boolean withMetrics) throws IOException {
    int port = Child.freePort();
    Path data = workspace.resolve("data");
    int metricsPort = Child.freePort();
    Child process =
        workspace
            .keep(
                Child.start(
                    workspace.resolve("node.log"),
                    Child.chairtime("demo", "--port", port, "--data-dir", data),
                    withMetrics
                        ? Map.of("CHAIRTIME_METRICS_PORT", Integer.toString(metricsPort))
                        : Map.of()))
            .until(anonymous(port)::isReady);
    return new DemoNode(
        process,
        port,
        metricsPort,
        data,
        new JsonObject(Files.readString(data.resolve("credentials.json"))));
  }

  ApiClient api() {
    return anonymous(port).signedIn(credentials);
  }

  String token(String scope) {
    return anonymous(port).token(credentials, scope);
  }

  double metric(String name) {
    return anonymous(metricsPort).sample(name);
  }

  private static ApiClient anonymous(int port) {
    return new ApiClient("http://127.0.0.1:" + port);
  }
}
