package io.chairtime.accounts;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.TestAccounts.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionsTest {
  private final TestNode node = TestNode.shared();
  private final TestAccounts people = new TestAccounts(node);
  private final JsonObject credentials = node.aCompany().credentials();
  private final JsonObject owner =
      JsonObject.of(
          "email",
          credentials.getString("ownerEmail"),
          "password",
          credentials.getString("ownerPassword"));

  @Test
  void aRefreshTokenWorksOnceAndItsReuseEndsTheSession() {
    JsonObject first = node.anonymous().post("/v1/auth/login", owner).expect(200).json();
    node.clock.advance(Duration.ofMinutes(15));
    assertThat(shopsWith(first)).isEqualTo(401);

    JsonObject second = refresh(first).expect(200).json();
    assertThat(shopsWith(second)).isEqualTo(200);

    assertThat(refresh(first).status()).isEqualTo(401);
    assertThat(shopsWith(second)).isEqualTo(401);
    assertThat(refresh(second).status()).isEqualTo(401);
  }

  @Test
  void aSessionEndsAfterThirtyDaysHoweverOftenItIsRefreshed() {
    JsonObject first = node.anonymous().post("/v1/auth/login", owner).json();
    node.clock.advance(Duration.ofDays(29));
    JsonObject second = refresh(first).expect(200).json();
    node.clock.advance(Duration.ofDays(1));
    assertThat(refresh(second).status()).isEqualTo(401);
  }

  @Test
  void aCookieReadsByItselfAndWritesOnlyWithItsCsrfToken() {
    owner.put("cookie", true);
    assertThat(
            node.anonymous()
                .with("Content-Type", "text/plain")
                .post("/v1/auth/login", owner)
                .status())
        .as("as a form sends it")
        .isEqualTo(400);
    Answer login =
        node.anonymous().with("Content-Type", "application/json").post("/v1/auth/login", owner);
    String cookie = login.headers().firstValue("set-cookie").orElseThrow();
    Client page = node.anonymous().with("Cookie", cookie.substring(0, cookie.indexOf(';')));
    Client script = page.with("X-CSRF-Token", login.json().getString("csrfToken"));

    assertThat(cookie).containsIgnoringCase("HttpOnly").contains("SameSite=Lax");
    assertThat(page.get("/v1/account").json().getString("csrfToken"))
        .isEqualTo(login.json().getString("csrfToken"));
    assertThat(
            Stream.of(page, page.with("X-CSRF-Token", "guess"), script)
                .map(sender -> sender.patch("/v1/company", json("{'name':'New'}")).status()))
        .containsExactly(403, 403, 200);
    script.post("/v1/auth/logout", null).expect(204);
    assertThat(page.get("/v1/account").status()).isEqualTo(401);
  }

  @Test
  void anOwnersUnverifiedEmailOpensNoCustomersBookings() {
    assertThat(node.anonymous().post("/v1/auth/login", owner.put("asCustomer", true)).status())
        .isEqualTo(403);
  }

  @Test
  void aNewPasswordEndsTheOtherSessionsAndClosingEndsAll() {
    String email = TestAccounts.anEmail();
    Client phone = people.aCustomer(email);
    Client laptop = people.signedIn(email);

    assertThat(
            laptop
                .post(
                    "/v1/account/password",
                    json("{'password':'a wrong guess','newPassword':'a newer password'}"))
                .status())
        .isEqualTo(403);
    laptop
        .post(
            "/v1/account/password",
            JsonObject.of("password", PASSWORD, "newPassword", "a newer password"))
        .expect(204);

    assertThat(phone.get("/v1/account").status()).isEqualTo(401);
    assertThat(laptop.patch("/v1/account", json("{'name':'Олена'}")).body()).contains("Олена");
    laptop.post("/v1/account/close", json("{'password':'a newer password'}")).expect(204);
    assertThat(laptop.get("/v1/account").status()).isEqualTo(401);
    assertThat(people.login(email, "a newer password").status()).isEqualTo(401);
  }

  private Answer refresh(JsonObject session) {
    return node.anonymous()
        .post("/v1/auth/refresh", JsonObject.of("refreshToken", session.getString("refreshToken")));
  }

  private int shopsWith(JsonObject session) {
    return node.anonymous().bearing(session.getString("accessToken")).get("/v1/shops").status();
  }
}
