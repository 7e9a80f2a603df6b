package io.chairtime.http;

import static io.chairtime.testing.Salon.ANYONE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.node.NodeSettings;
import io.chairtime.testing.Nginx;
import io.chairtime.testing.RequiredTools;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCertificate;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real nginx with {@code docker/nginx.conf}. Of its three nodes, the first is down. */
class NginxTest {
  /** Bound but not listening, so that its port refuses connections and no one else can take it. */
  private static Socket deadNode;

  private static NodeSettings.Tls certificate;
  private static Nginx proxy;
  private static Nginx tlsProxy;

  private final Salon salon = TestNode.shared().aShop("{'visitorHoldsPerAddress':1}");
  private final String cut = salon.aService(30, salon.aStylist());
  private int daysTaken;

  @BeforeAll
  static void startTheProxies() throws IOException {
    RequiredTools.need(
        System.getProperty("os.name").equals("Linux"), "Only Linux has many loopback addresses.");
    deadNode = TestCleanup.closeAtExit(new Socket());
    deadNode.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    int node = URI.create(TestNode.shared().node().url()).getPort();
    certificate = TestCertificate.forLoopback().writeTo(TestCleanup.directory());
    proxy = Nginx.bundled(deadNode.getLocalPort(), node, node);
    tlsProxy = proxy.behindTls(certificate);
  }

  @AfterAll
  static void stopTheProxies() {
    if (tlsProxy != null) tlsProxy.close();
    if (proxy != null) proxy.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/json", "application/x-ndjson"})
  void aFiveMebibyteImportArrivesWhole(String accept) {
    String csv =
        IntStream.range(0, 1024)
            .mapToObj(n -> "Guest %d,guest%d@example.com,%s\n".formatted(n, n, "x".repeat(5120)))
            .collect(Collectors.joining("", "name,email,unused\n", ""));
    assertThat(csv.length()).isGreaterThan(5 * 1024 * 1024);

    Answer answer =
        owner().with("Accept", accept).post("/v1/imports/customers", csv.getBytes(UTF_8));

    List<String> lines = answer.expect(200).body().lines().toList();
    assertThat(new JsonObject(lines.get(lines.size() - 1)).getInteger("added")).isEqualTo(1024);
  }

  @Test
  void anImportThatIsTooLargeGetsTheNodesOwnProblem() {
    Answer answer = owner().post("/v1/imports/customers", new byte[UploadEndpoint.MAX_BYTES + 1]);

    assertThat(answer.expect(413).json().getString("code")).isEqualTo("too_large");
  }

  @Test
  void aPhonesPhotoReachesTheNode() {
    Answer answer = owner().send("PUT", "/v1/company/logo", new byte[3_000_000]);

    assertThat(answer.expect(400).body()).contains("not a JPEG");
  }

  @Test
  void aStrangersImportIsRefusedBeforeTheFileIsSent() throws IOException {
    String head =
        "POST /v1/imports/customers HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000000\r\n\r\n";
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(proxy.url()).getPort())) {
      socket.setSoTimeout(15_000);
      socket.getOutputStream().write(head.getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 401");
    }
  }

  @Test
  void visitorsBehindATlsProxyKeepTheirOwnAddresses() {
    // One address may make 20 bookings in ten minutes.
    for (int visitor = 1; visitor <= 21; visitor++) {
      String address = "127.0.1." + visitor;
      JsonObject hold = hold(tlsProxy, address);
      JsonObject customer = JsonObject.of("name", "Guest", "email", visitor + "@example.com");

      JsonObject order =
          visit(
              tlsProxy,
              address,
              "/v1/public/orders/" + hold.getString("orderId") + "/submit",
              JsonObject.of("customer", customer));

      assertThat(order.getValue("status")).as("%s, %s", hold, order).isEqualTo("submitted");
    }
  }

  @Test
  void aVisitorCannotForgeAnAddress() {
    assertThat(hold(tlsProxy, "127.0.2.1").getValue("status")).isEqualTo("held");

    for (Nginx entrance : List.of(tlsProxy, proxy)) {
      for (String forged : List.of("203.0.113.7", "203.0.113.8, 10.0.0.1", "127.0.0.1")) {
        assertThat(hold(entrance, "127.0.2.1", "X-Forwarded-For: " + forged).getString("code"))
            .as("%s at %s", forged, entrance.url())
            .isEqualTo("limit_reached");
      }
    }
  }

  @Test
  void norCanAVisitorWhoseOwnAddressIsATrustedOne() {
    assertThat(hold(tlsProxy, "127.0.0.1").getValue("status")).isEqualTo("held");

    assertThat(hold(tlsProxy, "127.0.0.1", "X-Forwarded-For: 203.0.113.7").getString("code"))
        .isEqualTo("limit_reached");
  }

  @Test
  void aStreamIsNotBufferedAndSaysSoToTheNextProxy() throws IOException {
    HttpResponse<InputStream> stream =
        owner().open(salon.path() + "/days/" + Salon.MONDAY + "/stream");

    try (InputStream events = stream.body()) {
      assertThat(stream.headers().allValues("x-accel-buffering")).containsExactly("no");
      assertThat(events.read()).isPositive();
    }
  }

  @Test
  void failuresAreLoggedWithNoTrackingCode() throws IOException {
    String link = salon.book(cut, ANYONE, "10:00").json().getString("trackingUrl");
    String code = link.substring(link.lastIndexOf('/') + 1);
    String path = "/v1/public/tracking/" + code;
    new ApiClient(proxy.url()).get(path).expect(200);
    int down = deadNode.getLocalPort();

    try (Nginx alone = Nginx.bundled(down, down, down)) {
      ApiClient customer = new ApiClient(alone.url()).with("Referer", link);
      customer.get(path).expect(502);
      // Large enough for nginx to warn that it has put the body in a file.
      customer.with("X-Request-Id", "last").post(path + "/cancel", new byte[100_000]).expect(502);

      await().until(() -> alone.log().contains("request=last POST status=502"));
      assertThat(alone.log() + proxy.log()).contains("127.0.0.1:" + down).doesNotContain(code);
    }
  }

  private ApiClient owner() {
    return salon.client().raw().at(proxy.url());
  }

  private JsonObject hold(Nginx entrance, String address, String... headers) {
    String time = LocalDate.parse(Salon.MONDAY).plusDays(daysTaken++) + "T10:00";
    return visit(entrance, address, "/v1/public/holds", salon.wish(cut, ANYONE, time), headers);
  }

  /** Posts with curl, because Java 17's client cannot choose the address that it calls from. */
  private JsonObject visit(
      Nginx entrance, String address, String path, JsonObject body, String... headers) {
    JsonObject keys = salon.client().credentials();
    List<String> command = new ArrayList<>(List.of("curl", "-sS", "--noproxy", "*", "-m", "15"));
    command.addAll(List.of("--interface", address, "--cacert", certificate.certificate() + ""));
    command.addAll(List.of("-H", "x-api-key: " + keys.getString("apiKey")));
    command.addAll(List.of("-H", "x-client-id: " + keys.getString("publicClientId")));
    command.addAll(List.of("-H", "Content-Type: application/json", "-d", body.encode()));
    for (String header : headers) command.addAll(List.of("-H", header));
    command.add(entrance.url() + path);
    return new JsonObject(ChildProcess.run(command, ""));
  }
}
