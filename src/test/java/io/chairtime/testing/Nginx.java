package io.chairtime.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.node.NodeSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The real nginx, on a loopback port. */
public final class Nginx implements AutoCloseable {
  private final int port = ChildProcess.freePort();
  private final Path home = TestCleanup.directory();
  private final String scheme;
  private final ChildProcess process;

  private Nginx(String scheme, String configuration) throws IOException {
    this.scheme = scheme;
    Optional<Path> program =
        Splitter.on(':')
            .splitToStream(System.getenv("PATH") + ":/usr/sbin")
            .map(directory -> Path.of(directory, "nginx"))
            .filter(Files::isExecutable)
            .findFirst();
    RequiredTools.need(program.isPresent(), "Install nginx.");
    // Under root, the workers run as another user.
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path file =
        Files.writeString(
            home.resolve("nginx.conf"),
            replace(configuration, "listen 8080", "listen 127.0.0.1:" + port)
                .replace("/tmp/nginx", home + "/nginx"));
    process =
        ChildProcess.start(
                home.resolve("log"),
                List.of(
                    program.orElseThrow().toString(), "-c", file.toString(), "-g", "daemon off;"))
            .until(this::isListening);
  }

  /** Runs {@code docker/nginx.conf}, with only its addresses and its directory changed. */
  public static Nginx bundled(int node1, int node2, int node3) throws IOException {
    String configuration = Files.readString(Path.of("docker/nginx.conf"));
    configuration = replace(configuration, "node1:8080", "127.0.0.1:" + node1);
    configuration = replace(configuration, "node2:8080", "127.0.0.1:" + node2);
    configuration = replace(configuration, "node3:8080", "127.0.0.1:" + node3);
    return new Nginx("http", configuration);
  }

  /** A TLS proxy in front of this one, set up as {@code docs/operations.md} says. */
  public Nginx behindTls(NodeSettings.Tls files) throws IOException {
    String temporaryPaths =
        Stream.of("client_body", "proxy", "fastcgi", "scgi", "uwsgi")
            .map(kind -> kind + "_temp_path /tmp/nginx-" + kind + ";")
            .collect(joining("\n"));
    return new Nginx(
        "https",
        """
        error_log stderr;
        pid /tmp/nginx.pid;
        events {}
        http {
          %s
          access_log off;
          server {
            listen 8080 ssl;
            ssl_certificate %s;
            ssl_certificate_key %s;
            location / {
              proxy_pass %s;
              proxy_set_header Host $http_host;
              proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
              client_max_body_size 64m;
            }
          }
        }
        """
            .formatted(temporaryPaths, files.certificate(), files.key(), url()));
  }

  public String url() {
    return scheme + "://127.0.0.1:" + port;
  }

  /** Everything that it has written to standard output and standard error. */
  public String log() {
    return process.output();
  }

  @Override
  public void close() {
    process.close();
  }

  private boolean isListening() {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  private static String replace(String configuration, String old, String replacement) {
    assertThat(configuration).containsOnlyOnce(old);
    return configuration.replace(old, replacement);
  }
}
