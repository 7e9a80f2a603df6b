package io.chairtime.store.commit;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Balance;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.OnlineRefund;
import io.chairtime.model.appointment.PartnerCommission;
import io.chairtime.store.booking.PaymentCheckRows;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The payment and commission rows that a change to a booking affects. They are written in the same
 * commit as the change.
 */
record PaymentAndCommissionWrite(Appointment before, Appointment after, Instant now) {

  boolean isEmpty() {
    BookingDetails was = before.particulars();
    BookingDetails is = after.particulars();
    return was.hasHadMoney() == is.hasHadMoney() && Objects.equals(was.balance(), is.balance());
  }

  Future<Void> write(Sql sql) {
    BookingDetails was = before.particulars();
    BookingDetails is = after.particulars();
    List<Future<?>> steps = new ArrayList<>();
    if (earns(was) != earns(is))
      PartnerCommission.earned(after, now)
          .ifPresent(
              earned ->
                  steps.add(
                      earns(is) ? addCommission(sql, earned) : reverseCommission(sql, earned)));
    BookingDetails.Charge charge = is.charge();
    OnlineRefund refund = Balance.of(after).onlineRefund();
    if (charge != null
        && (was.charge() == null || !refund.equals(Balance.of(before).onlineRefund()))) {
      steps.add(PaymentRows.setRefund(sql, charge.intentId(), charge.amount(), refund, null));
      if (refund.awaitsStripe()) steps.add(PaymentCheckRows.wake(sql, charge.intentId(), now));
    }
    return Sql.all(steps.toArray(Future<?>[]::new));
  }

  /** A partner earns from the first payment until everything is to be refunded. */
  private static boolean earns(BookingDetails details) {
    return details.hasHadMoney() && details.refund() == null;
  }

  private static Future<Void> addCommission(Sql sql, PartnerCommission earned) {
    return sql.run(
        addingLine("select $4::text::numeric as amount, false as reversal, $5::text as currency"),
        earned.partnerId(),
        earned.appointmentId(),
        Sql.timestamp(earned.at()),
        earned.amount().toPlainString(),
        earned.currency().getCurrencyCode());
  }

  /** Adds a row that cancels exactly the commission that the booking has earned. */
  private static Future<Void> reverseCommission(Sql sql, PartnerCommission earned) {
    return sql.run(
        addingLine(
            """
            select -sum(amount) as amount, true as reversal, currency
            from (select amount, currency from commissions where appointment_id = $2 union all
                  select amount, currency from repeated_commissions where appointment_id = $2) lines
            group by currency
            """),
        earned.partnerId(),
        earned.appointmentId(),
        Sql.timestamp(earned.at()));
  }

  /**
   * The table of commissions has room for one commission and one reversal for each booking. Any
   * further line, of a booking that was paid again, goes to a second table.
   */
  private static String addingLine(String line) {
    return """
    with line as (%s), first as (
      insert into commissions (partner_id, appointment_id, amount, currency, reversal, booked_at)
      select $1::bigint, $2::bigint, amount, currency, reversal, $3::timestamptz from line on conflict do nothing returning id)
    insert into repeated_commissions (partner_id, appointment_id, amount, currency, reversal, booked_at)
    select $1, $2, amount, currency, reversal, $3 from line where not exists (select from first)
    """
        .formatted(line);
  }
}
