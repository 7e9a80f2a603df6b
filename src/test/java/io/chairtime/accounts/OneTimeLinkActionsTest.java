package io.chairtime.accounts;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.TestAccounts.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What goes by mail, against a real SMTP server. */
class OneTimeLinkActionsTest {
  private static final Mailbox MAILBOX = new Mailbox();
  private static final TestNode NODE = new TestNode(MAILBOX.providers());

  private final String email = TestAccounts.anEmail();
  private final TestAccounts people = new TestAccounts(NODE);

  @BeforeEach
  void setTheClockBack() {
    NODE.clock.set(TestClock.START);
  }

  @AfterAll
  static void stop() {
    NODE.close();
    MAILBOX.close();
  }

  @Test
  void aVerifiedEmailLinksTheBookingsMadeWithItAndNoOthers() {
    Salon salon = NODE.aShop("{}");
    Salon elsewhere = NODE.aShop("{}");
    String cut = salon.aService(60, salon.aStylist());
    JsonObject ann =
        JsonObject.of(
            "name", "Ann", "email", email.toUpperCase(Locale.ROOT), "phone", "+1 212 555 0123");
    String first = bookQuietly(salon, ann, cut, "09:00");
    String second =
        bookQuietly(elsewhere, ann, elsewhere.aService(60, elsewhere.aStylist()), "10:00");
    String samePhone =
        salon.bookFor(ann.copy().put("email", "sister@example.com"), cut, "11:00").id();

    register(PASSWORD).expect(202);
    assertThat(people.login(email, PASSWORD).status()).as("before verifying").isEqualTo(401);
    MimeMessage mail = MAILBOX.nth(1, email);
    use("verify", 1, PASSWORD).expect(201);

    Client customer = people.signedIn(email);
    assertThat(items(customer.get("/v1/appointments"), "items"))
        .extracting(one -> one.getString("id"))
        .containsExactly(first, second);
    assertThat(customer.get("/v1/appointments/" + samePhone).status()).isEqualTo(404);
    assertThat(outcome(salon.as(customer).step(first, "confirm"))).isEqualTo("forbidden");
    assertThat(salon.as(customer).step(first, "cancel").json().getString("status"))
        .isEqualTo("cancelled");
    assertThat(Mailbox.header(mail, "From")).contains("book@example.com");
    assertThat(Mailbox.part(mail, "text/plain")).contains(NODE.node().url() + "/account/verify#");
    await()
        .until(
            () ->
                !NODE.database
                    .everything()
                    .contains(TestAccounts.tokenIn(Mailbox.part(mail, "text/plain"))));
  }

  @Test
  void registeringAnothersEmailGainsNothing() {
    register("the squatter's password").expect(202);
    MAILBOX.nth(1, email);
    assertThat(use("verify", 1, PASSWORD).status())
        .as("the victim follows that link")
        .isEqualTo(403);

    register(PASSWORD).expect(202);
    use("verify", 2, PASSWORD).expect(201);

    assertThat(use("verify", 1, "the squatter's password").status()).isEqualTo(400);
    assertThat(people.login(email, "the squatter's password").status()).isEqualTo(401);
  }

  @Test
  void noAnswerTellsWhetherAnEmailHasAnAccount() {
    Client company = NODE.aCompany();
    String known = company.credentials().getString("ownerEmail");
    List<Function<String, Answer>> questions =
        List.of(
            who ->
                NODE.anonymous()
                    .post(
                        "/v1/auth/register",
                        JsonObject.of("email", who, "password", PASSWORD, "name", "A")),
            who -> NODE.anonymous().post("/v1/auth/forgot-password", JsonObject.of("email", who)),
            who -> people.login(who, "not the password"));

    for (Function<String, Answer> ask : questions) {
      Answer one = ask.apply(known);
      Answer other = ask.apply(email);
      assertThat(one.status() + one.body()).isEqualTo(other.status() + other.body());
    }
    MAILBOX.nth(2, known);
    assertThat(MAILBOX.to(known))
        .extracting(mail -> Mailbox.header(mail, "Subject"))
        .containsExactlyInAnyOrder("You already have an account", "Reset your password");
  }

  @Test
  void aResetLinkWorksOnceForAnHourAndEndsEverySession() {
    register("the first password");
    use("verify", 1, "the first password").expect(201);
    Client stolen =
        NODE.anonymous()
            .bearing(people.login(email, "the first password").json().getString("accessToken"));
    NODE.anonymous().post("/v1/auth/forgot-password", JsonObject.of("email", email));

    assertThat(use("reset-password", 2, "short").json().getString("field")).isEqualTo("password");
    use("reset-password", 2, PASSWORD).expect(204);

    assertThat(stolen.get("/v1/account").status()).isEqualTo(401);
    assertThat(use("reset-password", 2, "yet another password").status()).isEqualTo(400);
    people.signedIn(email).get("/v1/account").expect(200);
    NODE.anonymous().post("/v1/auth/forgot-password", JsonObject.of("email", email));
    MAILBOX.nth(3, email);
    NODE.clock.advance(Duration.ofHours(1));
    assertThat(use("reset-password", 3, "yet another password").status()).isEqualTo(400);
  }

  @Test
  void aCompanysNameStaysTextInAMailsHeaders() {
    Client owner = NODE.aCompany();
    owner
        .patch("/v1/company", JsonObject.of("name", "Стрижка\r\nBcc: spy@example.com"))
        .expect(200);

    owner
        .with("X-Forwarded-Host", "evil.example")
        .post("/v1/invitations", JsonObject.of("email", email, "role", "owner"))
        .expect(201);

    MimeMessage mail = MAILBOX.nth(1, email);
    assertThat(Mailbox.header(mail, "Subject")).isEqualTo("Join Стрижка Bcc: spy@example.com");
    assertThat(Mailbox.part(mail, "text/plain")).contains(NODE.node().url() + "/account/join#");
  }

  @Test
  void mailWaitsForAServerThatIsDown() {
    MAILBOX.close();
    register(PASSWORD).expect(202);
    await()
        .until(
            () ->
                NODE.database.count("messages where detail is not null and state = 'PENDING'")
                    == 1);

    MAILBOX.open();
    NODE.clock.advance(Duration.ofSeconds(10));

    use("verify", 1, PASSWORD).expect(201);
  }

  private static String bookQuietly(Salon salon, JsonObject customer, String service, String time) {
    return salon
        .claim("appointments", service, time, "{'skipNotifications':true,'customer':%s}", customer)
        .id();
  }

  private Answer register(String password) {
    return NODE.anonymous()
        .post(
            "/v1/auth/register",
            JsonObject.of("email", email, "password", password, "name", "Ann"));
  }

  private Answer use(String route, int mail, String password) {
    String token = TestAccounts.tokenIn(Mailbox.part(MAILBOX.nth(mail, email), "text/plain"));
    return NODE.anonymous()
        .raw()
        .post("/v1/auth/" + route, JsonObject.of("token", token, "password", password));
  }
}
