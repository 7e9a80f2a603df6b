package io.chairtime.payments;

import static io.vertx.core.Future.failedFuture;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.SignatureVerificationException;
import com.stripe.exception.StripeException;
import com.stripe.model.PaymentIntent;
import com.stripe.net.RequestOptions;
import com.stripe.net.Webhook;
import com.stripe.param.PaymentIntentCreateParams;
import com.stripe.param.RefundCreateParams;
import io.chairtime.identity.BoundedWorkerPool;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Payment;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls Stripe's API. Its library blocks, so the calls run on a worker pool of their own.
 * Thread-safe.
 */
public final class StripeGateway {
  private static final Logger log = LoggerFactory.getLogger(StripeGateway.class);
  private static final long TOLERANCE_SECONDS = 300;

  static {
    Stripe.enableTelemetry = false;
  }

  /** What a page needs to take a payment. */
  record Intent(String id, String clientSecret, boolean cancelled) {
    @Override
    public String toString() {
      return id;
    }
  }

  private final StripeKeys account;
  private final StripeClient client;
  private final BoundedWorkerPool workers;

  /** Sets up Stripe's client. It blocks, so do not call it on an event loop. */
  public StripeGateway(Vertx vertx, StripeKeys account) {

    this.account = account;
    this.client =
        StripeClient.builder()
            .setApiKey(account.secretKey())
            .setApiBase(account.url())
            .setConnectTimeout(5000)
            .setReadTimeout(15_000)
            .setMaxNetworkRetries(1)
            .build();
    this.workers = new BoundedWorkerPool(vertx, "calls to Stripe", 16, 256);
  }

  @Nullable String publishableKey() {
    return account.publishableKey();
  }

  Future<Intent> create(
      long appointmentId,
      BigDecimal amount,
      Currency currency,
      @Nullable String connected,
      String idempotencyKey) {
    PaymentIntentCreateParams parameters =
        PaymentIntentCreateParams.builder()
            .setAmount(StripeAmounts.of(amount, currency))
            .setCurrency(currency.getCurrencyCode().toLowerCase(Locale.ROOT))
            .setAutomaticPaymentMethods(
                PaymentIntentCreateParams.AutomaticPaymentMethods.builder()
                    .setEnabled(true)
                    .build())
            .putMetadata("appointment_id", Long.toString(appointmentId))
            .build();
    return call(
        () ->
            intent(
                client
                    .v1()
                    .paymentIntents()
                    .create(parameters, options(connected, idempotencyKey))));
  }

  Future<Intent> retrieve(Payment payment) {
    return call(
        () ->
            intent(
                client
                    .v1()
                    .paymentIntents()
                    .retrieve(payment.intentId(), options(payment.account(), null))));
  }

  /**
   * Refunds a payment in full. Stripe reports a repeat as already refunded, so no stored
   * idempotency key is needed.
   */
  Future<?> refund(Payment payment) {
    return call(
        () -> {
          try {
            String status =
                client
                    .v1()
                    .refunds()
                    .create(
                        RefundCreateParams.builder().setPaymentIntent(payment.intentId()).build(),
                        options(payment.account(), null))
                    .getStatus();
            if ("failed".equals(status) || "canceled".equals(status))
              throw new Problem(Problem.Code.PAYMENT_REFUSED, "Stripe could not make the refund.");
          } catch (StripeException refusal) {
            if (!"charge_already_refunded".equals(refusal.getCode())) throw refusal;
          }
          return true;
        });
  }

  boolean signed(String body, String header, Instant now) {
    for (String secret : account.webhookSecrets()) {
      try {
        return Webhook.Signature.verifyHeader(
            body, header, secret, TOLERANCE_SECONDS, Clock.fixed(now, ZoneOffset.UTC));
      } catch (SignatureVerificationException
          | NumberFormatException
          | IndexOutOfBoundsException notThisOne) {
        // Try the next secret. A malformed header matches none.
      }
    }
    return false;
  }

  private <T> Future<T> call(Callable<T> work) {
    return workers
        .run(work)
        .recover(
            failure ->
                failedFuture(
                    failure instanceof StripeException refusal ? explain(refusal) : failure));
  }

  /** Stripe's error message can quote part of the secret key, so only its code is passed on. */
  private static Problem explain(StripeException refusal) {
    int status = Objects.requireNonNullElse(refusal.getStatusCode(), 0);
    if (status == 400 || status == 402 || status == 404)
      return new Problem(
          Problem.Code.PAYMENT_REFUSED,
          "Stripe refused: "
              + Objects.requireNonNullElse(refusal.getCode(), "invalid_request")
              + ".");
    log.warn("A call to Stripe failed with status {}", status);
    return Problem.unavailable(
        status == 401 || status == 403
            ? "Stripe does not accept the key, or the shop's account."
            : "Stripe cannot be reached.");
  }

  private static RequestOptions options(
      @Nullable String connected, @Nullable String idempotencyKey) {
    return RequestOptions.builder()
        .setStripeAccount(connected)
        .setIdempotencyKey(idempotencyKey)
        .build();
  }

  private static Intent intent(PaymentIntent intent) {
    return new Intent(
        intent.getId(), intent.getClientSecret(), "canceled".equals(intent.getStatus()));
  }
}
