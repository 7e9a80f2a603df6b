package io.chairtime.identity;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RateLimiterTest {
  private final TestNode node = TestNode.shared();
  private final Client company = node.aCompany();

  @Test
  void aCredentialIsLimitedOnlyWhenItsTermsSaySo() {
    JsonObject issued = company.aCredential("{'kind':'oauth_client','requestsPerMinute':3}");
    Client limited = company.as(issued);
    node.clock.advance(Duration.ofSeconds(15));

    List<Answer> answers = Stream.generate(() -> limited.get("/v1/shops")).limit(3).toList();

    assertThat(answers).extracting(Client::outcome).containsExactly("ok", "ok", "rate_limited");
    assertThat(answers.get(2).headers().firstValue("retry-after")).hasValue("45");
    company
        .patch("/v1/credentials/" + issued.getString("id"), json("{'requestsPerMinute':null}"))
        .expect(200);
    limited.get("/v1/shops").expect(200);
  }

  @Test
  void anAddressIsLimitedForAWindowAndNoOtherWithIt() {
    Client visitor = company.visitor();
    for (int i = 0; i < 600; i++) visitor.raw().get("/v1/public/shops/0").expect(404);

    assertThat(visitor.get("/v1/public/shops").status()).isEqualTo(429);
    assertThat(company.visitor().get("/v1/public/shops").status()).isEqualTo(200);
    node.clock.advance(Duration.ofMinutes(1));
    assertThat(visitor.get("/v1/public/shops").status()).isEqualTo(200);
  }

  @Test
  void guessesAtOnePasswordAreCountedExactlyFromAnyNumberOfAddresses() {
    TestAccounts people = new TestAccounts(node);
    for (String email :
        List.of(company.credentials().getString("ownerEmail"), TestAccounts.anEmail())) {
      List<Integer> statuses =
          Concurrently.atOnce(14, i -> people.login(email, "guess " + i).status());
      assertThat(statuses).containsOnly(401, 429).filteredOn(status -> status == 401).hasSize(10);
    }
  }

  @Test
  void noOneCanFillAnothersMailbox() {
    JsonObject victim = JsonObject.of("email", TestAccounts.anEmail());
    assertThat(
            Stream.generate(
                    () -> node.anonymous().post("/v1/auth/forgot-password", victim).status())
                .limit(6))
        .containsExactly(202, 202, 202, 202, 202, 429);
  }
}
