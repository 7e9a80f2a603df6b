package io.chairtime.payments;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Payment;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.json.jackson.DatabindCodec;
import java.time.InstantSource;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Handles Stripe's webhook events. They may come late, twice, in any order or never, so an event is
 * only a reason to read the payment at Stripe. The exception is a success, which cannot go out of
 * date.
 */
public final class StripeWebhookHandler {
  private final InstantSource clock;
  private final Database database;
  private final PaymentRecorder recorder;
  private final @Nullable StripeGateway gateway;

  public StripeWebhookHandler(
      InstantSource clock,
      Database database,
      PaymentRecorder recorder,
      @Nullable StripeGateway gateway) {
    this.clock = clock;
    this.database = database;
    this.recorder = recorder;
    this.gateway = gateway;
  }

  /**
   * Checks an event's signature and acts on it. If this fails, Stripe sends the event again. An
   * event about a PaymentIntent that Chairtime did not create is ignored.
   */
  public Future<?> receive(String body, @Nullable String signature) {
    StripeGateway stripe = StripeGateway.required(gateway);
    if (signature == null || !stripe.signed(body, signature, clock.instant()))
      throw Problem.invalid("Stripe-Signature", "is missing, wrong or too old.");
    JsonNode event = parse(body);
    JsonNode object = event.at("/data/object");
    String type = event.path("type").asText();
    String intentId =
        object.path(type.startsWith("payment_intent.") ? "id" : "payment_intent").asText();
    return database
        .read(sql -> PaymentRows.find(sql, intentId))
        .map(
            found ->
                found.filter(
                    payment ->
                        Objects.equals(payment.account(), event.path("account").textValue())))
        .compose(
            found -> {
              if (found.isEmpty()) return succeededFuture();
              return type.equals("payment_intent.succeeded")
                  ? recorder.record(found.get(), succeeded(object)).mapEmpty()
                  : reread(stripe, found.get(), type.contains("refund"));
            });
  }

  /** If Stripe or the shop does not answer just now, the reconciler takes over. */
  private Future<Void> reread(StripeGateway stripe, Payment payment, boolean withRefunds) {
    Future<Payment> current =
        payment.wasTaken()
            ? succeededFuture(payment)
            : stripe.retrieve(payment).compose(intent -> recorder.record(payment, intent));
    return current
        .compose(
            read ->
                withRefunds && read.wasTaken()
                    ? stripe.refundsOf(read).compose(refunds -> recorder.record(read, refunds))
                    : succeededFuture(read))
        .recover(failure -> failure instanceof Problem ? succeededFuture() : failedFuture(failure))
        .compose(read -> recorder.wake(payment));
  }

  private static StripeIntent succeeded(JsonNode intent) {
    return new StripeIntent(
        intent.path("id").asText(),
        intent.path("client_secret").asText(),
        StripeIntent.Status.SUCCEEDED,
        intent.path("amount_received").asLong(),
        Currency.getInstance(intent.path("currency").asText().toUpperCase(Locale.ROOT)),
        null);
  }

  private static JsonNode parse(String body) {
    try {
      return DatabindCodec.mapper().readTree(body);
    } catch (JsonProcessingException malformed) {
      throw new Problem(Problem.Code.INVALID_REQUEST, "The body is not valid JSON.");
    }
  }
}
