package io.chairtime.loadtest;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One node as {@code demo} starts it, with its embedded Postgres and the sample company. */
record DemoNode(int port, Path data, JsonObject credentials) {
  static DemoNode start(Workspace workspace) throws IOException {
    int port = Child.freePort();
    Path data = workspace.resolve("data");
    workspace
        .keep(
            Child.start(
                workspace.resolve("node.log"),
                Child.chairtime("demo", "--port", port, "--data-dir", data)))
        .until(anonymous(port)::isReady);
    return new DemoNode(
        port, data, new JsonObject(Files.readString(data.resolve("credentials.json"))));
  }

  ApiClient api() {
    return anonymous(port).signedIn(credentials);
  }

  String token(String scope) {
    return anonymous(port).token(credentials, scope);
  }

  private static ApiClient anonymous(int port) {
    return new ApiClient("http://127.0.0.1:" + port);
  }
}
