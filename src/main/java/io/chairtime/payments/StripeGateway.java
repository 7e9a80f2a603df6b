package io.chairtime.payments;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.IdempotencyException;
import com.stripe.exception.SignatureVerificationException;
import com.stripe.exception.StripeException;
import com.stripe.model.PaymentIntent;
import com.stripe.model.Refund;
import com.stripe.model.StripeCollection;
import com.stripe.model.StripeError;
import com.stripe.net.RequestOptions;
import com.stripe.net.Webhook;
import com.stripe.param.PaymentIntentCreateParams;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.RefundListParams;
import io.chairtime.identity.BoundedWorkerPool;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.OnlineRefund;
import io.chairtime.model.appointment.Payment;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Currency;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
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
  private static final Set<String> PASSING_REFUSALS = Set.of("balance_insufficient", "rate_limit");

  static {
    Stripe.enableTelemetry = false;
  }

  /**
   * A payment's refunds, oldest first.
   *
   * @param lastFailure Stripe's reason for the latest one that failed
   */
  record Refunds(List<OnlineRefund.Attempt> attempts, @Nullable String lastFailure) {
    int count() {
      return attempts.size();
    }

    OnlineRefund total() {
      return OnlineRefund.of(attempts);
    }

    private Refunds and(Refund refund, Currency currency) {
      boolean failed = "failed".equals(refund.getStatus()) || "canceled".equals(refund.getStatus());
      List<OnlineRefund.Attempt> all = new ArrayList<>(attempts);
      all.add(
          new OnlineRefund.Attempt(StripeAmounts.toAmount(refund.getAmount(), currency), failed));
      return new Refunds(
          all,
          failed ? Objects.requireNonNullElse(refund.getFailureReason(), "unknown") : lastFailure);
    }
  }

  /** An error that Stripe may have saved, and would then repeat for the same idempotency key. */
  private static final class SavedError extends Problem {
    private static final long serialVersionUID = 1;

    SavedError(Code code, String detail) {
      super(code, detail);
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

  Future<StripeIntent> create(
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

  Future<StripeIntent> retrieve(Payment payment) {
    return call(
        () ->
            intent(
                client
                    .v1()
                    .paymentIntents()
                    .retrieve(payment.intentId(), options(payment.account(), null))));
  }

  /**
   * Cancels a PaymentIntent. If the customer was quicker, this returns it as it has become. A cash
   * voucher cannot be cancelled until it expires, which counts as a passing failure.
   */
  Future<StripeIntent> cancel(Payment payment) {
    return call(() ->
            intent(
                client
                    .v1()
                    .paymentIntents()
                    .cancel(payment.intentId(), options(payment.account(), null))))
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.PAYMENT_REFUSED)
                    ? retrieve(payment)
                        .compose(
                            intent ->
                                intent.status().awaitsCustomer()
                                    ? failedFuture(
                                        Problem.unavailable("Stripe cannot cancel it yet."))
                                    : succeededFuture(intent))
                    : failedFuture(failure));
  }

  Future<Refunds> refundsOf(Payment payment) {
    return call(
        () -> {
          Deque<Refund> oldestFirst = new ArrayDeque<>();
          StripeCollection<Refund> page;
          do {
            RefundListParams parameters =
                RefundListParams.builder()
                    .setPaymentIntent(payment.intentId())
                    .setLimit(100L)
                    .setStartingAfter(oldestFirst.isEmpty() ? null : oldestFirst.getFirst().getId())
                    .build();
            page = client.v1().refunds().list(parameters, options(payment.account(), null));
            page.getData().forEach(oldestFirst::addFirst);
          } while (Boolean.TRUE.equals(page.getHasMore()));
          Refunds refunds = new Refunds(List.of(), null);
          for (Refund refund : oldestFirst) refunds = refunds.and(refund, payment.currency());
          return refunds;
        });
  }

  /** Makes a refund, and returns the earlier ones with it. */
  Future<Refunds> refund(
      Payment payment, BigDecimal amount, String idempotencyKey, Refunds earlier) {
    return call(
        () -> {
          RefundCreateParams parameters =
              RefundCreateParams.builder()
                  .setPaymentIntent(payment.intentId())
                  .setAmount(StripeAmounts.of(amount, payment.currency()))
                  .build();
          return earlier.and(
              client.v1().refunds().create(parameters, options(payment.account(), idempotencyKey)),
              payment.currency());
        });
  }

  /** Whether another attempt needs a new idempotency key to get past this failure. */
  static boolean mayBeReplayed(Throwable failure) {
    return failure instanceof SavedError;
  }

  static StripeGateway required(@Nullable StripeGateway gateway) {
    if (gateway == null)
      throw new Problem(Problem.Code.NOT_SET_UP, "Online payment is not set up.");
    return gateway;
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
    String code = Objects.requireNonNullElse(refusal.getCode(), "invalid_request");
    boolean passes = refusal instanceof IdempotencyException || PASSING_REFUSALS.contains(code);
    if (status == 400 || status == 402 || status == 404)
      return new SavedError(
          passes ? Problem.Code.UNAVAILABLE : Problem.Code.PAYMENT_REFUSED,
          "Stripe refused: " + code + ".");
    log.warn("A call to Stripe failed with status {}", status);
    if (status >= 500) return new SavedError(Problem.Code.UNAVAILABLE, "Stripe cannot be reached.");
    if (status == 429) return Problem.unavailable("Stripe is busy.");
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

  private static StripeIntent intent(PaymentIntent intent) {
    StripeError error = intent.getLastPaymentError();
    return new StripeIntent(
        intent.getId(),
        intent.getClientSecret(),
        StripeIntent.Status.named(intent.getStatus()),
        Objects.requireNonNullElse(intent.getAmountReceived(), 0L),
        Currency.getInstance(intent.getCurrency().toUpperCase(Locale.ROOT)),
        error == null ? null : Objects.requireNonNullElse(error.getCode(), "failed"));
  }
}
