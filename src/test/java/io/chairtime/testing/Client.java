package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.List;

/**
 * A test client that calls a node as one company. Every response is checked against the OpenAPI
 * document.
 */
public final class Client {
  private final ApiClient unsigned;
  private final JsonObject credentials;
  private volatile ApiClient http;

  Client(ApiClient http, JsonObject credentials) {
    this.unsigned = http;
    this.http = http;
    this.credentials = credentials;
  }

  public static Client of(String url, JsonObject credentials) {
    Client client = new Client(new ApiClient(url), credentials);
    client.http = client.unsigned.signedIn(credentials);
    return client;
  }

  /** JSON written with single quotes, which read better in a Java string. */
  public static JsonObject json(String singleQuoted, Object... inserts) {
    return new JsonObject(singleQuoted.replace('\'', '"').formatted(inserts));
  }

  /** "ok" for a success, otherwise the problem's code. */
  public static String outcome(Answer answer) {
    return answer.status() < 300 ? "ok" : answer.json().getString("code");
  }

  public static List<JsonObject> items(Answer answer, String field) {
    return answer.expect(200, 201).json().getJsonArray(field).stream()
        .map(JsonObject.class::cast)
        .toList();
  }

  public JsonObject credentials() {
    return credentials;
  }

  public ApiClient raw() {
    return http;
  }

  public Client with(String header, String value) {
    Client client = new Client(unsigned.with(header, value), credentials);
    client.http = http.with(header, value);
    return client;
  }

  public Client at(String url) {
    Client client = new Client(unsigned.at(url), credentials);
    client.http = http.at(url);
    return client;
  }

  /** On the company's booking page, from a new address. */
  public Client visitor() {
    return new Client(unsigned, null)
        .with("X-Forwarded-For", TestNode.anAddress())
        .with("x-api-key", credentials.getString("apiKey"))
        .with("x-client-id", credentials.getString("publicClientId"));
  }

  /** With no credentials. */
  public Client nobody() {
    return new Client(unsigned, null);
  }

  /** Sends a credential's key and secret with each request. */
  public ApiClient basic(JsonObject issued) {
    String pair = issued.getString("key") + ":" + issued.getString("secret");
    return unsigned.with(
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
  }

  public Client bearing(String token) {
    return new Client(unsigned, null).with("Authorization", "Bearer " + token);
  }

  /** Signs in with an OAuth2 client as {@code POST /v1/credentials} showed it. */
  public Client as(JsonObject issued) {
    return bearing(
        unsigned.token(
            JsonObject.of(
                "clientId", issued.getString("key"), "clientSecret", issued.getString("secret")),
            ""));
  }

  public JsonObject aCredential(String terms, Object... inserts) {
    return post("/v1/credentials", json(terms, inserts)).expect(201).json();
  }

  public Client aPartner(String commissionPercent) {
    String id =
        post("/v1/partners", json("{'name':'Deals','commissionPercent':'%s'}", commissionPercent))
            .id();
    return as(aCredential("{'kind':'oauth_client','partnerId':'%s'}", id));
  }

  public Client withKey(String idempotencyKey) {
    return with("Idempotency-Key", idempotencyKey);
  }

  public Salon aShop(String settings) {
    JsonObject body =
        json("{'name':'Main Street','timeZone':'UTC','currency':'USD'}").mergeIn(json(settings));
    return new Salon(this, post("/v1/shops", body).expect(201).json());
  }

  public Answer get(String path) {
    return send("GET", path, null);
  }

  public Answer post(String path, Object body) {
    return send("POST", path, body);
  }

  public Answer put(String path, Object body) {
    return send("PUT", path, body);
  }

  public Answer patch(String path, Object body) {
    return send("PATCH", path, body);
  }

  public Answer delete(String path) {
    return send("DELETE", path, null);
  }

  public Answer send(String method, String path, Object body) {
    Answer answer = http.send(method, path, body);
    if (credentials != null && answer.status() == 401 && answer.body().contains("expired")) {
      // The test has moved the clock past the token's hour.
      http = unsigned.signedIn(credentials);
      answer = http.send(method, path, body);
    }
    OpenApi.check(method, path, body, answer);
    return answer;
  }
}
