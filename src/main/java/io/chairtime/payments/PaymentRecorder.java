package io.chairtime.payments;

import static io.chairtime.model.appointment.Payment.State.CANCELLED;
import static io.chairtime.model.appointment.Payment.State.FAILED;
import static io.chairtime.model.appointment.Payment.State.OPEN;
import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.OnlineRefund;
import io.chairtime.model.appointment.Payment;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.PaymentCheckRows;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.InstantSource;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes what Stripe says about a payment to its booking and to its own row. Any step may be
 * repeated, and may run on several nodes at once. The booking is written first, so that a step
 * which is interrupted is found unfinished by the next check. Each method returns the payment as it
 * is afterwards.
 */
public final class PaymentRecorder {
  private final InstantSource clock;
  private final Database database;
  private final CommandDispatcher shards;

  public PaymentRecorder(InstantSource clock, Database database, CommandDispatcher shards) {
    this.clock = clock;
    this.database = database;
    this.shards = shards;
  }

  Future<Payment> record(Payment payment, StripeIntent intent) {
    if (payment.wasTaken()) return succeededFuture(payment);
    Future<?> written =
        switch (intent.status()) {
          case SUCCEEDED -> taken(payment, intent);
          case PROCESSING ->
              markProcessing(payment, true).compose(told -> step(payment, OPEN, null));
          case CANCELLED ->
              markProcessing(payment, false).compose(told -> step(payment, CANCELLED, null));
          case AWAITS_METHOD, AWAITS_ACTION ->
              markProcessing(payment, false)
                  .compose(
                      told ->
                          intent.error() == null
                              ? succeededFuture()
                              : step(payment, FAILED, intent.error()));
        };
    return written.compose(done -> find(payment.intentId()));
  }

  Future<Payment> record(Payment payment, StripeGateway.Refunds refunds) {
    OnlineRefund atStripe = refunds.total();
    return tellIfChanged(
            payment,
            booking -> Billing.refundsSeen(booking, payment.intentId(), atStripe),
            new Command.RecordRefunds(payment.appointmentId(), payment.intentId(), atStripe))
        .compose(
            told ->
                changeRefund(
                    payment,
                    known -> known.updatedBy(atStripe),
                    atStripe.failed() ? refunds.lastFailure() : null))
        .compose(
            after ->
                after.refund().equals(payment.refund())
                    ? succeededFuture(after)
                    : wake(after).map(after));
  }

  /**
   * A slow reading of "processing" can be recorded after the payment has ended. Left there, it
   * would keep the booking from being paid and from lapsing.
   */
  Future<Payment> clearStaleProcessing(Payment payment) {
    return payment.state().awaitsMoney()
        ? succeededFuture(payment)
        : markProcessing(payment, false).map(payment);
  }

  /** Says why the refund has yet to be made. */
  Future<Payment> noteOnRefund(Payment payment, String reason) {
    return changeRefund(payment, UnaryOperator.identity(), reason);
  }

  Future<Payment> giveUpRefund(Payment payment, String reason) {
    return send(payment, new Command.GiveUpRefund(payment.appointmentId(), payment.intentId()))
        .map(told -> told.filter(one -> one.particulars().wasChargedBy(payment.intentId())))
        .compose(
            // A booking's own payment was changed in the same commit as the booking.
            owner ->
                owner.isPresent()
                    ? noteOnRefund(payment, reason)
                    : changeRefund(payment, OnlineRefund::givenUp, reason));
  }

  /** Release 1 recorded a failed refund only on the payment, and not on its booking. */
  Future<?> showFailedRefund(Payment payment) {
    if (!payment.refund().failed()) return succeededFuture();
    return bookingOf(payment)
        .compose(
            found ->
                found.filter(booking -> booking.particulars().balance() == null).isEmpty()
                    ? succeededFuture(found)
                    : send(
                        payment,
                        new Command.GiveUpRefund(payment.appointmentId(), payment.intentId())));
  }

  Future<Void> retryRefund(Payment payment) {
    return database.transaction(
        sql ->
            PaymentRows.changeRefund(sql, payment.intentId(), OnlineRefund::retried, null)
                .compose(due -> PaymentCheckRows.wake(sql, payment.intentId(), clock.instant())));
  }

  /** Asks the reconciler to check a payment at once. */
  Future<Void> wake(Payment payment) {
    return database.read(sql -> PaymentCheckRows.wake(sql, payment.intentId(), clock.instant()));
  }

  Future<Payment> find(String intentId) {
    return database.read(sql -> PaymentRows.find(sql, intentId)).map(Optional::orElseThrow);
  }

  /** Reads the booking from Postgres, so that a check does not have to load its shop. */
  Future<Optional<Appointment>> bookingOf(Payment payment) {
    return database.read(sql -> AppointmentRows.find(sql, payment.appointmentId()));
  }

  private Future<Payment> changeRefund(
      Payment payment, UnaryOperator<OnlineRefund> change, @Nullable String detail) {
    return database.transaction(
        sql -> PaymentRows.changeRefund(sql, payment.intentId(), change, detail));
  }

  private Future<?> taken(Payment payment, StripeIntent intent) {
    BigDecimal received = StripeAmounts.toAmount(intent.received(), intent.currency());
    boolean asAsked =
        received.compareTo(payment.amount()) == 0 && intent.currency().equals(payment.currency());
    Future<?> offered =
        asAsked
            ? send(
                payment,
                new Command.Charge(
                    payment.appointmentId(),
                    new BookingDetails.Charge(
                        payment.intentId(), payment.amount(), payment.currency())))
            : succeededFuture();
    String reason =
        asAsked ? "The booking had ended, or had been paid." : "It was not the amount asked for.";
    // If the booking accepted the charge, the same commit marked the payment as taken, and it is
    // not turned away.
    return offered
        .compose(told -> markProcessing(payment, false))
        .compose(
            told ->
                database.read(
                    sql ->
                        PaymentRows.turnAway(
                            sql, payment.intentId(), received, intent.currency(), reason)))
        .compose(settled -> wake(payment));
  }

  private Future<?> markProcessing(Payment payment, boolean onItsWay) {
    return tellIfChanged(
        payment,
        booking -> Billing.processing(booking, payment.intentId(), onItsWay, clock.instant()),
        new Command.MarkProcessing(payment.appointmentId(), payment.intentId(), onItsWay));
  }

  private Future<?> tellIfChanged(
      Payment payment, UnaryOperator<Appointment> effect, Command<Appointment> command) {
    return bookingOf(payment)
        .compose(
            found ->
                found.equals(found.map(effect)) ? succeededFuture(found) : send(payment, command));
  }

  /** Sends a command to the booking's shop. Returns nothing if either has been deleted. */
  private Future<Optional<Appointment>> send(Payment payment, Command<Appointment> command) {
    return shards
        .send(
            AppointmentIds.shopOf(payment.appointmentId()),
            new RequestOrigin(payment.companyId(), "stripe", null, null, null, false),
            command)
        .map(Optional::of)
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.NOT_FOUND)
                    ? succeededFuture(Optional.empty())
                    : failedFuture(failure));
  }

  private Future<Void> step(Payment payment, Payment.State to, @Nullable String detail) {
    return database.read(
        sql -> PaymentRows.step(sql, payment.intentId(), Set.of(OPEN, FAILED), to, detail));
  }
}
