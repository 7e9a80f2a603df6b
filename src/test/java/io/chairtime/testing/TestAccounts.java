package io.chairtime.testing;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.json.JsonObject;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Creates and signs in test accounts through the real routes, on a node that leaves its mail
 * unsent.
 */
public record TestAccounts(TestNode node) {
  public static final String PASSWORD = "correct horse battery";

  public static String anEmail() {
    return UUID.randomUUID() + "@example.com";
  }

  public static String tokenIn(String mail) {
    Matcher token = Pattern.compile("ticket_[0-9a-f]+").matcher(mail);
    assertThat(token.find()).as("a link in %s", mail).isTrue();
    return token.group();
  }

  public String lastMailTo(String email) {
    return node.database
        .query(
            "select content from messages where recipient = '%s' order by id desc limit 1", email)
        .get(0);
  }

  public Client aCustomer(String email) {
    node.anonymous()
        .post(
            "/v1/auth/register", JsonObject.of("email", email, "password", PASSWORD, "name", "Ann"))
        .expect(202);
    follow("verify", email).expect(201);
    return signedIn(email);
  }

  public Client hire(Client owner, String job, Object... inserts) {
    String email = anEmail();
    owner.post("/v1/invitations", json(job, inserts).put("email", email)).expect(201);
    follow("join", email).expect(200);
    return signedIn(email);
  }

  /** Uses the link in the last mail. */
  public Answer follow(String route, String email) {
    return node.anonymous()
        .post(
            "/v1/auth/" + route,
            JsonObject.of("token", tokenIn(lastMailTo(email)), "password", PASSWORD));
  }

  public Answer login(String email, String password) {
    return node.anonymous()
        .post("/v1/auth/login", JsonObject.of("email", email, "password", password));
  }

  public String emailOf(Client signedIn) {
    return signedIn.get("/v1/account").json().getJsonObject("account").getString("email");
  }

  public static String cookieIn(Answer answer) {
    return answer.headers().firstValue("set-cookie").orElseThrow().replaceAll(";.*", "");
  }

  public Answer loginToPage(String email) {
    return node.anonymous()
        .with("Content-Type", "application/json")
        .post("/v1/auth/login", JsonObject.of("email", email, "password", PASSWORD, "cookie", true))
        .expect(200);
  }

  /** With a cookie, and its CSRF token as WordPress sends a nonce. */
  public ApiClient inBrowser(String email) {
    Answer session = loginToPage(email);
    return node.anonymous()
        .raw()
        .with("Cookie", cookieIn(session))
        .with("X-WP-Nonce", session.json().getString("csrfToken"));
  }

  /** As MatchEngine's users sign in. */
  public ApiClient withPlainToken(String email) {
    ApiClient http = node.anonymous().raw();
    Answer token =
        http.post(
            "/api/v1/api-token-auth/", JsonObject.of("username", email, "password", PASSWORD));
    return http.with("Authorization", "Token " + token.expect(200).json().getString("token"));
  }

  public Client signedIn(String email) {
    return node.anonymous()
        .bearing(login(email, PASSWORD).expect(200).json().getString("accessToken"));
  }
}
