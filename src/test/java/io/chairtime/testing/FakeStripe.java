package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A fake of the part of Stripe's API that Chairtime uses. It also signs events as Stripe does. */
public final class FakeStripe implements AutoCloseable {
  private static final String KEY = "sk_test_sample";
  private static final String SIGNING_SECRET = "whsec_sample";

  public final StubServer server = new StubServer();
  private final Map<String, JsonObject> intents = new ConcurrentHashMap<>();
  private final Map<String, JsonObject> byKey = new HashMap<>();
  private final Set<String> refunded = ConcurrentHashMap.newKeySet();

  public FakeStripe() {
    server.answer("/v1/payment_intents", checked(this::intent));
    acceptRefunds();
  }

  public String[] flags() {
    return new String[] {
      "--stripe-url",
      server.url(""),
      "--stripe-secret-key",
      KEY,
      "--stripe-publishable-key",
      "pk_test_sample",
      "--stripe-webhook-secret",
      "whsec_other," + SIGNING_SECRET
    };
  }

  public void acceptRefunds() {
    server.answer("/v1/refunds", checked(this::refund));
  }

  public JsonObject intent(String id) {
    return intents.get(id);
  }

  public boolean hasRefunded(String id) {
    return refunded.contains(id);
  }

  /** The event that says that an intent has been paid in full. */
  public JsonObject success(String id) {
    return event(
        "payment_intent.succeeded",
        id,
        intent(id)
            .copy()
            .put("status", "succeeded")
            .put("amount_received", intent(id).getLong("amount")));
  }

  public JsonObject event(String type, String intentId, JsonObject object) {
    JsonObject event =
        JsonObject.of(
            "id",
            "evt_" + UUID.randomUUID(),
            "object",
            "event",
            "type",
            type,
            "data",
            JsonObject.of("object", object));
    String account = intent(intentId).getString("owner");
    return account == null ? event : event.put("account", account);
  }

  public Answer report(TestNode node, JsonObject event) {
    return node.anonymous()
        .with("Stripe-Signature", signature(event, node.clock.instant()))
        .post("/webhooks/stripe/", event);
  }

  public static String signature(JsonObject event, Instant at) {
    return "t="
        + at.getEpochSecond()
        + ",v1="
        + Hashing.hmacSha256(SIGNING_SECRET.getBytes(UTF_8))
            .hashString(at.getEpochSecond() + "." + event.encode(), UTF_8);
  }

  @Override
  public void close() {
    server.close();
  }

  private JsonObject intent(StubServer.Request request) {
    String account = request.headers().get("stripe-account");
    if (request.method().equals("GET")) {
      JsonObject known = intents.get(request.path().replaceAll(".*/", ""));
      return known != null && Objects.equals(account, known.getString("owner"))
          ? known
          : error("resource_missing");
    }
    Map<String, String> form = request.form();
    if (!form.get("amount").matches("[0-9]+") || !form.get("currency").matches("[a-z]{3}"))
      return error("parameter_invalid_integer");
    if (Long.parseLong(form.get("amount")) < 50) return error("amount_too_small");
    return byKey.computeIfAbsent(
        request.headers().get("idempotency-key"),
        key -> {
          String id = "pi_" + (intents.size() + 1);
          intents.put(
              id,
              JsonObject.of(
                  "id",
                  id,
                  "object",
                  "payment_intent",
                  "client_secret",
                  id + "_secret_x",
                  "status",
                  "requires_payment_method",
                  "amount",
                  Long.parseLong(form.get("amount")),
                  "currency",
                  form.get("currency"),
                  "owner",
                  account));
          return intents.get(id);
        });
  }

  private JsonObject refund(StubServer.Request request) {
    String id = request.form().get("payment_intent");
    if (!Objects.equals(request.headers().get("stripe-account"), intent(id).getString("owner")))
      return error("resource_missing");
    return refunded.add(id)
        ? JsonObject.of("id", "re_" + id, "object", "refund", "status", "succeeded")
        : error("charge_already_refunded");
  }

  private static BiConsumer<StubServer.Request, HttpServerResponse> checked(
      Function<StubServer.Request, JsonObject> route) {
    return (request, response) -> {
      boolean known = ("Bearer " + KEY).equals(request.headers().get("authorization"));
      JsonObject answer = known ? route.apply(request) : error("api_key_invalid");
      response
          .setStatusCode(!known ? 401 : answer.containsKey("error") ? 400 : 200)
          .end(answer.encode());
    };
  }

  private static JsonObject error(String code) {
    return JsonObject.of(
        "error", JsonObject.of("type", "invalid_request_error", "code", code, "message", code));
  }
}
