package io.chairtime.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.chairtime.testing.Browser;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCertificate;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Version;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

/** A whole node that serves TLS. */
class TlsTest {
  private static final Path FILES = TestCleanup.directory();
  private static TestCertificate certificate = TestCertificate.forLoopback();
  private static TestNode node;
  private static Client company;
  private static Salon shop;

  @BeforeAll
  static void start() throws IOException {
    node = new TestNode(TestNode.LIMITS);
    company = node.aCompany();
    shop = company.aShop("{}");
    node.restartWithTls(certificate.writeTo(FILES));
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @EnumSource(Version.class)
  void aClientChoosesItsVersionAndGetsASecureCookie(Version version) throws Exception {
    assertThat(Files.readString(node.dataDir().resolve("url"))).startsWith("https://127.0.0.1:");
    JsonObject logIn =
        JsonObject.of(
            "email", company.credentials().getString("ownerEmail"),
            "password", company.credentials().getString("ownerPassword"),
            "cookie", true);
    HttpResponse<String> answer =
        send(
            certificate,
            to("/v1/auth/login")
                .version(version)
                .header("content-type", "application/json")
                .POST(BodyPublishers.ofString(logIn.encode())));
    assertThat(answer.version()).isEqualTo(version);
    assertThat(answer.headers().firstValue("set-cookie").orElse(answer.body()))
        .startsWith("__Host-chairtime=")
        .contains("Secure");
  }

  @Test
  void aBadRenewalIsLoggedAndAGoodOneIsUsed() throws Exception {
    ListAppender<ILoggingEvent> logged = new ListAppender<>();
    logged.list = new CopyOnWriteArrayList<>();
    logged.start();
    ((Logger) LoggerFactory.getLogger(CertificateRenewal.class)).addAppender(logged);
    TestCertificate renewed = TestCertificate.forLoopback();

    TestCertificate.writePem(FILES.resolve("cert.pem"), renewed.certificate());
    await()
        .until(
            () ->
                logged.list.stream()
                    .anyMatch(line -> line.getFormattedMessage().contains("does not belong")));
    assertThat(send(certificate, to("/health/live")).statusCode()).isEqualTo(200);

    renewed.writeTo(FILES);
    certificate = renewed;
    await()
        .untilAsserted(
            () ->
                assertThat(node.dataDir().resolve(Node.PUBLIC_KEY_FILE))
                    .hasContent(TlsCertificate.publicKeyPem(renewed.certificate())));
    // The node's three event loops take new connections in turn.
    for (int i = 0; i < 3; i++)
      assertThat(send(renewed, to("/health/live")).version()).isEqualTo(Version.HTTP_2);
  }

  @Test
  void aBrowserWithADozenStreamsStillGetsAnswers() {
    Object seen =
        Browser.at(node, Browser.DESKTOP)
            .asOwnerOf(company)
            .script(
                """
                const snapshots = Array.from({ length: 12 }, (_, i) => new Promise((resolve) =>
                  new EventSource(`${arguments[0]}/days/2027-03-${10 + i}/stream`).addEventListener('day', resolve)));
                return Promise.all(snapshots).then(async (events) => [
                  (await fetch('/v1/company')).status,
                  events.filter((event) => event.target.readyState === EventSource.OPEN).length,
                  performance.getEntriesByType('navigation')[0].nextHopProtocol,
                ]);
                """,
                shop.path());
    assertThat(seen).isEqualTo(List.of(200L, 12L, "h2"));
  }

  private static HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create(node.node().url() + path));
  }

  /** On a new connection. */
  private static HttpResponse<String> send(TestCertificate trusted, HttpRequest.Builder request)
      throws Exception {
    return HttpClient.newBuilder()
        .sslContext(trusted.trusted())
        .build()
        .send(request.build(), BodyHandlers.ofString());
  }
}
