package io.chairtime.compat.woo;

import static io.chairtime.compat.woo.Site.code;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.UUID;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignatureTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final JsonObject key = salon.client().aCredential("{'kind':'woo'}");
  private final Site site = new Site(salon, node.anonymous().raw());

  @ParameterizedTest
  @ValueSource(strings = {"SHA1", "SHA256"})
  void aSignatureWorksOnce(String hash) throws GeneralSecurityException {
    String request = signed(hash, key.getString("secret"), 0);
    site.http().get(request + "&per_page=5").expect(200);
    assertThat(site.http().get(request).expect(401).body()).contains("oauth_nonce has been used");
  }

  @Test
  void aWrongSecretAnAlteredQueryAndAnOldRequestAreRefused() throws GeneralSecurityException {
    String secret = key.getString("secret");
    assertThat(
            Stream.of(
                    signed("SHA256", "guess", 0),
                    signed("SHA256", secret, 0) + "&page=2",
                    signed("SHA256", secret, -901),
                    signed("SHA256", secret, 901))
                .map(request -> code(site.http().get(request))))
        .containsOnly("401 woocommerce_rest_authentication_error");
    salon
        .client()
        .basic(key.copy().put("secret", "guess"))
        .get(site.path("v2/products"))
        .expect(401);
    site.http().get(signed("SHA256", secret, -899)).expect(200);
  }

  private String signed(String hash, String secret, int secondsAhead)
      throws GeneralSecurityException {
    String path = site.path("v2/products");
    String query =
        "oauth_consumer_key=%s&oauth_nonce=%s&oauth_signature_method=HMAC-%s&oauth_timestamp=%d&per_page=5"
            .formatted(
                key.getString("key"),
                UUID.randomUUID(),
                hash,
                node.clock.instant().getEpochSecond() + secondsAhead);
    Mac mac = Mac.getInstance("Hmac" + hash);
    mac.init(new SecretKeySpec((secret + "&").getBytes(UTF_8), mac.getAlgorithm()));
    byte[] signature =
        mac.doFinal(
            ("GET&" + escaped(node.node().url() + path) + "&" + escaped(query)).getBytes(UTF_8));
    return path
        + "?"
        + query
        + "&oauth_signature="
        + escaped(Base64.getEncoder().encodeToString(signature));
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
