package io.chairtime.payments;

import io.chairtime.model.RetrySchedule;
import io.chairtime.model.appointment.Payment;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A background task that asks Stripe for the refunds that are due. Every node runs it, and only one
 * node at a time claims a refund.
 */
public final class RefundWorker {
  private static final Logger log = LoggerFactory.getLogger(RefundWorker.class);
  private static final int AT_ONCE = 4;
  private static final RetrySchedule RETRIES =
      RetrySchedule.ofSeconds(10, 60, 300, 1800, 3600, 10_800, 21_600, 43_200, 86_400, 86_400);

  private final InstantSource clock;
  private final Database database;
  private final UUID process;
  private final StripeGateway stripe;
  private final StripeWebhookHandler events;
  private final BackgroundTask task;

  public RefundWorker(
      InstantSource clock,
      Database database,
      UUID process,
      StripeGateway stripe,
      StripeWebhookHandler events) {
    this.clock = clock;
    this.database = database;
    this.process = process;
    this.stripe = stripe;
    this.events = events;
    this.task = new BackgroundTask("make refunds", database, Duration.ofMillis(500), this::round);
  }

  public BackgroundTask task() {
    return task;
  }

  private Future<?> round() {
    return database
        .read(sql -> PaymentRows.claimRefunds(sql, process, clock.instant(), AT_ONCE))
        .compose(
            claimed -> {
              if (claimed.size() == AT_ONCE) task.nudge();
              return Future.join(claimed.stream().map(this::attempt).toList());
            });
  }

  private Future<Void> attempt(PaymentRows.Claimed due) {
    return stripe
        .refund(due.payment())
        .compose(made -> events.returned(due.payment()).<Void>mapEmpty())
        .recover(failure -> failed(due, failure));
  }

  private Future<Void> failed(PaymentRows.Claimed due, Throwable failure) {
    String intentId = due.payment().intentId();
    String reason = RetrySchedule.reasonOf(failure);
    Instant retryAt = RETRIES.after(due.attempts(), clock.instant());
    if (retryAt != null)
      return database.read(sql -> PaymentRows.retryRefund(sql, intentId, reason, retryAt));
    log.warn("Giving up on the refund of {}: {}", intentId, reason);
    return database
        .read(
            sql ->
                PaymentRows.step(
                    sql,
                    intentId,
                    Set.of(Payment.State.REFUND_DUE),
                    Payment.State.REFUND_FAILED,
                    reason))
        .mapEmpty();
  }
}
