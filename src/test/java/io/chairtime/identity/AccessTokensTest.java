package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.store.node.InvalidationLog;
import io.chairtime.store.sql.Database;
import io.chairtime.testing.Client;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTokensTest {
  private final TestNode node = TestNode.shared();
  private final Client company = node.aCompany();
  private final JsonObject credentials = company.credentials();

  @Test
  void aStockClientGetsATokenUsesItAndVerifiesIt() throws Exception {
    URI base = URI.create(node.node().url());
    TokenRequest request =
        new TokenRequest(
            base.resolve("/v1/oauth/token"),
            new ClientSecretBasic(
                new ClientID(credentials.getString("clientId")),
                new Secret(credentials.getString("clientSecret"))),
            new ClientCredentialsGrant(),
            new Scope("read"));

    AccessToken token =
        TokenResponse.parse(request.toHTTPRequest().send())
            .toSuccessResponse()
            .getTokens()
            .getAccessToken();

    HTTPRequest call = new HTTPRequest(HTTPRequest.Method.GET, base.resolve("/v1/company"));
    call.setAuthorization(token.toAuthorizationHeader());
    assertThat(call.send().getBodyAsJSONObject()).containsEntry("name", "Test Cuts");
    SignedJWT jwt = SignedJWT.parse(token.getValue());
    assertThat(
            jwt.verify(
                new ECDSAVerifier(keys(node).getKeyByKeyId(jwt.getHeader().getKeyID()).toECKey())))
        .isTrue();
    assertThat(keys(node).containsNonPublicKeys()).isFalse();
  }

  @Test
  void aTokenWorksOnlyAsItWasSigned() throws Exception {
    String token = company.raw().token(credentials, "read");
    String[] parts = token.split("\\.", -1);
    String widened =
        encode(
            new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8)
                .replace("read", "read write"));
    String unsigned = encode("{\"alg\":\"none\",\"kid\":\"1\"}") + "." + parts[1];
    SignedJWT byAStranger = resigned(token, JWSAlgorithm.ES256);
    byAStranger.sign(new ECDSASigner(new ECKeyGenerator(Curve.P_256).generate()));
    SignedJWT withThePublicKey = resigned(token, JWSAlgorithm.HS256);
    withThePublicKey.sign(
        new MACSigner(keys(node).getKeyByKeyId("1").toECKey().toPublicKey().getEncoded()));

    for (String forged :
        List.of(
            parts[0] + "." + widened + "." + parts[2],
            unsigned + ".",
            unsigned,
            parts[0] + "." + parts[1] + ".",
            parts[0] + "." + parts[1],
            parts[0] + "." + parts[1] + "." + "A".repeat(86),
            byAStranger.serialize(),
            withThePublicKey.serialize(),
            "a.b.c",
            "..",
            "x".repeat(5000)))
      assertThat(company.bearing(forged).get("/v1/shops").status()).as(forged).isEqualTo(401);
  }

  @Test
  void aSecretOfAnotherKindIsNoToken() {
    TestAccounts people = new TestAccounts(node);
    JsonObject session =
        people
            .login(credentials.getString("ownerEmail"), credentials.getString("ownerPassword"))
            .json();
    String access = session.getString("accessToken");
    String refresh = session.getString("refreshToken");
    node.anonymous()
        .post(
            "/v1/auth/forgot-password",
            JsonObject.of("email", credentials.getString("ownerEmail")));
    String ticket = TestAccounts.tokenIn(people.lastMailTo(credentials.getString("ownerEmail")));

    for (String other :
        List.of(
            refresh,
            ticket,
            credentials.getString("secretKey"),
            credentials.getString("clientSecret"),
            credentials.getString("apiKey")))
      assertThat(company.bearing(other).get("/v1/shops").status()).as(other).isEqualTo(401);
    for (String other : List.of(access, refresh, refresh.substring(0, refresh.indexOf('.'))))
      assertThat(node.anonymous().with("Cookie", "chairtime=" + other).get("/v1/shops").status())
          .isEqualTo(401);
    assertThat(
            node.anonymous()
                .post("/v1/auth/refresh", JsonObject.of("refreshToken", access))
                .status())
        .isEqualTo(401);
    assertThat(people.follow("join", credentials.getString("ownerEmail")).status()).isEqualTo(400);
    assertThat(
            company
                .visitor()
                .with("x-client-id", credentials.getString("clientId"))
                .with("x-api-key", credentials.getString("clientSecret"))
                .get("/v1/public/shops")
                .status())
        .isEqualTo(401);
  }

  @Test
  void aServersTokenLastsAnHour() {
    Client server = company.bearing(company.raw().token(credentials, "read"));
    node.clock.advance(Duration.ofMinutes(59));
    assertThat(server.get("/v1/shops").status()).isEqualTo(200);
    node.clock.advance(Duration.ofMinutes(1));
    assertThat(server.get("/v1/shops").status()).isEqualTo(401);
  }

  @Test
  void anOldSigningKeyVerifiesUntilItsTokensHaveRunOutUnlessItIsRevoked() throws Exception {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      Client first = own.aCompany();
      rotate(own, false);
      await().until(() -> keys(own).size() == 2);
      String second = first.raw().token(first.credentials(), "read");
      assertThat(SignedJWT.parse(second).getHeader().getKeyID()).isEqualTo("2");
      first.raw().get("/v1/shops").expect(200);

      own.clock.advance(Duration.ofMinutes(62));
      assertThat(keys(own).size()).isOne();
      ApiClient later = first.raw().signedIn(first.credentials());
      later.get("/v1/shops").expect(200);
      rotate(own, true);
      await().atMost(Duration.ofSeconds(5)).until(() -> later.get("/v1/shops").status() == 401);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "grant_type=client_credentials, clientId, clientSecret, 200,",
    "grant_type=client_credentials, clientId, secretKey, 401, invalid_client",
    "grant_type=client_credentials, publicClientId, apiKey, 401, invalid_client",
    "grant_type=client_credentials&scope=admin, clientId, clientSecret, 400, invalid_scope",
    "grant_type=password, clientId, clientSecret, 400, unsupported_grant_type",
    "scope=read, clientId, clientSecret, 400, invalid_request",
    "grant_type=%zz, clientId, clientSecret, 400, invalid_request"
  })
  void theTokenRouteFollowsItsRfc(String form, String id, String secret, int status, String error) {
    String basic =
        Base64.getEncoder()
            .encodeToString(
                (credentials.getString(id) + ":" + credentials.getString(secret)).getBytes(UTF_8));

    Answer answer =
        node.anonymous().with("Authorization", "Basic " + basic).post("/v1/oauth/token", form);

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.json().getString("error")).isEqualTo(error);
    assertThat(answer.headers().firstValue("cache-control")).hasValue("no-store");
  }

  private static void rotate(TestNode node, boolean revoke) {
    Vertx vertx = Vertx.vertx();
    Database database = new Database(vertx, node.database.url());
    SigningKeys.rotate(new InvalidationLog(database), node.clock.instant(), revoke).await();
    database.close().eventually(vertx::close);
  }

  private static JWKSet keys(TestNode node) throws ParseException {
    return JWKSet.parse(node.anonymous().get("/.well-known/jwks.json").body());
  }

  private static SignedJWT resigned(String token, JWSAlgorithm algorithm) throws ParseException {
    return new SignedJWT(
        new JWSHeader.Builder(algorithm).keyID("1").build(),
        SignedJWT.parse(token).getJWTClaimsSet());
  }

  private static String encode(String text) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }
}
