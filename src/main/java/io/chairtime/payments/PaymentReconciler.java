package io.chairtime.payments;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.google.common.collect.Comparators;
import io.chairtime.model.Problem;
import io.chairtime.model.RetrySchedule;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.Payment;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.store.booking.PaymentCheckRows;
import io.chairtime.store.booking.PaymentCheckRows.Claimed;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A background task that compares each payment with Stripe, and mends the difference on either
 * side. It records money and refunds that no event announced, cancels PaymentIntents that are no
 * longer wanted, and makes the refunds that are due. Every node runs it, and one at a time claims a
 * payment.
 */
public final class PaymentReconciler {
  private static final Logger log = LoggerFactory.getLogger(PaymentReconciler.class);
  private static final int AT_ONCE = 4;
  private static final int FAILURES_IN_A_DAY = 480;
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(20);
  private static final Duration LONGEST_PAUSE_WHILE_OPEN = Duration.ofMinutes(3);
  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);
  private static final Duration REFUND_TRIED_FOR = Duration.ofDays(3);

  /** A bank can return a refund up to 30 days after it was made. */
  private static final Duration WATCHED_FOR = Duration.ofDays(35);

  private final InstantSource clock;
  private final Database database;
  private final UUID process;
  private final @Nullable StripeGateway gateway;
  private final PaymentRecorder recorder;
  private final BackgroundTask task;

  /**
   * Without a gateway every check fails, so bookings do not wait for payments from an earlier
   * set-up.
   */
  public PaymentReconciler(
      InstantSource clock,
      Database database,
      UUID process,
      @Nullable StripeGateway gateway,
      PaymentRecorder recorder) {
    this.clock = clock;
    this.database = database;
    this.process = process;
    this.gateway = gateway;
    this.recorder = recorder;
    this.task =
        new BackgroundTask(
            "reconcile payments",
            database,
            Duration.ofMillis(gateway == null ? 30_000 : 500),
            this::round);
  }

  public BackgroundTask task() {
    return task;
  }

  private StripeGateway stripe() {
    return StripeGateway.required(gateway);
  }

  private Future<?> round() {
    return database
        .read(
            sql ->
                PaymentCheckRows.wakeForChangedBookings(sql)
                    .compose(
                        woken -> PaymentCheckRows.claim(sql, process, clock.instant(), AT_ONCE)))
        .compose(
            claimed -> {
              if (!claimed.isEmpty()) task.nudge();
              return Future.join(claimed.stream().map(this::check).toList());
            });
  }

  private Future<Void> check(Claimed check) {
    return recorder
        .find(check.intentId())
        .compose(recorder::clearStaleProcessing)
        .compose(
            payment -> payment.wasTaken() ? checkTaken(check, payment) : checkOpen(check, payment))
        .recover(failure -> failed(check, failure));
  }

  private Future<Void> checkOpen(Claimed check, Payment payment) {
    if (payment.state() == Payment.State.CANCELLED) return done(check, null, null);
    return recorder
        .bookingOf(payment)
        .map(found -> found.orElse(null))
        .compose(
            booking ->
                stripe()
                    .retrieve(payment)
                    .compose(
                        intent ->
                            isUnwanted(check, intent, booking)
                                ? stripe().cancel(payment)
                                : succeededFuture(intent))
                    .compose(intent -> recorder.record(payment, intent))
                    .compose(after -> checkedOpen(check, after, booking)));
  }

  /**
   * An overdue booking does not lapse until its PaymentIntents are cancelled. Once Stripe has
   * cancelled one, it is certain that no money came through it.
   */
  private boolean isUnwanted(Claimed check, StripeIntent intent, @Nullable Appointment booking) {
    if (!intent.status().awaitsCustomer()) return false;
    return booking == null
        || !Billing.awaitsCharge(booking)
        || booking.lapsed(clock.instant()).isPresent()
        || (intent.status() == StripeIntent.Status.AWAITS_METHOD
            && booking.particulars().processing() == null
            && quietFor(check).compareTo(ABANDONED_AFTER) > 0);
  }

  private Future<Void> checkedOpen(Claimed check, Payment payment, @Nullable Appointment booking) {
    if (payment.state() == Payment.State.CANCELLED) return done(check, null, null);
    if (payment.wasTaken()) return done(check, clock.instant(), null);
    Instant next = afterPause(check, LONGEST_PAUSE_WHILE_OPEN);
    if (booking == null) return done(check, next, null);
    Instant deadline = booking.lapsesAt();
    if (deadline != null && deadline.isAfter(clock.instant()))
      next = Comparators.min(next, deadline);
    return done(check, next, booking.version());
  }

  private Future<Void> checkTaken(Claimed check, Payment payment) {
    return stripe()
        .refundsOf(payment)
        .compose(
            refunds ->
                recorder
                    .record(payment, refunds)
                    .compose(
                        after ->
                            after.refund().awaitsStripe()
                                ? refund(check, after, refunds)
                                : recorder
                                    .showFailedRefund(after)
                                    .compose(shown -> watch(check, after))));
  }

  /**
   * Asks for what is missing from the list that was just read, so an attempt whose answer was lost
   * is not made twice. If such an attempt is still running at Stripe, the key is the same.
   */
  private Future<Void> refund(Claimed check, Payment payment, StripeGateway.Refunds before) {
    String key = "refund-" + payment.intentId() + "-" + before.count() + "-" + check.keyRound();
    return stripe()
        .refund(payment, payment.refund().outstanding(), key, before)
        .compose(
            after -> recorder.record(payment, after).<Void>mapEmpty(),
            failure -> refundFailed(payment, before, failure))
        .compose(settled -> done(check, clock.instant().plus(SHORTEST_PAUSE), null));
  }

  private Future<Void> refundFailed(
      Payment payment, StripeGateway.Refunds before, Throwable failure) {
    Future<Void> rekeyed =
        StripeGateway.mayBeReplayed(failure)
            ? database.read(sql -> PaymentCheckRows.useNewKey(sql, payment.intentId()))
            : succeededFuture();
    if (!Problem.is(failure, Problem.Code.PAYMENT_REFUSED))
      return rekeyed.compose(noted -> failedFuture(failure));
    // Stripe also refuses if someone else has just made a refund. Then the next check decides.
    return rekeyed
        .compose(noted -> stripe().refundsOf(payment))
        .compose(
            now ->
                now.count() == before.count()
                    ? giveUp(payment, failure)
                    : recorder.record(payment, now))
        .mapEmpty();
  }

  private Future<Payment> giveUp(Payment payment, Throwable failure) {
    String reason = RetrySchedule.reasonOf(failure);
    log.warn("Giving up on the refund of {}: {}", payment.intentId(), reason);
    return recorder.giveUpRefund(payment, reason);
  }

  /** Keeps looking for refunds that are made at Stripe, and for refunds that fail later. */
  private Future<Void> watch(Claimed check, Payment payment) {
    return recorder
        .bookingOf(payment)
        .map(
            booking ->
                booking
                    .map(one -> EpochMinutes.toInstant(one.placement().start()))
                    .filter(check.activeAt()::isBefore)
                    .orElse(check.activeAt())
                    .plus(WATCHED_FOR))
        .compose(
            end ->
                done(
                    check,
                    clock.instant().isAfter(end) ? null : afterPause(check, LONGEST_PAUSE),
                    null));
  }

  private Future<Void> failed(Claimed check, Throwable failure) {
    if (!(failure instanceof Problem)) log.error("Cannot check {}", check.intentId(), failure);
    boolean triedEnough = check.failures() >= 10 && quietFor(check).compareTo(REFUND_TRIED_FOR) > 0;
    return recorder
        .find(check.intentId())
        .compose(
            payment -> {
              if (!payment.refund().awaitsStripe()) return succeededFuture(payment);
              return triedEnough
                  ? giveUp(payment, failure)
                  : recorder.noteOnRefund(payment, RetrySchedule.reasonOf(failure));
            })
        .eventually(
            () ->
                database.read(sql -> PaymentCheckRows.failed(sql, check, retryAt(check, failure))))
        .mapEmpty();
  }

  /**
   * After about a day of failures the cause is likely to last, like a closed account, so the
   * payment is tried daily. One that Stripe itself does not know is dropped in the end.
   */
  private @Nullable Instant retryAt(Claimed check, Throwable failure) {
    if (check.failures() < FAILURES_IN_A_DAY) {
      Duration pause = Duration.ofSeconds(10L << Math.min(check.failures(), 5));
      return clock.instant().plus(Comparators.min(pause, LONGEST_PAUSE_WHILE_OPEN));
    }
    return Problem.is(failure, Problem.Code.PAYMENT_REFUSED)
        ? null
        : clock.instant().plus(LONGEST_PAUSE);
  }

  private Future<Void> done(
      Claimed check, @Nullable Instant next, @Nullable Integer bookingVersion) {
    return database.read(sql -> PaymentCheckRows.done(sql, check, next, bookingVersion));
  }

  /** The longer nothing has happened to a payment, the less often it is checked. */
  private Instant afterPause(Claimed check, Duration longest) {
    Duration pause = Comparators.max(SHORTEST_PAUSE, quietFor(check).dividedBy(4));
    return clock.instant().plus(Comparators.min(pause, longest));
  }

  private Duration quietFor(Claimed check) {
    return Duration.between(check.activeAt(), clock.instant());
  }
}
