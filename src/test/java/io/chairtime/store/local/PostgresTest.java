package io.chairtime.store.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ChildProcess;
import io.chairtime.store.SetupException;
import io.chairtime.store.sql.DatabaseUrl;
import io.chairtime.store.sql.Migrations;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestDatabase;
import io.chairtime.testing.TestNode;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.SslMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresTest {
  @Test
  void theEmbeddedServerIsDurableAndAsksForItsPassword() {
    TestDatabase database = TestDatabase.create();
    assertThat(
            Stream.of("fsync", "synchronous_commit", "full_page_writes")
                .flatMap(setting -> database.query("show %s", setting).stream()))
        .containsOnly("on");
    assertThat(database.query("show listen_addresses")).containsExactly("127.0.0.1");
    DatabaseUrl wrong =
        DatabaseUrl.parse(
            database.url().withPassword().replace(database.url().password(), "guess"));
    assertThatThrownBy(() -> Migrations.run(wrong))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("password authentication failed")
        .hasMessageNotContaining("guess");
  }

  @Test
  void aUrlIsReadAsLibpqReadsIt() {
    DatabaseUrl url =
        DatabaseUrl.parse("postgres://me:p%40ss+w:rd@[::1]/my%20db?sslmode=verify-full");
    assertThat(url)
        .isEqualTo(
            new DatabaseUrl("[::1]", 5432, "my db", "me", "p@ss+w:rd", SslMode.VERIFY_FULL, null))
        .isEqualTo(DatabaseUrl.parse(url.withPassword()));
    assertThat(url.toString()).doesNotContain("w:rd");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mysql://u:secret@h/db",
        "postgresql://u:secret@h",
        "postgresql://u:secret@h:99999/db",
        "postgresql://u:secret%@h/db",
        "postgresql://u:secret@h/db?sslmode=on",
        "postgresql://u@h/db?password=secret"
      })
  void aWrongUrlIsRefusedWithoutShowingItsPassword(String url) {
    assertThatThrownBy(() -> DatabaseUrl.parse(url))
        .isInstanceOf(SetupException.class)
        .hasMessageNotContaining("secret");
  }

  @Test
  void anOutsideServerIsReachedOverVerifiedTls() throws Exception {
    TestDatabase database = TestDatabase.create();
    Path trusted = certificate();
    database.query("alter system set ssl_cert_file = '%s'", trusted);
    database.query("alter system set ssl_key_file = '%s'", trusted);
    database.query("alter system set ssl = on");
    database.query("select pg_reload_conf()");
    await().until(() -> database.query("show ssl").contains("on"));
    String base = database.url().withPassword().replace("sslmode=disable", "sslmode=");

    Path authority =
        Files.writeString(
            trusted.resolveSibling("ca.pem"),
            Files.readString(trusted).replaceAll("(?s)-----BEGIN PRIVATE.*", ""));
    for (String mode : List.of("require", "verify-full&sslrootcert=" + authority)) {
      try (TestNode node =
          new TestNode(database, DatabaseUrl.parse(base + mode), TestNode.LIMITS)) {
        node.aShop("{}");
        assertThat(
                database.query(
                    "select ssl from pg_stat_ssl join pg_stat_activity using (pid) where"
                        + " application_name = 'chairtime' and datname = current_database()"))
            .containsOnly("t");
      }
    }
    DatabaseUrl untrusted = DatabaseUrl.parse(base + "verify-full");
    assertThatThrownBy(() -> Migrations.run(untrusted)).hasMessageContaining("certification path");
    Vertx vertx = Vertx.vertx();
    assertThatThrownBy(() -> PgConnection.connect(vertx, untrusted.connectOptions()).await())
        .hasMessageContaining("SSL handshake failed");
    vertx.close().await();
  }

  /** A self-signed certificate for 127.0.0.1, and its key, in one file. */
  private static Path certificate() throws Exception {
    Path directory = TestCleanup.directory();
    Path store = directory.resolve("server.p12");
    String keytool = ChildProcess.java().replaceAll("java$", "keytool");
    ChildProcess.start(
            directory.resolve("log"),
            List.of(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "server",
                "-dname",
                "CN=127.0.0.1",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                "for-a-test"))
        .exitCode();
    KeyStore keys = KeyStore.getInstance(store.toFile(), "for-a-test".toCharArray());
    BiFunction<String, byte[], String> pem =
        (label, der) ->
            "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                .formatted(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der));
    Path file =
        Files.writeString(
            directory.resolve("server.pem"),
            pem.apply("CERTIFICATE", keys.getCertificate("server").getEncoded())
                + pem.apply(
                    "PRIVATE KEY", keys.getKey("server", "for-a-test".toCharArray()).getEncoded()));
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
  }
}
