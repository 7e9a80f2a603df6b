package io.chairtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ChildProcess;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestCleanup;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The built jar, as an operator meets it. */
class CommandLineIT {
  private static final Path HOME = TestCleanup.directory();
  private static final Path DATA = HOME.resolve("my data");
  private static final int PORT = ChildProcess.freePort();
  private static final String URL = "http://127.0.0.1:" + PORT;
  private static ChildProcess demo;
  private static JsonObject foundedOffline;

  @BeforeAll
  static void start() {
    foundedOffline =
        new JsonObject(
            run(
                0,
                "company",
                "create",
                "--name",
                "First",
                "--owner-email",
                "first@example.com",
                "--data-dir",
                DATA));
    demo =
        ChildProcess.start(
            HOME.resolve("demo.log"),
            ChildProcess.chairtime("demo"),
            Map.of(
                "CHAIRTIME_DATA_DIR", DATA.toString(), "CHAIRTIME_PORT", Integer.toString(PORT)));
    demo.until(() -> demo.output().contains("curl "));
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  @Test
  void theDemoPrintsALineThatBooksAndNoSecretOrWarning() throws IOException {
    JsonObject credentials = new JsonObject(Files.readString(DATA.resolve("credentials.json")));
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(DATA.resolve("credentials.json"))))
        .isEqualTo("rw-------");
    assertThat(credentials.fieldNames())
        .containsExactly(
            "companyId",
            "clientId",
            "clientSecret",
            "secretKey",
            "apiKey",
            "publicClientId",
            "ownerEmail",
            "ownerPassword");
    assertThat(demo.output())
        .doesNotContain(credentials.getString("clientSecret"), " WARN ", " ERROR ", "Exception");

    String line =
        demo.output()
            .lines()
            .filter(printed -> printed.startsWith("curl "))
            .findFirst()
            .orElseThrow();
    ChildProcess curl =
        ChildProcess.start(HOME.resolve("curl.log"), List.of("sh", "-c", line + " -s"));
    assertThat(curl.exitCode()).isZero();
    JsonObject booking = new JsonObject(curl.output());
    assertThat(booking.getString("status")).isEqualTo("requested");
    Client client = Client.of(URL, credentials);
    assertThat(
            client
                .raw()
                .get(demo.output().replaceAll("(?s).*Booking page +" + URL + "(\\S+).*", "$1"))
                .expect(200)
                .body())
        .contains("/assets/book/main.js");
    assertThat(
            client
                .get("/v1/stylists/" + booking.getJsonArray("stylistIds").getString(0))
                .json()
                .getString("screenName"))
        .isEqualTo("@FadeMasterMike");
    assertThat(Client.items(client.get("/v1/shops"), "items"))
        .extracting(shop -> shop.getString("timeZone"))
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void aCompanyCanBeCreatedWhetherOrNotANodeRuns() {
    JsonObject founded =
        new JsonObject(
            run(
                0,
                "company",
                "create",
                "--name",
                "Second",
                "--owner-email",
                "second@example.com",
                "--data-dir",
                DATA));
    assertThat(Client.of(URL, founded).get("/v1/company").json().getString("name"))
        .isEqualTo("Second");
    assertThat(Client.of(URL, foundedOffline).get("/v1/company").json().getString("name"))
        .isEqualTo("First");
    assertThat(
            run(
                1,
                "company",
                "create",
                "--name",
                "Again",
                "--owner-email",
                "FIRST@example.com",
                "--data-dir",
                DATA))
        .hasLineCount(1)
        .contains("already has an account");
  }

  @Test
  void withNoProviderTheOperatorCanReadTheMailAboutABooking() {
    Salon salon =
        Client.of(URL, foundedOffline).aShop("{'name':'Nails 💅','email':'desk@example.com'}");
    JsonObject booking =
        salon
            .bookFor(
                Client.json("{'name':'Yan','email':'yan@example.com'}"),
                salon.aService(60, salon.aStylist()),
                LocalDate.now(ZoneOffset.UTC).plusDays(3) + "T10:00")
            .expect(201)
            .json();
    await().until(() -> !Client.items(salon.client().get("/v1/messages"), "items").isEmpty());

    assertThat(run(0, "mail", "unsent", "--to", "YAN@example.com", "--data-dir", DATA))
        .containsOnlyOnce("Subject: ")
        .contains(
            "From: Nails 💅\nTo: yan@example.com\nReply-To: desk@example.com",
            "no provider is set up",
            booking.getString("trackingUrl"));
  }

  @Test
  void withNoProviderTheOperatorCanReadTheMail() {
    Client stranger = Client.of(URL, foundedOffline).visitor();
    JsonObject login = Client.json("{'email':'zoe@example.com','password':'a long password'}");
    stranger.post("/v1/auth/register", login.copy().put("name", "Zoe")).expect(202);

    String mail = run(0, "mail", "unsent", "--to", "ZOE@example.com", "--data-dir", DATA);

    assertThat(mail)
        .contains("To: zoe@example.com", "no provider is set up", URL + "/account/verify#");
    stranger
        .post(
            "/v1/auth/verify",
            JsonObject.of("token", TestAccounts.tokenIn(mail), "password", "a long password"))
        .expect(201);
    assertThat(demo.output()).doesNotContain(TestAccounts.tokenIn(mail));
  }

  @Test
  void aPlanAndANewKeyReachTheRunningNode() {
    Client company = Client.of(URL, foundedOffline);
    assertThat(
            run(
                0,
                "company",
                "plan",
                "--company-id",
                foundedOffline.getString("companyId"),
                "--customers",
                0,
                "--data-dir",
                DATA))
        .contains("Customers: 0");
    assertThat(Client.outcome(company.post("/v1/customers", Salon.ann()))).isEqualTo("plan_limit");

    assertThat(run(0, "keys", "rotate", "--revoke", "--data-dir", DATA)).contains("Key 2");
    await().until(() -> company.raw().get("/v1/company").status() == 401);
    Client.of(URL, foundedOffline).get("/v1/company").expect(200);
  }

  @Test
  void aFileGoesInAndOutThroughTheRunningNode() throws IOException {
    String id = foundedOffline.getString("companyId");
    Path file =
        Files.writeString(
            HOME.resolve("my services.csv"), "name;minutes;price\nPerm;90;1.250\nWash;long;5\n");
    assertThat(run(1, "import", "services", file, "--company-id", id, "--data-dir", DATA))
        .hasLineCount(1)
        .contains("--decimal-mark", "1.250");
    assertThat(
            run(
                1,
                "import",
                "services",
                file,
                "--decimal-mark",
                "comma",
                "--company-id",
                id,
                "--data-dir",
                DATA))
        .contains("Line 3: duration", "2 rows: 1 added, 0 already there, 1 refused.");
    Path saved = HOME.resolve("saved.csv");
    run(0, "export", "services", saved, "--company-id", id, "--data-dir", DATA);
    assertThat(Files.readString(saved)).contains("\"Perm\",\"90\",\"1250.00\"");
    assertThat(Client.of(URL, foundedOffline).get("/v1/credentials").body())
        .doesNotContain("Command line");
  }

  @Test
  void whatStopsAStartIsSaidInOneLine() {
    assertThat(run(1, "serve", "--smtp-url", "smtp://me:hunter2@"))
        .hasLineCount(1)
        .contains("--smtp-url")
        .doesNotContain("hunter2");
    assertThat(run(1, "serve", "--rate-limits", "speed=1/1"))
        .hasLineCount(1)
        .contains("public-bookings");
    Path other = HOME.resolve("other");
    String nobodyThere = "postgresql://me:hunter2@127.0.0.1:" + ChildProcess.freePort() + "/db";
    assertThat(run(1, "serve", "--data-dir", DATA, "--port", 0))
        .hasLineCount(1)
        .contains("is in use");
    assertThat(run(1, "serve", "--data-dir", other, "--port", PORT))
        .hasLineCount(1)
        .contains("port " + PORT, "in use");
    assertThat(run(1, "serve", "--data-dir", other, "--port", 0, "--database-url", nobodyThere))
        .hasLineCount(1)
        .contains("Cannot connect", "refused")
        .doesNotContain("hunter2");
    assertThat(run(1, "serve", "--database-url", "localhost"))
        .hasLineCount(1)
        .contains("postgresql://");
    assertThat(run(1, "serve", "--port", 70_000)).hasLineCount(1).contains("--port");
    assertThat(run(2, "serve", "--databse-url", nobodyThere))
        .hasLineCount(1)
        .doesNotContain("hunter2");
  }

  /** Gives the output, less what a newer JVM prints by itself. */
  private static String run(int exitCode, Object... arguments) {
    ChildProcess command =
        ChildProcess.start(HOME.resolve("command.log"), ChildProcess.chairtime(arguments));
    assertThat(command.exitCode()).as(command::output).isEqualTo(exitCode);
    return command.output().replaceAll("(?m)^WARNING: .*\\n", "");
  }
}
