package io.chairtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ChildProcess;
import io.chairtime.node.Node;
import io.chairtime.node.NodeSettings;
import io.chairtime.node.TlsCertificate;
import io.chairtime.testing.TestCertificate;
import io.chairtime.testing.TestCleanup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The built jar with TLS on, and a certificate that does not name the node's own address. */
class TlsIT {
  private final Path home = TestCleanup.directory();
  private final Path data = home.resolve("my data");

  @Test
  void theDemoItsCommandsAndTheHealthCheckWork() throws IOException {
    NodeSettings.Tls tls = TestCertificate.forAnotherHost("RSA").writeTo(home);
    String port = Integer.toString(ChildProcess.freePort());
    List<String> healthCheck =
        List.of(
            "env", "CHAIRTIME_PORT=" + port, "CHAIRTIME_DATA_DIR=" + data, "docker/healthcheck");
    try (ChildProcess demo =
        ChildProcess.start(
            home.resolve("demo.log"),
            ChildProcess.chairtime("demo", "--port", port, "--data-dir", data),
            Map.of(
                "CHAIRTIME_TLS_CERT", tls.certificate().toString(),
                "CHAIRTIME_TLS_KEY", tls.key().toString()))) {
      demo.until(() -> demo.output().contains("curl "));
      assertThat(demo.output()).contains("ready at https://127.0.0.1:" + port);
      String line =
          demo.output().substring(demo.output().indexOf("curl ")).lines().findFirst().orElseThrow();
      assertThat(run(0, List.of("sh", "-c", line + " -s"))).contains("\"status\":\"requested\"");
      assertThat(run(0, healthCheck)).isEmpty();

      assertThat(run(0, export("shops.csv"))).contains("Wrote");
      Files.writeString(
          data.resolve(Node.PUBLIC_KEY_FILE),
          TlsCertificate.publicKeyPem(TestCertificate.forLoopback().certificate()));
      assertThat(run(1, export("again.csv"))).contains("not the node of this data directory");
    }
    run(1, healthCheck);
  }

  @Test
  void aMistakeStopsTheStartBeforePostgres() {
    Path missing = home.resolve("missing.pem");
    assertThat(run(1, ChildProcess.chairtime("serve", "--data-dir", data, "--tls-cert", missing)))
        .contains("--tls-cert needs --tls-key too.");
    assertThat(
            run(
                1,
                ChildProcess.chairtime(
                    "serve",
                    "--port",
                    0,
                    "--data-dir",
                    data,
                    "--tls-cert",
                    missing,
                    "--tls-key",
                    missing)))
        .contains("chairtime: Cannot read the TLS certificate " + missing);
    assertThat(data.resolve("postgres")).doesNotExist();
  }

  private List<String> export(String file) {
    return ChildProcess.chairtime("export", "shops", home.resolve(file), "--data-dir", data);
  }

  private String run(int exitCode, List<String> command) {
    ChildProcess process = ChildProcess.start(home.resolve("command.log"), command);
    assertThat(process.exitCode()).as(process::output).isEqualTo(exitCode);
    return process.output();
  }
}
