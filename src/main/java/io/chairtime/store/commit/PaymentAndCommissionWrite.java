package io.chairtime.store.commit;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.PartnerCommission;
import io.chairtime.model.appointment.Payment;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The payment and commission rows that a change to a booking affects. They are written in the same
 * commit as the change.
 */
record PaymentAndCommissionWrite(Appointment before, Appointment after, Instant now) {

  boolean isEmpty() {
    return Billing.moneyStateOf(before) == Billing.moneyStateOf(after);
  }

  Future<Void> write(Sql sql) {
    BookingDetails was = before.particulars();
    BookingDetails is = after.particulars();
    BookingDetails.Charge charge = is.charge();
    List<Future<?>> steps = new ArrayList<>();
    if (!was.hasHadMoney()) {
      PartnerCommission.earned(after, now)
          .ifPresent(earned -> steps.add(addCommission(sql, earned)));
      if (charge != null)
        steps.add(
            PaymentRows.step(
                sql, charge.intentId(), Payment.UNPAID, Payment.State.SUCCEEDED, null));
    }
    if (was.refund() == null && is.refund() != null)
      steps.add(reverseCommission(sql, after.id(), now));
    if (charge != null && is.refund() == BookingDetails.Refund.DUE)
      steps.add(
          PaymentRows.step(
              sql,
              charge.intentId(),
              Set.of(Payment.State.SUCCEEDED),
              Payment.State.REFUND_DUE,
              null));
    return Sql.all(steps.toArray(Future<?>[]::new));
  }

  private static Future<Void> addCommission(Sql sql, PartnerCommission earned) {
    return sql.run(
        "insert into commissions (partner_id, appointment_id, amount, currency, reversal,"
            + " booked_at) values ($1, $2, $3::text::numeric, $4, false, $5)",
        earned.partnerId(),
        earned.appointmentId(),
        earned.amount().toPlainString(),
        earned.currency().getCurrencyCode(),
        Sql.timestamp(earned.at()));
  }

  /** Adds a row that cancels exactly the commission that the booking earned, if there was one. */
  private static Future<Void> reverseCommission(Sql sql, long appointmentId, Instant now) {
    return sql.run(
        """
        insert into commissions (partner_id, appointment_id, amount, currency, reversal, booked_at)
        select partner_id, appointment_id, -amount, currency, true, $2 from commissions where appointment_id = $1
        """,
        appointmentId,
        Sql.timestamp(now));
  }
}
