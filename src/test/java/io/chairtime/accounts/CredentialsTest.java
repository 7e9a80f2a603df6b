package io.chairtime.accounts;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class CredentialsTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();

  @Test
  void aSecretIsShownOnceAndStoredNowhere() {
    JsonObject issued = owner.withKey("k").aCredential("{'kind':'secret_key','name':'Till'}");
    JsonObject repeated = owner.withKey("k").aCredential("{'kind':'secret_key','name':'Till'}");

    assertThat(repeated).isEqualTo(issued.copy().putNull("secret"));
    assertThat(owner.get("/v1/credentials/" + issued.getString("id")).json()).isEqualTo(repeated);
    assertThat(node.database.everything())
        .contains(issued.getString("id"), "$argon2id$")
        .doesNotContain(
            issued.getString("secret"),
            owner.credentials().getString("clientSecret"),
            owner.credentials().getString("ownerPassword"));
  }

  @Test
  void anOldSecretAndItsTokensWorkForTheOverlapOnly() {
    JsonObject old = owner.aCredential("{'kind':'oauth_client'}");
    Client before = owner.as(old);

    JsonObject rotated = rotate(old, 600);

    List<Client> all = List.of(before, owner.as(old), owner.as(rotated));
    assertThat(all)
        .extracting(client -> client.get("/v1/shops").status())
        .containsExactly(200, 200, 200);
    node.clock.advance(Duration.ofMinutes(10));
    assertThat(all)
        .extracting(client -> client.get("/v1/shops").status())
        .containsExactly(401, 401, 200);
    assertThatThrownBy(() -> owner.as(old)).hasMessageContaining("invalid_client");
    rotate(rotated, 0);
    assertThat(all.get(2).get("/v1/shops").status()).isEqualTo(401);
  }

  @Test
  void narrowerTermsReachTokensAlreadyGiven() {
    JsonObject issued = owner.aCredential("{'kind':'oauth_client','shopId':'%s'}", salon.id());
    Client till = owner.as(issued);
    owner.aShop("{}");
    assertThat(items(till.get("/v1/shops"), "items")).containsExactly(salon.shop());
    till.patch(salon.path(), json("{}")).expect(200);

    owner
        .patch("/v1/credentials/" + issued.getString("id"), json("{'scopes':['read']}"))
        .expect(200);

    assertThat(till.patch(salon.path(), json("{}")).status()).isEqualTo(403);
  }

  @Test
  void noOneMakesACredentialStrongerThanTheirOwn() {
    Client writer = owner.bearing(owner.raw().token(owner.credentials(), "write"));
    assertThat(
            List.of(
                writer.post("/v1/credentials", json("{'kind':'oauth_client'}")),
                writer.post(
                    "/v1/credentials/" + owner.credentials().getString("clientId") + "/rotate",
                    null),
                writer.post("/v1/invitations", json("{'email':'x@example.com','role':'owner'}"))))
        .extracting(Answer::status)
        .containsOnly(403);
  }

  private JsonObject rotate(JsonObject credential, int overlapSeconds) {
    return owner
        .post(
            "/v1/credentials/" + credential.getString("id") + "/rotate",
            JsonObject.of("overlapSeconds", overlapSeconds))
        .expect(200)
        .json();
  }
}
