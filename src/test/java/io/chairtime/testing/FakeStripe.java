package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fake of the part of Stripe's API that Chairtime uses, with the awkward parts that Stripe
 * documents. It saves the first answer for an idempotency key, errors included, and can fail before
 * or after doing the work. It delivers no event by itself: a test decides which arrive, and when.
 */
public final class FakeStripe implements AutoCloseable {
  /** What goes wrong with a request. */
  public enum Fault {
    NONE,
    /** A 429, which is not saved for the key. */
    RATE_LIMITED,
    /** A 500 with nothing done. */
    ERROR,
    /** A 500, although the work was done. */
    ERROR_AFTER_WORK,
    /** The work is done, and the connection breaks before the answer. */
    ANSWER_LOST,
    /** A 400 that will not pass, as for a disputed charge. */
    REFUSED
  }

  private record Reply(int status, JsonObject body) {}

  private record Saved(String request, Reply reply) {}

  private static final String KEY = "sk_test_sample";
  private static final String SIGNING_SECRET = "whsec_sample";

  /** Stripe may return fewer than were asked for. A short page makes the client turn pages. */
  private static final int PAGE = 3;

  public final StubServer server = new StubServer();
  private final Map<String, JsonObject> intents = new LinkedHashMap<>();
  private final List<JsonObject> refunds = new ArrayList<>();
  private final Map<String, Saved> byKey = new HashMap<>();
  private final List<JsonObject> events = new ArrayList<>();
  private Function<StubServer.Request, Fault> faults = request -> Fault.NONE;

  public FakeStripe() {
    server.answer("/v1/", this::answer);
  }

  public String[] flags() {
    return new String[] {
      "--stripe-url",
      server.url(""),
      "--stripe-secret-key",
      KEY,
      "--stripe-webhook-secret",
      "whsec_other," + SIGNING_SECRET,
      "--stripe-publishable-key",
      "pk_test_sample"
    };
  }

  public synchronized void failWith(Function<StubServer.Request, Fault> faults) {
    this.faults = faults;
  }

  /** Fails the next POST to a path, and nothing else. */
  public void failOnce(String path, Fault fault) {
    AtomicBoolean used = new AtomicBoolean();
    failWith(
        request ->
            request.method().equals("POST") && request.path().equals(path) && !used.getAndSet(true)
                ? fault
                : Fault.NONE);
  }

  public void work() {
    failWith(request -> Fault.NONE);
  }

  public synchronized JsonObject intent(String id) {
    return intents.get(id).copy();
  }

  public String statusOf(String id) {
    return intent(id).getString("status");
  }

  /** The total of an intent's refunds that have not failed, in Stripe's units. */
  public synchronized long refunded(String id) {
    return standingRefunds(id).stream().mapToLong(one -> one.getLong("amount")).sum();
  }

  public synchronized boolean hasRefunded(String id) {
    return refunded(id) > 0 && refundable(id) == 0;
  }

  public synchronized long refundable(String id) {
    return intents.get(id).getLong("amount_received") - refunded(id);
  }

  /** Returns the events that have arisen since the last call. */
  public synchronized List<JsonObject> takeEvents() {
    List<JsonObject> taken = List.copyOf(events);
    events.clear();
    return taken;
  }

  /** The customer pays in full. Like the next methods, this returns the event, undelivered. */
  public synchronized JsonObject success(String id) {
    return success(id, new JsonObject());
  }

  /** The customer pays, and these fields of the intent differ from what was asked for. */
  public synchronized JsonObject success(String id, JsonObject difference) {
    JsonObject intent = unfinished(id);
    intent.put("amount_received", intent.getLong("amount")).mergeIn(difference);
    return become(intent, "succeeded", "succeeded", null);
  }

  /** The customer starts a bank debit. */
  public synchronized JsonObject processing(String id) {
    return become(unfinished(id), "processing", "processing", null);
  }

  public synchronized JsonObject failure(String id, String code) {
    return become(unfinished(id), "requires_payment_method", "payment_failed", code);
  }

  /** The customer takes a cash voucher, which cannot be cancelled until it expires. */
  public synchronized void voucher(String id) {
    unfinished(id)
        .put("status", "requires_action")
        .put("next_action", JsonObject.of("type", "oxxo_display_details"));
  }

  public synchronized JsonObject cancel(String id) {
    return become(unfinished(id), "canceled", "canceled", null);
  }

  public synchronized boolean isFinished(String id) {
    return statusOf(id).matches("succeeded|canceled");
  }

  /** Someone makes a refund in Stripe's dashboard. */
  public synchronized JsonObject refund(String id, long amount) {
    JsonObject refund =
        JsonObject.of("id", "re_" + (refunds.size() + 1), "object", "refund")
            .put("payment_intent", id)
            .put("amount", amount)
            .put("currency", intents.get(id).getString("currency"))
            .put("status", refunds.size() % 2 == 0 ? "succeeded" : "pending");
    refunds.add(refund);
    event("refund.created", id, refund);
    return event(
        "charge.refunded",
        id,
        JsonObject.of("object", "charge", "payment_intent", id)
            .put("amount_refunded", refunded(id))
            .put("refunded", refundable(id) == 0));
  }

  /** The customer's bank sends back the latest refund that still stands. */
  public synchronized JsonObject bounce(String id) {
    JsonObject refund = Lists.reverse(standingRefunds(id)).get(0);
    refund.put("status", "failed").put("failure_reason", "expired_or_canceled_card");
    return event("refund.failed", id, refund);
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

  private JsonObject unfinished(String id) {
    if (isFinished(id)) throw new IllegalStateException(id + " is " + statusOf(id));
    return intents.get(id);
  }

  private JsonObject become(
      JsonObject intent, String status, String event, @Nullable String error) {
    intent.put("status", status);
    intent.put("last_payment_error", error == null ? null : JsonObject.of("code", error));
    return event("payment_intent." + event, intent.getString("id"), intent);
  }

  private JsonObject event(String type, String intentId, JsonObject object) {
    JsonObject event =
        JsonObject.of("id", "evt_" + UUID.randomUUID(), "object", "event", "type", type)
            .put("data", JsonObject.of("object", object.copy()));
    String account = intents.get(intentId).getString("owner");
    if (account != null) event.put("account", account);
    events.add(event);
    return event;
  }

  private List<JsonObject> refundsOf(String id) {
    return refunds.stream().filter(one -> one.getString("payment_intent").equals(id)).toList();
  }

  private List<JsonObject> standingRefunds(String id) {
    return refundsOf(id).stream().filter(one -> !one.getString("status").equals("failed")).toList();
  }

  private synchronized void answer(StubServer.Request request, HttpServerResponse response) {
    Fault fault = faults.apply(request);
    String key = request.headers().get("idempotency-key");
    String scopedKey = request.headers().get("stripe-account") + " " + key;
    String asked = request.path() + " " + request.body();
    Saved saved = byKey.get(scopedKey);
    Reply reply;
    if (!("Bearer " + KEY).equals(request.headers().get("authorization")))
      reply = error(401, "invalid_request_error", "api_key_invalid");
    else if (fault == Fault.RATE_LIMITED) reply = error(429, "invalid_request_error", "rate_limit");
    else if (saved == null) {
      reply = execute(request, fault);
      if (key != null && request.method().equals("POST"))
        byKey.put(scopedKey, new Saved(asked, reply));
    } else if (saved.request.equals(asked)) {
      reply = saved.reply;
      response.putHeader("Idempotent-Replayed", "true");
    } else reply = error(400, "idempotency_error", null);
    if (reply.status >= 500) response.putHeader("Stripe-Should-Retry", "false");
    if (fault == Fault.ANSWER_LOST) response.reset();
    else response.setStatusCode(reply.status).end(reply.body.encode());
  }

  private Reply execute(StubServer.Request request, Fault fault) {
    if (fault == Fault.REFUSED) return refusal("charge_disputed");
    if (fault == Fault.ERROR) return error(500, "api_error", null);
    Reply reply = route(request);
    return fault == Fault.ERROR_AFTER_WORK ? error(500, "api_error", null) : reply;
  }

  private Reply route(StubServer.Request request) {
    String account = request.headers().get("stripe-account");
    boolean reads = request.method().equals("GET");
    if (request.path().equals("/v1/payment_intents")) return create(request.form(), account);
    boolean aboutRefunds = request.path().equals("/v1/refunds");
    String id =
        !aboutRefunds
            ? request.path().split("/", -1)[3]
            : reads ? request.query().get("payment_intent") : request.form().get("payment_intent");
    if (!intents.containsKey(id) || !Objects.equals(account, intents.get(id).getString("owner")))
      return error(404, "invalid_request_error", "resource_missing");
    if (aboutRefunds)
      return reads
          ? list(id, request.query().get("starting_after"))
          : createRefund(id, request.form().get("amount"));
    if (request.path().endsWith("/cancel")) {
      if (!statusOf(id).startsWith("requires_") || intents.get(id).containsKey("next_action"))
        return refusal("payment_intent_unexpected_state");
      cancel(id);
    }
    return new Reply(200, intent(id));
  }

  private Reply create(Map<String, String> form, @Nullable String account) {
    if (!form.get("amount").matches("[0-9]+") || !form.get("currency").matches("[a-z]{3}"))
      return refusal("parameter_invalid_integer");
    if (Long.parseLong(form.get("amount")) < 50) return refusal("amount_too_small");
    String id = "pi_" + (intents.size() + 1);
    intents.put(
        id,
        JsonObject.of("id", id, "object", "payment_intent", "client_secret", id + "_secret_x")
            .put("status", "requires_payment_method")
            .put("amount", Long.parseLong(form.get("amount")))
            .put("amount_received", 0L)
            .put("currency", form.get("currency"))
            .put("owner", account));
    return new Reply(200, intent(id));
  }

  private Reply createRefund(String id, @Nullable String asked) {
    if (!statusOf(id).equals("succeeded")) return refusal("payment_intent_unexpected_state");
    if (refundable(id) == 0) return refusal("charge_already_refunded");
    long amount = asked == null ? refundable(id) : Long.parseLong(asked);
    if (amount < 1) return refusal("parameter_invalid_integer");
    if (amount > refundable(id)) return refusal("amount_too_large");
    refund(id, amount);
    return new Reply(200, refunds.get(refunds.size() - 1).copy());
  }

  private Reply list(String id, @Nullable String after) {
    List<JsonObject> newestFirst = Lists.reverse(refundsOf(id));
    int from = Lists.transform(newestFirst, one -> one.getString("id")).indexOf(after) + 1;
    int to = Math.min(from + PAGE, newestFirst.size());
    return new Reply(
        200,
        JsonObject.of("object", "list", "url", "/v1/refunds", "has_more", to < newestFirst.size())
            .put("data", new JsonArray(newestFirst.subList(from, to)).copy()));
  }

  private static Reply refusal(String code) {
    return error(400, "invalid_request_error", code);
  }

  private static Reply error(int status, String type, @Nullable String code) {
    return new Reply(
        status, JsonObject.of("error", JsonObject.of("type", type, "code", code, "message", type)));
  }
}
